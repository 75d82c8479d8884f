/* The public functions of key transport. */
#ifndef OKCN_ABI_TRANSPORT_H
#define OKCN_ABI_TRANSPORT_H

#include "../protocol/transport.h"
#include "call.h"
#include "handle.h"

struct okcn_transport_key {
    struct handle handle;
    uint16_t *x1;
};

static okcn_status transport_status(const okcn_scheme *scheme) {
    if (scheme == NULL) {
        return OKCN_ERR_NULL;
    }
    return supports_transport(scheme) ? OKCN_OK : OKCN_ERR_NO_TRANSPORT;
}

static NOINLINE okcn_status new_transport_key(const okcn_scheme *scheme, okcn_transport_key **out,
                                              uint8_t *public_key, const uint8_t *key_seed) {
    okcn_transport_key *key = handle_new(scheme, sizeof *key, words_size(x1_count(scheme)));
    if (key == NULL) {
        return OKCN_ERR_MEMORY;
    }
    key->x1 = arena_words(&key->handle.arena, x1_count(scheme));
    const okcn_status status = transport_key_pair(scheme, key->x1, public_key, key_seed);
    *out = handle_keep_if_ok(key, status);
    return status;
}

okcn_status okcn_hazmat_transport_key_new(const okcn_scheme *scheme,
                                          okcn_transport_key **transport_key, uint8_t *public_key,
                                          size_t public_key_len, const uint8_t *seed,
                                          size_t seed_len) {
    struct call call = {.count = 2,
                        .buffers = {seed_input(seed, seed_len),
                                    output(public_key, public_key_len, offer_size(scheme))}};
    const okcn_status status =
        begin_call(&call, first_error(CLEAR_OUTPUT(transport_key), transport_status(scheme)));
    return end_call(&call,
                    status ? status : new_transport_key(scheme, transport_key, public_key, seed));
}

okcn_status okcn_hazmat_encrypt(const okcn_scheme *scheme, uint8_t *ciphertext,
                                size_t ciphertext_len, const uint8_t *public_key,
                                size_t public_key_len, const uint8_t *message, size_t message_len,
                                const uint8_t *seed, size_t seed_len) {
    struct call call = {.count = 4,
                        .buffers = {input(public_key, public_key_len, offer_size(scheme)),
                                    input(message, message_len, message_size(scheme)),
                                    seed_input(seed, seed_len),
                                    output(ciphertext, ciphertext_len, reply_size(scheme))}};
    const okcn_status status = begin_call(&call, transport_status(scheme));
    return end_call(
        &call, status ? status : transport_encrypt(scheme, ciphertext, public_key, message, seed));
}

okcn_status okcn_hazmat_decrypt(const okcn_transport_key *transport_key, uint8_t *message,
                                size_t message_len, const uint8_t *ciphertext,
                                size_t ciphertext_len) {
    const okcn_scheme *scheme = scheme_of(transport_key);
    struct call call = {.count = 2,
                        .buffers = {input(ciphertext, ciphertext_len, reply_size(scheme)),
                                    output(message, message_len, message_size(scheme))}};
    const okcn_status status = begin_call(&call, handle_status(transport_key));
    return end_call(
        &call, status ? status : transport_decrypt(scheme, transport_key->x1, message, ciphertext));
}

void okcn_hazmat_transport_key_free(okcn_transport_key **transport_key) {
    if (transport_key != NULL) {
        *transport_key = handle_free(*transport_key);
    }
}

#endif
