/* Constant-time building blocks. A mask has every bit set, or none. */
#ifndef OKCN_SUPPORT_CT_H
#define OKCN_SUPPORT_CT_H

#include "bytes.h"

/* Marks a value that derives from secrets as public. The constant-time tests define this to tell
 * their taint tracker; every use is a claim that a reviewer should check. */
#ifndef OKCN_DECLASSIFY
#define OKCN_DECLASSIFY(pointer, size) ((void)0)
#endif

/* Hides from the optimiser that a value is a mask, which it could turn into a branch.
 * MemorySanitizer cannot follow a secret through assembly, so its tests ask for the other form. */
static inline uint32_t ct_barrier(uint32_t x) {
#if defined(OKCN_GNU_C) && !defined(OKCN_NO_ASSEMBLY)
    __asm__("" : "+r"(x));
    return x;
#else
    volatile uint32_t hidden = x;
    return hidden;
#endif
}

/* The mask for a < b. Needs |a - b| < 2^63. Without the inner barrier, clang sees a 64-bit
 * comparison, which is a branch on some 32-bit targets. */
static inline int64_t ct_less(int64_t a, int64_t b) {
    const uint32_t high = ct_barrier((uint32_t)(((uint64_t)a - (uint64_t)b) >> 32));
    return (int32_t)ct_barrier(0 - (high >> 31));
}

static inline int64_t ct_select(int64_t mask, int64_t if_set, int64_t if_clear) {
    return if_clear ^ (mask & (if_set ^ if_clear));
}

static inline int64_t ct_min(int64_t a, int64_t b) {
    return ct_select(ct_less(a, b), a, b);
}

static inline int64_t ct_abs(int64_t x) {
    return ct_select(ct_less(x, 0), -x, x);
}

/* x mod modulus, for -modulus <= x < 2 modulus. */
static inline int64_t ct_wrap(int64_t x, int64_t modulus) {
    return x + (modulus & ct_less(x, 0)) - (modulus & ~ct_less(x, modulus));
}

/* The distance from x to the nearest multiple of modulus, for |x| <= modulus. */
static inline int64_t ct_distance(int64_t x, int64_t modulus) {
    const int64_t size = ct_abs(x);
    return ct_min(size, modulus - size);
}

/* The mask for least <= x <= most. */
static inline int64_t ct_within(int64_t x, int64_t least, int64_t most) {
    return ~(ct_less(x, least) | ct_less(most, x));
}

/* The mask for two byte strings being different. */
static inline int64_t ct_differ(const uint8_t *a, const uint8_t *b, size_t size) {
    /* A word at a time, since compilers vectorise a loop of bytes only at their highest level. */
    uint64_t difference = 0;
    size_t i = 0;
    for (; i + 8 <= size; i += 8) {
        difference |= load_le64(a + i) ^ load_le64(b + i);
    }
    for (; i < size; i++) {
        difference |= (uint64_t)(a[i] ^ b[i]);
    }
    return ct_less(0, ct_barrier((uint32_t)(difference | difference >> 32)));
}

static inline void ct_copy_if(int64_t mask, uint8_t *out, const uint8_t *in, size_t size) {
    for (size_t i = 0; i < size; i++) {
        out[i] = (uint8_t)ct_select(mask, in[i], out[i]);
    }
}

/* Makes a mask public, so that the caller may branch on it. */
static inline bool ct_reveal(int64_t mask) {
    OKCN_DECLASSIFY(&mask, sizeof mask);
    return mask != 0;
}

#endif
