/* What the paired exchange and KEM share: the X25519 half, and the key that both halves give. */
#ifndef OKCN_PAIRED_PAIRING_H
#define OKCN_PAIRED_PAIRING_H

#include <okcn.h>
#include <openssl/sha.h>
#include <openssl/types.h>

/* The input of the key, in its order. Whoever holds one wipes it. */
typedef struct {
    uint8_t lattice_key[OKCN_KEY_SIZE];
    uint8_t x25519_result[OKCN_X25519_SIZE];
    uint8_t first_hash[SHA256_DIGEST_LENGTH];  /* Of the offer or public key. */
    uint8_t second_hash[SHA256_DIGEST_LENGTH]; /* Of the reply or ciphertext. */
    uint8_t context_hash[SHA256_DIGEST_LENGTH];
} key_material;

okcn_status draw_secret(uint8_t secret[OKCN_SEED_SIZE]);

/* Draws a one-time X25519 key, and writes its public value. */
okcn_status draw_x25519(EVP_PKEY **key, uint8_t *point);

/* The answering end's X25519 half: agrees with the peer's value under a one-time key. */
okcn_status answer_x25519(key_material *material, uint8_t *point, const uint8_t *peer_point);

okcn_status hash(uint8_t digest[SHA256_DIGEST_LENGTH], const uint8_t *data, size_t size);

/* HKDF-SHA256, with the paired scheme's name and the purpose as its salt. */
okcn_status derive(const okcn_scheme *scheme, const char *purpose, uint8_t *out, size_t out_size,
                   const void *secret, size_t secret_size);

/* Fills in the hashes of the two messages. */
okcn_status hash_messages(const okcn_scheme *scheme, key_material *material, const uint8_t *first,
                          const uint8_t *second);

/* Fills in the hash of the context, and derives the key. */
okcn_status combine(const okcn_scheme *scheme, const char *purpose, uint8_t *key,
                    key_material *material, const uint8_t *context, size_t context_len);

#endif
