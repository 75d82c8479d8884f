/* Ring-LWR: the ring of ring.h, with rounding from q to p = 512 in place of errors. Messages hold
 * coefficients. The stored secret and an open offer's lifted Y1 are in the NTT domain. */
#ifndef OKCN_LATTICE_RING_LWR_H
#define OKCN_LATTICE_RING_LWR_H

#include "ring.h"

#define RING_LWR_SIGMA 512 /* The coefficients of Sigma that are used. */
#define LIFT_BATCH 512     /* Words read at a time for the lift. */

static struct lattice_sizes ring_lwr_sizes(const struct lattice *lattice) {
    const size_t n = lattice->n_a;
    return (struct lattice_sizes){
        .x1 = n, .a = n + UNIFORM_BATCH, .sigma = n, .work = words_size(n)};
}

/* Samples x, and sets y = round_p(a x). */
static void ring_lwr_sample_pair(const struct lattice *lattice, uint16_t *x, uint16_t *y,
                                 const uint16_t *a, const struct aes_key *noise_key) {
    const size_t n = lattice->n_a;
    sample_field_noise(x, lattice->noise, noise_key, (uint8_t *)y);
    arithmetic()->ntt_of_noise(x, n);
    arithmetic()->multiply_round(y, a, x, n);
}

static void ring_lwr_offer(const struct lattice *lattice, uint16_t *x1, struct open_offer *offer,
                           const struct aes_key *noise_key, struct arena *work) {
    (void)work;
    ring_lwr_sample_pair(lattice, x1, offer->y1, offer->a, noise_key);
}

/* Spreads each rounded value over those that it stands for, which makes Y1 nearly uniform. */
static void ring_lwr_lift(const struct lattice *lattice, struct open_offer *offer,
                          const struct aes_key *rho_key) {
    uint8_t words[2 * LIFT_BATCH];
    for (size_t i = 0; i < lattice->n_a; i += LIFT_BATCH) {
        aes()->stream(words, rho_key, STREAM_LIFT, i >> 3, LIFT_BATCH >> 3);
        arithmetic()->lift_from_p(offer->y1 + i, words, LIFT_BATCH);
    }
    arithmetic()->ntt(offer->y1, lattice->n_a);
}

static void ring_lwr_reply(const struct lattice *lattice, uint16_t *y2, uint16_t *sigma,
                           const struct open_offer *offer, const struct aes_key *noise_key,
                           struct arena *work) {
    const size_t n = lattice->n_a;
    uint16_t *x2 = arena_words(work, n);
    ring_lwr_sample_pair(lattice, x2, y2, offer->a, noise_key);
    arithmetic()->multiply_invert(sigma, offer->y1, x2, NULL, n, RING_LWR_SIGMA);
}

static void ring_lwr_sigma(const struct lattice *lattice, uint16_t *sigma, const uint16_t *x1,
                           uint16_t *y2) {
    const size_t n = lattice->n_a;
    arithmetic()->lift_from_p(y2, NULL, n);
    arithmetic()->ntt(y2, n);
    arithmetic()->multiply_invert(sigma, y2, x1, NULL, n, RING_LWR_SIGMA);
}

static const struct construction ring_lwr_construction = {
    .sizes = ring_lwr_sizes,
    .expand = ring_expand,
    .offer = ring_lwr_offer,
    .lift = ring_lwr_lift,
    .reply = ring_lwr_reply,
    .sigma = ring_lwr_sigma,
};

#endif
