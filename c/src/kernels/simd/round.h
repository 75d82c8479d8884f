/* Between Z_q and Z_p, for Ring-LWR. */
#ifndef OKCN_KERNELS_SIMD_ROUND_H
#define OKCN_KERNELS_SIMD_ROUND_H

#include "ring.h"

VEC_FUNCTION vec vec_round_to_p(vec x) {
    return vec_multiply_high(x + (RING_STEP / 2 - 1), vec_splat(STEP_RECIPROCAL_20)) >> 4 &
           (RING_P - 1);
}

static SIMD void simd_multiply_round(uint16_t *out, const uint16_t *a, const uint16_t *x,
                                     size_t n) {
    inverse_of_product(out, a, x, n);
    for (size_t i = 0; i < n; i += LANES) {
        vec_store(out + i, vec_round_to_p(vec_raise(vec_twisted(out, n, i))));
    }
}

static SIMD void simd_lift_from_p(uint16_t *values, const uint8_t *words, size_t count) {
    const vec step = vec_pin(vec_splat(RING_STEP));
    for (size_t i = 0; i < count; i += LANES) {
        const vec y = vec_load(values + i);
        vec lifted = y * step;
        if (words != NULL) {
            const vec choices = step - vec_less(y, vec_splat(1));
            lifted += RING_STEP / 2 - vec_multiply_high(choices, vec_load(words + 2 * i));
        }
        vec_store(values + i, lifted);
    }
}

#endif
