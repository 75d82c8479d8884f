/* The public functions of the key exchange. */
#ifndef OKCN_ABI_EXCHANGE_H
#define OKCN_ABI_EXCHANGE_H

#include "../protocol/exchange.h"
#include "call.h"
#include "handle.h"

struct okcn_initiator {
    struct handle handle;
    struct initiator state;
};

static NOINLINE okcn_status new_initiator(const okcn_scheme *scheme, okcn_initiator **out,
                                          uint8_t *offer, const uint8_t *given_seed) {
    uint8_t seed[OKCN_SEED_SIZE];
    okcn_status status = take_seed(seed, given_seed);
    if (status != OKCN_OK) {
        return status;
    }
    okcn_initiator *initiator = handle_new(scheme, sizeof *initiator, initiator_size(scheme));
    if (initiator == NULL) {
        return OKCN_ERR_MEMORY;
    }
    status = initiate(scheme, &initiator->state, &initiator->handle.arena, seed);
    if (status == OKCN_OK) {
        memcpy(offer, initiator->state.offer, offer_size(scheme));
    }
    *out = handle_keep_if_ok(initiator, status);
    return status;
}

static NOINLINE okcn_status seed_and_respond(const okcn_scheme *scheme, uint8_t *key,
                                             size_t key_len, uint8_t *reply, const uint8_t *offer,
                                             const uint8_t *given_seed) {
    uint8_t seed[OKCN_SEED_SIZE];
    const okcn_status status = take_seed(seed, given_seed);
    return status ? status : respond(scheme, key, key_len, reply, offer, seed);
}

static inline struct buffer exchange_key(uint8_t *key, size_t key_len) {
    return key_output(key, key_len, OKCN_MIN_KEY_SIZE, OKCN_MAX_KEY_SIZE);
}

okcn_status okcn_initiate(const okcn_scheme *scheme, okcn_initiator **initiator, uint8_t *offer,
                          size_t offer_len) {
    struct call call = {.count = 1, .buffers = {output(offer, offer_len, offer_size(scheme))}};
    const okcn_status status =
        begin_call(&call, first_error(CLEAR_OUTPUT(initiator), handle_status(scheme)));
    return end_call(&call, status ? status : new_initiator(scheme, initiator, offer, NULL));
}

okcn_status okcn_hazmat_initiate(const okcn_scheme *scheme, okcn_initiator **initiator,
                                 uint8_t *offer, size_t offer_len, const uint8_t *seed,
                                 size_t seed_len) {
    struct call call = {
        .count = 2,
        .buffers = {seed_input(seed, seed_len), output(offer, offer_len, offer_size(scheme))}};
    const okcn_status status =
        begin_call(&call, first_error(CLEAR_OUTPUT(initiator), handle_status(scheme)));
    return end_call(&call, status ? status : new_initiator(scheme, initiator, offer, seed));
}

okcn_status okcn_respond(const okcn_scheme *scheme, uint8_t *key, size_t key_len, uint8_t *reply,
                         size_t reply_len, const uint8_t *offer, size_t offer_len) {
    struct call call = {.count = 3,
                        .buffers = {input(offer, offer_len, offer_size(scheme)),
                                    exchange_key(key, key_len),
                                    output(reply, reply_len, reply_size(scheme))}};
    const okcn_status status = begin_call(&call, handle_status(scheme));
    return end_call(&call,
                    status ? status : seed_and_respond(scheme, key, key_len, reply, offer, NULL));
}

okcn_status okcn_hazmat_respond(const okcn_scheme *scheme, uint8_t *key, size_t key_len,
                                uint8_t *reply, size_t reply_len, const uint8_t *offer,
                                size_t offer_len, const uint8_t *seed, size_t seed_len) {
    struct call call = {.count = 4,
                        .buffers = {input(offer, offer_len, offer_size(scheme)),
                                    seed_input(seed, seed_len), exchange_key(key, key_len),
                                    output(reply, reply_len, reply_size(scheme))}};
    const okcn_status status = begin_call(&call, handle_status(scheme));
    return end_call(&call,
                    status ? status : seed_and_respond(scheme, key, key_len, reply, offer, seed));
}

okcn_status okcn_finish(okcn_initiator *initiator, uint8_t *key, size_t key_len,
                        const uint8_t *reply, size_t reply_len) {
    struct call call = {.count = 2,
                        .buffers = {input(reply, reply_len, reply_size(scheme_of(initiator))),
                                    exchange_key(key, key_len)}};
    okcn_status status = handle_status(initiator);
    if (status == OKCN_OK && atomic_word_load(&initiator->state.is_finished) != 0) {
        status = OKCN_ERR_FINISHED;
    }
    status = begin_call(&call, status);
    return end_call(&call,
                    status ? status
                           : finish(scheme_of(initiator), &initiator->state, key, key_len, reply));
}

void okcn_initiator_free(okcn_initiator **initiator) {
    if (initiator != NULL) {
        *initiator = handle_free(*initiator);
    }
}

okcn_status okcn_hazmat_random_seed(uint8_t *seed, size_t seed_len) {
    struct call call = {.count = 1, .buffers = {seed_output(seed, seed_len)}};
    const okcn_status status = begin_call(&call, OKCN_OK);
    return end_call(&call, status ? status : take_seed(seed, NULL));
}

#endif
