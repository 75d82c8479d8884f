/* AES with AES-NI, which needs no AVX, and with VAES, two blocks to a register. */
#ifndef OKCN_KERNELS_AVX2_AES_H
#define OKCN_KERNELS_AVX2_AES_H

#include "../aes_schedule.h"
#include "intrinsics.h"

#define AES_NI __attribute__((target("aes,sse4.1")))
#define VAES __attribute__((target("aes,avx2,vaes")))

/* The four words after `older`, given the transformed word that they start from, in every lane.
 * With four equal columns ShiftRows does nothing, so the last round is SubBytes and an XOR. */
static INLINE AES_NI __m128i aes_ni_next_key(__m128i older, __m128i word, uint32_t constant) {
    older ^= _mm_slli_si128(older, 4);
    older ^= _mm_slli_si128(older, 8);
    return older ^ _mm_aesenclast_si128(word, _mm_set1_epi32((int)constant));
}

/* aes_schedule, a round key at a time. */
static AES_NI void aes_ni_expand(struct aes_key *key, const uint8_t seed[32], bool is_public) {
    const __m128i last_word_rotated = _mm_set1_epi32(0x0c0f0e0d);
    __m128i *out = (void *)key->words;
    __m128i even = _mm_loadu_si128((const void *)seed);
    __m128i odd = _mm_loadu_si128((const void *)(seed + AES_BLOCK));
    _mm_storeu_si128(out, is_public ? _mm_xor_si128(even, odd) : even);
    key->rounds = is_public ? AES_PUBLIC_ROUNDS : AES_MAX_ROUNDS;
    for (uint32_t round = 1, constant = 1; round <= key->rounds; round++) {
        if (!is_public) {
            _mm_storeu_si128(out + round++, odd);
        }
        even = aes_ni_next_key(even, _mm_shuffle_epi8(is_public ? even : odd, last_word_rotated),
                               constant);
        odd = is_public ? odd : aes_ni_next_key(odd, _mm_shuffle_epi32(even, 0xff), 0);
        _mm_storeu_si128(out + round, even);
        constant = next_round_constant(constant);
    }
}

typedef __m128i aes_ni_state;

static INLINE AES_NI __m128i aes_ni_key(const uint32_t *keys, size_t round) {
    return _mm_loadu_si128((const void *)(keys + 4 * round));
}

static INLINE AES_NI __m128i aes_ni_counters(size_t block, size_t index) {
    return _mm_set_epi64x((long long)index, (long long)block);
}

static INLINE AES_NI __m128i aes_ni_begin(__m128i x, const uint32_t *keys) {
    return x ^ aes_ni_key(keys, 0);
}

static INLINE AES_NI __m128i aes_ni_round(__m128i x, const uint32_t *keys, size_t round) {
    return _mm_aesenc_si128(x, aes_ni_key(keys, round));
}

static INLINE AES_NI __m128i aes_ni_last(__m128i x, const uint32_t *keys, size_t round) {
    return _mm_aesenclast_si128(x, aes_ni_key(keys, round));
}

#define AES(name) aes_ni_##name
#define AES_TARGET AES_NI
#define AES_WIDTH 1
#include "../simd/aes_streams.h"

typedef __m256i vaes_state;

static INLINE VAES __m256i vaes_key(const uint32_t *keys, size_t round) {
    return _mm256_broadcastsi128_si256(aes_ni_key(keys, round));
}

static INLINE VAES __m256i vaes_counters(size_t block, size_t index) {
    return _mm256_set_m128i(aes_ni_counters(block + 1, index), aes_ni_counters(block, index));
}

static INLINE VAES __m256i vaes_begin(__m256i x, const uint32_t *keys) {
    return x ^ vaes_key(keys, 0);
}

static INLINE VAES __m256i vaes_round(__m256i x, const uint32_t *keys, size_t round) {
    return _mm256_aesenc_epi128(x, vaes_key(keys, round));
}

static INLINE VAES __m256i vaes_last(__m256i x, const uint32_t *keys, size_t round) {
    return _mm256_aesenclast_epi128(x, vaes_key(keys, round));
}

#define AES(name) vaes_##name
#define AES_TARGET VAES
#define AES_WIDTH 2
#include "../simd/aes_streams.h"

static const struct aes_kernels hardware_aes = {
    .name = "aes-ni",
    .expand = aes_ni_expand,
    .stream = aes_ni_stream,
    .rows = aes_ni_rows,
};
static const struct aes_kernels wide_aes = {
    .name = "vaes",
    .expand = aes_ni_expand,
    .stream = vaes_stream,
    .rows = vaes_rows,
};

#endif
