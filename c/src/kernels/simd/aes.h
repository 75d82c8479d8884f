/* Bitsliced AES for CPUs with SIMD but no AES instructions, eight blocks to a segment. Bit i of
 * byte j of plane b is bit b of byte j of block i.
 *
 * ShiftRows is never done. The rows drift instead: with a drift of d, column c of row r is stored
 * in column c + d r, and each round adds one to d. MixColumns follows them with its shuffles. */
#ifndef OKCN_KERNELS_SIMD_AES_H
#define OKCN_KERNELS_SIMD_AES_H

#include "../portable/aes.h"

#define BATCH_BLOCKS (8 * SEGMENTS)
#define FIRST_DRIFT 2 /* Ten or fourteen rounds then end with none. */

typedef vec vec_plane;
typedef int8_t vec_bytes __attribute__((vector_size(sizeof(vec))));

VEC_FUNCTION vec vec_fill(int byte) {
    return vec_splat(byte * 0x101);
}

#define SLICED(name) vec_##name
#define SLICED_TARGET SIMD
#include "../aes_sliced.h"

/* The shuffle that fills row r and column c from row r + down and column c + right + slant r. */
/* clang-format off */
#define MOVED_BYTE(c, r, down, right, slant) (4 * (((c) + (right) + (slant) * (r)) & 3) + (((r) + (down)) & 3))
#define MOVED_COLUMN(c, ...) MOVED_BYTE(c, 0, __VA_ARGS__), MOVED_BYTE(c, 1, __VA_ARGS__), \
                             MOVED_BYTE(c, 2, __VA_ARGS__), MOVED_BYTE(c, 3, __VA_ARGS__)
#define MOVED(...) {MOVED_COLUMN(0, __VA_ARGS__), MOVED_COLUMN(1, __VA_ARGS__), \
                    MOVED_COLUMN(2, __VA_ARGS__), MOVED_COLUMN(3, __VA_ARGS__)}
#define DRIFT(d) {MOVED(0, 0, 4 - (d)), MOVED(1, d, 0), MOVED(2, 2 * (d), 0)}
/* clang-format on */

static const struct drift {
    uint8_t apply[16], next_row[16], opposite_row[16];
} drifts[4] = {DRIFT(0), DRIFT(1), DRIFT(2), DRIFT(3)};

static inline const struct drift *drift_after(unsigned rounds) {
    return &drifts[(FIRST_DRIFT + rounds) & 3];
}

/* The planes of eight copies of a block. */
VEC_FUNCTION void vec_slice_copies(vec x[8], vec block) {
    UNROLL for (size_t b = 0; b < 8; b++, block += block) {
        x[7 - b] = (vec)((vec_bytes)block < 0);
    }
}

struct vec_round_keys {
    struct vec_round {
        uint8_t planes[8][AES_BLOCK];
        uint8_t next_row[16], opposite_row[16]; /* Its drift's, to be found with one pointer. */
    } of[AES_MAX_ROUNDS + 1];
};

static SIMD void vec_slice_keys(struct vec_round_keys *keys, const struct aes_key *key) {
    for (unsigned round = 0; round <= key->rounds; round++) {
        const vec block = vec_repeat(key->words + 4 * round, 8);
        vec x[8];
        vec_slice_copies(x, vec_shuffle(block, drift_after(round)->apply) ^
                                vec_fill(round > 0 ? AES_SBOX_CONSTANT : 0));
        UNROLL for (size_t b = 0; b < 8; b++) {
            memcpy(keys->of[round].planes[b], &x[b], AES_BLOCK);
        }
        memcpy(keys->of[round].next_row, drift_after(round)->next_row, 16);
        memcpy(keys->of[round].opposite_row, drift_after(round)->opposite_row, 16);
    }
}

VEC_FUNCTION void vec_add_round_key(vec x[8], const struct vec_round *round) {
    UNROLL for (size_t b = 0; b < 8; b++) {
        x[b] ^= vec_repeat(round->planes[b], 8);
    }
}

/* Row r becomes 2 (a_r + a_r+1) + a_r+1 + (a_r+2 + a_r+3). */
VEC_FUNCTION void vec_mix_columns(vec x[8], const struct vec_round *round) {
    vec sums[8];
    UNROLL for (size_t b = 0; b < 8; b++) {
        const vec next_row = vec_shuffle(x[b], round->next_row);
        sums[b] = x[b] ^ next_row;
        x[b] = next_row ^ vec_shuffle(sums[b], round->opposite_row);
    }
    vec_add_doubled(x, sums);
}

/* Rounds `first` to `last` of a cipher of `rounds`, from planes to blocks. */
VEC_FUNCTION void vec_rounds(vec x[8], const struct vec_round_keys *keys, unsigned first,
                             unsigned last, unsigned rounds) {
    for (const struct vec_round *round = &keys->of[first]; round <= &keys->of[last]; round++) {
        vec_sub_bytes(x);
        if (round == &keys->of[rounds]) {
            vec_add_round_key(x, round);
            break;
        }
        vec_mix_columns(x, round);
        vec_add_round_key(x, round);
    }
    vec_transpose(x);
}

/* One copy of that code for all but the hottest loop. */
static NOINLINE SIMD void vec_aes_rounds(vec state[8], const struct vec_round_keys *keys,
                                         unsigned last, unsigned rounds) {
    vec x[8];
    UNROLL for (size_t b = 0; b < 8; b++) {
        x[b] = state[b];
    }
    vec_rounds(x, keys, 1, last, rounds);
    UNROLL for (size_t b = 0; b < 8; b++) {
        state[b] = x[b];
    }
}

/* The planes of a batch of counters, ready for round 1. Vector i has the blocks from SEGMENTS i on;
 * or, `down_rows`, one block of stream index + i in every segment. */
static SIMD void vec_begin_batch(vec x[8], const struct vec_round_keys *keys, size_t index,
                                 size_t block, bool down_rows) {
    uint64_t counters[BATCH_BLOCKS][2];
    for (size_t i = 0; i < BATCH_BLOCKS; i++) {
        counters[i][0] = block + (down_rows ? 0 : i);
        counters[i][1] = index + (down_rows ? i >> (SEGMENTS - 1) : 0);
    }
    UNROLL for (size_t i = 0; i < 8; i++) {
        x[i] = vec_shuffle(vec_load(counters[SEGMENTS * i]), drift_after(0)->apply);
    }
    vec_transpose(x);
    vec_add_round_key(x, &keys->of[0]);
}

/* Stops after round `last`. */
static SIMD void vec_stream(uint8_t *out, const struct vec_round_keys *keys, size_t index,
                            size_t first_block, size_t blocks, unsigned last, unsigned rounds) {
    for (size_t done = 0; done < blocks; done += BATCH_BLOCKS) {
        vec x[8];
        vec_begin_batch(x, keys, index, first_block + done, false);
        vec_aes_rounds(x, keys, last, rounds);
        const size_t count = blocks - done < BATCH_BLOCKS ? blocks - done : BATCH_BLOCKS;
        memcpy(out + done * AES_BLOCK, x, count * AES_BLOCK);
    }
}

static SIMD void simd_aes_stream(uint8_t *out, const struct aes_key *key, size_t index,
                                 size_t first_block, size_t blocks) {
    struct vec_round_keys keys;
    vec_slice_keys(&keys, key);
    vec_stream(out, &keys, index, first_block, blocks, key->rounds, key->rounds);
}

/* As in aes_streams.h, the state after round 2 is the XOR of a part for the block and a part for
 * the row. A batch is the same blocks of all eight rows. */
static SIMD void simd_aes_rows(uint8_t *out, const struct aes_key *key, size_t first_index,
                               size_t blocks) {
    CHECK_BOUND(blocks <= 256 && first_index + MATRIX_TILE <= 65536);
    struct vec_round_keys keys;
    vec_slice_keys(&keys, key);
    const size_t row_size = blocks * AES_BLOCK;

    uint8_t *block_parts = out + MATRIX_TILE * row_size;
    if (first_index == 0) {
        vec_stream(block_parts, &keys, 0, 0, blocks, 2, AES_PUBLIC_ROUNDS);
    }
    vec row_parts[MATRIX_TILE];
    vec_begin_batch(row_parts, &keys, first_index, 0, true);
    vec_aes_rounds(row_parts, &keys, 2, AES_PUBLIC_ROUNDS);
    UNROLL for (size_t row = 0; row < MATRIX_TILE; row++) {
        row_parts[row] ^= vec_repeat(block_parts, 8);
    }
    vec_transpose(row_parts);

    for (size_t at = 0; at < row_size; at += sizeof(vec)) {
        vec x[8];
        vec_slice_copies(x, vec_load(block_parts + at));
        UNROLL for (size_t b = 0; b < 8; b++) {
            x[b] ^= row_parts[b];
        }
        vec_rounds(x, &keys, 3, AES_PUBLIC_ROUNDS, AES_PUBLIC_ROUNDS);
        UNROLL for (size_t row = 0; row < MATRIX_TILE; row++) {
            vec_store(out + row * row_size + at, x[row]);
        }
    }
}

static const struct aes_kernels simd_aes = {
    .name = "simd",
    .expand = portable_aes_expand,
    .stream = simd_aes_stream,
    .rows = simd_aes_rows,
};

#endif
