/* Matrix products modulo 2^16, one tile at a time. */
#ifndef OKCN_KERNELS_PORTABLE_MATRIX_H
#define OKCN_KERNELS_PORTABLE_MATRIX_H

#include "../kernels.h"

static void portable_dot_products(uint16_t *out, size_t out_stride, const uint16_t *left,
                                  size_t left_stride, const uint16_t *right, size_t right_stride,
                                  size_t length) {
    for (size_t i = 0; i < MATRIX_TILE; i++) {
        for (size_t j = 0; j < MATRIX_TILE; j++) {
            uint16_t sums[RUN_LENGTH] = {0};
            for (size_t run = 0; run < length; run += RUN_LENGTH) {
                const uint16_t *a = left + i * left_stride + run;
                const uint16_t *b = right + j * right_stride + run;
                for (size_t k = 0; k < RUN_LENGTH; k++) {
                    sums[k] += (uint16_t)((uint32_t)a[k] * b[k]);
                }
            }
            uint16_t sum = 0;
            for (size_t k = 0; k < RUN_LENGTH; k++) {
                sum += sums[k];
            }
            out[i * out_stride + j] = sum;
        }
    }
}

static void portable_add_combinations(uint16_t *sums, const uint16_t *factors, size_t factor_stride,
                                      const uint16_t *rows, size_t length) {
    for (size_t i = 0; i < MATRIX_TILE; i++) {
        for (size_t run = 0; run < length; run += RUN_LENGTH) {
            uint16_t held[RUN_LENGTH];
            memcpy(held, sums + i * length + run, sizeof held);
            UNROLL for (size_t j = 0; j < MATRIX_TILE; j++) {
                const uint32_t factor = factors[i * factor_stride + j];
                for (size_t k = 0; k < RUN_LENGTH; k++) {
                    held[k] += (uint16_t)(factor * rows[j * length + run + k]);
                }
            }
            memcpy(sums + i * length + run, held, sizeof held);
        }
    }
}

#endif
