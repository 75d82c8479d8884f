/* The public matrix A, which is never stored: it is generated as it is multiplied. */
#ifndef OKCN_LATTICE_MATRIX_A_H
#define OKCN_LATTICE_MATRIX_A_H

#include "lattice.h"

static inline size_t padded(size_t n) {
    return round_up(n, 16);
}

static inline size_t a_scratch_count(const struct lattice *lattice) {
    return (padded(lattice->n_a) + MATRIX_TILE) * (MATRIX_TILE + 1);
}

static void a_init(struct matrix_a *a, const struct lattice *lattice, const uint8_t rho[RHO_SIZE],
                   struct arena *work) {
    aes()->expand(&a->key, rho, true);
    a->rows = lattice->n_b;
    a->height = padded(lattice->n_b);
    a->length = padded(lattice->n_a);
    a->scratch = arena_words(work, a_scratch_count(lattice));
}

/* One tile of rows, to be used while it is in cache. The first tile comes first. */
static const uint16_t *a_tile(const struct matrix_a *a, size_t first_row) {
    aes()->rows((uint8_t *)a->scratch, &a->key, first_row, a->length >> 3);
    words_from_le(a->scratch, a->length * MATRIX_TILE);
    return a->scratch;
}

/* product = A X, for l padded columns. */
static void a_multiply(uint16_t *product, const struct matrix_a *a, const uint16_t *x, size_t l) {
    if (aes()->multiply != NULL) {
        for (size_t column = 0; column < l; column += MATRIX_TILE) {
            aes()->multiply(product + column * a->height, a, x + column * a->length);
        }
        wipe_stack(); /* The fused kernels spill too deep for the wipe that ends a call. */
        return;
    }
    for (size_t row = 0; row < a->rows; row += MATRIX_TILE) {
        const uint16_t *tile = a_tile(a, row);
        for (size_t column = 0; column < l; column += MATRIX_TILE) {
            arithmetic()->dot_products(product + column * a->height + row, a->height,
                                       x + column * a->length, a->length, tile, a->length,
                                       a->length);
        }
    }
}

/* product = the transpose of A, times X. */
static void a_multiply_transposed(uint16_t *product, const struct matrix_a *a, const uint16_t *x,
                                  size_t l) {
    if (aes()->multiply_transposed != NULL) {
        for (size_t column = 0; column < l; column += MATRIX_TILE) {
            aes()->multiply_transposed(product + column * a->length, a, x + column * a->height);
        }
        wipe_stack();
        return;
    }
    memset(product, 0, a->length * l * sizeof *product);
    for (size_t row = 0; row < a->rows; row += MATRIX_TILE) {
        const uint16_t *tile = a_tile(a, row);
        for (size_t column = 0; column < l; column += MATRIX_TILE) {
            arithmetic()->add_combinations(product + column * a->length,
                                           x + column * a->height + row, a->height, tile,
                                           a->length);
        }
    }
}

#endif
