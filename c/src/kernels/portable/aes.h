/* Bitsliced AES, four blocks at a time and with no table. Plane b holds bit b of every state byte,
 * at position 16 row + 4 column + block. */
#ifndef OKCN_KERNELS_PORTABLE_AES_H
#define OKCN_KERNELS_PORTABLE_AES_H

#include "../aes_schedule.h"

#define SLICED_BLOCKS 4
#define AES_SBOX_CONSTANT 0x63

typedef uint64_t word_plane;

static INLINE uint64_t word_fill(int byte) {
    return (uint64_t)byte * 0x0101010101010101;
}

#define SLICED(name) word_##name
#define SLICED_TARGET
#include "../aes_sliced.h"

/* Turns the two halves of block i, in x[i] and x[4 + i], into planes. The three exchanges leave
 * columns 0 and 2 interleaved in the first word, and columns 1 and 3 in the second. */
static INLINE void slice(uint64_t x[8]) {
    UNROLL for (size_t i = 0; i < SLICED_BLOCKS; i++) {
        word_exchange_bits(&x[4 + i], &x[i], 0x00ff00ff00ff00ff, 8);
        word_exchange_bits(&x[4 + i], &x[i], 0x0000ffff0000ffff, 16);
        word_exchange_bits(&x[4 + i], &x[i], 0x00000000ffffffff, 32);
    }
    word_transpose(x);
}

static INLINE void unslice(uint64_t x[8]) {
    word_transpose(x);
    UNROLL for (size_t i = 0; i < SLICED_BLOCKS; i++) {
        word_exchange_bits(&x[4 + i], &x[i], 0x00000000ffffffff, 32);
        word_exchange_bits(&x[4 + i], &x[i], 0x0000ffff0000ffff, 16);
        word_exchange_bits(&x[4 + i], &x[i], 0x00ff00ff00ff00ff, 8);
    }
}

/* Rows 2 and 3 turn by two columns, then rows 1 and 3 by one. */
static INLINE void aes_shift_rows(uint64_t x[8]) {
    UNROLL for (size_t b = 0; b < 8; b++) {
        word_exchange_bits(&x[b], &x[b], 0x00ff00ff00000000, 8);
        x[b] = (x[b] & 0x0000ffff0000ffff) | (x[b] >> 4 & 0x0fff00000fff0000) |
               (x[b] << 12 & 0xf0000000f0000000);
    }
}

/* Row r becomes 2 (a_r + a_r+1) + a_r+1 + (a_r+2 + a_r+3). */
static INLINE void aes_mix_columns(uint64_t x[8]) {
    uint64_t sum[8];
    UNROLL for (size_t b = 0; b < 8; b++) {
        const uint64_t next_row = x[b] >> 16 | x[b] << 48;
        sum[b] = x[b] ^ next_row;
        x[b] = next_row ^ (sum[b] >> 32 | sum[b] << 32);
    }
    word_add_doubled(x, sum);
}

static INLINE void aes_add_round_key(uint64_t x[8], const uint64_t round_key[8]) {
    UNROLL for (size_t b = 0; b < 8; b++) {
        x[b] ^= round_key[b];
    }
}

static NOINLINE uint32_t portable_sub_word(uint32_t word) {
    uint64_t x[8];
    UNROLL for (unsigned b = 0; b < 8; b++) {
        x[b] = word >> b;
    }
    word_sub_bytes(x);
    word = 0;
    UNROLL for (unsigned b = 0; b < 8; b++) {
        word |= (uint32_t)(x[b] & 0x01010101) << b;
    }
    return word ^ (uint32_t)word_fill(AES_SBOX_CONSTANT);
}

static void portable_aes_expand(struct aes_key *key, const uint8_t seed[32], bool is_public) {
    key->rounds = aes_schedule(key->words, seed, is_public, portable_sub_word);
}

struct sliced_key {
    unsigned rounds;
    uint64_t planes[AES_MAX_ROUNDS + 1][8];
};

static void slice_key(struct sliced_key *sliced, const struct aes_key *key) {
    sliced->rounds = key->rounds;
    for (size_t round = 0; round <= key->rounds; round++) {
        const uint32_t *columns = key->words + 4 * round;
        const uint64_t constant = word_fill(round > 0 ? AES_SBOX_CONSTANT : 0);
        uint64_t *x = sliced->planes[round];
        for (size_t i = 0; i < SLICED_BLOCKS; i++) {
            x[i] = (columns[0] | (uint64_t)columns[1] << 32) ^ constant;
            x[4 + i] = (columns[2] | (uint64_t)columns[3] << 32) ^ constant;
        }
        slice(x);
    }
}

static void sliced_stream(uint8_t *out, const struct sliced_key *key, size_t index,
                          size_t first_block, size_t blocks) {
    for (size_t done = 0; done < blocks; done += SLICED_BLOCKS) {
        uint64_t x[8];
        UNROLL for (size_t i = 0; i < SLICED_BLOCKS; i++) {
            x[i] = first_block + done + i;
            x[4 + i] = index;
        }
        slice(x);
        aes_add_round_key(x, key->planes[0]);
        for (unsigned round = 1; round <= key->rounds; round++) {
            word_sub_bytes(x);
            aes_shift_rows(x);
            if (round < key->rounds) {
                aes_mix_columns(x);
            }
            aes_add_round_key(x, key->planes[round]);
        }
        unslice(x);
        UNROLL for (size_t i = 0; i < SLICED_BLOCKS; i++) {
            if (done + i < blocks) {
                store_le64(out + AES_BLOCK * (done + i), x[i]);
                store_le64(out + AES_BLOCK * (done + i) + 8, x[4 + i]);
            }
        }
    }
}

static void portable_aes_stream(uint8_t *out, const struct aes_key *key, size_t index,
                                size_t first_block, size_t blocks) {
    struct sliced_key sliced;
    slice_key(&sliced, key);
    sliced_stream(out, &sliced, index, first_block, blocks);
}

static void portable_aes_rows(uint8_t *out, const struct aes_key *key, size_t first_index,
                              size_t blocks) {
    struct sliced_key sliced;
    slice_key(&sliced, key);
    for (size_t row = 0; row < MATRIX_TILE; row++) {
        sliced_stream(out + row * blocks * AES_BLOCK, &sliced, first_index + row, 0, blocks);
    }
}

static const struct aes_kernels portable_aes = {
    .name = "portable",
    .expand = portable_aes_expand,
    .stream = portable_aes_stream,
    .rows = portable_aes_rows,
};

#endif
