/* The passes that make up each ring's NTT and its inverse, with the layers and bounds of
 * montgomery.h: across blocks of eight vectors, between a block's vectors, and within vectors.
 * Short loops that all variants share beat long fused ones, since a whole call's code then fits
 * the CPU's cache of decoded instructions. */
#ifndef OKCN_KERNELS_SIMD_NTT_H
#define OKCN_KERNELS_SIMD_NTT_H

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

/* `depth` layers between 2^depth vectors, which belong to `node` of the tree that starts at
 * forward_roots[tree]. Bit d of `centred` is for the d-th of them. */
VEC_FUNCTION void forward_between(vec *v, unsigned depth, unsigned centred, size_t tree,
                                  size_t node) {
    UNROLL for (unsigned d = 0; d < depth; d++) {
        const size_t half = (size_t)1 << (depth - 1 - d);
        UNROLL for (size_t i = 0; i < (size_t)1 << depth; i++) {
            const size_t index = (tree >> 3) + (node << d) + (i >> (depth - d));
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
VEC_FUNCTION void forward_within(vec v[BLOCK_VECTORS], unsigned centred, size_t tree,
                                 size_t first_node) {
    zip_pairs(v, 128);
    UNROLL for (unsigned d = 2 - SEGMENTS; d < 4; d++) {
        if (d > 0) {
            zip_pairs(v, 16);
        }
        UNROLL for (size_t i = 0; i < BLOCK_VECTORS; i += 2) {
            const size_t index = (tree >> 3) + (first_node + (i >> 1)) * SEGMENTS;
            const struct root root = {
                vec_load(d < 3 ? spread_roots[d][index] : forward_roots + 8 * index),
                vec_load(d < 3 ? spread_roots_over_q[d][index] : forward_roots_over_q + 8 * index)};
            vec_butterfly(&v[i], &v[i + 1], root, centred >> d & 1);
        }
    }
    zip_pairs(v, 16);
    zip_pairs(v, 128);
}

/* The three runs in each half of the trinomial ring belong to the same nodes. */
VEC_FUNCTION size_t node_of_block(size_t start, size_t n) {
    const size_t half = start < TRINOMIAL_HALF ? 0 : TRINOMIAL_RUN;
    return (n == TRINOMIAL_N ? 2 * TRINOMIAL_RUN + half + (start & (TRINOMIAL_RUN - 1))
                             : n + start) >>
           LOG_BLOCK;
}

/* The last LOG_BLOCK layers, which stay inside blocks. Bit 0 of `centred` is for the first. */
VEC_FUNCTION void forward_blocks(uint16_t *f, size_t n, unsigned centred, size_t tree) {
    vec v[BLOCK_VECTORS];
    for (size_t start = 0; start < n; start += BLOCK) {
        load_all(v, BLOCK_VECTORS, f + start, LANES);
        forward_between(v, LOG_BLOCK_VECTORS, centred, tree, node_of_block(start, n));
        store_all(f + start, LANES, v, BLOCK_VECTORS);
    }
    for (size_t start = 0; start < n; start += BLOCK) {
        load_all(v, BLOCK_VECTORS, f + start, LANES);
        forward_within(v, centred >> (LOG_BLOCK - 4), tree,
                       node_of_block(start, n) * (BLOCK_VECTORS / 2));
        store_all(f + start, LANES, v, BLOCK_VECTORS);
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

/* The first LOG_BLOCK layers, on the pointwise product of y and x, or on y if it is one. */
VEC_FUNCTION void inverse_blocks(uint16_t *out, const uint16_t *y, const uint16_t *x, size_t n,
                                 bool is_product) {
    vec v[BLOCK_VECTORS];
    for (size_t start = 0; start < n; start += BLOCK) {
        UNROLL for (size_t i = 0; i < BLOCK_VECTORS; i++) {
            const size_t at = start + i * LANES;
            v[i] = is_product ? vec_load(y + at) : vec_product(vec_load(x + at), vec_load(y + at));
        }
        inverse_within(v);
        store_all(out + start, LANES, v, BLOCK_VECTORS);
    }
    for (size_t start = 0; start < n; start += BLOCK) {
        load_all(v, BLOCK_VECTORS, out + start, LANES);
        inverse_between(v, LOG_BLOCK_VECTORS, LOG_LANES, 0);
        store_all(out + start, LANES, v, BLOCK_VECTORS);
    }
}

/* The remaining layers, for 2^log_n values. */
VEC_FUNCTION void inverse_across(uint16_t *f, unsigned log_n) {
    const size_t blocks = (size_t)1 << (log_n - LOG_BLOCK);
    for (size_t offset = 0; offset < BLOCK; offset += LANES) {
        vec v[MAX_BLOCKS];
        load_all(v, blocks, f + offset, BLOCK);
        inverse_between(v, log_n - LOG_BLOCK, LOG_BLOCK, offset);
        store_all(f + offset, BLOCK, v, blocks);
    }
}

#endif
