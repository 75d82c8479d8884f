/* OKCN and AKCN for q = 12289 and m = 2, in 16-bit lanes. */
#ifndef OKCN_KERNELS_SIMD_CONSENSUS_H
#define OKCN_KERNELS_SIMD_CONSENSUS_H

#define HALF_Q (RING_Q >> 1) /* Rounded down, which is what rounding by an odd q adds. */

struct vec_division {
    vec quotient, remainder;
};

/* (x 2^shift + offset) / q, for x < 2^15, shift <= 8 and offset 0 or q / 2. The estimate leaves
 * less than 1.5 q of x 2^shift, so with the offset it is short by at most one. */
VEC_FUNCTION struct vec_division vec_divide(vec x, unsigned shift, int offset) {
    const vec estimate = vec_multiply_high(x, vec_splat(Q_RECIPROCAL_28 >> (12 - shift)));
    const vec rest = vec_shift_left(x, shift) + vec_splat(offset) - estimate * vec_q();
    return (struct vec_division){estimate - vec_less(vec_splat(RING_Q - 1), rest), vec_lower(rest)};
}

/* round(g x / q) mod g. */
VEC_FUNCTION vec vec_compress(vec x, unsigned log_g) {
    return vec_divide(x, log_g, HALF_Q).quotient & vec_splat((1 << log_g) - 1);
}

/* The key and the hint are the high and low bits of floor(g (2 sigma + choice) / q). */
static SIMD void simd_okcn_con(uint16_t *key, uint16_t *hint, const uint16_t *sigma,
                               const uint16_t *choice, size_t n, unsigned log_g) {
    const vec last_hint = vec_splat((1 << log_g) - 1);
    for (size_t i = 0; i < n; i += LANES) {
        const vec step =
            vec_divide((vec_load(sigma + i) << 1) + vec_load(choice + i), log_g, 0).quotient;
        vec_store(key + i, vec_shift_right_signed(step, log_g));
        vec_store(hint + i, step & last_hint);
    }
}

/* floor((floor(4 g sigma / q) - 2 v - 1 + g) / 2 g) mod 2. */
static SIMD void simd_okcn_rec(uint16_t *key, const uint16_t *sigma, const uint16_t *hint, size_t n,
                               unsigned log_g) {
    const vec offset = vec_splat((1 << log_g) - 1);
    for (size_t i = 0; i < n; i += LANES) {
        const vec own = vec_divide(vec_load(sigma + i), log_g + 2, 0).quotient;
        const vec difference = own - (vec_load(hint + i) << 1) + offset;
        vec_store(key + i, vec_shift_right_signed(difference, log_g + 1) & 1);
    }
}

static SIMD void simd_akcn_con(uint16_t *key, uint16_t *hint, const uint16_t *sigma,
                               const uint16_t *choice, size_t n, unsigned log_g) {
    for (size_t i = 0; i < n; i += LANES) {
        const vec bit = vec_load(choice + i);
        vec_store(hint + i, vec_compress(vec_load(sigma + i) + (-bit & (HALF_Q + 1)), log_g));
        vec_store(key + i, bit);
    }
}

/* floor((2 v + floor(2 g (q - sigma) / q) + g / 2) / g) mod 2. */
static SIMD void simd_akcn_rec(uint16_t *key, const uint16_t *sigma, const uint16_t *hint, size_t n,
                               unsigned log_g) {
    const vec offset = vec_splat(1 << log_g >> 1);
    for (size_t i = 0; i < n; i += LANES) {
        const vec own = vec_divide(RING_Q - vec_load(sigma + i), log_g + 1, 0).quotient;
        const vec sum = own + (vec_load(hint + i) << 1) + offset;
        vec_store(key + i, vec_shift_right_signed(sum, log_g) & 1);
    }
}

#endif
