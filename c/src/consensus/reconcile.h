/* A scheme's use of its mechanism: from Sigma to the packed hint and the packed consensus bits. */
#ifndef OKCN_CONSENSUS_RECONCILE_H
#define OKCN_CONSENSUS_RECONCILE_H

#include "../kernels/dispatch.h"
#include "../support/arena.h"
#include "consensus.h"
#include "sec_blocks.h"

#define MAX_CONSENSUS_SIZE 128
#define MAX_FIX_SIZE 32

struct reconciliation {
    enum mechanism_id mechanism;
    unsigned count; /* Values in Sigma. */
    unsigned q;
    unsigned log_m;
    unsigned log_g;
    struct sec_blocks sec;
};

/* Goes into Con as the coins, and comes out of Con and Rec as the consensus bits K. */
struct key_bits {
    uint8_t bytes[MAX_CONSENSUS_SIZE + BITS_SLACK];
};

static inline bool is_asymmetric(const struct reconciliation *r) {
    return mechanisms[r->mechanism].is_asymmetric;
}

static inline size_t group_count(const struct reconciliation *r) {
    return r->count >> mechanisms[r->mechanism].log_values;
}

static inline size_t digit_count(const struct reconciliation *r) {
    return group_count(r) << mechanisms[r->mechanism].log_digits;
}

static inline size_t consensus_bits(const struct reconciliation *r) {
    return r->sec.h != 0 ? sec_data_bits(r->sec) : digit_count(r) * r->log_m;
}

/* A KC needs a dither only where m does not divide q. */
static inline bool takes_coins(const struct reconciliation *r) {
    return is_asymmetric(r) || !is_power_of_two(r->q);
}

/* The packed hint has three parts: the hints of log g bits, the last member of each group where
 * those are wider, and the fix that a KC sends with the SEC code. */
struct hint_layout {
    size_t first_count, last_count;
    unsigned last_width;
    size_t last_offset, fix_offset, fix_bits;
};

static inline struct hint_layout hint_layout(const struct reconciliation *r) {
    struct hint_layout layout;
    layout.last_count = mechanisms[r->mechanism].last_hint_extra_bits > 0 ? group_count(r) : 0;
    layout.first_count = r->count - layout.last_count;
    layout.last_width = r->log_g + mechanisms[r->mechanism].last_hint_extra_bits;
    layout.last_offset = bytes_for_bits(layout.first_count * r->log_g);
    layout.fix_offset = layout.last_offset + bytes_for_bits(layout.last_count * layout.last_width);
    layout.fix_bits = is_asymmetric(r) ? 0 : sec_check_bits(r->sec);
    return layout;
}

static inline size_t hint_size(const struct reconciliation *r) {
    const struct hint_layout layout = hint_layout(r);
    return layout.fix_offset + bytes_for_bits(layout.fix_bits);
}

/* The fix is the only part of any message that does not end on a byte. */
static bool hint_padding_is_clear(const struct reconciliation *r, const uint8_t *hint) {
    const size_t used = hint_layout(r).fix_bits & 7;
    return used == 0 || hint[hint_size(r) - 1] >> used == 0;
}

static inline size_t reconcile_work_size(const struct reconciliation *r) {
    return words_size(r->count);
}

/* The SIMD kernels for this scheme; their entries are NULL if there are none. */
static inline struct ring_consensus_kernels fast_kernels(const struct reconciliation *r) {
    const struct ring_consensus_kernels none = {NULL, NULL};
    return r->q == RING_Q ? arithmetic()->ring_consensus[r->mechanism] : none;
}

static struct consensus general_consensus(const struct reconciliation *r) {
    struct consensus c;
    const okcn_status status =
        consensus_init(&c, &mechanisms[r->mechanism], r->q, 1 << r->log_m, 1 << r->log_g);
    CHECK_BOUND(status == OKCN_OK);
    (void)status;
    return c;
}

/* The responder's side. `bits` holds the coins, which are zero unless takes_coins, and receives K.
 * Overwrites sigma. */
static void reconcile_con(const struct reconciliation *r, struct key_bits *bits, uint8_t *hint,
                          uint16_t *sigma, struct arena *work) {
    const struct arithmetic_kernels *kernels = arithmetic();
    const struct hint_layout layout = hint_layout(r);
    if (r->sec.h != 0 && is_asymmetric(r)) {
        sec_blocks_encode(bits->bytes, r->sec);
        const size_t encoded = bytes_for_bits(sec_data_bits(r->sec) + sec_check_bits(r->sec));
        memset(bits->bytes + encoded, 0, sizeof bits->bytes - encoded);
    }
    uint16_t *digits = arena_words(work, digit_count(r));
    kernels->unpack(digits, bits->bytes, digit_count(r), r->log_m);

    const struct ring_consensus_kernels fast = fast_kernels(r);
    if (fast.con != NULL) {
        fast.con(digits, sigma, sigma, digits, r->count, r->log_g);
    } else {
        const struct consensus c = general_consensus(r);
        consensus_con(&c, digits, sigma, sigma, digits, (struct grouping){group_count(r), true});
    }

    kernels->pack(hint, sigma, layout.first_count, r->log_g);
    if (layout.last_count > 0) {
        kernels->pack(hint + layout.last_offset, sigma + layout.first_count, layout.last_count,
                      layout.last_width);
    }
    if (!is_asymmetric(r)) {
        kernels->pack(bits->bytes, digits, digit_count(r), r->log_m);
    }
    if (r->sec.h != 0) {
        uint8_t fix[MAX_FIX_SIZE + BITS_SLACK];
        sec_blocks_split(bits->bytes, fix, r->sec);
        memcpy(hint + layout.fix_offset, fix, bytes_for_bits(layout.fix_bits));
    }
}

/* The initiator's side. Overwrites sigma. */
static void reconcile_rec(const struct reconciliation *r, struct key_bits *bits,
                          const uint8_t *hint, uint16_t *sigma, struct arena *work) {
    const struct arithmetic_kernels *kernels = arithmetic();
    const struct hint_layout layout = hint_layout(r);
    uint16_t *hints = arena_words(work, r->count);
    kernels->unpack(hints, hint, layout.first_count, r->log_g);
    if (layout.last_count > 0) {
        kernels->unpack(hints + layout.first_count, hint + layout.last_offset, layout.last_count,
                        layout.last_width);
    }

    const struct ring_consensus_kernels fast = fast_kernels(r);
    if (fast.rec != NULL) {
        fast.rec(sigma, sigma, hints, r->count, r->log_g);
    } else {
        const struct consensus c = general_consensus(r);
        consensus_rec(&c, sigma, sigma, hints, (struct grouping){group_count(r), true});
    }

    *bits = (struct key_bits){{0}};
    kernels->pack(bits->bytes, sigma, digit_count(r), r->log_m);
    if (r->sec.h != 0) {
        uint8_t fix[MAX_FIX_SIZE + BITS_SLACK] = {0};
        memcpy(fix, hint + layout.fix_offset, bytes_for_bits(layout.fix_bits));
        sec_blocks_decode(bits->bytes, fix, r->sec);
    }
}

#endif
