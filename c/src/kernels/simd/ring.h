/* The NTT and its inverse in 16-bit lanes. Each makes two passes over memory: one inside blocks of
 * eight vectors, and one across them.
 *
 * Signed lanes hold 2.67 q. A butterfly takes values of size B to at most B + 6145 + 3 B / 32, and
 * centring its low input first replaces the first B by 6145. The sizes after each layer, where *
 * marks centring, are
 *
 *     forward, from q:     19586 14127* 21597 29767  15081* 22640  30908  15188* 22757  31036
 *     forward, from 28:     6176  12900  20255  28299  14944* 22490  30744  15173* 22741  31018
 *     inverse, from 12289:  24578 14595* 22109  30327  15134* 22698  30971  15194* 22764  31044
 */
#ifndef OKCN_KERNELS_SIMD_RING_H
#define OKCN_KERNELS_SIMD_RING_H

#define NOISE_CENTRED_LAYERS (1u << 5 | 1u << 8)
#define FORWARD_CENTRED_LAYERS (1u << 2 | NOISE_CENTRED_LAYERS)
#define INVERSE_CENTRED_LAYERS (1u << 2 | 1u << 5 | 1u << 8)

#define LOG_BLOCK_VECTORS 3
#define BLOCK_VECTORS 8
#define BLOCK (BLOCK_VECTORS * LANES)
#define MAX_BLOCKS (1024 / BLOCK)

struct root {
    vec value, over_q;
};

VEC_FUNCTION void vec_butterfly(vec *low, vec *high, struct root root, bool is_centred) {
    const vec kept = is_centred ? vec_centre(*low) : *low;
    const vec turned = vec_montgomery(*high, root.value, root.over_q);
    *low = kept + turned;
    *high = kept - turned;
}

VEC_FUNCTION vec vec_product(vec a, vec b) {
    return vec_montgomery(vec_pin(a), vec_pin(b), b * vec_pin(vec_splat(Q_INVERSE)));
}

VEC_FUNCTION void zip_pairs(vec v[BLOCK_VECTORS], unsigned bits) {
    UNROLL for (size_t i = 0; i < BLOCK_VECTORS; i += 2) {
        vec_zip(&v[i], &v[i + 1], bits);
    }
}

/* ---- Forward: each node of a binary tree splits its run of coefficients with its own root ---- */

/* `depth` layers between 2^depth vectors, which belong to `node`. Bit d of `centred` is for the
 * layer d. */
VEC_FUNCTION void forward_between(vec *v, unsigned depth, unsigned centred, size_t node) {
    UNROLL for (unsigned d = 0; d < depth; d++) {
        const size_t half = (size_t)1 << (depth - 1 - d);
        UNROLL for (size_t i = 0; i < (size_t)1 << depth; i++) {
            const size_t index = (node << d) + (i >> (depth - d));
            const struct root root = {vec_splat(forward_roots[index]),
                                      vec_splat(forward_roots_over_q[index])};
            if ((i & half) == 0) {
                vec_butterfly(&v[i], &v[i + half], root, centred >> d & 1);
            }
        }
    }
}

/* The last layers, within each pair of vectors. Every zip makes the next bit of the index the one
 * that tells the two vectors apart, and the last two restore the order. */
VEC_FUNCTION void forward_within(vec v[BLOCK_VECTORS], unsigned log_n, size_t first_node) {
    zip_pairs(v, 128);
    UNROLL for (unsigned d = 2 - SEGMENTS; d < 4; d++) {
        if (d > 0) {
            zip_pairs(v, 16);
        }
        const size_t count = (size_t)1 << d;
        UNROLL for (size_t i = 0; i < BLOCK_VECTORS; i += 2) {
            const size_t index = (first_node + (i >> 1)) * SEGMENTS * count;
            const struct root root = {vec_spread(forward_roots + index, count),
                                      vec_spread(forward_roots_over_q + index, count)};
            vec_butterfly(&v[i], &v[i + 1], root, NOISE_CENTRED_LAYERS >> (log_n - 3 + d) & 1);
        }
    }
    zip_pairs(v, 16);
    zip_pairs(v, 128);
}

VEC_FUNCTION void forward(uint16_t *f, unsigned log_n, bool is_noise) {
    const unsigned depth = log_n - LOG_BLOCK_VECTORS - LOG_LANES;
    const size_t blocks = (size_t)1 << depth;
    for (size_t offset = 0; offset < BLOCK; offset += LANES) {
        vec v[MAX_BLOCKS];
        UNROLL for (size_t i = 0; i < blocks; i++) {
            v[i] = vec_load(f + i * BLOCK + offset);
        }
        forward_between(v, depth, (is_noise ? NOISE_CENTRED_LAYERS : FORWARD_CENTRED_LAYERS) >> 1,
                        1);
        UNROLL for (size_t i = 0; i < blocks; i++) {
            vec_store(f + i * BLOCK + offset, v[i]);
        }
    }
    for (size_t node = blocks; node < 2 * blocks; node++, f += BLOCK) {
        vec v[BLOCK_VECTORS];
        UNROLL for (size_t i = 0; i < BLOCK_VECTORS; i++) {
            v[i] = vec_load(f + i * LANES);
        }
        forward_between(v, LOG_BLOCK_VECTORS, NOISE_CENTRED_LAYERS >> (depth + 1), node);
        forward_within(v, log_n, node << (LOG_BLOCK_VECTORS - 1));
        UNROLL for (size_t i = 0; i < BLOCK_VECTORS; i++) {
            vec_store(f + i * LANES, is_noise ? v[i] : vec_centre(v[i]));
        }
    }
}

static SIMD void simd_ntt(uint16_t *f, size_t n) {
    CHECK_BOUND(all_within(f, n, RING_Q - 1));
    if (n == 512) {
        forward(f, 9, false);
    } else {
        forward(f, 10, false);
    }
}

static SIMD void simd_ntt_of_noise(uint16_t *f, size_t n) {
    CHECK_BOUND(all_within(f, n, RING_NOISE_MAX));
    if (n == 512) {
        forward(f, 9, true);
    } else {
        forward(f, 10, true);
    }
}

/* |a x / R| <= q and |e / R| <= 6145, so the sum fits, and its product by R^2 is within q. */
static SIMD void simd_multiply_add(uint16_t *out, const uint16_t *a, const uint16_t *x,
                                   const uint16_t *e, size_t n) {
    CHECK_BOUND(all_within(a, n, RING_Q - 1));
    const vec r_squared = vec_splat(R_SQUARED);
    const vec r_squared_over_q = vec_pin(vec_splat(R_SQUARED * Q_INVERSE));
    for (size_t i = 0; i < n; i += LANES) {
        const vec sum =
            vec_product(vec_load(x + i), vec_load(a + i)) +
            vec_montgomery(vec_load(e + i), vec_splat(1), vec_pin(vec_splat(Q_INVERSE)));
        vec_store(out + i, vec_raise(vec_montgomery(sum, r_squared, r_squared_over_q)));
    }
}

/* ---- Inverse: decimation in time, whose sums grow as slowly as the forward ones -------------- */

VEC_FUNCTION void inverse_layer_within(vec v[BLOCK_VECTORS], unsigned layer) {
    const size_t half = (size_t)1 << (layer - 1);
    const struct root root = {vec_repeat(inverse_roots + half, half),
                              vec_repeat(inverse_roots_over_q + half, half)};
    UNROLL for (size_t i = 0; i < BLOCK_VECTORS; i += 2) {
        vec_butterfly(&v[i], &v[i + 1], root, INVERSE_CENTRED_LAYERS >> layer & 1);
    }
}

/* The first layers, within each pair of vectors. Zips bring index bits out from the top, so the
 * lanes start in bit-reversed order; the zips of growing size then restore it. */
VEC_FUNCTION void inverse_within(vec v[BLOCK_VECTORS]) {
    static const uint8_t bit_reversal[16] = {0, 1, 8, 9, 4, 5, 12, 13, 2, 3, 10, 11, 6, 7, 14, 15};
    UNROLL for (size_t i = 0; i < BLOCK_VECTORS; i++) {
        v[i] = vec_shuffle(v[i], bit_reversal);
    }
    zip_pairs(v, 16);
    UNROLL for (size_t i = 0; i < BLOCK_VECTORS; i += 2) {
        const vec sum = v[i] + v[i + 1]; /* The first layer's root is 1. */
        v[i + 1] = v[i] - v[i + 1];
        v[i] = sum;
    }
    zip_pairs(v, 16);
    inverse_layer_within(v, 2);
    zip_pairs(v, 32);
    inverse_layer_within(v, 3);
    zip_pairs(v, 64);
    if (SEGMENTS == 2) {
        zip_pairs(v, 128);
        inverse_layer_within(v, 4);
        zip_pairs(v, 128);
    }
}

/* `depth` layers between 2^depth vectors that lie 2^log_stride coefficients apart. */
VEC_FUNCTION void inverse_between(vec *v, unsigned depth, unsigned log_stride, size_t offset) {
    UNROLL for (unsigned d = 0; d < depth; d++) {
        const size_t half = (size_t)1 << d;
        UNROLL for (size_t i = 0; i < (size_t)1 << depth; i++) {
            const size_t index = ((half + (i & (half - 1))) << log_stride) + offset;
            const struct root root = {vec_load(inverse_roots + index),
                                      vec_load(inverse_roots_over_q + index)};
            if ((i & half) == 0) {
                vec_butterfly(&v[i], &v[i + half], root,
                              INVERSE_CENTRED_LAYERS >> (log_stride + d + 1) & 1);
            }
        }
    }
}

/* The twist leaves at most 9056, so adding noise stays within q. */
VEC_FUNCTION void multiply_invert(uint16_t *out, const uint16_t *y, const uint16_t *x,
                                  const uint16_t *e, unsigned log_n, size_t count) {
    const unsigned depth = log_n - LOG_BLOCK_VECTORS - LOG_LANES;
    const size_t blocks = (size_t)1 << depth;
    for (size_t start = 0; start < blocks * BLOCK; start += BLOCK) {
        vec v[BLOCK_VECTORS];
        UNROLL for (size_t i = 0; i < BLOCK_VECTORS; i++) {
            v[i] = vec_product(vec_load(x + start + i * LANES), vec_load(y + start + i * LANES));
        }
        inverse_within(v);
        inverse_between(v, LOG_BLOCK_VECTORS, LOG_LANES, 0);
        UNROLL for (size_t i = 0; i < BLOCK_VECTORS; i++) {
            vec_store(out + start + i * LANES, v[i]);
        }
    }
    const int16_t *twist = inverse_twist(blocks * BLOCK);
    for (size_t offset = 0; offset < BLOCK; offset += LANES) {
        vec v[MAX_BLOCKS];
        UNROLL for (size_t i = 0; i < blocks; i++) {
            v[i] = vec_load(out + i * BLOCK + offset);
        }
        inverse_between(v, depth, LOG_BLOCK_VECTORS + LOG_LANES, offset);
        UNROLL for (size_t i = 0; i < count / BLOCK; i++) {
            const size_t at = i * BLOCK + offset;
            const vec twisted = vec_product(v[i], vec_load(twist + at));
            vec_store(out + at, vec_raise(e == NULL ? twisted : twisted + vec_load(e + at)));
        }
    }
}

static SIMD void simd_multiply_invert(uint16_t *out, const uint16_t *y, const uint16_t *x,
                                      const uint16_t *e, size_t n, size_t count) {
    CHECK_BOUND(all_within(y, n, RING_Q - 1) && (e == NULL || all_within(e, n, RING_NOISE_MAX)));
    if (n == 512) {
        multiply_invert(out, y, x, e, 9, 512);
    } else if (count == 512) {
        multiply_invert(out, y, x, e, 10, 512);
    } else {
        multiply_invert(out, y, x, e, 10, 1024);
    }
}

#endif
