/* The vector vocabulary of simd/, in AVX2. simd/vocabulary.h says what each word means. */
#ifndef OKCN_KERNELS_AVX2_VEC_H
#define OKCN_KERNELS_AVX2_VEC_H

#include "../montgomery.h"
#include "../tables.h"
#include "intrinsics.h"

#define SIMD __attribute__((target("avx2,popcnt")))
#define SIMD_WITH_ROTATES __attribute__((target("avx2,popcnt,bmi,bmi2")))
#define SIMD_NAME "avx2"
#define SEGMENTS 2
#define REGISTERS 16
#define VEC_CONSTRAINT "+x"

typedef uint16_t vec __attribute__((vector_size(32)));
typedef int32_t vec32 __attribute__((vector_size(32)));

#include "../simd/vocabulary.h"

#define RAW(v) ((__m256i)(v))

VEC_FUNCTION vec vec_load(const void *in) {
    return (vec)_mm256_loadu_si256(in);
}

VEC_FUNCTION void vec_store(void *out, vec v) {
    _mm256_storeu_si256(out, RAW(v));
}

VEC_FUNCTION vec vec_load_segments(const uint8_t *first, const uint8_t *second) {
    return (vec)_mm256_inserti128_si256(
        _mm256_castsi128_si256(_mm_loadu_si128((const void *)first)),
        _mm_loadu_si128((const void *)second), 1);
}

VEC_FUNCTION void vec_store_segments(uint8_t *out, size_t step, vec v) {
    _mm_storeu_si128((void *)out, _mm256_castsi256_si128(RAW(v)));
    _mm_storeu_si128((void *)(out + step), _mm256_extracti128_si256(RAW(v), 1));
}

VEC_FUNCTION void vec_store_segment_sum(uint16_t out[8], vec v) {
    const __m128i sum =
        _mm_add_epi16(_mm256_castsi256_si128(RAW(v)), _mm256_extracti128_si256(RAW(v), 1));
    _mm_storeu_si128((void *)out, sum);
}

VEC_FUNCTION size_t vec_store_selected(uint16_t *out, vec v, vec mask) {
    const unsigned bits = (unsigned)_mm256_movemask_epi8(_mm256_packs_epi16(RAW(mask), RAW(mask)));
    const unsigned low = bits & 0xff;
    const unsigned high = bits >> 24;
    const __m256i order = RAW(vec_load_segments(compactions[low], compactions[high]));
    const size_t low_count = (size_t)__builtin_popcount(low);
    vec_store_segments((uint8_t *)out, 2 * low_count, (vec)_mm256_shuffle_epi8(RAW(v), order));
    return low_count + (size_t)__builtin_popcount(high);
}

VEC_FUNCTION vec vec_splat(int value) {
    return (vec)_mm256_set1_epi16((short)value);
}

VEC_FUNCTION vec vec_splat64(uint64_t even, uint64_t odd) {
    return (vec)_mm256_set_epi64x((long long)odd, (long long)even, (long long)odd, (long long)even);
}

VEC_FUNCTION vec vec_repeat(const void *words, size_t count) {
    if (count == 2) {
        int32_t pair;
        memcpy(&pair, words, sizeof pair);
        return (vec)_mm256_set1_epi32(pair);
    }
    return count == 4 ? (vec)_mm256_broadcastq_epi64(_mm_loadl_epi64(words))
                      : (vec)_mm256_broadcastsi128_si256(_mm_loadu_si128(words));
}

VEC_FUNCTION vec vec_shuffle(vec v, const uint8_t order[16]) {
    return (vec)_mm256_shuffle_epi8(RAW(v), RAW(vec_repeat(order, 8)));
}

VEC_FUNCTION vec vec_slide(vec a, vec b) {
    return (vec)_mm256_alignr_epi8(RAW(b), RAW(a), 4);
}

VEC_FUNCTION void vec_zip(vec *a, vec *b, unsigned bits) {
    const __m256i x = RAW(*a);
    const __m256i y = RAW(*b);
    if (bits == 16) {
        *a = (vec)_mm256_unpacklo_epi16(x, y);
        *b = (vec)_mm256_unpackhi_epi16(x, y);
    } else if (bits == 32) {
        *a = (vec)_mm256_unpacklo_epi32(x, y);
        *b = (vec)_mm256_unpackhi_epi32(x, y);
    } else if (bits == 64) {
        *a = (vec)_mm256_unpacklo_epi64(x, y);
        *b = (vec)_mm256_unpackhi_epi64(x, y);
    } else {
        *a = (vec)_mm256_permute2x128_si256(x, y, 0x20);
        *b = (vec)_mm256_permute2x128_si256(x, y, 0x31);
    }
}

VEC_FUNCTION vec vec_less(vec a, vec b) {
    return (vec)_mm256_cmpgt_epi16(RAW(b), RAW(a));
}

VEC_FUNCTION bool vec_any(vec mask) {
    return _mm256_movemask_epi8(RAW(mask)) != 0;
}

VEC_FUNCTION unsigned vec_low_bits(vec v) {
    const __m256i signs = RAW(v << 15);
    return (unsigned)_mm_movemask_epi8(
        _mm_packs_epi16(_mm256_castsi256_si128(signs), _mm256_extracti128_si256(signs, 1)));
}

VEC_FUNCTION vec vec_min_unsigned(vec a, vec b) {
    return (vec)_mm256_min_epu16(RAW(a), RAW(b));
}

VEC_FUNCTION vec vec_abs(vec v) {
    return (vec)_mm256_abs_epi16(RAW(v));
}

VEC_FUNCTION vec vec_shift_left(vec v, unsigned bits) {
    return (vec)_mm256_sll_epi16(RAW(v), _mm_cvtsi32_si128((int)bits));
}

VEC_FUNCTION vec vec_shift_right_signed(vec v, unsigned bits) {
    return (vec)_mm256_sra_epi16(RAW(v), _mm_cvtsi32_si128((int)bits));
}

VEC_FUNCTION vec vec_shift_left64(vec v, vec bits) {
    return (vec)_mm256_sllv_epi64(RAW(v), RAW(bits));
}

VEC_FUNCTION vec vec_shift_right64(vec v, vec bits) {
    return (vec)_mm256_srlv_epi64(RAW(v), RAW(bits));
}

VEC_FUNCTION vec vec_multiply_high(vec a, vec b) {
    return (vec)_mm256_mulhi_epu16(RAW(a), RAW(b));
}

VEC_FUNCTION vec vec_montgomery(vec a, vec b, vec b_over_q) {
    return (vec)_mm256_mulhi_epi16(RAW(a), RAW(b)) -
           (vec)_mm256_mulhi_epi16(RAW(a * b_over_q), RAW(vec_splat(RING_Q)));
}

/* Calls on b and b + 1 have a zip in common, which compilers then do once. */
VEC_FUNCTION vec vec_convolve(const vec a[3], const vec b[3]) {
    static const uint8_t low_halves_first[16] = {0, 1, 4, 5, 8,  9,  12, 13,
                                                 2, 3, 6, 7, 10, 11, 14, 15};
    vec pairs[4][2] = {{a[0], a[1]}, {b[2], b[1]}, {vec_splat(0), a[2]}, {b[1], b[0]}};
    UNROLL for (size_t i = 0; i < 4; i++) {
        vec_zip(&pairs[i][0], &pairs[i][1], 16);
    }
    vec halves[2];
    UNROLL for (size_t i = 0; i < 2; i++) {
        const __m256i sum = _mm256_add_epi32(_mm256_madd_epi16(RAW(pairs[0][i]), RAW(pairs[1][i])),
                                             _mm256_madd_epi16(RAW(pairs[2][i]), RAW(pairs[3][i])));
        halves[i] = vec_shuffle((vec)sum, low_halves_first);
    }
    vec_zip(&halves[0], &halves[1], 64);
    const vec multiple = halves[0] * vec_pin(vec_splat(Q_INVERSE));
    return halves[1] - (vec)_mm256_mulhi_epi16(RAW(multiple), RAW(vec_splat(RING_Q)));
}

VEC_FUNCTION vec vec_centre(vec v) {
    const __m256i scaled = _mm256_mulhi_epi16(RAW(v), RAW(vec_splat(Q_RECIPROCAL_28)));
    return v - (vec)_mm256_mulhrs_epi16(scaled, RAW(vec_splat(1 << 3))) * vec_q();
}

VEC_FUNCTION vec vec_add_bit_counts(vec sums, vec bytes, unsigned weight) {
    static const uint8_t nibble_counts[16] = {0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4};
    const __m256i table = RAW(vec_repeat(nibble_counts, 8) * (uint16_t)weight);
    return sums + (vec)_mm256_shuffle_epi8(table, RAW(bytes & 0x0f0f)) +
           (vec)_mm256_shuffle_epi8(table, RAW(bytes >> 4 & 0x0f0f));
}

VEC_FUNCTION vec vec_widen_bytes(vec bytes, unsigned part) {
    return (vec)_mm256_cvtepu8_epi16(part == 0 ? _mm256_castsi256_si128(RAW(bytes))
                                               : _mm256_extracti128_si256(RAW(bytes), 1));
}

VEC_FUNCTION vec32 vec_multiply_wide(vec a, vec b, unsigned part) {
    const __m256i low = RAW(a * b);
    const __m256i high = _mm256_mulhi_epi16(RAW(a), RAW(b));
    return (vec32)(part == 0 ? _mm256_unpacklo_epi16(low, high) : _mm256_unpackhi_epi16(low, high));
}

VEC_FUNCTION vec vec_narrow(vec32 part0, vec32 part1) {
    return (vec)_mm256_packs_epi32(RAW(part0), RAW(part1));
}

VEC_FUNCTION vec32 vec32_abs(vec32 v) {
    return (vec32)_mm256_abs_epi32(RAW(v));
}

VEC_FUNCTION vec32 vec32_min(vec32 a, vec32 b) {
    return (vec32)_mm256_min_epi32(RAW(a), RAW(b));
}

#endif
