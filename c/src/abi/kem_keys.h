/* The public functions that make, export and free the KEM's keys. */
#ifndef OKCN_ABI_KEM_KEYS_H
#define OKCN_ABI_KEM_KEYS_H

#include "../protocol/kem_keys.h"
#include "call.h"
#include "handle.h"

struct okcn_public_key {
    struct handle handle;
    struct public_key key;
};

struct okcn_secret_key {
    struct handle handle;
    struct secret_key key;
};

static okcn_status kem_status(const okcn_scheme *scheme) {
    if (scheme == NULL) {
        return OKCN_ERR_NULL;
    }
    return supports_kem(scheme) ? OKCN_OK : OKCN_ERR_NO_KEM;
}

static NOINLINE okcn_status new_secret_key(const okcn_scheme *scheme, okcn_secret_key **out,
                                           const uint8_t *given_seed) {
    okcn_secret_key *made = handle_new(scheme, sizeof *made, secret_key_size(scheme));
    if (made == NULL) {
        return OKCN_ERR_MEMORY;
    }
    okcn_status status = take_seed(made->key.seed, given_seed);
    if (status == OKCN_OK) {
        status = secret_key_expand(scheme, &made->key, &made->handle.arena);
    }
    *out = handle_keep_if_ok(made, status);
    return status;
}

static NOINLINE okcn_status import_public_key(const okcn_scheme *scheme, okcn_public_key **out,
                                              const uint8_t *bytes) {
    okcn_public_key *made = handle_new(scheme, sizeof *made, public_key_size(scheme));
    if (made == NULL) {
        return OKCN_ERR_MEMORY;
    }
    const okcn_status status = public_key_import(scheme, &made->key, &made->handle.arena, bytes);
    *out = handle_keep_if_ok(made, status);
    return status;
}

static okcn_status copy_public_key(okcn_public_key **out, const okcn_secret_key *secret_key) {
    const okcn_scheme *scheme = secret_key->handle.scheme;
    okcn_public_key *made = handle_new(scheme, sizeof *made, public_key_size(scheme));
    if (made == NULL) {
        return OKCN_ERR_MEMORY;
    }
    public_key_copy(scheme, &made->key, &made->handle.arena, &secret_key->key.public_key);
    *out = made;
    return OKCN_OK;
}

okcn_status okcn_secret_key_generate(const okcn_scheme *scheme, okcn_secret_key **secret_key) {
    struct call call = {0};
    const okcn_status status =
        begin_call(&call, first_error(CLEAR_OUTPUT(secret_key), kem_status(scheme)));
    return end_call(&call, status ? status : new_secret_key(scheme, secret_key, NULL));
}

okcn_status okcn_secret_key_from_seed(const okcn_scheme *scheme, okcn_secret_key **secret_key,
                                      const uint8_t *seed, size_t seed_len) {
    struct call call = {.count = 1, .buffers = {seed_input(seed, seed_len)}};
    const okcn_status status =
        begin_call(&call, first_error(CLEAR_OUTPUT(secret_key), kem_status(scheme)));
    return end_call(&call, status ? status : new_secret_key(scheme, secret_key, seed));
}

okcn_status okcn_secret_key_to_seed(const okcn_secret_key *secret_key, uint8_t *seed,
                                    size_t seed_len) {
    struct call call = {.count = 1, .buffers = {seed_output(seed, seed_len)}};
    const okcn_status status = begin_call(&call, handle_status(secret_key));
    if (status == OKCN_OK) {
        /* NOLINTNEXTLINE(clang-analyzer-core.NonNullParamChecker): begin_call refuses NULL. */
        memcpy(seed, secret_key->key.seed, OKCN_SEED_SIZE);
    }
    return end_call(&call, status);
}

okcn_status okcn_secret_key_public_key(const okcn_secret_key *secret_key,
                                       okcn_public_key **public_key) {
    const okcn_status status = first_error(CLEAR_OUTPUT(public_key), handle_status(secret_key));
    return status ? status : copy_public_key(public_key, secret_key);
}

void okcn_secret_key_free(okcn_secret_key **secret_key) {
    if (secret_key != NULL) {
        *secret_key = handle_free(*secret_key);
    }
}

okcn_status okcn_public_key_from_bytes(const okcn_scheme *scheme, okcn_public_key **public_key,
                                       const uint8_t *bytes, size_t bytes_len) {
    struct call call = {.count = 1, .buffers = {input(bytes, bytes_len, offer_size(scheme))}};
    const okcn_status status =
        begin_call(&call, first_error(CLEAR_OUTPUT(public_key), kem_status(scheme)));
    return end_public_call(&call, status ? status : import_public_key(scheme, public_key, bytes));
}

okcn_status okcn_public_key_to_bytes(const okcn_public_key *public_key, uint8_t *bytes,
                                     size_t bytes_len) {
    struct call call = {.count = 1,
                        .buffers = {output(bytes, bytes_len, offer_size(scheme_of(public_key)))}};
    const okcn_status status = begin_call(&call, handle_status(public_key));
    if (status == OKCN_OK) {
        memcpy(bytes, public_key->key.bytes, bytes_len);
    }
    return end_public_call(&call, status);
}

void okcn_public_key_free(okcn_public_key **public_key) {
    if (public_key != NULL) {
        *public_key = public_handle_free(*public_key);
    }
}

#endif
