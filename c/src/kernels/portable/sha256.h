/* The SHA-256 compression function (FIPS 180-4, section 6.2.2). */
#ifndef OKCN_KERNELS_PORTABLE_SHA256_H
#define OKCN_KERNELS_PORTABLE_SHA256_H

#include "../../support/bytes.h"
#include "../kernels.h"
#include "../tables.h"

static INLINE uint32_t rotate_right(uint32_t x, unsigned bits) {
    return x >> bits | x << (32 - bits);
}

/* Replaces the oldest of the last 16 schedule words, w[i], with the next one. */
static INLINE void sha256_extend(uint32_t w[16], size_t i) {
    const uint32_t early = w[(i + 1) & 15];
    const uint32_t late = w[(i + 14) & 15];
    w[i] += (rotate_right(early, 7) ^ rotate_right(early, 18) ^ early >> 3) + w[(i + 9) & 15] +
            (rotate_right(late, 17) ^ rotate_right(late, 19) ^ late >> 10);
}

/* The working variables stay in place and their names move: in round i, `a` is v[-i mod 8]. */
static INLINE void sha256_round(uint32_t v[8], size_t i, uint32_t input) {
    const uint32_t a = v[(0 - i) & 7], b = v[(1 - i) & 7], c = v[(2 - i) & 7];
    const uint32_t e = v[(4 - i) & 7], f = v[(5 - i) & 7], g = v[(6 - i) & 7];
    const uint32_t t1 = v[(7 - i) & 7] + input + (g ^ (e & (f ^ g))) +
                        (rotate_right(e, 6) ^ rotate_right(e, 11) ^ rotate_right(e, 25));
    const uint32_t t2 = (b ^ ((a ^ b) & (b ^ c))) +
                        (rotate_right(a, 2) ^ rotate_right(a, 13) ^ rotate_right(a, 22));
    v[(3 - i) & 7] += t1;
    v[(7 - i) & 7] = t1 + t2;
}

static void portable_sha_compress(uint32_t state[8], const uint8_t *data, size_t blocks) {
    for (; blocks > 0; blocks--, data += SHA256_BLOCK) {
        uint32_t v[8];
        uint32_t w[16];
        memcpy(v, state, sizeof v);
        for (size_t i = 0; i < 16; i++) {
            w[i] = load_be32(data + 4 * i);
        }
        for (size_t first = 0; first < 64; first += 16) {
            UNROLL for (size_t i = 0; i < 16; i++) {
                if (first > 0) {
                    sha256_extend(w, i);
                }
                sha256_round(v, i, w[i] + sha256_round_constants[first + i]);
            }
        }
        for (size_t i = 0; i < 8; i++) {
            state[i] += v[i];
        }
    }
}

static void portable_sha_compress_pair(uint32_t state0[8], const uint8_t *data0, uint32_t state1[8],
                                       const uint8_t *data1, size_t blocks) {
    portable_sha_compress(state0, data0, blocks);
    portable_sha_compress(state1, data1, blocks);
}

static const struct sha_kernels portable_sha = {"portable", portable_sha_compress,
                                                portable_sha_compress_pair};

#endif
