/* Both products with A, for CPUs with AVX-512 VNNI and VAES. Thirty-two registers let AES feed the
 * multipliers directly, so A never reaches memory.
 *
 * Each step multiplies four registers of A by the eight columns of X, while the last eight rounds
 * of AES make the next four: one round beside each column. The first two rounds are the XOR of a
 * part for the block and a part for the row, as in simd/aes_streams.h. */
#ifndef OKCN_KERNELS_AVX2_VNNI_H
#define OKCN_KERNELS_AVX2_VNNI_H

#include "aes.h"

#define VNNI __attribute__((target("aes,vaes,avx512f,avx512bw,avx512vnni")))

#define VNNI_MAX_LENGTH 2048 /* Block numbers stay below 2^8. */

static INLINE VNNI __m512i vnni_repeat_block(const void *block) {
    return _mm512_broadcast_i32x4(_mm_loadu_si128(block));
}

static INLINE VNNI __m512i vnni_round(__m512i x, const uint32_t *keys, size_t round) {
    const __m512i key = vnni_repeat_block(keys + 4 * round);
    return round == AES_PUBLIC_ROUNDS ? _mm512_aesenclast_epi128(x, key)
                                      : _mm512_aesenc_epi128(x, key);
}

static INLINE VNNI __m512i vnni_two_rounds(__m512i x, const uint32_t *keys) {
    return vnni_round(vnni_round(x ^ vnni_repeat_block(keys), keys, 1), keys, 2);
}

static INLINE VNNI __m512i vnni_block_parts(const uint32_t *keys, size_t first) {
    const __m512i blocks = _mm512_maskz_set1_epi64(0x55, (long long)first);
    return vnni_two_rounds(blocks + (__m512i){0, 0, 1, 0, 2, 0, 3, 0}, keys);
}

static INLINE VNNI __m512i vnni_row_parts(const uint32_t *keys, size_t first) {
    const __m512i rows = _mm512_maskz_set1_epi64(0xaa, (long long)first);
    return vnni_two_rounds(rows + (__m512i){0, 0, 0, 1, 0, 2, 0, 3}, keys) ^
           vnni_two_rounds(_mm512_setzero_si512(), keys);
}

static INLINE VNNI void vnni_advance(__m512i next[4], const uint32_t *keys, size_t column) {
    UNROLL for (size_t i = 0; i < 4; i++) {
        next[i] = vnni_round(next[i], keys, 3 + column);
    }
}

/* Two blocks of eight rows: next[2 b + h] is block b of rows 4 h to 4 h + 3. */
static INLINE VNNI void vnni_begin_blocks(__m512i next[4], const __m512i row_parts[2],
                                          const uint8_t *block_parts) {
    UNROLL for (size_t i = 0; i < 4; i++) {
        next[i] = row_parts[i & 1] ^ vnni_repeat_block(block_parts + (i >> 1) * AES_BLOCK);
    }
}

/* Each 128-bit lane holds one row's four partial sums. */
static INLINE VNNI void vnni_store_row_sums(uint16_t out[4], __m512i sums) {
    sums = _mm512_add_epi32(sums, _mm512_shuffle_epi32(sums, _MM_PERM_BADC));
    sums = _mm512_add_epi32(sums, _mm512_shuffle_epi32(sums, _MM_PERM_CDAB));
    const __m512i first_of_each_lane = {0x0018001000080000};
    _mm_storel_epi64((void *)out,
                     _mm512_castsi512_si128(_mm512_permutexvar_epi16(first_of_each_lane, sums)));
}

static VNNI void vnni_multiply(uint16_t *product, const struct matrix_a *a, const uint16_t *x) {
    const uint32_t *keys = a->key.words;
    const size_t height = a->height;
    const size_t length = a->length;
    CHECK_BOUND(length <= VNNI_MAX_LENGTH);
    uint8_t *block_parts = (uint8_t *)a->scratch;
    for (size_t block = 0; block < (length >> 3) + 2; block += 4) {
        _mm512_storeu_si512(block_parts + block * AES_BLOCK, vnni_block_parts(keys, block));
    }
    for (size_t row = 0; row < a->rows; row += MATRIX_TILE) {
        const __m512i row_parts[2] = {vnni_row_parts(keys, row), vnni_row_parts(keys, row + 4)};
        __m512i sums[MATRIX_TILE][2] = {{{0}}};
        __m512i next[4];
        vnni_begin_blocks(next, row_parts, block_parts);
        UNROLL for (size_t column = 0; column < MATRIX_TILE; column++) {
            vnni_advance(next, keys, column);
        }
        for (size_t k = 0; k < length; k += 16) {
            const __m512i values[4] = {next[0], next[1], next[2], next[3]};
            vnni_begin_blocks(next, row_parts, block_parts + 2 * (k + 16));
            UNROLL for (size_t column = 0; column < MATRIX_TILE; column++) {
                vnni_advance(next, keys, column);
                UNROLL for (size_t i = 0; i < 4; i++) {
                    const __m512i factors =
                        vnni_repeat_block(x + column * length + k + 8 * (i >> 1));
                    sums[column][i & 1] =
                        _mm512_dpwssd_epi32(sums[column][i & 1], values[i], factors);
                }
            }
        }
        UNROLL for (size_t column = 0; column < MATRIX_TILE; column++) {
            vnni_store_row_sums(product + column * height + row, sums[column][0]);
            vnni_store_row_sums(product + column * height + row + 4, sums[column][1]);
        }
    }
}

/* Four blocks of four rows, one row to a register. */
static INLINE VNNI void vnni_begin_rows(__m512i next[4], __m512i block_parts,
                                        const uint8_t *row_parts) {
    UNROLL for (size_t i = 0; i < 4; i++) {
        next[i] = block_parts ^ vnni_repeat_block(row_parts + i * AES_BLOCK);
    }
}

/* VNNI adds neighbouring products, so here pairs of rows are interleaved. */
static VNNI void vnni_multiply_transposed(uint16_t *product, const struct matrix_a *a,
                                          const uint16_t *x) {
    const uint32_t *keys = a->key.words;
    const size_t height = a->height;
    const size_t length = a->length;
    CHECK_BOUND(length <= VNNI_MAX_LENGTH);
    uint8_t *row_parts = (uint8_t *)a->scratch;
    for (size_t row = 0; row < a->rows + 4; row += 4) {
        _mm512_storeu_si512(row_parts + row * AES_BLOCK, vnni_row_parts(keys, row));
    }
    for (size_t k = 0; k < length; k += 32) {
        const __m512i block_parts = vnni_block_parts(keys, k >> 3);
        __m512i sums[MATRIX_TILE][2] = {{{0}}};
        __m512i next[4];
        vnni_begin_rows(next, block_parts, row_parts);
        UNROLL for (size_t column = 0; column < MATRIX_TILE; column++) {
            vnni_advance(next, keys, column);
        }
        for (size_t row = 0; row < a->rows; row += 4) {
            const __m512i pairs[4] = {
                _mm512_unpacklo_epi16(next[0], next[1]), _mm512_unpackhi_epi16(next[0], next[1]),
                _mm512_unpacklo_epi16(next[2], next[3]), _mm512_unpackhi_epi16(next[2], next[3])};
            vnni_begin_rows(next, block_parts, row_parts + (row + 4) * AES_BLOCK);
            UNROLL for (size_t column = 0; column < MATRIX_TILE; column++) {
                vnni_advance(next, keys, column);
                UNROLL for (size_t i = 0; i < 4; i++) {
                    int32_t factors;
                    memcpy(&factors, x + column * height + row + (i & 2), sizeof factors);
                    sums[column][i & 1] = _mm512_dpwssd_epi32(sums[column][i & 1], pairs[i],
                                                              _mm512_set1_epi32(factors));
                }
            }
        }
        static const uint16_t low_words_in_order[32] = {0,  2,  4,  6,  32, 34, 36, 38, 8,  10, 12,
                                                        14, 40, 42, 44, 46, 16, 18, 20, 22, 48, 50,
                                                        52, 54, 24, 26, 28, 30, 56, 58, 60, 62};
        UNROLL for (size_t column = 0; column < MATRIX_TILE; column++) {
            const __m512i words = _mm512_permutex2var_epi16(
                sums[column][0], _mm512_loadu_si512(low_words_in_order), sums[column][1]);
            uint16_t *out = product + column * length + k;
            _mm256_storeu_si256((void *)out, _mm512_castsi512_si256(words));
            if (k + 16 < length) {
                _mm256_storeu_si256((void *)(out + 16), _mm512_extracti64x4_epi64(words, 1));
            }
        }
    }
}

static const struct aes_kernels vnni_aes = {
    .name = "vaes-vnni",
    .expand = aes_ni_expand,
    .stream = vaes_stream,
    .rows = vaes_rows,
    .multiply = vnni_multiply,
    .multiply_transposed = vnni_multiply_transposed,
};

#endif
