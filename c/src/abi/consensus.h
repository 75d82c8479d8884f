/* The consensus mechanisms as a public building block. */
#ifndef OKCN_ABI_CONSENSUS_H
#define OKCN_ABI_CONSENSUS_H

#include "../consensus/consensus.h"
#include "../support/names.h"
#include "call.h"
#include "handle.h"

struct okcn_consensus {
    struct handle handle;
    struct consensus parameters;
};

okcn_status okcn_consensus_new(okcn_consensus **consensus, const char *name, size_t name_len,
                               uint32_t q, uint32_t m, uint32_t g) {
    if (CLEAR_OUTPUT(consensus) != OKCN_OK || name == NULL) {
        return OKCN_ERR_NULL;
    }
    struct consensus parameters;
    okcn_status status = OKCN_ERR_UNKNOWN_MECHANISM;
    for (size_t i = 0; i < MECHANISM_COUNT; i++) {
        if (name_matches(mechanisms[i].name, name, name_len)) {
            status = consensus_init(&parameters, &mechanisms[i], q, m, g);
        }
    }
    if (status != OKCN_OK) {
        return status;
    }
    *consensus = handle_new(NULL, sizeof **consensus, 0);
    if (*consensus == NULL) {
        return OKCN_ERR_MEMORY;
    }
    (*consensus)->parameters = parameters;
    return OKCN_OK;
}

size_t okcn_consensus_get(const okcn_consensus *consensus, okcn_consensus_property property) {
    if (handle_status(consensus) != OKCN_OK) {
        return 0;
    }
    const struct consensus *c = &consensus->parameters;
    switch (property) {
    case OKCN_DISTANCE:
        return (size_t)c->distance;
    case OKCN_DISTANCE_BOUND:
        return c->mechanism->log_values == 0 ? (size_t)consensus_distance_bound(c) : 0;
    case OKCN_GROUP_VALUES:
        return (size_t)1 << c->mechanism->log_values;
    case OKCN_GROUP_DIGITS:
        return (size_t)1 << c->mechanism->log_digits;
    case OKCN_CHOICE_RANGE:
        return (size_t)c->choice_range;
    case OKCN_IS_ASYMMETRIC:
        return c->mechanism->is_asymmetric;
    }
    return 0;
}

void okcn_consensus_free(okcn_consensus **consensus) {
    if (consensus != NULL) {
        *consensus = handle_free(*consensus);
    }
}

/* Saturates, so that an impossible count stays impossible. */
static inline size_t bytes_of_words(size_t count) {
    return count > (size_t)PTRDIFF_MAX >> 1 ? SIZE_MAX : 2 * count;
}

static inline struct buffer word_input(const uint16_t *data, size_t count, size_t expected) {
    return input(data, bytes_of_words(count), 2 * expected);
}

static inline struct buffer word_output(uint16_t *data, size_t count, size_t expected) {
    return output(data, bytes_of_words(count), 2 * expected);
}

/* The whole groups in `sigma_len` values, and the array lengths that go with them. */
struct shape {
    struct grouping grouping;
    size_t values, digits;
};

static struct shape shape_of(const okcn_consensus *consensus, size_t sigma_len) {
    if (handle_status(consensus) != OKCN_OK) {
        return (struct shape){{0, false}, 0, 0};
    }
    const struct mechanism *mechanism = consensus->parameters.mechanism;
    const size_t groups = sigma_len >> mechanism->log_values;
    return (struct shape){
        {groups, false}, groups << mechanism->log_values, groups << mechanism->log_digits};
}

/* Reveals only the verdict, not which value failed. */
static bool all_below(const uint16_t *values, size_t count, int64_t limit) {
    int64_t fits = -1;
    for (size_t i = 0; i < count; i++) {
        fits &= ct_less(values[i], limit);
    }
    return ct_reveal(fits);
}

static bool hints_fit(const struct consensus *c, const uint16_t *hint, size_t count) {
    const size_t last = ((size_t)1 << c->mechanism->log_values) - 1;
    int64_t fits = -1;
    for (size_t i = 0; i < count; i++) {
        const unsigned extra_bits = (i & last) == last ? c->mechanism->last_hint_extra_bits : 0;
        fits &= ct_less(hint[i], c->g << extra_bits);
    }
    return ct_reveal(fits);
}

/* Rejection sampling: a draw that is thrown away says nothing about those that are kept. */
static NOINLINE okcn_status draw_choices(uint16_t *choice, size_t count, int64_t range) {
    int64_t mask = 0;
    while (mask < range - 1) {
        mask = 2 * mask + 1;
    }
    uint8_t draws[OS_RANDOM_MAX];
    for (size_t kept = 0, used = sizeof draws; kept < count; used += 2) {
        if (used == sizeof draws) {
            if (!os_random(draws, sizeof draws)) {
                return OKCN_ERR_RANDOMNESS;
            }
            used = 0;
        }
        const int64_t draw = load_le16(draws + used) & mask;
        if (ct_reveal(ct_less(draw, range))) {
            choice[kept++] = (uint16_t)draw;
        }
    }
    return OKCN_OK;
}

static NOINLINE okcn_status checked_con(const struct consensus *c, uint16_t *key, uint16_t *hint,
                                        const uint16_t *sigma, const uint16_t *choice,
                                        struct shape shape) {
    if (!all_below(sigma, shape.values, c->q)) {
        return OKCN_ERR_SIGMA_RANGE;
    }
    if (!all_below(choice, shape.digits, c->choice_range)) {
        return OKCN_ERR_CHOICE_RANGE;
    }
    consensus_con(c, key, hint, sigma, choice, shape.grouping);
    return OKCN_OK;
}

static NOINLINE okcn_status checked_rec(const struct consensus *c, uint16_t *key,
                                        const uint16_t *sigma, const uint16_t *hint,
                                        struct shape shape) {
    if (!all_below(sigma, shape.values, c->q)) {
        return OKCN_ERR_SIGMA_RANGE;
    }
    if (!hints_fit(c, hint, shape.values)) {
        return OKCN_ERR_HINT_RANGE;
    }
    consensus_rec(c, key, sigma, hint, shape.grouping);
    return OKCN_OK;
}

okcn_status okcn_consensus_choose(const okcn_consensus *consensus, uint16_t *choice,
                                  size_t choice_len) {
    struct call call = {.count = 1, .buffers = {word_output(choice, choice_len, choice_len)}};
    okcn_status status = begin_call(&call, handle_status(consensus));
    if (status == OKCN_OK) {
        status = draw_choices(choice, choice_len, consensus->parameters.choice_range);
    }
    return end_call(&call, status);
}

okcn_status okcn_consensus_con(const okcn_consensus *consensus, uint16_t *key, size_t key_len,
                               uint16_t *hint, size_t hint_len, const uint16_t *sigma,
                               size_t sigma_len, const uint16_t *choice, size_t choice_len) {
    const struct shape shape = shape_of(consensus, sigma_len);
    struct call call = {.count = 4,
                        .buffers = {word_input(sigma, sigma_len, shape.values),
                                    word_input(choice, choice_len, shape.digits),
                                    word_output(key, key_len, shape.digits),
                                    word_output(hint, hint_len, shape.values)}};
    okcn_status status = begin_call(&call, handle_status(consensus));
    if (status == OKCN_OK) {
        status = checked_con(&consensus->parameters, key, hint, sigma, choice, shape);
    }
    return end_call(&call, status);
}

okcn_status okcn_consensus_rec(const okcn_consensus *consensus, uint16_t *key, size_t key_len,
                               const uint16_t *sigma, size_t sigma_len, const uint16_t *hint,
                               size_t hint_len) {
    const struct shape shape = shape_of(consensus, sigma_len);
    struct call call = {.count = 3,
                        .buffers = {word_input(sigma, sigma_len, shape.values),
                                    word_input(hint, hint_len, shape.values),
                                    word_output(key, key_len, shape.digits)}};
    okcn_status status = begin_call(&call, handle_status(consensus));
    if (status == OKCN_OK) {
        status = checked_rec(&consensus->parameters, key, sigma, hint, shape);
    }
    return end_call(&call, status);
}

#endif
