/* The ring modulo x^768 - x^384 + 1 in plain C. simd/trinomial.h explains the steps. */
#ifndef OKCN_KERNELS_PORTABLE_TRINOMIAL_H
#define OKCN_KERNELS_PORTABLE_TRINOMIAL_H

#include "ntt.h"

static INLINE int16_t times_zeta(int16_t a) {
    return montgomery(a, forward_roots[ZETA_ROOT], forward_roots_over_q[ZETA_ROOT]);
}

static void portable_trinomial_forward(uint16_t *f, unsigned centred_layers) {
    for (uint16_t *at = f; at < f + TRINOMIAL_HALF; at += RUN_LENGTH) {
        int16_t halves[2][RUN_LENGTH];
        for (size_t i = 0; i < RUN_LENGTH; i++) {
            const int16_t low = (int16_t)at[i], high = (int16_t)at[TRINOMIAL_HALF + i];
            halves[0][i] = (int16_t)(low + times_zeta(high));
            halves[1][i] = (int16_t)(low + high - times_zeta(high));
        }
        store_run(at, halves[0]);
        store_run(at + TRINOMIAL_HALF, halves[1]);
    }
    for (size_t run = 0; run < TRINOMIAL_N; run += TRINOMIAL_RUN) {
        forward_layers(f + run, TRINOMIAL_RUN, 2, centred_layers, TRINOMIAL_TREE,
                       run < TRINOMIAL_HALF ? 2 : 3);
    }
}

static void portable_multiply_cubics(uint16_t *out, const uint16_t *y, const uint16_t *x) {
    for (size_t first = 0; first < 2 * TRINOMIAL_RUN; first += RUN_LENGTH) {
        const size_t at = first < TRINOMIAL_RUN ? first : first - TRINOMIAL_RUN + TRINOMIAL_HALF;
        int16_t sums[3][RUN_LENGTH];
        for (size_t i = 0; i < RUN_LENGTH; i++) {
            int16_t left[3], right[5];
            UNROLL for (size_t r = 0; r < 3; r++) {
                left[r] = (int16_t)y[at + r * TRINOMIAL_RUN + i];
                right[r + 2] = (int16_t)x[at + r * TRINOMIAL_RUN + i];
            }
            right[0] = montgomery(right[3], cubic_roots[first + i], cubic_roots_over_q[first + i]);
            right[1] = montgomery(right[4], cubic_roots[first + i], cubic_roots_over_q[first + i]);
            UNROLL for (size_t r = 0; r < 3; r++) {
                sums[r][i] = convolve(left, right + r);
            }
        }
        for (size_t r = 0; r < 3; r++) {
            store_run(out + at + r * TRINOMIAL_RUN, sums[r]);
        }
    }
}

static void portable_trinomial_multiply(uint16_t *out, const uint16_t *y, const uint16_t *x,
                                        size_t count) {
    portable_multiply_cubics(out, y, x);
    inverse_layers(out, TRINOMIAL_N, TRINOMIAL_RUN);
    for (size_t at = 0; at < TRINOMIAL_HALF; at += RUN_LENGTH) {
        const int16_t *twist = trinomial_twist + (at & (TRINOMIAL_RUN - 1));
        const int16_t *over_q = trinomial_twist_over_q + (at & (TRINOMIAL_RUN - 1));
        int16_t low[RUN_LENGTH], high[RUN_LENGTH];
        for (size_t i = 0; i < RUN_LENGTH; i++) {
            const int16_t a = montgomery((int16_t)out[at + i], twist[i], over_q[i]);
            const int16_t b = montgomery((int16_t)out[TRINOMIAL_HALF + at + i],
                                         twist[TRINOMIAL_RUN + i], over_q[TRINOMIAL_RUN + i]);
            low[i] = centre((int16_t)(times_zeta((int16_t)(a + b)) - a));
            high[i] = centre((int16_t)(a - b));
        }
        store_run(out + at, low);
        store_run(out + TRINOMIAL_HALF + at, high);
    }
    for (size_t i = 0; i < count; i++) {
        out[i] = raise_to_reduced((int16_t)out[i]);
    }
}

#endif
