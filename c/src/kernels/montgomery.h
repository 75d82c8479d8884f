/* Constants for Montgomery arithmetic modulo RING_Q, with R = 2^16, and the transforms' bounds. */
#ifndef OKCN_KERNELS_MONTGOMERY_H
#define OKCN_KERNELS_MONTGOMERY_H

#include "kernels.h"

#define Q_INVERSE 53249 /* 1 / q modulo R */
#define R_MOD_Q 4091
#define R_SQUARED (-1337)
#define Q_RECIPROCAL_28 (((1 << 28) + RING_Q / 2) / RING_Q)
#define STEP_RECIPROCAL_20 ((1 << 20) / RING_STEP + 1)

STATIC_CHECK(q_inverse, (Q_INVERSE * RING_Q & 0xffff) == 1);
STATIC_CHECK(r_mod_q, 65536 % RING_Q == R_MOD_Q);
STATIC_CHECK(r_squared, (R_MOD_Q * R_MOD_Q - R_SQUARED) % RING_Q == 0);

/* Signed lanes hold 2.67 q. A butterfly takes values of size B to at most B + 6145 + 3 B / 32, and
 * centring its low input first replaces the first B by 6145. For n = 1024, the sizes after each
 * layer, where * marks centring, are
 *
 *     from q:      19586  14126* 21595  29765  15080* 22639  30906  15187* 22756  14423*
 *     from noise:   6176  12900  20254  28298  14943* 22489  30742  15172* 22739  31016
 *     inverse:     27590  14877* 22417  30664  15165* 22732  31008  15197* 22767  31046
 *
 * where the inverse starts from a product, of size at most 13795. The trinomial ring has eight
 * layers forward and seven back, and centres the same ones. These figures take every root to be
 * q / 2. `make prove` uses the real ones, which gives NTT_OUTPUT_MAX, and checks that no lane
 * overflows. */
#define NOISE_CENTRED_LAYERS (1u << 5 | 1u << 8)
#define FORWARD_CENTRED_LAYERS(log_n) (1u << 2 | NOISE_CENTRED_LAYERS | 1u << (log_n))
#define INVERSE_CENTRED_LAYERS (1u << 2 | 1u << 5 | 1u << 8)

/* Where the trinomial ring's tree starts in forward_roots. Its node 1 holds zeta. */
#define TRINOMIAL_TREE 1024
#define TRINOMIAL_LAYERS 8
#define ZETA_ROOT (TRINOMIAL_TREE + 1)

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
