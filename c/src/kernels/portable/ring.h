/* The ring kernels in plain C: modulo x^n + 1 here, and in trinomial.h for n = 768. */
#ifndef OKCN_KERNELS_PORTABLE_RING_H
#define OKCN_KERNELS_PORTABLE_RING_H

#include "ntt.h"
#include "trinomial.h"

static void portable_forward(uint16_t *f, size_t n, unsigned centred_layers) {
    if (n == TRINOMIAL_N) {
        portable_trinomial_forward(f, centred_layers);
    } else {
        forward_layers(f, n, 1, centred_layers, 0, 1);
    }
}

static void portable_ntt_of_noise(uint16_t *f, size_t n) {
    portable_forward(f, n, NOISE_CENTRED_LAYERS);
}

static void portable_ntt(uint16_t *f, size_t n) {
    portable_forward(f, n,
                     FORWARD_CENTRED_LAYERS(n == 512    ? 9
                                            : n == 1024 ? 10
                                                        : TRINOMIAL_LAYERS));
}

static void portable_multiply_add(uint16_t *out, const uint16_t *a, const uint16_t *x,
                                  const uint16_t *e, size_t n) {
    for (size_t i = 0; i < n; i++) {
        const int16_t sum =
            (int16_t)(product((int16_t)x[i], (int16_t)a[i]) + product((int16_t)e[i], 1));
        out[i] = raise_to_reduced(product(sum, R_SQUARED));
    }
}

/* A cyclic transform, then the twist that makes it negacyclic. */
static void portable_multiply_invert(uint16_t *out, const uint16_t *y, const uint16_t *x,
                                     const uint16_t *e, size_t n, size_t count) {
    if (n == TRINOMIAL_N) {
        portable_trinomial_multiply(out, y, x, count);
        return;
    }
    for (size_t run = 0; run < n; run += RUN_LENGTH) {
        int16_t products[RUN_LENGTH];
        for (size_t i = 0; i < RUN_LENGTH; i++) {
            products[i] = product((int16_t)x[run + i], (int16_t)y[run + i]);
        }
        store_run(out + run, products);
    }
    inverse_layers(out, n, n);
    for (size_t i = 0; i < count; i++) {
        const int16_t twisted = montgomery((int16_t)out[i], inverse_twist[n - 512 + i],
                                           inverse_twist_over_q[n - 512 + i]);
        out[i] = raise_to_reduced((int16_t)(e == NULL ? twisted : twisted + (int16_t)e[i]));
    }
}

static void portable_multiply_round(uint16_t *out, const uint16_t *a, const uint16_t *x, size_t n) {
    portable_multiply_invert(out, a, x, NULL, n, n);
    for (size_t i = 0; i < n; i++) {
        out[i] = round_to_p(out[i]);
    }
}

#endif
