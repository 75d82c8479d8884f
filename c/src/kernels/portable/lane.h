/* The reductions of the portable ring arithmetic. They are written on halves of products, the
 * form in which compilers vectorise them. */
#ifndef OKCN_KERNELS_PORTABLE_LANE_H
#define OKCN_KERNELS_PORTABLE_LANE_H

#include "../../support/ct.h"
#include "../montgomery.h"

static INLINE int16_t multiply_high(int16_t a, int16_t b) {
    return (int16_t)(a * b >> 16);
}

/* a b / R modulo q, of size at most q / 2 + |a b| / R. b_over_q is b / q modulo R, and
 * |b| <= NTT_OUTPUT_MAX. */
static INLINE int16_t montgomery(int16_t a, int16_t b, int16_t b_over_q) {
    return (int16_t)(multiply_high(a, b) - multiply_high((int16_t)(a * b_over_q), RING_Q));
}

static INLINE int16_t product(int16_t a, int16_t b) {
    return montgomery(a, b, (int16_t)(b * (int16_t)Q_INVERSE));
}

/* The sum of a[i] b[2 - i], over R, modulo q. */
static INLINE int16_t convolve(const int16_t a[3], const int16_t b[3]) {
    const int32_t sum = a[0] * b[2] + a[1] * b[1] + a[2] * b[0];
    return (int16_t)((sum >> 16) -
                     multiply_high((int16_t)((int16_t)sum * (int16_t)Q_INVERSE), RING_Q));
}

/* Any value, moved by a multiple of q to size at most (q + 1) / 2. */
static INLINE int16_t centre(int16_t a) {
    const int16_t scaled = (int16_t)(multiply_high(a, Q_RECIPROCAL_28) + (1 << 11));
    return (int16_t)(a - (scaled >> 12) * RING_Q);
}

/* From [-q, q) to [0, q). */
static INLINE uint16_t raise_to_reduced(int16_t a) {
    return (uint16_t)(a + (RING_Q & ct_barrier((uint32_t)(a >> 15))));
}

/* floor((x + 11) / 24) mod p, for reduced x. */
static inline uint16_t round_to_p(uint16_t x) {
    return (uint16_t)((x + RING_STEP / 2u - 1) * STEP_RECIPROCAL_20 >> 20 & (RING_P - 1));
}

#endif
