/* Making and reading offers and replies: the steps that exchange, transport and KEM share. */
#ifndef OKCN_PROTOCOL_MESSAGES_H
#define OKCN_PROTOCOL_MESSAGES_H

#include "hash.h"

#define NOISE_KEY_SIZE 32

static inline size_t x1_count(const okcn_scheme *scheme) {
    return lattice_sizes(&scheme->lattice).x1;
}

static inline size_t sigma_count(const okcn_scheme *scheme) {
    return lattice_sizes(&scheme->lattice).sigma;
}

static inline size_t open_offer_size(const okcn_scheme *scheme) {
    const struct lattice *lattice = &scheme->lattice;
    return y_size(y1_count(lattice)) + words_size(lattice_sizes(lattice).a);
}

static void take_open_offer(struct open_offer *offer, const okcn_scheme *scheme,
                            struct arena *arena) {
    const struct lattice *lattice = &scheme->lattice;
    offer->y1 = take_y(arena, y1_count(lattice));
    offer->a = arena_words(arena, lattice_sizes(lattice).a);
}

static void set_rho(struct open_offer *offer, const struct lattice *lattice, const uint8_t *rho,
                    struct aes_key *rho_key) {
    memcpy(offer->rho, rho, RHO_SIZE);
    if (lattice->construction->expand != NULL) {
        aes()->expand(rho_key, rho, true);
        lattice->construction->expand(lattice, offer, rho_key);
    }
}

static void lift_offer(struct open_offer *offer, const struct lattice *lattice,
                       const struct aes_key *rho_key) {
    if (lattice->construction->lift != NULL) {
        lattice->construction->lift(lattice, offer, rho_key);
    }
}

static inline size_t make_offer_work_size(const okcn_scheme *scheme) {
    return lattice_sizes(&scheme->lattice).work;
}

/* Derives the secret x1 and its packed offer from a seed. `offer` is left open if `is_kept`. */
static void make_offer(const okcn_scheme *scheme, uint16_t *x1, struct open_offer *offer,
                       bool is_kept, uint8_t *packed, const uint8_t seed[OKCN_SEED_SIZE],
                       struct arena *work) {
    const struct lattice *lattice = &scheme->lattice;
    uint8_t derived[RHO_SIZE + NOISE_KEY_SIZE];
    kdf_of_seed(derived, sizeof derived, scheme, 'I', seed);
    OKCN_DECLASSIFY(derived, RHO_SIZE); /* rho is sent in the offer. */
    struct aes_key noise_key, rho_key;
    aes()->expand(&noise_key, derived + RHO_SIZE, false);
    set_rho(offer, lattice, derived, &rho_key);

    lattice->construction->offer(lattice, x1, offer, &noise_key, work);
    arithmetic()->pack(packed, offer->y1, y1_count(lattice), lattice->y1_width);
    memcpy(packed + packed_y1_size(lattice), offer->rho, RHO_SIZE);
    if (is_kept) {
        lift_offer(offer, lattice, &rho_key);
    }
}

static okcn_status read_offer(const okcn_scheme *scheme, struct open_offer *offer,
                              const uint8_t *packed) {
    const struct lattice *lattice = &scheme->lattice;
    if (!unpack_y(lattice, offer->y1, packed, y1_count(lattice), lattice->y1_width)) {
        return OKCN_ERR_COEFFICIENT;
    }
    struct aes_key rho_key;
    set_rho(offer, lattice, packed + packed_y1_size(lattice), &rho_key);
    lift_offer(offer, lattice, &rho_key);
    return OKCN_OK;
}

/* For read_reply and recover together. */
static inline size_t recover_work_size(const okcn_scheme *scheme) {
    const struct reconciliation *r = &scheme->reconciliation;
    return y_size(y2_count(&scheme->lattice)) + words_size(sigma_count(scheme)) +
           reconcile_work_size(r);
}

static inline size_t make_reply_work_size(const okcn_scheme *scheme) {
    return recover_work_size(scheme) + lattice_sizes(&scheme->lattice).work;
}

/* Writes the reply and the consensus bits. A `message` takes the place of the coins; without one,
 * they come from the noise key. */
static void make_reply(const okcn_scheme *scheme, uint8_t *reply, struct key_bits *bits,
                       const struct open_offer *offer, const uint8_t s2[NOISE_KEY_SIZE],
                       const uint8_t *message, struct arena *work) {
    const struct lattice *lattice = &scheme->lattice;
    const struct reconciliation *r = &scheme->reconciliation;
    struct aes_key noise_key;
    aes()->expand(&noise_key, s2, false);
    *bits = (struct key_bits){{0}};
    if (message != NULL) {
        memcpy(bits->bytes, message, message_size(scheme));
    } else if (takes_coins(r)) {
        read_stream(bits->bytes, MAX_CONSENSUS_SIZE, &noise_key, STREAM_COINS);
    }

    uint16_t *y2 = take_y(work, y2_count(lattice));
    uint16_t *sigma = arena_words(work, sigma_count(scheme));
    lattice->construction->reply(lattice, y2, sigma, offer, &noise_key, work);
    arithmetic()->pack(reply, y2, y2_count(lattice), lattice->y2_width);
    reconcile_con(r, bits, reply + packed_y2_size(lattice), sigma, work);
}

struct open_reply {
    uint16_t *y2;
    const uint8_t *hint;
};

/* Reads no secret, so refusing a reply reveals nothing. */
static okcn_status read_reply(const okcn_scheme *scheme, struct open_reply *reply,
                              const uint8_t *packed, struct arena *work) {
    const struct lattice *lattice = &scheme->lattice;
    reply->y2 = take_y(work, y2_count(lattice));
    reply->hint = packed + packed_y2_size(lattice);
    if (!unpack_y(lattice, reply->y2, packed, y2_count(lattice), lattice->y2_width)) {
        return OKCN_ERR_COEFFICIENT;
    }
    return hint_padding_is_clear(&scheme->reconciliation, reply->hint) ? OKCN_OK : OKCN_ERR_PADDING;
}

/* The consensus bits that the holder of x1 gets from a reply, which this uses up. */
static void recover(const okcn_scheme *scheme, struct key_bits *bits, const uint16_t *x1,
                    const struct open_reply *reply, struct arena *work) {
    const struct reconciliation *r = &scheme->reconciliation;
    uint16_t *sigma = arena_words(work, sigma_count(scheme));
    scheme->lattice.construction->sigma(&scheme->lattice, sigma, x1, reply->y2);
    reconcile_rec(r, bits, reply->hint, sigma, work);
}

/* Key transport: the reply that carries `message`. */
static void encrypt_to(const okcn_scheme *scheme, uint8_t *ciphertext,
                       const struct open_offer *public_key,
                       const uint8_t public_key_hash[HASH_SIZE], const uint8_t *message,
                       const uint8_t seed[OKCN_SEED_SIZE], struct arena *work) {
    const struct kdf_data data = {
        {{seed, OKCN_SEED_SIZE}, {public_key_hash, HASH_SIZE}, {message, message_size(scheme)}}};
    uint8_t s2[NOISE_KEY_SIZE];
    kdf(s2, sizeof s2, scheme, 'T', &data);
    struct key_bits bits;
    make_reply(scheme, ciphertext, &bits, public_key, s2, message, work);
}

/* Key transport: the bits that a ciphertext carries, starting with its message. */
static okcn_status decrypt_with(const okcn_scheme *scheme, struct key_bits *bits,
                                const uint16_t *x1, const uint8_t *ciphertext, struct arena *work) {
    struct open_reply reply;
    const okcn_status status = read_reply(scheme, &reply, ciphertext, work);
    if (status == OKCN_OK) {
        recover(scheme, bits, x1, &reply, work);
    }
    return status;
}

/* make_offer, for a holder that keeps only x1. */
static okcn_status make_packed_offer(const okcn_scheme *scheme, uint16_t *x1, uint8_t *packed,
                                     const uint8_t seed[OKCN_SEED_SIZE]) {
    struct arena work;
    if (!arena_open(&work, open_offer_size(scheme) + make_offer_work_size(scheme))) {
        return OKCN_ERR_MEMORY;
    }
    struct open_offer offer;
    take_open_offer(&offer, scheme, &work);
    make_offer(scheme, x1, &offer, false, packed, seed, &work);
    arena_close(work);
    return OKCN_OK;
}

/* Opens an offer that is answered once, in a new arena with room for make_reply. On success the
 * caller closes `work`. */
static okcn_status begin_reply(const okcn_scheme *scheme, struct open_offer *offer,
                               uint8_t offer_hash[HASH_SIZE], const uint8_t *packed,
                               struct arena *work) {
    if (!arena_open(work, open_offer_size(scheme) + make_reply_work_size(scheme))) {
        return OKCN_ERR_MEMORY;
    }
    take_open_offer(offer, scheme, work);
    const okcn_status status = read_offer(scheme, offer, packed);
    if (status != OKCN_OK) {
        arena_close(*work);
        return status;
    }
    hash(offer_hash, packed, offer_size(scheme));
    return OKCN_OK;
}

#endif
