/* Full TLS 1.3 handshakes a second in OpenSSL, with both ends on one thread and no network. The
 * set-ups take turns, so that a change in the machine's speed touches all alike. OPENSSL_CONF must
 * name okcn.cnf. */
#include <time.h>

#include "handshake.h"

enum { ROUNDS = 101, HANDSHAKES_A_ROUND = 20 };

static double now(void) {
    struct timespec time;
    REQUIRE(clock_gettime(CLOCK_MONOTONIC, &time) == 0);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static int ascending(const void *left, const void *right) {
    const double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

static double median(double values[ROUNDS]) {
    qsort(values, ROUNDS, sizeof *values, ascending);
    return values[ROUNDS / 2];
}

int main(void) {
    const char *const names[] = {"X25519", "okcn.cnf", "X25519MLKEM768"};
    const size_t count = OPENSSL_VERSION_PREREQ(3, 5) ? 3 : 2;
    tls_ends ends[COUNT(names)];
    for (size_t i = 0; i < count; i++)
        ends[i] = i == 1 ? configured_ends_new("x25519_akcnrlwr768") : ends_new(names[i]);

    double rates[COUNT(names)][ROUNDS], ratios[COUNT(names)][ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
        for (size_t i = 0; i < count; i++) {
            const double start = now();
            for (int handshake = 0; handshake < HANDSHAKES_A_ROUND; handshake++)
                shake_hands(ends[i]);
            rates[i][round] = HANDSHAKES_A_ROUND / (now() - start);
            ratios[i][round] = rates[i][round] / rates[0][round];
        }
    }

    for (size_t i = 0; i < count; i++) {
        printf("OpenSSL  %-20s %6.0f handshakes a second, %.3f of X25519, hello of %4zu bytes\n",
               names[i], median(rates[i]), median(ratios[i]), shake_hands(ends[i]));
        ends_free(ends[i]);
    }
    if (count < COUNT(names))
        printf("OpenSSL  %-20s is not in version %s\n", names[2], OPENSSL_VERSION_STR);
    return 0;
}
