/* What the protocols need from a lattice: messages Y1 and Y2 from which the two sides compute
 * nearly equal values Sigma. */
#ifndef OKCN_LATTICE_LATTICE_H
#define OKCN_LATTICE_LATTICE_H

#include "../support/arena.h"
#include "noise.h"

#define RHO_SIZE 32

enum family { RING, RING_LWR, LWE, LWR, HYBRID };

struct lattice {
    enum family family;
    const struct construction *construction;
    const struct noise *noise;
    size_t n_a, n_b; /* Y1 has n_b values in each column, and Y2 has n_a. */
    size_t l;        /* Columns; 1 for a ring. */
    unsigned log_q;  /* Rounded up. */
    unsigned y1_width, y2_width;
};

/* An offer made ready to answer. */
struct open_offer {
    uint8_t rho[RHO_SIZE];
    uint16_t *y1;
    uint16_t *a; /* A ring's a. A matrix's A is too large to keep. */
};

/* Sizes in words, except `work`: the arena capacity that any one step needs. */
struct lattice_sizes {
    size_t x1, a, sigma, work;
};

struct construction {
    struct lattice_sizes (*sizes)(const struct lattice *lattice);
    /* Sets offer->a from the streams of rho; NULL where there is no a. */
    void (*expand)(const struct lattice *lattice, struct open_offer *offer,
                   const struct aes_key *rho_key);
    /* Samples the initiator's secret x1, and sets offer->y1. */
    void (*offer)(const struct lattice *lattice, uint16_t *x1, struct open_offer *offer,
                  const struct aes_key *noise_key, struct arena *work);
    /* Turns offer->y1, as it was sent, into what `reply` takes; NULL where they are the same. */
    void (*lift)(const struct lattice *lattice, struct open_offer *offer,
                 const struct aes_key *rho_key);
    /* The responder's Y2 and Sigma. */
    void (*reply)(const struct lattice *lattice, uint16_t *y2, uint16_t *sigma,
                  const struct open_offer *offer, const struct aes_key *noise_key,
                  struct arena *work);
    /* The initiator's Sigma. Overwrites y2. */
    void (*sigma)(const struct lattice *lattice, uint16_t *sigma, const uint16_t *x1, uint16_t *y2);
};

static inline struct lattice_sizes lattice_sizes(const struct lattice *lattice) {
    return lattice->construction->sizes(lattice);
}

static inline bool is_ring(const struct lattice *lattice) {
    return lattice->family == RING || lattice->family == RING_LWR;
}

static inline size_t y1_count(const struct lattice *lattice) {
    return lattice->n_b * lattice->l;
}

static inline size_t y2_count(const struct lattice *lattice) {
    return lattice->n_a * lattice->l;
}

static inline size_t packed_y1_size(const struct lattice *lattice) {
    return bytes_for_bits(y1_count(lattice) * lattice->y1_width);
}

static inline size_t packed_y2_size(const struct lattice *lattice) {
    return bytes_for_bits(y2_count(lattice) * lattice->y2_width);
}

/* Kernels read a column up to the next multiple of 16, so a Y is followed by this many zeros. */
#define Y_SLACK 16

static uint16_t *take_y(struct arena *arena, size_t count) {
    uint16_t *y = arena_words(arena, count + Y_SLACK);
    memset(y + count, 0, Y_SLACK * sizeof *y);
    return y;
}

static inline size_t y_size(size_t count) {
    return words_size(count + Y_SLACK);
}

/* Returns whether the values are all below q, which only those of Ring-LWE can fail to be. */
static bool unpack_y(const struct lattice *lattice, uint16_t *y, const uint8_t *packed,
                     size_t count, unsigned width) {
    arithmetic()->unpack(y, packed, count, width);
    return lattice->family != RING || arithmetic()->all_reduced(y, count);
}

#endif
