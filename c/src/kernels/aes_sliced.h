/* The parts of bitsliced AES that any word size shares: plane b holds bit b of many state bytes,
 * so a round is logic gates, with no table. Included once for each type of plane, after defining
 *
 *     SLICED(name)     this type's prefix on a name      SLICED_TARGET      its attribute
 *     SLICED(plane)    the type, with C's bit operators  SLICED(fill)(b)    b in every byte
 *
 * The S-box inverts in a tower of fields, where a product is three smaller ones:
 *
 *     GF(4)   = hi w + lo w^2     with w^2 + w = 1
 *     GF(16)  = hi z + lo z^4     with z^2 + z = w
 *     GF(256) = h y + h + u       with y^2 + y = w z
 *
 *     1 / (h y + h + u) = (h y + u) / (h u + u^2 + w z h^2)
 *
 * As AES bytes, w, z and y are bc, 5c and f2, and the input is scaled by b6. A search over all such
 * choices found none with fewer gates than these 110. */

#define PLANE SLICED(plane)
#define GF4 struct SLICED(gf4)
#define GF16 struct SLICED(gf16)
#define SLICED_FUNCTION static INLINE SLICED_TARGET

/* Each element carries the sums that products need. The compiler drops those that are not used. */
GF4 {
    PLANE hi, lo, sum;
};

GF16 {
    GF4 hi, lo, sum;
};

SLICED_FUNCTION GF4 SLICED(gf4_of)(PLANE hi, PLANE lo) {
    return (GF4){hi, lo, hi ^ lo};
}

SLICED_FUNCTION GF4 SLICED(gf4_add)(GF4 a, GF4 b) {
    return SLICED(gf4_of)(a.hi ^ b.hi, a.lo ^ b.lo);
}

SLICED_FUNCTION GF16 SLICED(gf16_of)(PLANE b3, PLANE b2, PLANE b1, PLANE b0) {
    const GF4 hi = SLICED(gf4_of)(b3, b2);
    const GF4 lo = SLICED(gf4_of)(b1, b0);
    return (GF16){hi, lo, SLICED(gf4_add)(hi, lo)};
}

SLICED_FUNCTION GF4 SLICED(gf4_and)(GF4 a, GF4 b, bool inverts_b) {
    return inverts_b ? (GF4){a.hi & ~b.hi, a.lo & ~b.lo, a.sum & ~b.sum}
                     : (GF4){a.hi & b.hi, a.lo & b.lo, a.sum & b.sum};
}

/* a b, or a b + a^2, which costs only an inverted input on each of the nine gates. */
SLICED_FUNCTION GF16 SLICED(gf16_multiply)(GF16 a, GF16 b, bool adds_square) {
    const GF4 hi = SLICED(gf4_and)(a.hi, b.hi, adds_square);
    const GF4 lo = SLICED(gf4_and)(a.lo, b.lo, adds_square);
    const GF4 sum = SLICED(gf4_and)(a.sum, b.sum, adds_square);
    const GF4 common = SLICED(gf4_of)(sum.lo ^ sum.sum, sum.hi ^ sum.lo); /* w times the product. */
    return SLICED(gf16_of)(hi.hi ^ hi.sum ^ common.hi, hi.lo ^ hi.sum ^ common.lo,
                           lo.hi ^ lo.sum ^ common.hi, lo.lo ^ lo.sum ^ common.lo);
}

SLICED_FUNCTION GF16 SLICED(gf16_invert)(PLANE b3, PLANE b2, PLANE b1, PLANE b0) {
    const PLANE shared = b3 & (b2 ^ b0);
    const PLANE r1 = (b2 | shared) ^ (b3 & ~b1);
    const PLANE pivot = (r1 & ~b0) ^ b3;
    return SLICED(gf16_of)(b0 ^ (b1 & ~pivot), (b2 & ~b1) ^ (b0 | pivot), r1,
                           pivot ^ (shared & b1));
}

/* SubBytes without its constant, which MixColumns leaves as it is and the round keys can carry. */
SLICED_FUNCTION void SLICED(sub_bytes)(PLANE x[8]) {
    /* Into the tower. A name lists the planes that it sums. */
    const PLANE x25 = x[2] ^ x[5], x125 = x[1] ^ x25, x1235 = x[3] ^ x125;
    const PLANE x123457 = x1235 ^ x[7] ^ x[4], x1347 = x25 ^ x123457, x06 = x[0] ^ x[6];
    const GF16 h = SLICED(gf16_of)(x06 ^ x[5] ^ x1235, x1235, x[0], x1347);
    const GF16 u = SLICED(gf16_of)(x125, x[6], x123457, x06 ^ x1347 ^ (x1235 ^ x[7]));

    const GF16 part = SLICED(gf16_multiply)(u, h, true);
    const GF16 scale = SLICED(gf16_invert)(part.hi.hi ^ h.hi.hi, part.hi.lo ^ h.hi.sum,
                                           part.lo.hi ^ h.sum.sum, part.lo.lo ^ h.sum.lo);
    const GF16 high = SLICED(gf16_multiply)(scale, h, false);
    const GF16 low = SLICED(gf16_multiply)(scale, u, false);

    /* Out of it, merged with the S-box's linear map. */
    x[1] = low.hi.lo ^ high.lo.lo;
    x[0] = x[1] ^ high.lo.hi;
    x[3] = low.lo.lo;
    x[4] = low.lo.lo ^ high.hi.lo;
    x[5] = x[1] ^ low.hi.hi;
    x[2] = x[5] ^ low.lo.hi ^ high.lo.lo ^ high.hi.hi;
    x[7] = low.lo.lo ^ high.lo.lo;
    x[6] = x[7] ^ high.hi.hi;
}

/* Multiplies every byte by 2, and adds it to x. Doubling carries x^8 = x^4 + x^3 + x + 1. */
SLICED_FUNCTION void SLICED(add_doubled)(PLANE x[8], const PLANE bytes[8]) {
    UNROLL for (size_t b = 0; b < 8; b++) {
        x[b] ^= bytes[(b + 7) & 7];
    }
    x[1] ^= bytes[7];
    x[3] ^= bytes[7];
    x[4] ^= bytes[7];
}

/* Exchanges the bits of `low` under `mask` with those `distance` higher in `high`. */
SLICED_FUNCTION void SLICED(exchange_bits)(PLANE *low, PLANE *high, PLANE mask, int distance) {
    const PLANE difference = (*low ^ *high >> distance) & mask;
    *low ^= difference;
    *high ^= difference << distance;
}

/* Swaps "which word" with "which bit of its byte"; its own inverse. */
SLICED_FUNCTION void SLICED(transpose)(PLANE x[8]) {
    UNROLL for (int distance = 1; distance < 8; distance *= 2) {
        const PLANE mask = SLICED(fill)(distance == 1 ? 0x55 : distance == 2 ? 0x33 : 0x0f);
        UNROLL for (int i = 0; i < 8; i++) {
            if ((i & distance) == 0) {
                SLICED(exchange_bits)(&x[i + distance], &x[i], mask, distance);
            }
        }
    }
}

#undef PLANE
#undef GF4
#undef GF16
#undef SLICED_FUNCTION
#undef SLICED
#undef SLICED_TARGET
