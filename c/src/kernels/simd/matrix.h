/* Matrix products modulo 2^16. Both kernels stream the eight rows of one tile past a few rows of
 * the other, for which they hold eight registers each. */
#ifndef OKCN_KERNELS_SIMD_MATRIX_H
#define OKCN_KERNELS_SIMD_MATRIX_H

#define HELD_ROWS (REGISTERS >> 4)

/* Lane i of each segment of the result is the sum of that segment of v[i]. */
VEC_FUNCTION vec sum_each(vec v[8]) {
    UNROLL for (unsigned level = 0; level < 3; level++) {
        UNROLL for (size_t i = 0; i < (size_t)4 >> level; i++) {
            vec_zip(&v[2 * i], &v[2 * i + 1], 16u << level);
            v[i] = v[2 * i] + v[2 * i + 1];
        }
    }
    return v[0];
}

static SIMD ALIGNED_LOOPS void simd_dot_products(uint16_t *out, size_t out_stride,
                                                 const uint16_t *left, size_t left_stride,
                                                 const uint16_t *right, size_t right_stride,
                                                 size_t length) {
    for (size_t first = 0; first < MATRIX_TILE; first += HELD_ROWS) {
        vec sums[HELD_ROWS][MATRIX_TILE] = {{{0}}};
        for (size_t k = 0; k < length; k += LANES) {
            UNROLL for (size_t i = 0; i < HELD_ROWS; i++) {
                const vec held = vec_pin(vec_load(left + (first + i) * left_stride + k));
                UNROLL for (size_t j = 0; j < MATRIX_TILE; j++) {
                    sums[i][j] += held * vec_load(right + j * right_stride + k);
                }
            }
        }
        UNROLL for (size_t i = 0; i < HELD_ROWS; i++) {
            vec_store_segment_sum(out + (first + i) * out_stride, sum_each(sums[i]));
        }
    }
}

static SIMD ALIGNED_LOOPS void simd_add_combinations(uint16_t *sums, const uint16_t *factors,
                                                     size_t factor_stride, const uint16_t *rows,
                                                     size_t length) {
    for (size_t first = 0; first < MATRIX_TILE; first += HELD_ROWS) {
        vec held[HELD_ROWS][MATRIX_TILE];
        UNROLL for (size_t i = 0; i < HELD_ROWS; i++) {
            UNROLL for (size_t j = 0; j < MATRIX_TILE; j++) {
                held[i][j] = vec_splat(factors[(first + i) * factor_stride + j]);
            }
        }
        for (size_t k = 0; k < length; k += LANES) {
            vec sum[HELD_ROWS];
            UNROLL for (size_t i = 0; i < HELD_ROWS; i++) {
                sum[i] = vec_load(sums + (first + i) * length + k);
                UNROLL for (size_t j = 0; j < MATRIX_TILE; j++) {
                    sum[i] += held[i][j] * vec_load(rows + j * length + k);
                }
            }
            UNROLL for (size_t i = 0; i < HELD_ROWS; i++) {
                vec_store(sums + (first + i) * length + k, sum[i]);
            }
        }
    }
}

#endif
