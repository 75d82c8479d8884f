/* The ring kernels: modulo x^n + 1 here, and in trinomial.h for n = 768. */
#ifndef OKCN_KERNELS_SIMD_RING_H
#define OKCN_KERNELS_SIMD_RING_H

#include "ntt.h"
#include "trinomial.h"

VEC_FUNCTION void forward_of_size(uint16_t *f, unsigned log_n, bool is_noise) {
    const unsigned centred = is_noise ? NOISE_CENTRED_LAYERS : FORWARD_CENTRED_LAYERS(log_n);
    const unsigned depth = log_n - LOG_BLOCK;
    const size_t blocks = (size_t)1 << depth;
    vec v[MAX_BLOCKS];
    for (size_t offset = 0; offset < BLOCK; offset += LANES) {
        load_all(v, blocks, f + offset, BLOCK);
        forward_between(v, depth, centred >> 1, 0, 1);
        store_all(f + offset, BLOCK, v, blocks);
    }
    forward_blocks(f, (size_t)1 << log_n, centred >> (depth + 1), 0);
}

static NOINLINE SIMD INTERLEAVED void forward(uint16_t *f, size_t n, bool is_noise) {
    if (n == 512) {
        forward_of_size(f, 9, is_noise);
    } else if (n == TRINOMIAL_N) {
        trinomial_forward(f, is_noise);
    } else {
        forward_of_size(f, 10, is_noise);
    }
}

static SIMD void simd_ntt(uint16_t *f, size_t n) {
    CHECK_BOUND(all_within(f, n, RING_Q - 1));
    forward(f, n, false);
}

static SIMD void simd_ntt_of_noise(uint16_t *f, size_t n) {
    CHECK_BOUND(all_within(f, n, RING_NOISE_MAX));
    forward(f, n, true);
}

/* |a x / R| <= q and |e / R| <= 6145, so the sum fits, and its product by R^2 is within q. */
static SIMD void simd_multiply_add(uint16_t *out, const uint16_t *a, const uint16_t *x,
                                   const uint16_t *e, size_t n) {
    CHECK_BOUND(all_within(a, n, RING_Q - 1));
    const vec r_squared = vec_splat(R_SQUARED);
    const vec r_squared_over_q = vec_pin(vec_splat(R_SQUARED * Q_INVERSE));
    for (size_t i = 0; i < n; i += LANES) {
        const vec sum =
            vec_product(vec_load(x + i), vec_load(a + i)) +
            vec_montgomery(vec_load(e + i), vec_splat(1), vec_pin(vec_splat(Q_INVERSE)));
        vec_store(out + i, vec_raise(vec_montgomery(sum, r_squared, r_squared_over_q)));
    }
}

/* The product, and all of its inverse transform but the twist. */
static NOINLINE SIMD INTERLEAVED void inverse_of_product(uint16_t *out, const uint16_t *y,
                                                         const uint16_t *x, size_t n) {
    CHECK_BOUND(all_within(y, n, NTT_OUTPUT_MAX));
    inverse_blocks(out, y, x, n, false);
    if (n == 512) {
        inverse_across(out, 9);
    } else {
        inverse_across(out, 10);
    }
}

/* Of size at most 9056, so adding noise stays within q. */
VEC_FUNCTION vec vec_twisted(const uint16_t *f, size_t n, size_t i) {
    return vec_montgomery(vec_load(f + i), vec_load(inverse_twist + n - 512 + i),
                          vec_load(inverse_twist_over_q + n - 512 + i));
}

static SIMD INTERLEAVED void simd_multiply_invert(uint16_t *out, const uint16_t *y,
                                                  const uint16_t *x, const uint16_t *e, size_t n,
                                                  size_t count) {
    CHECK_BOUND(e == NULL || all_within(e, n, RING_NOISE_MAX));
    if (n == TRINOMIAL_N) {
        trinomial_multiply(out, y, x, count, false);
        return;
    }
    inverse_of_product(out, y, x, n);
    for (size_t i = 0; i < count; i += LANES) {
        const vec twisted = vec_twisted(out, n, i);
        vec_store(out + i, vec_raise(e == NULL ? twisted : twisted + vec_load(e + i)));
    }
}

static SIMD INTERLEAVED void simd_multiply_round(uint16_t *out, const uint16_t *a,
                                                 const uint16_t *x, size_t n) {
    if (n == TRINOMIAL_N) {
        trinomial_multiply(out, a, x, n, true);
        return;
    }
    inverse_of_product(out, a, x, n);
    for (size_t i = 0; i < n; i += LANES) {
        vec_store(out + i, vec_round_to_p(vec_raise(vec_twisted(out, n, i))));
    }
}

#endif
