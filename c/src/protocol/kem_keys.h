/* The KEM's keys. They hold all that does not depend on a ciphertext, and never change. */
#ifndef OKCN_PROTOCOL_KEM_KEYS_H
#define OKCN_PROTOCOL_KEM_KEYS_H

#include "call.h"
#include "handle.h"
#include "messages.h"

struct okcn_public_key {
    struct handle handle;
    struct open_offer offer;
    uint8_t *bytes;
    uint8_t hash[HASH_SIZE];
};

struct okcn_secret_key {
    okcn_public_key public_key; /* Its handle serves the whole. */
    uint16_t *x1;
    uint8_t seed[OKCN_SEED_SIZE];
    uint8_t rejection_secret[HASH_SIZE];
};

static okcn_status kem_status(const okcn_scheme *scheme) {
    if (scheme == NULL) {
        return OKCN_ERR_NULL;
    }
    return supports_kem(scheme) ? OKCN_OK : OKCN_ERR_NO_KEM;
}

/* A handle of `size` bytes that starts with an empty public key, with `extra` capacity left. */
static void *key_new(const okcn_scheme *scheme, size_t size, size_t extra) {
    okcn_public_key *key =
        handle_new(scheme, size, open_offer_size(scheme) + piece_size(offer_size(scheme)) + extra);
    if (key != NULL) {
        take_open_offer(&key->offer, scheme, &key->handle.arena);
        key->bytes = arena_take(&key->handle.arena, offer_size(scheme));
    }
    return key;
}

static NOINLINE okcn_status secret_key_new(const okcn_scheme *scheme, okcn_secret_key **out,
                                           const uint8_t *given_seed) {
    okcn_secret_key *key = key_new(scheme, sizeof *key, words_size(x1_count(scheme)));
    if (key == NULL) {
        return OKCN_ERR_MEMORY;
    }
    struct arena work;
    okcn_status status = take_seed(key->seed, given_seed);
    if (status == OKCN_OK && !arena_open(&work, make_offer_work_size(scheme))) {
        status = OKCN_ERR_MEMORY;
    }
    if (status != OKCN_OK) {
        handle_free(key);
        return status;
    }
    okcn_public_key *public_key = &key->public_key;
    key->x1 = arena_words(&public_key->handle.arena, x1_count(scheme));
    uint8_t seed[OKCN_SEED_SIZE];
    kdf_of_seed(seed, sizeof seed, scheme, 'G', key->seed);
    kdf_of_seed(key->rejection_secret, HASH_SIZE, scheme, 'Z', key->seed);
    make_offer(scheme, key->x1, &public_key->offer, true, public_key->bytes, seed, &work);
    hash(public_key->hash, public_key->bytes, offer_size(scheme));
    arena_close(work);
    *out = key;
    return OKCN_OK;
}

static NOINLINE okcn_status public_key_import(const okcn_scheme *scheme, okcn_public_key **out,
                                              const uint8_t *bytes) {
    okcn_public_key *key = key_new(scheme, sizeof *key, 0);
    if (key == NULL) {
        return OKCN_ERR_MEMORY;
    }
    memcpy(key->bytes, bytes, offer_size(scheme));
    const okcn_status status = read_offer(scheme, &key->offer, key->bytes);
    if (status != OKCN_OK) {
        handle_free(key);
        return status;
    }
    hash(key->hash, key->bytes, offer_size(scheme));
    *out = key;
    return OKCN_OK;
}

static okcn_status public_key_copy(okcn_public_key **out, const okcn_public_key *original) {
    const okcn_scheme *scheme = original->handle.scheme;
    okcn_public_key *key = key_new(scheme, sizeof *key, 0);
    if (key == NULL) {
        return OKCN_ERR_MEMORY;
    }
    const struct lattice *lattice = &scheme->lattice;
    memcpy(key->offer.y1, original->offer.y1, y1_count(lattice) * sizeof(uint16_t));
    memcpy(key->offer.a, original->offer.a, lattice_sizes(lattice).a * sizeof(uint16_t));
    memcpy(key->bytes, original->bytes, offer_size(scheme));
    memcpy(key->offer.rho, original->offer.rho, RHO_SIZE);
    memcpy(key->hash, original->hash, HASH_SIZE);
    *out = key;
    return OKCN_OK;
}

okcn_status okcn_secret_key_generate(const okcn_scheme *scheme, okcn_secret_key **secret_key) {
    const struct call call = {0};
    const okcn_status status = first_error(CLEAR_OUTPUT(secret_key), kem_status(scheme));
    return end_call(&call, status ? status : secret_key_new(scheme, secret_key, NULL));
}

okcn_status okcn_secret_key_from_seed(const okcn_scheme *scheme, okcn_secret_key **secret_key,
                                      const uint8_t *seed, size_t seed_len) {
    const struct call call = {1, {seed_input(seed, seed_len)}};
    const okcn_status status =
        begin_call(&call, first_error(CLEAR_OUTPUT(secret_key), kem_status(scheme)));
    return end_call(&call, status ? status : secret_key_new(scheme, secret_key, seed));
}

okcn_status okcn_secret_key_to_seed(const okcn_secret_key *secret_key, uint8_t *seed,
                                    size_t seed_len) {
    const struct call call = {1, {seed_output(seed, seed_len)}};
    const okcn_status status = begin_call(&call, handle_status(secret_key));
    if (status == OKCN_OK) {
        /* NOLINTNEXTLINE(clang-analyzer-core.NonNullParamChecker): begin_call refuses NULL. */
        memcpy(seed, secret_key->seed, OKCN_SEED_SIZE);
    }
    return end_call(&call, status);
}

okcn_status okcn_secret_key_public_key(const okcn_secret_key *secret_key,
                                       okcn_public_key **public_key) {
    const okcn_status status = first_error(CLEAR_OUTPUT(public_key), handle_status(secret_key));
    return status ? status : public_key_copy(public_key, &secret_key->public_key);
}

void okcn_secret_key_free(okcn_secret_key **secret_key) {
    if (secret_key != NULL) {
        *secret_key = handle_free(*secret_key);
    }
}

okcn_status okcn_public_key_from_bytes(const okcn_scheme *scheme, okcn_public_key **public_key,
                                       const uint8_t *bytes, size_t bytes_len) {
    const struct call call = {1, {input(bytes, bytes_len, offer_size(scheme))}};
    const okcn_status status =
        begin_call(&call, first_error(CLEAR_OUTPUT(public_key), kem_status(scheme)));
    return end_call(&call, status ? status : public_key_import(scheme, public_key, bytes));
}

okcn_status okcn_public_key_to_bytes(const okcn_public_key *public_key, uint8_t *bytes,
                                     size_t bytes_len) {
    const struct call call = {1, {output(bytes, bytes_len, offer_size(scheme_of(public_key)))}};
    const okcn_status status = begin_call(&call, handle_status(public_key));
    if (status == OKCN_OK) {
        memcpy(bytes, public_key->bytes, bytes_len);
    }
    return end_call(&call, status);
}

void okcn_public_key_free(okcn_public_key **public_key) {
    if (public_key != NULL) {
        *public_key = handle_free(*public_key);
    }
}

#endif
