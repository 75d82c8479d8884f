/* The constant-time helpers as the mechanisms use them, for a test to read their assembly. */
#include <support/ct.h>

int64_t use_less(int64_t a, int64_t b) {
    return ct_less(a, b);
}

int64_t use_min(int32_t a, int32_t b) {
    return ct_min((int64_t)a * b, b);
}

int64_t use_distance(int32_t x, uint16_t modulus) {
    return ct_distance(x, modulus);
}

int64_t use_wrap(uint32_t x, uint32_t modulus) {
    return ct_wrap((int64_t)x * modulus >> 4, modulus);
}
