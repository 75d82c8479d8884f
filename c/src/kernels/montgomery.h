/* Constants for Montgomery arithmetic modulo RING_Q, with R = 2^16. */
#ifndef OKCN_KERNELS_MONTGOMERY_H
#define OKCN_KERNELS_MONTGOMERY_H

#include "kernels.h"

#define Q_INVERSE 53249 /* 1 / q modulo R */
#define R_MOD_Q 4091
#define R_SQUARED (-1337)
#define Q_RECIPROCAL_28 (((1 << 28) + RING_Q / 2) / RING_Q)
#define STEP_RECIPROCAL_20 ((1 << 20) / RING_STEP + 1)

_Static_assert((uint16_t)(Q_INVERSE *RING_Q) == 1, "Q_INVERSE");
_Static_assert(65536 % RING_Q == R_MOD_Q, "R_MOD_Q");
_Static_assert((R_MOD_Q * R_MOD_Q - R_SQUARED) % RING_Q == 0, "R_SQUARED");

/* Whether every signed value has size at most `bound`; for CHECK_BOUND. */
static inline bool all_within(const uint16_t *values, size_t count, int bound) {
    for (size_t i = 0; i < count; i++) {
        if ((int16_t)values[i] < -bound || (int16_t)values[i] > bound) {
            return false;
        }
    }
    return true;
}

#endif
