/* Each secret of a share is 32 new bytes from its source. A share has the layout of a paired
 * message, so with a vector's bytes dictated, it must be that vector's message. */
#include "entropy.h"

static const char *const groups[][2] = {
    {"akcn-rlwr-768", "x25519_akcnrlwr768"},
    {"akcn-rlwr-1024", "x25519_akcnrlwr1024"},
    {"okcn-sec-837", "x25519_okcnsec837"},
};
enum { GROUPS = sizeof groups / sizeof *groups };

static size_t cases_run[GROUPS];

static void check_shares(const struct vector_case *c, const char *group) {
    EVP_PKEY *key = NULL;
    EVP_PKEY_CTX *client = EVP_PKEY_CTX_new_from_name(NULL, group, NULL);
    dictate(c, "initiator_x25519", "initiator_seed");
    CHECK(EVP_PKEY_keygen_init(client) == 1 && EVP_PKEY_generate(client, &key) == 1);
    uint8_t share[4096], secret[64];
    size_t size = 0, secret_size = sizeof secret;
    CHECK(EVP_PKEY_get_octet_string_param(key, "encoded-pub-key", share, sizeof share, &size));
    check_hash(c, "offer_sha256", share, size);

    EVP_PKEY_CTX *server = EVP_PKEY_CTX_new_from_pkey(NULL, key, NULL);
    dictate(c, "responder_x25519", "responder_seed");
    CHECK(EVP_PKEY_encapsulate_init(server, NULL) == 1);
    size = sizeof share;
    CHECK(EVP_PKEY_encapsulate(server, share, &size, secret, &secret_size) == 1);
    check_hash(c, "reply_sha256", share, size);

    source *const sources[] = {&libcrypto_source, &system_source};
    for (size_t i = 0; i < 2; i++) {
        sources[i]->is_broken = true;
        CHECK(EVP_PKEY_generate(client, &(EVP_PKEY *){NULL}) != 1);
        CHECK(EVP_PKEY_encapsulate(server, share, &size, secret, &secret_size) != 1);
        CHECK(all_bytes_are(secret, sizeof secret, 0));
        sources[i]->is_broken = false;
    }
    EVP_PKEY_CTX_free(client);
    EVP_PKEY_CTX_free(server);
    EVP_PKEY_free(key);
}

static void run_case(const struct vector_case *c) {
    for (size_t i = 0; i < GROUPS; i++) {
        if (strcmp(text_field(c, "scheme"), groups[i][0]) == 0) {
            check_shares(c, groups[i][1]);
            cases_run[i]++;
        }
    }
}

int main(int argc, char **argv) {
    CHECK(argc == 2);
    take_over_libcrypto();
    for_each_case(argv[1], "x25519_exchange.txt", run_case);
    for (size_t i = 0; i < GROUPS; i++)
        CHECK(cases_run[i] > 1);
    return 0;
}
