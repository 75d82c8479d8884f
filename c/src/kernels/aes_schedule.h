/* The AES key schedule (FIPS 197, section 5.2), around whichever S-box a back end has. */
#ifndef OKCN_KERNELS_AES_SCHEDULE_H
#define OKCN_KERNELS_AES_SCHEDULE_H

#include "../support/bytes.h"
#include "kernels.h"

#define AES_PUBLIC_ROUNDS 10

static inline uint32_t next_round_constant(uint32_t constant) {
    return constant << 1 ^ (constant >> 7) * 0x11b;
}

static INLINE void aes_schedule_of_size(uint32_t *words, const uint8_t *key, size_t key_words,
                                        uint32_t (*sub_word)(uint32_t)) {
    uint32_t recent[8];
    UNROLL for (size_t i = 0; i < key_words; i++) {
        words[i] = recent[i] = load_le32(key + 4 * i);
    }
    uint32_t round_constant = 1;
    uint32_t word = recent[key_words - 1];
    UNROLL for (size_t i = key_words; i < 4 * (key_words + 7); i += 4) {
        const size_t slot = i & (key_words - 1);
        word = sub_word(word);
        if (slot == 0) {
            word = (word >> 8 | word << 24) ^ round_constant;
            round_constant = next_round_constant(round_constant);
        }
        UNROLL for (size_t j = 0; j < 4; j++) {
            word ^= recent[slot + j];
            words[i + j] = recent[slot + j] = word;
        }
    }
}

/* Returns the number of rounds. */
static INLINE unsigned aes_schedule(uint32_t *words, const uint8_t seed[32], bool is_public,
                                    uint32_t (*sub_word)(uint32_t)) {
    if (!is_public) {
        aes_schedule_of_size(words, seed, 8, sub_word);
        return AES_MAX_ROUNDS;
    }
    aes_schedule_of_size(words, seed, 4, sub_word);
    /* The first round key is XORed into the input too, so it can carry the mask. */
    for (size_t i = 0; i < 4; i++) {
        words[i] ^= load_le32(seed + AES_BLOCK + 4 * i);
    }
    return AES_PUBLIC_ROUNDS;
}

#endif
