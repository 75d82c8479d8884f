/* The vector vocabulary of simd/, in NEON. simd/vocabulary.h says what each word means. */
#ifndef OKCN_KERNELS_NEON_VEC_H
#define OKCN_KERNELS_NEON_VEC_H

#include "../montgomery.h"
#include "../tables.h"
#include "intrinsics.h"

#define SIMD
#define SIMD_WITH_ROTATES
#define SIMD_NAME "neon"
#define SEGMENTS 1
#define REGISTERS 32
#define VEC_CONSTRAINT "+w"

typedef uint16x8_t vec;
typedef int32x4_t vec32;

#include "../simd/vocabulary.h"

VEC_FUNCTION vec vec_load(const void *in) {
    return (vec)vld1q_u8(in);
}

VEC_FUNCTION void vec_store(void *out, vec v) {
    vst1q_u8(out, (uint8x16_t)v);
}

VEC_FUNCTION vec vec_load_segments(const uint8_t *first, const uint8_t *second) {
    (void)second;
    return vec_load(first);
}

VEC_FUNCTION void vec_store_segments(uint8_t *out, size_t step, vec v) {
    (void)step;
    vec_store(out, v);
}

VEC_FUNCTION void vec_store_segment_sum(uint16_t out[8], vec v) {
    vec_store(out, v);
}

VEC_FUNCTION size_t vec_store_selected(uint16_t *out, vec v, vec mask) {
    /* One sum across the lanes gives the set in its low byte, and its size in the high one. */
    const vec weights = {0x101, 0x102, 0x104, 0x108, 0x110, 0x120, 0x140, 0x180};
    const unsigned sum = vaddvq_u16(mask & weights);
    vec_store(out, vec_shuffle(v, compactions[sum & 0xff]));
    return sum >> 8;
}

VEC_FUNCTION vec vec_splat(int value) {
    return vdupq_n_u16((uint16_t)value);
}

VEC_FUNCTION vec vec_splat64(uint64_t even, uint64_t odd) {
    return (vec)vcombine_u64(vcreate_u64(even), vcreate_u64(odd));
}

VEC_FUNCTION vec vec_repeat(const void *words, size_t count) {
    if (count == 2) {
        uint32_t pair;
        memcpy(&pair, words, sizeof pair);
        return (vec)vdupq_n_u32(pair);
    }
    if (count == 4) {
        uint64_t four;
        memcpy(&four, words, sizeof four);
        return (vec)vdupq_n_u64(four);
    }
    return vec_load(words);
}

VEC_FUNCTION vec vec_shuffle(vec v, const uint8_t order[16]) {
    return (vec)vqtbl1q_u8((uint8x16_t)v, vld1q_u8(order));
}

VEC_FUNCTION vec vec_slide(vec a, vec b) {
    return vextq_u16(a, b, 2);
}

VEC_FUNCTION void vec_zip(vec *a, vec *b, unsigned bits) {
    const vec x = *a;
    const vec y = *b;
    if (bits == 16) {
        *a = vzip1q_u16(x, y);
        *b = vzip2q_u16(x, y);
    } else if (bits == 32) {
        *a = (vec)vzip1q_u32((uint32x4_t)x, (uint32x4_t)y);
        *b = (vec)vzip2q_u32((uint32x4_t)x, (uint32x4_t)y);
    } else if (bits == 64) {
        *a = (vec)vzip1q_u64((uint64x2_t)x, (uint64x2_t)y);
        *b = (vec)vzip2q_u64((uint64x2_t)x, (uint64x2_t)y);
    }
}

VEC_FUNCTION vec vec_less(vec a, vec b) {
    return vcltq_s16((int16x8_t)a, (int16x8_t)b);
}

VEC_FUNCTION bool vec_any(vec mask) {
    return vmaxvq_u16(mask) != 0;
}

VEC_FUNCTION unsigned vec_low_bits(vec v) {
    return vaddvq_u16(vshlq_u16(v & 1, (int16x8_t){0, 1, 2, 3, 4, 5, 6, 7}));
}

VEC_FUNCTION vec vec_min_unsigned(vec a, vec b) {
    return vminq_u16(a, b);
}

VEC_FUNCTION vec vec_abs(vec v) {
    return (vec)vabsq_s16((int16x8_t)v);
}

VEC_FUNCTION vec vec_shift_left(vec v, unsigned bits) {
    return vshlq_u16(v, vdupq_n_s16((int16_t)bits));
}

VEC_FUNCTION vec vec_shift_right_signed(vec v, unsigned bits) {
    return (vec)vshlq_s16((int16x8_t)v, vdupq_n_s16((int16_t)(0 - bits)));
}

VEC_FUNCTION vec vec_shift_left64(vec v, vec bits) {
    return (vec)vshlq_u64((uint64x2_t)v, (int64x2_t)bits);
}

VEC_FUNCTION vec vec_shift_right64(vec v, vec bits) {
    return (vec)vshlq_u64((uint64x2_t)v, vnegq_s64((int64x2_t)bits));
}

VEC_FUNCTION vec vec_multiply_high(vec a, vec b) {
    return vuzp2q_u16((vec)vmull_u16(vget_low_u16(a), vget_low_u16(b)), (vec)vmull_high_u16(a, b));
}

/* The high products come doubled, and the halving subtraction undoes that exactly. */
VEC_FUNCTION vec vec_montgomery(vec a, vec b, vec b_over_q) {
    return (vec)vhsubq_s16(vqdmulhq_s16((int16x8_t)a, (int16x8_t)b),
                           vqdmulhq_s16((int16x8_t)(a * b_over_q), vdupq_n_s16(RING_Q)));
}

VEC_FUNCTION vec vec_convolve(const vec a[3], const vec b[3]) {
    vec32 sums[2] = {vec_multiply_wide(a[0], b[2], 0), vec_multiply_wide(a[0], b[2], 1)};
    UNROLL for (size_t i = 1; i < 3; i++) {
        const int16x8_t x = (int16x8_t)a[i], y = (int16x8_t)b[2 - i];
        sums[0] = vmlal_s16(sums[0], vget_low_s16(x), vget_low_s16(y));
        sums[1] = vmlal_high_s16(sums[1], x, y);
    }
    const int16x8_t multiple =
        (int16x8_t)(vec_narrow(sums[0], sums[1]) * vec_pin(vec_splat(Q_INVERSE)));
    return vuzp2q_u16((vec)vmlsl_n_s16(sums[0], vget_low_s16(multiple), RING_Q),
                      (vec)vmlsl_high_n_s16(sums[1], multiple, RING_Q));
}

VEC_FUNCTION vec vec_centre(vec v) {
    const int16x8_t scaled = vqdmulhq_s16((int16x8_t)v, vdupq_n_s16(Q_RECIPROCAL_28));
    return vmlsq_u16(v, (vec)vrshrq_n_s16(scaled, 13), vec_q());
}

VEC_FUNCTION vec vec_add_bit_counts(vec sums, vec bytes, unsigned weight) {
    return (vec)vmlaq_u8((uint8x16_t)sums, vcntq_u8((uint8x16_t)bytes),
                         vdupq_n_u8((uint8_t)weight));
}

VEC_FUNCTION vec vec_widen_bytes(vec bytes, unsigned part) {
    return part == 0 ? vmovl_u8(vget_low_u8((uint8x16_t)bytes)) : vmovl_high_u8((uint8x16_t)bytes);
}

VEC_FUNCTION vec32 vec_multiply_wide(vec a, vec b, unsigned part) {
    return part == 0 ? vmull_s16(vget_low_s16((int16x8_t)a), vget_low_s16((int16x8_t)b))
                     : vmull_high_s16((int16x8_t)a, (int16x8_t)b);
}

VEC_FUNCTION vec vec_narrow(vec32 part0, vec32 part1) {
    return vuzp1q_u16((vec)part0, (vec)part1);
}

VEC_FUNCTION vec32 vec32_abs(vec32 v) {
    return vabsq_s32(v);
}

VEC_FUNCTION vec32 vec32_min(vec32 a, vec32 b) {
    return vminq_s32(a, b);
}

#endif
