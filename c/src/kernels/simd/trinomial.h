/* The ring modulo x^768 - x^384 + 1. One layer splits it in halves, modulo x^384 - zeta and
 * x^384 - (1 - zeta). Each run of 128 values is then a transform of its own, down to cubics. */
#ifndef OKCN_KERNELS_SIMD_TRINOMIAL_H
#define OKCN_KERNELS_SIMD_TRINOMIAL_H

#include "ntt.h"

#define LOG_RUN_BLOCKS (TRINOMIAL_LAYERS - 1 - LOG_BLOCK)
#define RUN_BLOCKS (1 << LOG_RUN_BLOCKS)

VEC_FUNCTION vec vec_times_zeta(vec v) {
    return vec_montgomery(v, vec_repeat(spread_roots[0][(TRINOMIAL_TREE >> 3) + 1], 8),
                          vec_repeat(spread_roots_over_q[0][(TRINOMIAL_TREE >> 3) + 1], 8));
}

VEC_FUNCTION void trinomial_forward(uint16_t *f, bool is_noise) {
    const unsigned centred =
        is_noise ? NOISE_CENTRED_LAYERS : FORWARD_CENTRED_LAYERS(TRINOMIAL_LAYERS);
    for (uint16_t *run = f; run < f + TRINOMIAL_HALF; run += TRINOMIAL_RUN) {
        for (size_t offset = 0; offset < BLOCK; offset += LANES) {
            vec v[2][RUN_BLOCKS];
            UNROLL for (size_t i = 0; i < RUN_BLOCKS; i++) {
                const vec low = vec_load(run + offset + i * BLOCK);
                const vec high = vec_load(run + TRINOMIAL_HALF + offset + i * BLOCK);
                const vec turned = vec_pin(vec_times_zeta(high));
                v[0][i] = low + turned;
                v[1][i] = low + high - turned;
            }
            UNROLL for (size_t h = 0; h < 2; h++) {
                forward_between(v[h], LOG_RUN_BLOCKS, centred >> 2, TRINOMIAL_TREE, 2 + h);
                store_all(run + h * TRINOMIAL_HALF + offset, BLOCK, v[h], RUN_BLOCKS);
            }
        }
    }
    forward_blocks(f, TRINOMIAL_N, centred >> (2 + LOG_RUN_BLOCKS), TRINOMIAL_TREE);
}

/* The products modulo each x^3 - omega. Coefficient r sums y_i x_(r - i), where x_(-i) stands for
 * omega x_(3 - i). Those are small, so only the last sum could overflow the inverse's first layer.
 */
VEC_FUNCTION void multiply_cubics(uint16_t *out, const uint16_t *y, const uint16_t *x) {
    for (size_t i = 0; i < 2 * TRINOMIAL_RUN; i += LANES) {
        const size_t at = i < TRINOMIAL_RUN ? i : i - TRINOMIAL_RUN + TRINOMIAL_HALF;
        vec left[3], right[5];
        load_all(left, 3, y + at, TRINOMIAL_RUN);
        load_all(right + 2, 3, x + at, TRINOMIAL_RUN);
        UNROLL for (size_t r = 0; r < 2; r++) {
            right[r] = vec_montgomery(right[r + 3], vec_load(cubic_roots + i),
                                      vec_load(cubic_roots_over_q + i));
        }
        UNROLL for (size_t r = 0; r < 3; r++) {
            const vec sum = vec_convolve(left, right + r);
            vec_store(out + at + r * TRINOMIAL_RUN, r == 2 ? vec_centre(sum) : sum);
        }
    }
}

static NOINLINE SIMD void trinomial_inverse_of_product(uint16_t *out, const uint16_t *y,
                                                       const uint16_t *x) {
    CHECK_BOUND(all_within(y, TRINOMIAL_N, NTT_OUTPUT_MAX) &&
                all_within(x, TRINOMIAL_N, NTT_OUTPUT_MAX));
    multiply_cubics(out, y, x);
    inverse_blocks(out, out, NULL, TRINOMIAL_N, true);
    for (size_t run = 0; RUN_BLOCKS > 1 && run < TRINOMIAL_N; run += TRINOMIAL_RUN) {
        inverse_across(out + run, TRINOMIAL_LAYERS - 1);
    }
}

/* The twist leaves the halves a and b divided by 2 zeta - 1. The first layer is then undone by
 * high = a - b and low = zeta (a + b) - a. */
VEC_FUNCTION void trinomial_multiply(uint16_t *out, const uint16_t *y, const uint16_t *x,
                                     size_t count, bool is_rounded) {
    trinomial_inverse_of_product(out, y, x);
    for (size_t i = 0; i < TRINOMIAL_HALF; i += LANES) {
        vec v[2];
        UNROLL for (size_t h = 0; h < 2; h++) {
            const size_t k = h * TRINOMIAL_RUN + (i & (TRINOMIAL_RUN - 1));
            v[h] = vec_pin(vec_montgomery(vec_load(out + h * TRINOMIAL_HALF + i),
                                          vec_load(trinomial_twist + k),
                                          vec_load(trinomial_twist_over_q + k)));
        }
        const vec low = vec_reduce(vec_times_zeta(v[0] + v[1]) - v[0]);
        vec_store(out + i, is_rounded ? vec_round_to_p(low) : low);
        if (is_rounded || TRINOMIAL_HALF + i < count) {
            const vec high = vec_reduce(v[0] - v[1]);
            vec_store(out + TRINOMIAL_HALF + i, is_rounded ? vec_round_to_p(high) : high);
        }
    }
}

#endif
