/* The NTT and its inverse in 16-bit lanes, with the layers and bounds of montgomery.h. Each makes
 * three passes: across blocks of eight vectors, between a block's vectors, and within vectors.
 * Short loops that all variants share beat long fused ones, since a whole call's code then fits
 * the CPU's cache of decoded instructions. */
#ifndef OKCN_KERNELS_SIMD_RING_H
#define OKCN_KERNELS_SIMD_RING_H

#define LOG_BLOCK_VECTORS 3
#define BLOCK_VECTORS (1 << LOG_BLOCK_VECTORS)
#define LOG_BLOCK (LOG_BLOCK_VECTORS + LOG_LANES)
#define BLOCK (BLOCK_VECTORS * LANES)
#define MAX_BLOCKS (1024 / BLOCK)

struct root {
    vec value, over_q;
};

/* Unless the product is pinned, gcc folds its subtraction into both sums, and so does it twice. */
VEC_FUNCTION void vec_butterfly(vec *low, vec *high, struct root root, bool is_centred) {
    const vec kept = is_centred ? vec_centre(*low) : *low;
    const vec turned = vec_pin(vec_montgomery(*high, root.value, root.over_q));
    *low = kept + turned;
    *high = kept - turned;
}

VEC_FUNCTION void zip_pairs(vec v[BLOCK_VECTORS], unsigned bits) {
    UNROLL for (size_t i = 0; i < BLOCK_VECTORS; i += 2) {
        vec_zip(&v[i], &v[i + 1], bits);
    }
}

VEC_FUNCTION void load_all(vec *v, size_t count, const uint16_t *f, size_t stride) {
    UNROLL for (size_t i = 0; i < count; i++) {
        v[i] = vec_load(f + i * stride);
    }
}

VEC_FUNCTION void store_all(uint16_t *f, size_t stride, const vec *v, size_t count) {
    UNROLL for (size_t i = 0; i < count; i++) {
        vec_store(f + i * stride, v[i]);
    }
}

/* ---- Forward: each node of a binary tree splits its run of coefficients with its own root ---- */

/* `depth` layers between 2^depth vectors, which belong to `node`. Bit d of `centred` is for the
 * d-th of them. */
VEC_FUNCTION void forward_between(vec *v, unsigned depth, unsigned centred, size_t node) {
    UNROLL for (unsigned d = 0; d < depth; d++) {
        const size_t half = (size_t)1 << (depth - 1 - d);
        UNROLL for (size_t i = 0; i < (size_t)1 << depth; i++) {
            const size_t index = (node << d) + (i >> (depth - d));
            const struct root root = {vec_repeat(spread_roots[0][index], 8),
                                      vec_repeat(spread_roots_over_q[0][index], 8)};
            if ((i & half) == 0) {
                vec_butterfly(&v[i], &v[i + half], root, centred >> d & 1);
            }
        }
    }
}

/* The last layers, within each pair of vectors. Every zip makes the next bit of the index the one
 * that tells the two vectors apart, and the last two restore the order. */
VEC_FUNCTION void forward_within(vec v[BLOCK_VECTORS], unsigned centred, size_t first_node) {
    zip_pairs(v, 128);
    UNROLL for (unsigned d = 2 - SEGMENTS; d < 4; d++) {
        if (d > 0) {
            zip_pairs(v, 16);
        }
        UNROLL for (size_t i = 0; i < BLOCK_VECTORS; i += 2) {
            const size_t index = (first_node + (i >> 1)) * SEGMENTS;
            const struct root root = {
                vec_load(d < 3 ? spread_roots[d][index] : forward_roots + 8 * index),
                vec_load(d < 3 ? spread_roots_over_q[d][index] : forward_roots_over_q + 8 * index)};
            vec_butterfly(&v[i], &v[i + 1], root, centred >> d & 1);
        }
    }
    zip_pairs(v, 16);
    zip_pairs(v, 128);
}

VEC_FUNCTION void forward_of_size(uint16_t *f, unsigned log_n, bool is_noise) {
    const unsigned centred = is_noise ? NOISE_CENTRED_LAYERS : FORWARD_CENTRED_LAYERS(log_n);
    const unsigned depth = log_n - LOG_BLOCK;
    const size_t blocks = (size_t)1 << depth;
    vec v[MAX_BLOCKS];
    for (size_t offset = 0; offset < BLOCK; offset += LANES) {
        load_all(v, blocks, f + offset, BLOCK);
        forward_between(v, depth, centred >> 1, 1);
        store_all(f + offset, BLOCK, v, blocks);
    }
    for (size_t block = 0; block < blocks; block++) {
        load_all(v, BLOCK_VECTORS, f + block * BLOCK, LANES);
        forward_between(v, LOG_BLOCK_VECTORS, centred >> (depth + 1), blocks + block);
        store_all(f + block * BLOCK, LANES, v, BLOCK_VECTORS);
    }
    for (size_t block = 0; block < blocks; block++) {
        load_all(v, BLOCK_VECTORS, f + block * BLOCK, LANES);
        forward_within(v, centred >> (log_n - 3), (blocks + block) * (BLOCK_VECTORS / 2));
        store_all(f + block * BLOCK, LANES, v, BLOCK_VECTORS);
    }
}

static NOINLINE SIMD void forward(uint16_t *f, size_t n, bool is_noise) {
    if (n == 512) {
        forward_of_size(f, 9, is_noise);
    } else {
        forward_of_size(f, 10, is_noise);
    }
}

static SIMD void simd_ntt(uint16_t *f, size_t n) {
    CHECK_BOUND(all_within(f, n, RING_Q - 1));
    forward(f, n, false);
}

static SIMD void simd_ntt_of_noise(uint16_t *f, size_t n) {
    CHECK_BOUND(all_within(f, n, RING_NOISE_MAX));
    forward(f, n, true);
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

VEC_FUNCTION void inverse_across(uint16_t *f, unsigned log_n) {
    const size_t blocks = (size_t)1 << (log_n - LOG_BLOCK);
    for (size_t offset = 0; offset < BLOCK; offset += LANES) {
        vec v[MAX_BLOCKS];
        load_all(v, blocks, f + offset, BLOCK);
        inverse_between(v, log_n - LOG_BLOCK, LOG_BLOCK, offset);
        store_all(f + offset, BLOCK, v, blocks);
    }
}

/* The product, and all of its inverse transform but the twist. */
static NOINLINE SIMD void inverse_of_product(uint16_t *out, const uint16_t *y, const uint16_t *x,
                                             size_t n) {
    CHECK_BOUND(all_within(y, n, NTT_OUTPUT_MAX));
    for (size_t start = 0; start < n; start += BLOCK) {
        vec v[BLOCK_VECTORS];
        UNROLL for (size_t i = 0; i < BLOCK_VECTORS; i++) {
            v[i] = vec_product(vec_load(x + start + i * LANES), vec_load(y + start + i * LANES));
        }
        inverse_within(v);
        store_all(out + start, LANES, v, BLOCK_VECTORS);
    }
    for (size_t start = 0; start < n; start += BLOCK) {
        vec v[BLOCK_VECTORS];
        load_all(v, BLOCK_VECTORS, out + start, LANES);
        inverse_between(v, LOG_BLOCK_VECTORS, LOG_LANES, 0);
        store_all(out + start, LANES, v, BLOCK_VECTORS);
    }
    if (n == 512) {
        inverse_across(out, 9);
    } else {
        inverse_across(out, 10);
    }
}

/* Of size at most 9056, so adding noise stays within q. */
VEC_FUNCTION vec vec_twisted(const uint16_t *f, size_t n, size_t i) {
    return vec_montgomery(vec_load(f + i), vec_load(inverse_twist + n - 512 + i),
                          vec_load(inverse_twist_over_q + n - 512 + i));
}

static SIMD void simd_multiply_invert(uint16_t *out, const uint16_t *y, const uint16_t *x,
                                      const uint16_t *e, size_t n, size_t count) {
    CHECK_BOUND(e == NULL || all_within(e, n, RING_NOISE_MAX));
    inverse_of_product(out, y, x, n);
    for (size_t i = 0; i < count; i += LANES) {
        const vec twisted = vec_twisted(out, n, i);
        vec_store(out + i, vec_raise(e == NULL ? twisted : twisted + vec_load(e + i)));
    }
}

static SIMD void simd_multiply_round(uint16_t *out, const uint16_t *a, const uint16_t *x,
                                     size_t n) {
    inverse_of_product(out, a, x, n);
    for (size_t i = 0; i < n; i += LANES) {
        vec_store(out + i, vec_round_to_p(vec_raise(vec_twisted(out, n, i))));
    }
}

#endif
