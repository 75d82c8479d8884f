/* The public functions that encapsulate and decapsulate. */
#ifndef OKCN_ABI_KEM_H
#define OKCN_ABI_KEM_H

#include "../protocol/kem.h"
#include "kem_keys.h"

static NOINLINE okcn_status seed_and_encapsulate(const okcn_public_key *public_key, uint8_t *key,
                                                 uint8_t *ciphertext, const uint8_t *given_seed) {
    uint8_t seed[OKCN_SEED_SIZE];
    const okcn_status status = take_seed(seed, given_seed);
    return status ? status
                  : encapsulate(public_key->handle.scheme, &public_key->key, key, ciphertext, seed);
}

static inline struct buffer kem_key(uint8_t *key, size_t key_len) {
    return key_output(key, key_len, OKCN_KEY_SIZE, OKCN_KEY_SIZE);
}

okcn_status okcn_encapsulate(const okcn_public_key *public_key, uint8_t *key, size_t key_len,
                             uint8_t *ciphertext, size_t ciphertext_len) {
    const size_t size = reply_size(scheme_of(public_key));
    struct call call = {
        .count = 2, .buffers = {kem_key(key, key_len), output(ciphertext, ciphertext_len, size)}};
    const okcn_status status = begin_call(&call, handle_status(public_key));
    return end_call(&call,
                    status ? status : seed_and_encapsulate(public_key, key, ciphertext, NULL));
}

okcn_status okcn_hazmat_encapsulate(const okcn_public_key *public_key, uint8_t *key, size_t key_len,
                                    uint8_t *ciphertext, size_t ciphertext_len, const uint8_t *seed,
                                    size_t seed_len) {
    const size_t size = reply_size(scheme_of(public_key));
    struct call call = {.count = 3,
                        .buffers = {seed_input(seed, seed_len), kem_key(key, key_len),
                                    output(ciphertext, ciphertext_len, size)}};
    const okcn_status status = begin_call(&call, handle_status(public_key));
    return end_call(&call,
                    status ? status : seed_and_encapsulate(public_key, key, ciphertext, seed));
}

okcn_status okcn_decapsulate(const okcn_secret_key *secret_key, uint8_t *key, size_t key_len,
                             const uint8_t *ciphertext, size_t ciphertext_len) {
    const size_t size = reply_size(scheme_of(secret_key));
    struct call call = {
        .count = 2, .buffers = {input(ciphertext, ciphertext_len, size), kem_key(key, key_len)}};
    const okcn_status status = begin_call(&call, handle_status(secret_key));
    return end_call(&call,
                    status ? status
                           : decapsulate(scheme_of(secret_key), &secret_key->key, key, ciphertext));
}

#endif
