/* Through OpenSSL's KEM calls: a client's secret serves one decapsulation, whatever is tried. */
#include <pthread.h>
#include <string.h>

#include <openssl/evp.h>

#include "require.h"

enum { SECRET_SIZE = 64, RACERS = 4, RACES = 100 };

/* A client's key, and a server's answer to it. */
typedef struct {
    EVP_PKEY *key;
    uint8_t share[4096], secret[SECRET_SIZE];
    size_t share_size;
} exchange;

static exchange exchange_new(const char *group) {
    exchange made = {.share_size = sizeof made.share};
    EVP_PKEY_CTX *generator = EVP_PKEY_CTX_new_from_name(NULL, group, NULL);
    REQUIRE(generator != NULL && EVP_PKEY_keygen_init(generator) == 1);
    REQUIRE(EVP_PKEY_generate(generator, &made.key) == 1);
    EVP_PKEY_CTX_free(generator);

    size_t size = SECRET_SIZE;
    EVP_PKEY_CTX *server = EVP_PKEY_CTX_new_from_pkey(NULL, made.key, NULL);
    REQUIRE(server != NULL && EVP_PKEY_encapsulate_init(server, NULL) == 1);
    REQUIRE(EVP_PKEY_encapsulate(server, made.share, &made.share_size, made.secret, &size) == 1);
    EVP_PKEY_CTX_free(server);
    return made;
}

/* The same exchange, with a duplicate of the key. */
static exchange exchange_copy(exchange original) {
    original.key = EVP_PKEY_dup(original.key);
    REQUIRE(original.key != NULL);
    return original;
}

static int decapsulate_into(const exchange *attempt, uint8_t *secret, size_t size) {
    EVP_PKEY_CTX *client = EVP_PKEY_CTX_new_from_pkey(NULL, attempt->key, NULL);
    REQUIRE(client != NULL && EVP_PKEY_decapsulate_init(client, NULL) == 1);
    const int status =
        EVP_PKEY_decapsulate(client, secret, &size, attempt->share, attempt->share_size);
    EVP_PKEY_CTX_free(client);
    return status == 1;
}

static int decapsulates(const exchange *attempt) {
    uint8_t secret[SECRET_SIZE] = {0};
    const uint8_t nothing[SECRET_SIZE] = {0};
    const int ok = decapsulate_into(attempt, secret, sizeof secret);
    REQUIRE(memcmp(secret, ok ? attempt->secret : nothing, sizeof secret) == 0);
    return ok;
}

static void test_copies_share_the_one_use(const char *group) {
    const exchange original = exchange_new(group), early = exchange_copy(original);
    REQUIRE(decapsulates(&early));
    const exchange late = exchange_copy(original);
    REQUIRE(!decapsulates(&early) && !decapsulates(&original) && !decapsulates(&late));
    EVP_PKEY_free(original.key);
    EVP_PKEY_free(early.key);
    EVP_PKEY_free(late.key);
}

static void test_a_copy_outlives_its_original(const char *group) {
    const exchange original = exchange_new(group), copy = exchange_copy(original);
    EVP_PKEY_free(original.key);
    REQUIRE(decapsulates(&copy));
    EVP_PKEY_free(copy.key);
}

static void test_a_refused_share_ends_the_secret(const char *group) {
    for (int low_order = 0; low_order <= 1; low_order++) {
        const exchange genuine = exchange_new(group);
        exchange damaged = genuine;
        if (low_order)
            memset(damaged.share, 0, 32);
        else
            damaged.share_size--;
        REQUIRE(!decapsulates(&damaged) && !decapsulates(&genuine));
        EVP_PKEY_free(genuine.key);
    }
}

static void test_asking_the_size_or_a_short_buffer_spends_nothing(const char *group) {
    const exchange genuine = exchange_new(group);
    uint8_t secret[SECRET_SIZE - 1];
    REQUIRE(decapsulate_into(&genuine, NULL, 0));
    REQUIRE(!decapsulate_into(&genuine, secret, sizeof secret));
    REQUIRE(decapsulates(&genuine));
    EVP_PKEY_free(genuine.key);
}

static void test_an_unused_secret_is_freed(const char *group) {
    EVP_PKEY_free(exchange_new(group).key);
}

static void *race(void *attempt) {
    return decapsulates(attempt) ? attempt : NULL;
}

static void test_a_race_has_one_winner(const char *group) {
    exchange copies[RACERS] = {exchange_new(group)};
    pthread_t threads[RACERS];
    for (int i = 1; i < RACERS; i++)
        copies[i] = exchange_copy(copies[0]);
    for (int i = 0; i < RACERS; i++)
        REQUIRE(pthread_create(&threads[i], NULL, race, &copies[i]) == 0);

    int winners = 0;
    for (int i = 0; i < RACERS; i++) {
        void *won = NULL;
        REQUIRE(pthread_join(threads[i], &won) == 0);
        winners += won != NULL;
        EVP_PKEY_free(copies[i].key);
    }
    REQUIRE(winners == 1);
}

int main(void) {
    const char *const groups[] = {"x25519_akcnrlwr768", "x25519_akcnrlwr1024", "x25519_okcnsec837"};
    for (size_t i = 0; i < COUNT(groups); i++) {
        test_copies_share_the_one_use(groups[i]);
        test_a_copy_outlives_its_original(groups[i]);
        test_a_refused_share_ends_the_secret(groups[i]);
        test_asking_the_size_or_a_short_buffer_spends_nothing(groups[i]);
        test_an_unused_secret_is_freed(groups[i]);
        for (int round = 0; round < RACES; round++)
            test_a_race_has_one_winner(groups[i]);
    }
    return 0;
}
