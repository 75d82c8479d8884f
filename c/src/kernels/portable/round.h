/* Between Z_q and Z_p, for Ring-LWR. */
#ifndef OKCN_KERNELS_PORTABLE_ROUND_H
#define OKCN_KERNELS_PORTABLE_ROUND_H

#include "ring.h"

static inline uint16_t round_to_p(uint16_t x) {
    return (uint16_t)((x + RING_STEP / 2u - 1) * STEP_RECIPROCAL_20 >> 20 & (RING_P - 1));
}

static void portable_multiply_round(uint16_t *out, const uint16_t *a, const uint16_t *x, size_t n) {
    portable_multiply_invert(out, a, x, NULL, n, n);
    for (size_t i = 0; i < n; i++) {
        out[i] = round_to_p(out[i]);
    }
}

static void portable_lift_from_p(uint16_t *values, const uint8_t *words, size_t count) {
    for (size_t i = 0; i < count; i++) {
        int lifted = values[i] * RING_STEP;
        if (words != NULL) {
            const int choices = RING_STEP + ((uint16_t)(values[i] - 1) >> 15);
            lifted += RING_STEP / 2 - (choices * load_le16(words + 2 * i) >> 16);
        }
        values[i] = (uint16_t)lifted;
    }
}

#endif
