/* From pseudorandom bytes to uniform values and noise. */
#ifndef OKCN_KERNELS_SIMD_SAMPLE_H
#define OKCN_KERNELS_SIMD_SAMPLE_H

static SIMD size_t simd_sample_uniform(uint16_t *out, const uint8_t *words, size_t count) {
    size_t kept = 0;
    for (size_t i = 0; i < count; i += LANES) {
        const vec word = vec_load(words + 2 * i);
        const vec is_kept = vec_less(word ^ 0x8000, vec_splat(5 * RING_Q - 0x8000));
        /* 5 / 2^16 is just under 1 / q, so the quotient is short by at most one. */
        const vec reduced = vec_lower(word - vec_multiply_high(word, vec_splat(5)) * vec_q());
        kept += vec_store_selected(out + kept, reduced, is_kept);
    }
    return kept;
}

VEC_FUNCTION void sample_planes(uint16_t *out, const uint8_t *planes, size_t n,
                                const uint16_t *weights, size_t plane_count) {
    uint16_t held[MAX_NOISE_WEIGHTS];
    uint16_t mean = 0;
    for (size_t plane = 0; plane < plane_count; plane++) {
        held[plane] = weights[plane];
        mean += 4 * weights[plane];
    }
    for (size_t i = 0; i < n; i += 2 * LANES) {
        vec sums = vec_splat(0);
        for (size_t plane = 0; plane < plane_count; plane++) {
            sums = vec_add_bit_counts(sums, vec_load(planes + plane * n + i), held[plane]);
        }
        vec_store(out + i, vec_widen_bytes(sums, 0) - mean);
        vec_store(out + i + LANES, vec_widen_bytes(sums, 1) - mean);
    }
}

static SIMD void simd_sample_bit_counts(uint16_t *out, const uint8_t *planes, size_t n,
                                        const uint16_t *weights, size_t plane_count) {
    /* The counts that schemes use get loops of their own, with the weights in registers. */
    if (plane_count == 4) {
        sample_planes(out, planes, n, weights, 4);
    } else if (plane_count == 5) {
        sample_planes(out, planes, n, weights, 5);
    } else {
        sample_planes(out, planes, n, weights, plane_count);
    }
}

VEC_FUNCTION void sample_fields_of(uint16_t *out, const uint8_t *words, size_t n, unsigned eta) {
    for (size_t i = 0; i < FIELD_WORDS; i += LANES) {
        vec counts = vec_load(words + 2 * i);
        counts -= counts >> 1 & 0x5555;
        if (eta == 2) {
            counts = (counts & 0x3333) + (counts >> 2 & 0x3333);
        }
        UNROLL for (size_t j = 0; j < n >> 7; j++) {
            vec_store(out + i + FIELD_WORDS * j,
                      (counts & vec_splat((1 << 2 * eta) - 1)) - vec_splat((int)eta));
            counts = eta == 2 ? counts >> 4 : counts >> 2;
        }
    }
}

static SIMD void simd_sample_fields(uint16_t *out, const uint8_t *words, size_t n, unsigned eta) {
    if (eta == 2) {
        sample_fields_of(out, words, 512, 2);
    } else if (n == TRINOMIAL_N) {
        sample_fields_of(out, words, TRINOMIAL_N, 1);
    } else {
        sample_fields_of(out, words, 1024, 1);
    }
}

static SIMD void simd_sample_table(uint16_t *values, size_t count, unsigned bits,
                                   const uint16_t *thresholds, size_t threshold_count) {
    /* The last draw below each threshold; no draw is above the filler. */
    vec limits[MAX_NOISE_WEIGHTS - 1];
    UNROLL for (size_t j = 0; j < COUNT_OF(limits); j++) {
        limits[j] = vec_splat(j < threshold_count ? thresholds[j] - 1 : INT16_MAX);
    }
    const vec mask = vec_splat((1 << bits) - 1);
    for (size_t i = 0; i < count; i += LANES) {
        const vec word = vec_load(values + i) & mask;
        vec magnitude = vec_splat(0);
        UNROLL for (size_t j = 0; j < COUNT_OF(limits); j++) {
            magnitude -= vec_less(limits[j], word >> 1);
        }
        const vec is_negative = -(word & 1);
        vec_store(values + i, (magnitude ^ is_negative) - is_negative);
    }
}

#endif
