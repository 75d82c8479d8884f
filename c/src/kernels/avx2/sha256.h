/* SHA-256 with the SHA extensions, which need no AVX. */
#ifndef OKCN_KERNELS_AVX2_SHA256_H
#define OKCN_KERNELS_AVX2_SHA256_H

#include "../kernels.h"
#include "../tables.h"
#include "intrinsics.h"

#define SHA_TARGET __attribute__((target("sha,sse4.1")))
#define SHA_NAME "sha-ni"

typedef __m128i sha_words;

/* The working variables, named from the highest lane down. */
struct sha_state {
    __m128i abef, cdgh;
};

static INLINE SHA_TARGET struct sha_state sha_load_state(const uint32_t state[8]) {
    const __m128i abcd = _mm_shuffle_epi32(_mm_loadu_si128((const void *)state), 0x1b);
    const __m128i efgh = _mm_shuffle_epi32(_mm_loadu_si128((const void *)(state + 4)), 0x1b);
    return (struct sha_state){_mm_unpackhi_epi64(efgh, abcd), _mm_unpacklo_epi64(efgh, abcd)};
}

static INLINE SHA_TARGET void sha_store_state(uint32_t state[8], struct sha_state s) {
    _mm_storeu_si128((void *)state, _mm_shuffle_epi32(_mm_unpackhi_epi64(s.cdgh, s.abef), 0x1b));
    _mm_storeu_si128((void *)(state + 4),
                     _mm_shuffle_epi32(_mm_unpacklo_epi64(s.cdgh, s.abef), 0x1b));
}

static INLINE SHA_TARGET struct sha_state sha_add_states(struct sha_state a, struct sha_state b) {
    return (struct sha_state){_mm_add_epi32(a.abef, b.abef), _mm_add_epi32(a.cdgh, b.cdgh)};
}

static INLINE SHA_TARGET sha_words sha_load_message(const uint8_t *data) {
    const __m128i big_endian = _mm_setr_epi8(3, 2, 1, 0, 7, 6, 5, 4, 11, 10, 9, 8, 15, 14, 13, 12);
    return _mm_shuffle_epi8(_mm_loadu_si128((const void *)data), big_endian);
}

/* The next four schedule words, from the last sixteen, oldest first. */
static INLINE SHA_TARGET sha_words sha_extend(sha_words w0, sha_words w1, sha_words w2,
                                              sha_words w3) {
    return _mm_sha256msg2_epu32(
        _mm_add_epi32(_mm_sha256msg1_epu32(w0, w1), _mm_alignr_epi8(w3, w2, 4)), w3);
}

/* Two rounds turn the old abef into the new cdgh. */
static INLINE SHA_TARGET struct sha_state sha_four_rounds(struct sha_state s, sha_words w,
                                                          const uint32_t constants[4]) {
    const __m128i input = _mm_add_epi32(w, _mm_loadu_si128((const void *)constants));
    const __m128i cdgh = _mm_sha256rnds2_epu32(s.cdgh, s.abef, input);
    return (struct sha_state){_mm_sha256rnds2_epu32(s.abef, cdgh, _mm_shuffle_epi32(input, 0x0e)),
                              cdgh};
}

#include "../simd/sha256_blocks.h"

#endif
