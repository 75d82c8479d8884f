/* From Z_p back to Z_q, for Ring-LWR. */
#ifndef OKCN_KERNELS_PORTABLE_LIFT_H
#define OKCN_KERNELS_PORTABLE_LIFT_H

#include "../../support/bytes.h"
#include "../kernels.h"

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
