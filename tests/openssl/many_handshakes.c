/* Handshakes in every group from several threads, for a leak checker to watch. With an argument, it
 * leaks keys instead, to show that the checker would see that. */
#include <pthread.h>

#include "handshake.h"

enum { THREADS = 4, HANDSHAKES = 10000, GROUPS = 3 };

static void *work(void *argument) {
    const tls_ends *ends = argument;
    for (int i = 0; i < HANDSHAKES / THREADS; i++)
        shake_hands(ends[i % GROUPS]);
    return NULL;
}

/* Several, because a stale pointer on the stack can hide one. */
static void leak_keys(const char *group) {
    EVP_PKEY_CTX *generator = EVP_PKEY_CTX_new_from_name(NULL, group, NULL);
    REQUIRE(generator != NULL && EVP_PKEY_keygen_init(generator) == 1);
    for (int i = 0; i < 3; i++)
        REQUIRE(EVP_PKEY_generate(generator, &(EVP_PKEY *){NULL}) == 1);
    EVP_PKEY_CTX_free(generator);
}

static void run_threads(tls_ends *ends) {
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++)
        REQUIRE(pthread_create(&threads[i], NULL, work, ends) == 0);
    for (int i = 0; i < THREADS; i++)
        REQUIRE(pthread_join(threads[i], NULL) == 0);
    printf("%d handshakes on %d threads\n", HANDSHAKES, THREADS);
}

int main(int argc, char **argv) {
    (void)argv;
    tls_ends ends[GROUPS] = {ends_new("x25519_akcnrlwr768"), ends_new("x25519_akcnrlwr1024"),
                             ends_new("x25519_okcnsec837")};
    if (argc > 1)
        leak_keys(ends[0].group);
    else
        run_threads(ends);
    for (int i = 0; i < GROUPS; i++)
        ends_free(ends[i]);
    return 0;
}
