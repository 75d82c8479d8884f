/* From pseudorandom bytes to uniform values and noise. */
#ifndef OKCN_KERNELS_PORTABLE_SAMPLE_H
#define OKCN_KERNELS_PORTABLE_SAMPLE_H

#include "../../support/bytes.h"
#include "../../support/ct.h"
#include "../kernels.h"

static size_t portable_sample_uniform(uint16_t *out, const uint8_t *words, size_t count) {
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        const int32_t word = load_le16(words + 2 * i);
        /* 5 / 2^16 is just under 1 / q, so the quotient is short by at most one. */
        out[kept] = (uint16_t)ct_wrap(word - (5 * word >> 16) * RING_Q, RING_Q);
        kept += word < 5 * RING_Q;
    }
    return kept;
}

/* The number of set bits in each of eight bytes. */
static inline uint64_t count_bits_by_byte(uint64_t x) {
    x -= x >> 1 & 0x5555555555555555;
    x = (x & 0x3333333333333333) + (x >> 2 & 0x3333333333333333);
    return (x + (x >> 4)) & 0x0f0f0f0f0f0f0f0f;
}

static void portable_sample_bit_counts(uint16_t *out, const uint8_t *planes, size_t n,
                                       const uint16_t *weights, size_t plane_count) {
    for (size_t i = 0; i < n; i += 8) {
        uint64_t sums = 0;
        unsigned mean = 0;
        for (size_t plane = 0; plane < plane_count; plane++) {
            sums += weights[plane] * count_bits_by_byte(load_le64(planes + plane * n + i));
            mean += 4u * weights[plane];
        }
        for (size_t j = 0; j < 8; j++, sums >>= 8) {
            out[i + j] = (uint16_t)((sums & 0xff) - mean);
        }
    }
}

static void portable_sample_fields(uint16_t *out, const uint8_t *words, size_t n, unsigned eta) {
    for (unsigned shift = 0; n > 0; shift += 2 * eta, out += FIELD_WORDS, n -= FIELD_WORDS) {
        for (size_t i = 0; i < FIELD_WORDS; i++) {
            const unsigned field = load_le16(words + 2 * i) >> shift & ((1u << 2 * eta) - 1);
            out[i] = (uint16_t)(field - (field >> 1) - (field >> 2) - (field >> 3) - eta);
        }
    }
}

static void portable_sample_table(uint16_t *values, size_t count, unsigned bits,
                                  const uint16_t *thresholds, size_t threshold_count) {
    words_from_le(values, count);
    for (size_t i = 0; i < count; i++) {
        const int64_t draw = (values[i] & ((1u << bits) - 1)) >> 1;
        int64_t magnitude = 0;
        for (size_t j = 0; j < threshold_count; j++) {
            magnitude += 1 + ct_less(draw, thresholds[j]);
        }
        values[i] = (uint16_t)ct_select(ct_less(0, values[i] & 1), -magnitude, magnitude);
    }
}

#endif
