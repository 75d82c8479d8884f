/* Full TLS 1.3 handshakes a second in OpenSSL, with both ends on one thread and no network. The
 * groups take turns, so that a change in the machine's speed touches all alike. */
#include <time.h>

#include <openssl/provider.h>

#include "handshake.h"

enum { ROUNDS = 101, HANDSHAKES_A_ROUND = 20 };

static const char *const groups[] = {"X25519", "x25519_akcnrlwr1024", "x25519_okcnsec837"};

static double now(void) {
    struct timespec time;
    REQUIRE(clock_gettime(CLOCK_MONOTONIC, &time) == 0);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static int ascending(const void *left, const void *right) {
    const double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

int main(void) {
    tls_ends ends[COUNT(groups)];
    double seconds[COUNT(groups)][ROUNDS];
    REQUIRE(OSSL_PROVIDER_load(NULL, "default") && OSSL_PROVIDER_load(NULL, "okcn"));
    for (size_t group = 0; group < COUNT(groups); group++)
        ends[group] = ends_new(groups[group]);

    for (int round = 0; round < ROUNDS; round++) {
        for (size_t group = 0; group < COUNT(groups); group++) {
            const double start = now();
            for (int i = 0; i < HANDSHAKES_A_ROUND; i++)
                shake_hands(ends[group]);
            seconds[group][round] = now() - start;
        }
    }

    for (size_t group = 0; group < COUNT(groups); group++) {
        qsort(seconds[group], ROUNDS, sizeof(double), ascending);
        printf("OpenSSL  %-20s %6.0f handshakes a second\n", groups[group],
               HANDSHAKES_A_ROUND / seconds[group][ROUNDS / 2]);
        ends_free(ends[group]);
    }
    return 0;
}
