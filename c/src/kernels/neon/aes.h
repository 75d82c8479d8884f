/* AES with the ARMv8 instructions. AESE adds its key first, so round i takes round key i - 1. */
#ifndef OKCN_KERNELS_NEON_AES_H
#define OKCN_KERNELS_NEON_AES_H

#include "../aes_schedule.h"
#include "intrinsics.h"

/* With four equal columns, ShiftRows does nothing and AESE is SubBytes alone. */
static INLINE CRYPTO uint32_t armv8_aes_sub_word(uint32_t word) {
    return vgetq_lane_u32((uint32x4_t)vaeseq_u8((uint8x16_t)vdupq_n_u32(word), vdupq_n_u8(0)), 0);
}

static CRYPTO void armv8_aes_expand(struct aes_key *key, const uint8_t seed[32], bool is_public) {
    key->rounds = aes_schedule(key->words, seed, is_public, armv8_aes_sub_word);
}

typedef uint64x2_t armv8_aes_state;

static INLINE CRYPTO uint8x16_t armv8_aes_key(const uint32_t *keys, size_t round) {
    return (uint8x16_t)vld1q_u32(keys + 4 * round);
}

static INLINE CRYPTO uint64x2_t armv8_aes_counters(size_t block, size_t index) {
    return vcombine_u64(vcreate_u64(block), vcreate_u64(index));
}

static INLINE CRYPTO uint64x2_t armv8_aes_begin(uint64x2_t x, const uint32_t *keys) {
    (void)keys;
    return x;
}

static INLINE CRYPTO uint64x2_t armv8_aes_round(uint64x2_t x, const uint32_t *keys, size_t round) {
    return (uint64x2_t)vaesmcq_u8(vaeseq_u8((uint8x16_t)x, armv8_aes_key(keys, round - 1)));
}

static INLINE CRYPTO uint64x2_t armv8_aes_last(uint64x2_t x, const uint32_t *keys, size_t round) {
    return (uint64x2_t)(vaeseq_u8((uint8x16_t)x, armv8_aes_key(keys, round - 1)) ^
                        armv8_aes_key(keys, round));
}

#define AES(name) armv8_aes_##name
#define AES_TARGET CRYPTO
#define AES_WIDTH 1
#include "../simd/aes_streams.h"

static const struct aes_kernels hardware_aes = {
    .name = "armv8",
    .expand = armv8_aes_expand,
    .stream = armv8_aes_stream,
    .rows = armv8_aes_rows,
};

#endif
