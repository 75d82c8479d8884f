/* Ring arithmetic, one coefficient at a time. Both addends of every butterfly come out of a
 * Montgomery product, so no value exceeds 1.5 q in size. */
#ifndef OKCN_KERNELS_PORTABLE_RING_H
#define OKCN_KERNELS_PORTABLE_RING_H

#include "../../support/ct.h"
#include "../montgomery.h"
#include "../tables.h"

/* a b / R modulo q, of size at most q / 2 + |a b| / R. */
static inline int16_t montgomery(int16_t a, int16_t b) {
    const int16_t multiple = (int16_t)((uint32_t)a * (uint32_t)b * Q_INVERSE);
    return (int16_t)((a * b >> 16) - (multiple * RING_Q >> 16));
}

static inline void butterfly(uint16_t *low, uint16_t *high, int16_t root) {
    const int16_t kept = montgomery((int16_t)*low, R_MOD_Q);
    const int16_t turned = montgomery((int16_t)*high, root);
    *low = (uint16_t)(kept + turned);
    *high = (uint16_t)(kept - turned);
}

static void portable_ntt_of_noise(uint16_t *f, size_t n) {
    const int16_t *root = forward_roots + 1;
    for (size_t half = n >> 1; half > 0; half >>= 1) {
        for (size_t start = 0; start < n; start += 2 * half, root++) {
            for (size_t i = start; i < start + half; i++) {
                butterfly(&f[i], &f[i + half], *root);
            }
        }
    }
}

static void portable_ntt(uint16_t *f, size_t n) {
    portable_ntt_of_noise(f, n);
    for (size_t i = 0; i < n; i++) {
        f[i] = (uint16_t)montgomery((int16_t)f[i], R_MOD_Q);
    }
}

static void portable_multiply_add(uint16_t *out, const uint16_t *a, const uint16_t *x,
                                  const uint16_t *e, size_t n) {
    for (size_t i = 0; i < n; i++) {
        const int sum = montgomery((int16_t)a[i], (int16_t)x[i]) + montgomery((int16_t)e[i], 1);
        out[i] = (uint16_t)ct_wrap(montgomery((int16_t)sum, R_SQUARED), RING_Q);
    }
}

/* A cyclic transform by decimation in time, then the twist that makes it negacyclic. */
static void portable_multiply_invert(uint16_t *out, const uint16_t *y, const uint16_t *x,
                                     const uint16_t *e, size_t n, size_t count) {
    for (size_t i = 0; i < n; i++) {
        out[i] = (uint16_t)montgomery((int16_t)y[i], (int16_t)x[i]);
    }
    for (size_t half = 1; half < n; half <<= 1) {
        for (size_t start = 0; start < n; start += 2 * half) {
            for (size_t i = 0; i < half; i++) {
                butterfly(&out[start + i], &out[start + half + i], inverse_roots[half + i]);
            }
        }
    }
    const int16_t *twist = inverse_twist(n);
    for (size_t i = 0; i < count; i++) {
        const int noise = e == NULL ? 0 : (int16_t)e[i];
        out[i] = (uint16_t)ct_wrap(montgomery((int16_t)out[i], twist[i]) + noise, RING_Q);
    }
}

#endif
