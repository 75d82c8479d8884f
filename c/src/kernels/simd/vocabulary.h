/* What an instruction set must supply for the kernels of this folder, which are written once.
 *
 * It defines `vec`, of unsigned 16-bit lanes, and `vec32`, of signed 32-bit lanes; C's operators
 * act on each lane. There are REGISTERS vectors, each of SEGMENTS runs of 128 bits, and shuffles
 * stay inside them. SIMD is the attribute that enables the instructions, and VEC_CONSTRAINT names a
 * register for inline assembly. A mask has each lane all ones or all zeros. */
#ifndef OKCN_KERNELS_SIMD_VOCABULARY_H
#define OKCN_KERNELS_SIMD_VOCABULARY_H

#define LANES ((size_t)8 * SEGMENTS)
#define LOG_LANES (2 + SEGMENTS)
#define VEC_FUNCTION static INLINE SIMD

VEC_FUNCTION vec vec_load(const void *in);
VEC_FUNCTION void vec_store(void *out, vec v);
/* With one segment, `second` is not read. */
VEC_FUNCTION vec vec_load_segments(const uint8_t *first, const uint8_t *second);
/* Segment s goes to byte s * step, in order, so a later one may overwrite an earlier. */
VEC_FUNCTION void vec_store_segments(uint8_t *out, size_t step, vec v);

VEC_FUNCTION void vec_store_segment_sum(uint16_t out[8], vec v);
/* Stores the lanes under a public mask and returns their number. May write LANES values. */
VEC_FUNCTION size_t vec_store_selected(uint16_t *out, vec v, vec mask);

VEC_FUNCTION vec vec_splat(int value);
/* In every segment, the two 64-bit lanes. */
VEC_FUNCTION vec vec_splat64(uint64_t even, uint64_t odd);
/* The same 2, 4 or 8 words, over and over. */
VEC_FUNCTION vec vec_repeat(const void *words, size_t count);

#define NO_BYTE 0x80 /* In an order, gives zero. */
VEC_FUNCTION vec vec_shuffle(vec v, const uint8_t order[16]);
/* In each segment, the last twelve bytes of a and then the first four of b. */
VEC_FUNCTION vec vec_slide(vec a, vec b);
/* Interleaves pieces of 16, 32 or 64 bits, segment by segment: a gets the low halves of a and b,
 * and b the high halves. With 128, the pieces are the segments, and one segment stays as it is. */
VEC_FUNCTION void vec_zip(vec *a, vec *b, unsigned bits);

VEC_FUNCTION vec vec_less(vec a, vec b); /* Signed. */
VEC_FUNCTION bool vec_any(vec mask);
VEC_FUNCTION unsigned vec_low_bits(vec v); /* Bit i is the low bit of lane i. */
VEC_FUNCTION vec vec_min_unsigned(vec a, vec b);
VEC_FUNCTION vec vec_abs(vec v);
VEC_FUNCTION vec vec_shift_left(vec v, unsigned bits);
VEC_FUNCTION vec vec_shift_right_signed(vec v, unsigned bits);
/* Each 64-bit lane by its own count, up to 64. */
VEC_FUNCTION vec vec_shift_left64(vec v, vec bits);
VEC_FUNCTION vec vec_shift_right64(vec v, vec bits);
VEC_FUNCTION vec vec_multiply_high(vec a, vec b); /* Unsigned. */

/* a b / R modulo q, signed, of size at most q / 2 + |a b| / R. |b| <= NTT_OUTPUT_MAX. */
VEC_FUNCTION vec vec_montgomery(vec a, vec b, vec b_over_q);
/* The same for the sum of a[i] b[2 - i], which is reduced once. Its size is at most 3
 * NTT_OUTPUT_MAX^2. */
VEC_FUNCTION vec vec_convolve(const vec a[3], const vec b[3]);
/* Any signed value, moved by a multiple of q to size at most (q + 1) / 2. */
VEC_FUNCTION vec vec_centre(vec v);

/* Adds `weight` times each byte's number of set bits to that byte of `sums`; none may overflow. */
VEC_FUNCTION vec vec_add_bit_counts(vec sums, vec bytes, unsigned weight);
/* The first (part 0) or the last (part 1) LANES bytes. */
VEC_FUNCTION vec vec_widen_bytes(vec bytes, unsigned part);

/* Signed products of half of the lanes, in an order that vec_narrow undoes. */
VEC_FUNCTION vec32 vec_multiply_wide(vec a, vec b, unsigned part);
VEC_FUNCTION vec vec_narrow(vec32 part0, vec32 part1); /* Of values that fit. */
VEC_FUNCTION vec32 vec32_abs(vec32 v);
VEC_FUNCTION vec32 vec32_min(vec32 a, vec32 b);

/* Holds a value in a register, as it is and where it is. Otherwise compilers load it again for each
 * use, or trade a product by a constant for slower shifts and additions. */
VEC_FUNCTION vec vec_pin(vec v) {
#ifndef OKCN_NO_ASSEMBLY
    __asm__("" : VEC_CONSTRAINT(v));
#endif
    return v;
}

VEC_FUNCTION vec vec_q(void) {
    return vec_pin(vec_splat(RING_Q));
}

/* vec_montgomery, for a b that has no table. */
VEC_FUNCTION vec vec_product(vec a, vec b) {
    return vec_montgomery(vec_pin(a), vec_pin(b), b * vec_pin(vec_splat(Q_INVERSE)));
}

/* From [-q, q) to [0, q): as unsigned, the wrong one of v and v + q is always the larger. */
VEC_FUNCTION vec vec_raise(vec v) {
    return vec_min_unsigned(v, v + RING_Q);
}

/* floor((x + 11) / 24) mod p, for reduced x. */
VEC_FUNCTION vec vec_round_to_p(vec x) {
    return vec_multiply_high(x + (RING_STEP / 2 - 1), vec_splat(STEP_RECIPROCAL_20)) >> 4 &
           (RING_P - 1);
}

/* From [0, 2 q) to [0, q). */
VEC_FUNCTION vec vec_lower(vec v) {
    return vec_min_unsigned(v, v - RING_Q);
}

/* From [-2 q, 2 q) to [0, q). */
VEC_FUNCTION vec vec_reduce(vec v) {
    return vec_lower(vec_min_unsigned(v, v + 2 * RING_Q));
}

#endif
