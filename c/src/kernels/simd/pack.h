/* Packing at any width. The eight values of a segment fill exactly `width` bytes, so each segment
 * closes its own gaps in three steps, and overlapping stores join the segments. */
#ifndef OKCN_KERNELS_SIMD_PACK_H
#define OKCN_KERNELS_SIMD_PACK_H

/* Holds the end of a string, where a whole segment would reach past it. */
#define BOUNCE_SIZE 64

/* A step between two fields with a gap, and one field without. */
struct gap {
    vec low, high, size;
};

/* For fields of `bits` bits that start `spacing` apart, `spacing` being 16 or 32. */
VEC_FUNCTION struct gap gap_between(unsigned bits, unsigned spacing) {
    const uint64_t low = (((uint64_t)1 << bits) - 1) * (spacing == 16 ? 0x100000001 : 1);
    return (struct gap){vec_splat64(low, low), vec_splat64(low << spacing, low << spacing),
                        vec_splat64(spacing - bits, spacing - bits)};
}

VEC_FUNCTION vec close_gaps(vec v, struct gap gap) {
    return (v & gap.low) | vec_shift_right64(v & gap.high, gap.size);
}

VEC_FUNCTION vec open_gaps(vec v, struct gap gap) {
    return (v & gap.low) | (vec_shift_left64(v, gap.size) & gap.high);
}

VEC_FUNCTION vec swap_halves(vec v) {
    static const uint8_t order[16] = {8, 9, 10, 11, 12, 13, 14, 15, 0, 1, 2, 3, 4, 5, 6, 7};
    return vec_shuffle(v, order);
}

static const uint16_t lane_bits[16] = {0x1,   0x2,   0x4,   0x8,   0x10,   0x20,   0x40,   0x80,
                                       0x100, 0x200, 0x400, 0x800, 0x1000, 0x2000, 0x4000, 0x8000};

/* At nine bits, value j starts at bit j of byte j, and so lies within one word. */
VEC_FUNCTION vec pack_nine_bits(vec v) {
    static const uint8_t starts[16] = {0, 2, 4, 6, 8, 10, 12, 14, NO_BYTE};
    static const uint8_t ends[16] = {NO_BYTE, 1, 3, 5, 7, 9, 11, 13, 15};
    v = (v & 0x1ff) * vec_repeat(lane_bits, 8);
    return vec_shuffle(v, starts) | vec_shuffle(v, ends);
}

VEC_FUNCTION vec unpack_nine_bits(vec v) {
    static const uint8_t words[16] = {0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7, 8};
    static const uint16_t to_the_top[8] = {0x80, 0x40, 0x20, 0x10, 0x8, 0x4, 0x2, 0x1};
    return vec_shuffle(v, words) * vec_repeat(to_the_top, 8) >> 7;
}

/* At four bits, the two values of a byte meet in the low half of a 32-bit lane. */
VEC_FUNCTION vec pack_four_bits(vec v) {
    static const uint8_t pairs[16] = {0, 4, 8, 12};
    v &= 0xf;
    return vec_shuffle(v | (vec)((vec32)v >> 12), pairs);
}

VEC_FUNCTION vec unpack_four_bits(vec v) {
    static const uint8_t bytes[16] = {0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3};
    static const uint16_t to_the_top[2] = {0x10, 0x1};
    return vec_shuffle(v, bytes) * vec_repeat(to_the_top, 2) >> 12;
}

/* Leaves any value in the bytes of a segment past the first `width`. */
VEC_FUNCTION vec pack_segments(vec v, unsigned width) {
    if (width == 9) {
        return pack_nine_bits(v);
    }
    if (width == 4) {
        return pack_four_bits(v);
    }
    v = close_gaps(close_gaps(v, gap_between(width, 16)), gap_between(2 * width, 32));
    return vec_shift_right64(v, vec_splat64(0, 64 - 4 * width)) |
           vec_shift_left64(swap_halves(v), vec_splat64(4 * width, 64));
}

VEC_FUNCTION vec unpack_segments(vec v, unsigned width) {
    if (width == 9) {
        return unpack_nine_bits(v);
    }
    if (width == 4) {
        return unpack_four_bits(v);
    }
    v = vec_shift_left64(v, vec_splat64(0, 64 - 4 * width)) |
        vec_shift_right64(swap_halves(v), vec_splat64(64, 4 * width));
    return open_gaps(open_gaps(v, gap_between(2 * width, 32)), gap_between(width, 16));
}

VEC_FUNCTION void pack_single_bits(uint8_t *out, const uint16_t *values, size_t count) {
    for (size_t i = 0; i < count; i += LANES, out += SEGMENTS) {
        const uint16_t bits = (uint16_t)vec_low_bits(vec_load(values + i));
        memcpy(out, &bits, SEGMENTS);
    }
}

VEC_FUNCTION void unpack_single_bits(uint16_t *values, const uint8_t *in, size_t count) {
    for (size_t i = 0; i < count; i += LANES, in += SEGMENTS) {
        uint16_t bits = 0;
        memcpy(&bits, in, SEGMENTS);
        vec_store(values + i,
                  vec_min_unsigned(vec_splat(bits) & vec_load(lane_bits), vec_splat(1)));
    }
}

VEC_FUNCTION void pack_fields(uint8_t *out, const uint16_t *values, size_t count, unsigned width) {
    const size_t step = (size_t)SEGMENTS * width;
    size_t left = (count >> 3) * width;
    for (; left >= step - width + 16; left -= step, out += step, values += LANES) {
        vec_store_segments(out, width, pack_segments(vec_load(values), width));
    }
    uint8_t bounce[BOUNCE_SIZE];
    for (size_t at = 0; at < left; at += step, values += LANES) {
        vec_store_segments(bounce + at, width, pack_segments(vec_load(values), width));
    }
    memcpy(out, bounce, left);
}

VEC_FUNCTION void unpack_fields(uint16_t *values, const uint8_t *in, size_t count, unsigned width) {
    const size_t step = (size_t)SEGMENTS * width;
    size_t left = (count >> 3) * width;
    for (; left >= step - width + 16; left -= step, in += step, values += LANES) {
        vec_store(values, unpack_segments(vec_load_segments(in, in + width), width));
    }
    uint8_t bounce[BOUNCE_SIZE] = {0};
    memcpy(bounce, in, left);
    for (size_t at = 0; at < left; at += step, values += LANES) {
        vec_store(values,
                  unpack_segments(vec_load_segments(bounce + at, bounce + at + width), width));
    }
}

static SIMD void simd_pack(uint8_t *out, const uint16_t *values, size_t count, unsigned width) {
    if (width == 1) {
        pack_single_bits(out, values, count);
    } else if (width == 9) {
        pack_fields(out, values, count, 9);
    } else if (width == 4) {
        pack_fields(out, values, count, 4);
    } else {
        pack_fields(out, values, count, width);
    }
}

static SIMD void simd_unpack(uint16_t *values, const uint8_t *in, size_t count, unsigned width) {
    if (width == 1) {
        unpack_single_bits(values, in, count);
    } else if (width == 9) {
        unpack_fields(values, in, count, 9);
    } else if (width == 4) {
        unpack_fields(values, in, count, 4);
    } else {
        unpack_fields(values, in, count, width);
    }
}

static SIMD bool simd_all_reduced(const uint16_t *values, size_t count) {
    vec too_large = vec_splat(0);
    for (size_t i = 0; i < count; i += LANES) {
        too_large |= vec_less(vec_splat(RING_Q - 1), vec_load(values + i));
    }
    return !vec_any(too_large);
}

#endif
