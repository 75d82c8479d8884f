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
 * omega x_(3 - i). Each has size at most 16308, so the inverse's first layer just fits. */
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
        /* The last sum waits for neither product by omega, so it starts first. */
        vec sums[3];
        UNROLL for (size_t r = 3; r-- > 0;) {
            sums[r] = vec_convolve(left, right + r);
        }
        store_all(out + at, TRINOMIAL_RUN, sums, 3);
    }
}

static NOINLINE SIMD INTERLEAVED void trinomial_inverse_of_product(uint16_t *out, const uint16_t *y,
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
 * high = a - b and low = zeta (a + b) - a. Taking all six runs in step hides the products' latency.
 */
VEC_FUNCTION void trinomial_multiply(uint16_t *out, const uint16_t *y, const uint16_t *x,
                                     size_t count, bool is_rounded) {
    trinomial_inverse_of_product(out, y, x);
    for (size_t k = 0; k < TRINOMIAL_RUN; k += LANES) {
        vec v[6]; /* One from each run: a for the first three, and b for the rest. */
        load_all(v, 6, out + k, TRINOMIAL_RUN);
        UNROLL for (size_t run = 0; run < 6; run++) {
            const size_t at = run < 3 ? k : TRINOMIAL_RUN + k;
            v[run] = vec_pin(vec_montgomery(v[run], vec_load(trinomial_twist + at),
                                            vec_load(trinomial_twist_over_q + at)));
        }
        UNROLL for (size_t r = 0; r < 3; r++) {
            const vec a = v[r], b = v[3 + r];
            v[r] = vec_times_zeta(a + b) - a;
            v[3 + r] = a - b;
        }
        UNROLL for (size_t run = 0; run < 6; run++) {
            if (run * TRINOMIAL_RUN < count) {
                const vec reduced = vec_reduce(v[run]);
                vec_store(out + run * TRINOMIAL_RUN + k,
                          is_rounded ? vec_round_to_p(reduced) : reduced);
            }
        }
    }
}

#endif
