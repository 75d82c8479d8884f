/* Between Z_q and Z_p, for Ring-LWR. */
#ifndef OKCN_KERNELS_PORTABLE_ROUND_H
#define OKCN_KERNELS_PORTABLE_ROUND_H

#include "../../support/bytes.h"
#include "../montgomery.h"

static void portable_round_to_p(uint16_t *values, size_t count) {
    for (size_t i = 0; i < count; i++) {
        values[i] =
            (uint16_t)((values[i] + RING_STEP / 2u - 1) * STEP_RECIPROCAL_20 >> 20 & (RING_P - 1));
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
