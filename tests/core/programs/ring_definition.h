/* Each ring's NTT as docs/wire-format.md defines it, entry by entry. */
#ifndef OKCN_TESTS_RING_DEFINITION_H
#define OKCN_TESTS_RING_DEFINITION_H

static int power(int base, size_t exponent) {
    int result = 1;
    for (; exponent > 0; exponent /= 2, base = base * base % RING_Q) {
        result = exponent % 2 == 1 ? result * base % RING_Q : result;
    }
    return result;
}

static size_t bit_reversed(size_t index, size_t count) {
    size_t reversed = 0;
    for (size_t bit = 1; bit < count; bit *= 2) {
        reversed = 2 * reversed + ((index & bit) != 0);
    }
    return reversed;
}

/* The slot's polynomial is x - point, or x^3 - point in the trinomial ring. */
static int ntt_point(size_t n, size_t slot) {
    return n == 768 ? power(4448, 1 + 4 * (slot / 384) + 6 * bit_reversed(slot % 128, 128))
                    : power(n == 512 ? 49 : 7, 2 * bit_reversed(slot, n) + 1);
}

/* What a 1 at `value` gives in `slot`. */
static int ntt_entry(size_t n, size_t slot, size_t value) {
    if (n != 768) {
        return power(ntt_point(n, slot), value);
    }
    const bool is_same_run = slot / 128 % 3 == value / 128 % 3;
    return is_same_run ? power(ntt_point(n, slot), value / 384 * 128 + value % 128) : 0;
}

#endif
