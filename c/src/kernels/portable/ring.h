/* Ring arithmetic in plain C, with the layers and bounds of montgomery.h. */
#ifndef OKCN_KERNELS_PORTABLE_RING_H
#define OKCN_KERNELS_PORTABLE_RING_H

#include "../tables.h"
#include "lane.h"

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

static void portable_forward(uint16_t *f, size_t n, unsigned centred_layers) {
    for (unsigned number = 1; n >> number > 0; number++) {
        layer(f, n, n >> number, true, (size_t)1 << (number - 1), centred_layers >> number & 1);
    }
}

static void portable_ntt_of_noise(uint16_t *f, size_t n) {
    portable_forward(f, n, NOISE_CENTRED_LAYERS);
}

static void portable_ntt(uint16_t *f, size_t n) {
    portable_forward(f, n, FORWARD_CENTRED_LAYERS(n == 512 ? 9 : 10));
}

static void portable_multiply_add(uint16_t *out, const uint16_t *a, const uint16_t *x,
                                  const uint16_t *e, size_t n) {
    for (size_t i = 0; i < n; i++) {
        const int16_t sum =
            (int16_t)(product((int16_t)x[i], (int16_t)a[i]) + product((int16_t)e[i], 1));
        out[i] = raise_to_reduced(product(sum, R_SQUARED));
    }
}

/* A cyclic transform by decimation in time, then the twist that makes it negacyclic. */
static void portable_multiply_invert(uint16_t *out, const uint16_t *y, const uint16_t *x,
                                     const uint16_t *e, size_t n, size_t count) {
    for (size_t run = 0; run < n; run += RUN_LENGTH) {
        int16_t products[RUN_LENGTH];
        for (size_t i = 0; i < RUN_LENGTH; i++) {
            products[i] = product((int16_t)x[run + i], (int16_t)y[run + i]);
        }
        for (size_t i = 0; i < RUN_LENGTH; i += 2) { /* The first layer's root is 1. */
            out[run + i] = (uint16_t)(products[i] + products[i + 1]);
            out[run + i + 1] = (uint16_t)(products[i] - products[i + 1]);
        }
    }
    for (unsigned number = 2; n >> number > 0; number++) {
        const size_t half = (size_t)1 << (number - 1);
        layer(out, n, half, false, half, INVERSE_CENTRED_LAYERS >> number & 1);
    }
    for (size_t i = 0; i < count; i++) {
        const int16_t twisted = montgomery((int16_t)out[i], inverse_twist[n - 512 + i],
                                           inverse_twist_over_q[n - 512 + i]);
        out[i] = raise_to_reduced((int16_t)(e == NULL ? twisted : twisted + (int16_t)e[i]));
    }
}

static void portable_multiply_round(uint16_t *out, const uint16_t *a, const uint16_t *x, size_t n) {
    portable_multiply_invert(out, a, x, NULL, n, n);
    for (size_t i = 0; i < n; i++) {
        out[i] = round_to_p(out[i]);
    }
}

#endif
