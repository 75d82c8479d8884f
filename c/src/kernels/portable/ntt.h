/* The layers of each ring's transforms in plain C, with the bounds of montgomery.h. */
#ifndef OKCN_KERNELS_PORTABLE_NTT_H
#define OKCN_KERNELS_PORTABLE_NTT_H

#include "../tables.h"
#include "lane.h"

static INLINE void store_run(uint16_t *out, const int16_t values[RUN_LENGTH]) {
    for (size_t i = 0; i < RUN_LENGTH; i++) {
        out[i] = (uint16_t)values[i];
    }
}

/* `count` butterflies, whose roots lie `root_step` apart. */
static INLINE void butterflies(uint16_t *low, uint16_t *high, size_t count, const int16_t *roots,
                               const int16_t *roots_over_q, size_t root_step, bool is_centred) {
    int16_t kept[RUN_LENGTH], turned[RUN_LENGTH];
    for (size_t i = 0; i < count; i++) {
        kept[i] = (int16_t)low[i];
        turned[i] = montgomery((int16_t)high[i], roots[i * root_step], roots_over_q[i * root_step]);
    }
    for (size_t i = 0; is_centred && i < count; i++) {
        kept[i] = centre(kept[i]);
    }
    for (size_t i = 0; i < count; i++) {
        low[i] = (uint16_t)(kept[i] + turned[i]);
    }
    for (size_t i = 0; i < count; i++) {
        high[i] = (uint16_t)(kept[i] - turned[i]);
    }
}

/* The forward transform has a root for each run of 2 half values, and the inverse for each place
 * in a run. `count` is the lesser of half and RUN_LENGTH. */
static INLINE void layer_of(uint16_t *f, size_t n, size_t half, size_t count, bool is_forward,
                            size_t root, bool is_centred) {
    for (size_t start = 0; start < n; start += 2 * half, root += is_forward) {
        for (size_t i = 0; i < half; i += count) {
            const size_t at = is_forward ? root : root + i;
            butterflies(f + start + i, f + start + half + i, count,
                        (is_forward ? forward_roots : inverse_roots) + at,
                        (is_forward ? forward_roots_over_q : inverse_roots_over_q) + at,
                        !is_forward, is_centred);
        }
    }
}

static INLINE void layer(uint16_t *f, size_t n, size_t half, bool is_forward, size_t first_root,
                         bool is_centred) {
    if (half == 1) {
        layer_of(f, n, 1, 1, is_forward, first_root, is_centred);
    } else if (half == 2) {
        layer_of(f, n, 2, 2, is_forward, first_root, is_centred);
    } else if (half == 4) {
        layer_of(f, n, 4, 4, is_forward, first_root, is_centred);
    } else {
        layer_of(f, n, half, RUN_LENGTH, is_forward, first_root, is_centred);
    }
}

/* The layers from `number` on, for n values that belong to `node` of the tree that starts at
 * forward_roots[tree]. */
static void forward_layers(uint16_t *f, size_t n, unsigned number, unsigned centred_layers,
                           size_t tree, size_t node) {
    for (size_t half = n >> 1; half > 0; half >>= 1, number++, node <<= 1) {
        layer(f, n, half, true, tree + node, centred_layers >> number & 1);
    }
}

/* A cyclic transform by decimation in time, of each `length` of the n values. */
static void inverse_layers(uint16_t *f, size_t n, size_t length) {
    for (size_t run = 0; run < n; run += RUN_LENGTH) {
        int16_t values[RUN_LENGTH];
        for (size_t i = 0; i < RUN_LENGTH; i++) {
            values[i] = (int16_t)f[run + i];
        }
        for (size_t i = 0; i < RUN_LENGTH; i += 2) { /* The first layer's root is 1. */
            f[run + i] = (uint16_t)(values[i] + values[i + 1]);
            f[run + i + 1] = (uint16_t)(values[i] - values[i + 1]);
        }
    }
    for (unsigned number = 2; length >> number > 0; number++) {
        const size_t half = (size_t)1 << (number - 1);
        layer(f, n, half, false, half, INVERSE_CENTRED_LAYERS >> number & 1);
    }
}

#endif
