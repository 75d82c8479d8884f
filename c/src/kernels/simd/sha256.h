/* SHA-256 for CPUs with SIMD but no SHA instructions. Each segment extends the schedule of one
 * block, while the scalar units do the rounds. SIMD_WITH_ROTATES adds what makes those cheap. */
#ifndef OKCN_KERNELS_SIMD_SHA256_H
#define OKCN_KERNELS_SIMD_SHA256_H

#include "../portable/sha256.h"

typedef uint32_t vec_words __attribute__((vector_size(sizeof(vec))));
typedef uint64_t vec_pairs __attribute__((vector_size(sizeof(vec))));

/* sigma_1 of two words of a segment, which `from` doubles so that a 64-bit shift rotates them. */
VEC_FUNCTION vec_words vec_sha_late(vec_words w, const uint8_t from[16], const uint8_t to[16]) {
    const vec doubled = vec_shuffle((vec)w, from);
    const vec rotated = (vec)((vec_pairs)doubled >> 17 ^ (vec_pairs)doubled >> 19);
    return (vec_words)vec_shuffle(rotated ^ (vec)((vec_words)doubled >> 10), to);
}

/* The next four schedule words, from the last sixteen, oldest first. The last two of the four
 * depend on the first two. */
VEC_FUNCTION vec_words vec_sha_extend(vec_words w0, vec_words w1, vec_words w2, vec_words w3) {
    static const uint8_t from_low[16] = {0, 1, 2, 3, 0, 1, 2, 3, 4, 5, 6, 7, 4, 5, 6, 7};
    static const uint8_t from_high[16] = {8,  9,  10, 11, 8,  9,  10, 11,
                                          12, 13, 14, 15, 12, 13, 14, 15};
    static const uint8_t to_low[16] = {0,       1,       2,       3,       8,       9,
                                       10,      11,      NO_BYTE, NO_BYTE, NO_BYTE, NO_BYTE,
                                       NO_BYTE, NO_BYTE, NO_BYTE, NO_BYTE};
    static const uint8_t to_high[16] = {NO_BYTE, NO_BYTE, NO_BYTE, NO_BYTE, NO_BYTE, NO_BYTE,
                                        NO_BYTE, NO_BYTE, 0,       1,       2,       3,
                                        8,       9,       10,      11};
    const vec_words early = (vec_words)vec_slide((vec)w0, (vec)w1);
    w0 += (early >> 7 ^ early << 25 ^ early >> 18 ^ early << 14 ^ early >> 3) +
          (vec_words)vec_slide((vec)w2, (vec)w3);
    w0 += vec_sha_late(w3, from_high, to_low);
    return w0 + vec_sha_late(w0, from_low, to_high);
}

/* Up to SEGMENTS blocks, in order, so the states may be the same. */
static SIMD_WITH_ROTATES void vec_sha_blocks(uint32_t *const states[], const uint8_t *const data[],
                                             size_t count) {
    static const uint8_t big_endian[16] = {3, 2, 1, 0, 7, 6, 5, 4, 11, 10, 9, 8, 15, 14, 13, 12};
    vec_words w[4];
    UNROLL for (size_t i = 0; i < 4; i++) {
        const vec bytes = vec_load_segments(data[0] + 16 * i, data[count - 1] + 16 * i);
        w[i] = (vec_words)vec_shuffle(bytes, big_endian);
    }
    /* Each schedule word with its round constant. Volatile, or compilers would extract the words
     * from the vectors, which costs more than loading them. */
    volatile union {
        vec_words vector;
        uint32_t words[SEGMENTS][4];
    } inputs[16];
    for (size_t block = 0; block < count; block++) {
        uint32_t v[8];
        UNROLL for (size_t i = 0; i < 8; i++) {
            v[i] = states[block][i];
        }
        for (size_t first = 0; first < 16; first += 4) {
            UNROLL for (size_t i = 0; i < 4; i++) {
                if (block == 0) {
                    const uint32_t *constants = sha256_round_constants + 4 * (first + i);
                    inputs[first + i].vector = w[i] + (vec_words)vec_repeat(constants, 8);
                }
                if (block == 0 && first < 12) {
                    w[i] = vec_sha_extend(w[i], w[(i + 1) & 3], w[(i + 2) & 3], w[(i + 3) & 3]);
                }
                UNROLL for (size_t j = 0; j < 4; j++) {
                    sha256_round(v, 4 * i + j, inputs[first + i].words[block][j]);
                }
            }
        }
        UNROLL for (size_t i = 0; i < 8; i++) {
            states[block][i] += v[i];
        }
    }
}

static void simd_sha_compress(uint32_t state[8], const uint8_t *data, size_t blocks) {
    uint32_t *const states[2] = {state, state};
    for (size_t done = 0; done < blocks; done += SEGMENTS) {
        const uint8_t *const next[2] = {data + done * SHA256_BLOCK,
                                        data + (done + 1) * SHA256_BLOCK};
        vec_sha_blocks(states, next, blocks - done < SEGMENTS ? blocks - done : SEGMENTS);
    }
}

static void simd_sha_compress_pair(uint32_t state0[8], const uint8_t *data0, uint32_t state1[8],
                                   const uint8_t *data1, size_t blocks) {
    uint32_t *const states[2] = {state0, state1};
    for (size_t at = 0; at < blocks * SHA256_BLOCK; at += SHA256_BLOCK) {
        const uint8_t *const next[2] = {data0 + at, data1 + at};
        for (size_t way = 0; way < 2; way += SEGMENTS) {
            vec_sha_blocks(states + way, next + way, SEGMENTS);
        }
    }
}

static const struct sha_kernels simd_sha = {"simd", simd_sha_compress, simd_sha_compress_pair};

#endif
