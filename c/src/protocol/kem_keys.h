/* The KEM's keys. They hold all that does not depend on a ciphertext, and never change. Each
 * takes its arrays from the arena `home`. */
#ifndef OKCN_PROTOCOL_KEM_KEYS_H
#define OKCN_PROTOCOL_KEM_KEYS_H

#include "messages.h"

struct public_key {
    struct open_offer offer;
    uint8_t *bytes;
    uint8_t hash[HASH_SIZE];
};

struct secret_key {
    struct public_key public_key;
    uint16_t *x1;
    uint8_t seed[OKCN_SEED_SIZE];
    uint8_t rejection_secret[HASH_SIZE];
};

static inline size_t public_key_size(const okcn_scheme *scheme) {
    return open_offer_size(scheme) + piece_size(offer_size(scheme));
}

static inline size_t secret_key_size(const okcn_scheme *scheme) {
    return public_key_size(scheme) + words_size(x1_count(scheme));
}

static void take_public_key(struct public_key *key, const okcn_scheme *scheme, struct arena *home) {
    take_open_offer(&key->offer, scheme, home);
    key->bytes = arena_take(home, offer_size(scheme));
}

/* Derives the rest of a key from its seed. */
static okcn_status secret_key_expand(const okcn_scheme *scheme, struct secret_key *key,
                                     struct arena *home) {
    struct arena work;
    if (!arena_open(&work, make_offer_work_size(scheme))) {
        return OKCN_ERR_MEMORY;
    }
    struct public_key *public_key = &key->public_key;
    take_public_key(public_key, scheme, home);
    key->x1 = arena_words(home, x1_count(scheme));
    uint8_t derived[OKCN_SEED_SIZE + HASH_SIZE];
    kdf_pair_of_seed(derived, scheme, 'G', 'Z', key->seed);
    memcpy(key->rejection_secret, derived + OKCN_SEED_SIZE, HASH_SIZE);
    make_offer(scheme, key->x1, &public_key->offer, true, public_key->bytes, derived, &work);
    hash(public_key->hash, public_key->bytes, offer_size(scheme));
    arena_close(work);
    return OKCN_OK;
}

static okcn_status public_key_import(const okcn_scheme *scheme, struct public_key *key,
                                     struct arena *home, const uint8_t *bytes) {
    take_public_key(key, scheme, home);
    memcpy(key->bytes, bytes, offer_size(scheme));
    hash(key->hash, key->bytes, offer_size(scheme));
    return read_offer(scheme, &key->offer, key->bytes);
}

static void public_key_copy(const okcn_scheme *scheme, struct public_key *key, struct arena *home,
                            const struct public_key *original) {
    const struct lattice *lattice = &scheme->lattice;
    take_public_key(key, scheme, home);
    memcpy(key->offer.y1, original->offer.y1, y1_count(lattice) * sizeof(uint16_t));
    memcpy(key->offer.a, original->offer.a, lattice_sizes(lattice).a * sizeof(uint16_t));
    memcpy(key->bytes, original->bytes, offer_size(scheme));
    memcpy(key->offer.rho, original->offer.rho, RHO_SIZE);
    memcpy(key->hash, original->hash, HASH_SIZE);
}

#endif
