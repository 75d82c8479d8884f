/* H and the KDF, on top of the SHA-256 kernels. */
#ifndef OKCN_PROTOCOL_HASH_H
#define OKCN_PROTOCOL_HASH_H

#include "scheme.h"

#define HASH_SIZE 32
#define SHA256_MIN_PADDING 9

/* Pads the last `held` bytes of a message of `total` bytes in place, and returns their blocks. */
static size_t sha256_pad(uint8_t *tail, size_t held, size_t total) {
    const size_t padded_size = round_up(held + SHA256_MIN_PADDING, SHA256_BLOCK);
    memset(tail + held, 0, padded_size - held);
    tail[held] = 0x80;
    store_le64(tail + padded_size - 8, reverse64((uint64_t)total << 3));
    return padded_size >> 6;
}

static void sha256_output(uint8_t out[HASH_SIZE], const uint32_t state[8]) {
    for (size_t i = 0; i < 8; i++) {
        store_be32(out + 4 * i, state[i]);
    }
}

/* Completes a hash whose first `done` blocks are in `state`. */
static void sha256_finish(uint8_t out[HASH_SIZE], uint32_t state[8], const uint8_t *data,
                          size_t size, size_t done) {
    const size_t held = size & (SHA256_BLOCK - 1);
    uint8_t tail[2 * SHA256_BLOCK];
    memcpy(tail, data + size - held, held);
    const size_t tail_blocks = sha256_pad(tail, held, size);
    sha()->compress(state, data + done * SHA256_BLOCK, (size >> 6) - done);
    sha()->compress(state, tail, tail_blocks);
    sha256_output(out, state);
}

static void hash(uint8_t out[HASH_SIZE], const uint8_t *data, size_t size) {
    uint32_t state[8];
    memcpy(state, sha256_initial_state, sizeof state);
    sha256_finish(out, state, data, size, 0);
}

/* Two hashes, in little more than the time of the longer. */
static void hash_pair(uint8_t out0[HASH_SIZE], const uint8_t *data0, size_t size0,
                      uint8_t out1[HASH_SIZE], const uint8_t *data1, size_t size1) {
    const size_t common = (size0 < size1 ? size0 : size1) >> 6;
    uint32_t states[2][8];
    memcpy(states[0], sha256_initial_state, sizeof states[0]);
    memcpy(states[1], sha256_initial_state, sizeof states[1]);
    sha()->compress_pair(states[0], data0, states[1], data1, common);
    sha256_finish(out0, states[0], data0, size0, common);
    sha256_finish(out1, states[1], data1, size1, common);
}

struct bytes {
    const uint8_t *data;
    size_t size;
};

/* The parts that are joined to make the KDF's data; unused ones are empty. */
struct kdf_data {
    struct bytes parts[4];
};

/* The longest data is the exchange's: K, two hashes and a length. */
#define KDF_MAX_INPUT (4 + MAX_CONSENSUS_SIZE + 2 * HASH_SIZE + 1 + MAX_NAME_LENGTH + 2)
#define KDF_INPUT_BLOCKS 4
STATIC_CHECK(kdf_input, KDF_MAX_INPUT + SHA256_MIN_PADDING <= KDF_INPUT_BLOCKS * SHA256_BLOCK);

/* The KDF's padded input, but for its counter. */
struct kdf_input {
    uint8_t bytes[KDF_INPUT_BLOCKS * SHA256_BLOCK];
    size_t size, blocks;
};

static INLINE void kdf_prepare(struct kdf_input *input, const okcn_scheme *scheme, char purpose,
                               const struct kdf_data *data) {
    size_t size = 4;
    for (size_t i = 0; i < COUNT_OF(data->parts) && data->parts[i].size > 0; i++) {
        memcpy(input->bytes + size, data->parts[i].data, data->parts[i].size);
        size += data->parts[i].size;
    }
    memcpy(input->bytes + size, scheme->name, scheme->name_length);
    size += scheme->name_length;
    input->bytes[size++] = (uint8_t)scheme->name_length;
    input->bytes[size++] = (uint8_t)purpose;
    CHECK_BOUND(size <= KDF_MAX_INPUT);
    input->size = size;
    input->blocks = sha256_pad(input->bytes, size, size);
}

/* Hashes an input under `counter`, beside a copy under `other_counter` and `other_purpose`. */
static void kdf_two_blocks(uint8_t out[2 * HASH_SIZE], struct kdf_input *input, uint32_t counter,
                           uint32_t other_counter, char other_purpose) {
    uint8_t other[sizeof input->bytes];
    memcpy(other, input->bytes, input->blocks * SHA256_BLOCK);
    store_be32(input->bytes, counter);
    store_be32(other, other_counter);
    other[input->size - 1] = (uint8_t)other_purpose;
    uint32_t states[2][8];
    memcpy(states[0], sha256_initial_state, sizeof states[0]);
    memcpy(states[1], sha256_initial_state, sizeof states[1]);
    sha()->compress_pair(states[0], input->bytes, states[1], other, input->blocks);
    sha256_output(out, states[0]);
    sha256_output(out + HASH_SIZE, states[1]);
}

static void kdf(uint8_t *out, size_t out_size, const okcn_scheme *scheme, char purpose,
                const struct kdf_data *data) {
    struct kdf_input input;
    kdf_prepare(&input, scheme, purpose, data);
    for (uint32_t counter = 1; out_size > 0; counter += 2) {
        uint8_t digests[2 * HASH_SIZE];
        if (out_size > HASH_SIZE) {
            kdf_two_blocks(digests, &input, counter, counter + 1, purpose);
        } else {
            uint32_t state[8];
            memcpy(state, sha256_initial_state, sizeof state);
            store_be32(input.bytes, counter);
            sha()->compress(state, input.bytes, input.blocks);
            sha256_output(digests, state);
        }
        const size_t taken = out_size < sizeof digests ? out_size : sizeof digests;
        memcpy(out, digests, taken);
        out += taken;
        out_size -= taken;
    }
}

/* The first block for each of two purposes, in the time of one. */
static void kdf_pair_of_seed(uint8_t out[2 * HASH_SIZE], const okcn_scheme *scheme, char first,
                             char second, const uint8_t seed[OKCN_SEED_SIZE]) {
    struct kdf_input input;
    kdf_prepare(&input, scheme, first, &(struct kdf_data){{{seed, OKCN_SEED_SIZE}}});
    kdf_two_blocks(out, &input, 1, 1, second);
}

static void kdf_of_seed(uint8_t *out, size_t out_size, const okcn_scheme *scheme, char purpose,
                        const uint8_t seed[OKCN_SEED_SIZE]) {
    kdf(out, out_size, scheme, purpose, &(struct kdf_data){{{seed, OKCN_SEED_SIZE}}});
}

#endif
