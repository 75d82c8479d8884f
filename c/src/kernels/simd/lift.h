/* From Z_p back to Z_q, for Ring-LWR. */
#ifndef OKCN_KERNELS_SIMD_LIFT_H
#define OKCN_KERNELS_SIMD_LIFT_H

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
