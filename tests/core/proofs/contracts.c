/* The real instructions, by exhaustion: each reduction meets the contract that intervals.cc
 * assumes, and each ring kernel is right on a basis. Without overflow, the kernels are linear
 * modulo q, so they are then right everywhere.
 *
 *     contracts products|sums|rest        for the back end that OKCN_BACKEND leaves */
#include <okcn.c>

#include "../programs/check.h"
#include "../programs/ring_definition.h"
#include "moves.h"

#define WORDS 65536
#define N 1024

static bool is_simd;
static uint16_t every_word[WORDS], results[WORDS];

static int residue(long value) {
    return (int)((value % RING_Q + RING_Q) % RING_Q);
}

/* Fills `results` from every word, as `v` with the vocabulary or as `x` with the portable code. */
#define APPLY(vector_form, portable_form)                                                          \
    for (size_t at = 0; is_simd && at < WORDS; at += LANES) {                                      \
        const vec v = vec_load(every_word + at);                                                   \
        vec_store(results + at, vector_form);                                                      \
    }                                                                                              \
    for (size_t at = 0; !is_simd && at < WORDS; at++) {                                            \
        const int16_t x = (int16_t)every_word[at];                                                 \
        results[at] = (uint16_t)(portable_form);                                                   \
    }

/* R r = a b - m q, where m is a b / q modulo R. That gives the residue, and the bound. */
static SIMD void products(void) {
    for (int32_t b = -NTT_OUTPUT_MAX; b <= NTT_OUTPUT_MAX; b++) {
        APPLY(vec_product(v, vec_splat(b)), product(x, (int16_t)b))
        uint32_t wrong = 0;
        for (size_t i = 0; i < WORDS; i++) {
            const int32_t whole = (int16_t)every_word[i] * (int16_t)b;
            const int16_t m = (int16_t)((uint32_t)whole * Q_INVERSE);
            wrong |= (uint32_t)(whole - m * RING_Q) ^ (uint32_t)results[i] << 16;
        }
        CHECK(wrong == 0);
    }
}

/* The same for three products. The sum is formed in 32 bits, and this tries every value that it can
 * have, with the low word in each of the three places in turn. */
static SIMD void sums_of_products(void) {
    const int32_t most = 3 * NTT_OUTPUT_MAX * NTT_OUTPUT_MAX / WORDS + 1;
    for (int32_t high = -most; high <= most; high++) {
        const size_t place = (size_t)(high + most) % 3;
        int16_t a[3] = {INT16_MIN, INT16_MIN, INT16_MIN}, b[3];
        vec vec_a[3], vec_b[3];
        for (size_t i = 0; i < 3; i++) {
            b[2 - i] = (int16_t)(i == place ? 1 : -high);
            vec_a[i] = vec_splat(a[i]);
            vec_b[2 - i] = vec_splat(b[2 - i]);
        }
        APPLY((vec_a[place] = v, vec_convolve(vec_a, vec_b)), (a[place] = x, convolve(a, b)))
        uint32_t wrong = 0;
        for (size_t i = 0; i < WORDS; i++) {
            const int32_t whole = high * WORDS + (int16_t)every_word[i];
            const int16_t m = (int16_t)((uint32_t)whole * Q_INVERSE);
            wrong |= (uint32_t)(whole - m * RING_Q) ^ (uint32_t)results[i] << 16;
        }
        CHECK(wrong == 0);
    }
}

static SIMD void reductions(void) {
    APPLY(vec_centre(v), centre(x))
    for (int x = INT16_MIN; x <= INT16_MAX; x++) {
        const int centred = (int16_t)results[(uint16_t)x];
        CHECK(abs(centred) <= (RING_Q + 1) / 2 && residue(centred - x) == 0);
    }
    APPLY(vec_raise(v), raise_to_reduced(x))
    for (int x = -RING_Q; x < RING_Q; x++) {
        CHECK(results[(uint16_t)x] == residue(x));
    }
    APPLY(vec_reduce(v), raise_to_reduced(centre(x)))
    for (int x = -2 * RING_Q; x < 2 * RING_Q; x++) {
        CHECK(results[(uint16_t)x] == residue(x));
    }
    APPLY(vec_lower(v), ct_wrap(x, RING_Q))
    for (int x = 0; x < 2 * RING_Q; x++) {
        CHECK(results[x] == residue(x));
    }
    CHECK(arithmetic()->sample_uniform(results, (uint8_t *)every_word, WORDS) ==
          5 * (size_t)RING_Q);
    for (int x = 0; x < 5 * RING_Q; x++) {
        CHECK(results[x] == residue(x));
    }
}

static SIMD void rounding_and_lifting(void) {
    APPLY(vec_round_to_p(v), round_to_p((uint16_t)x))
    for (int x = 0; x < RING_Q; x++) {
        CHECK(results[x] == (x + 11) / 24 % 512);
    }
    for (int y = 0; y < 512; y++) {
        for (size_t w = 0; w < WORDS; w++) {
            results[w] = (uint16_t)y;
        }
        arithmetic()->lift_from_p(results, (uint8_t *)every_word, WORDS);
        for (int w = 0; w < WORDS; w++) {
            CHECK((int16_t)results[w] == 24 * y + 12 - (y == 0 ? 25 : 24) * w / 65536);
        }
    }
    memcpy(results, every_word, 512 * sizeof *results);
    arithmetic()->lift_from_p(results, NULL, 512);
    for (int y = 0; y < 512; y++) {
        CHECK(results[y] == 24 * y);
    }
}

static SIMD void compression(void) {
    for (unsigned log_g = 1; log_g <= 8; log_g++) {
        struct consensus c;
        CHECK_OK(consensus_init(&c, &mechanisms[OKCN], RING_Q, 2, 1 << log_g));
        APPLY(vec_compress(v, log_g), compress_to_hint(&c, (uint16_t)x % (2 * RING_Q)))
        for (int x = 0; x < 2 * RING_Q; x++) {
            CHECK(results[x] == (((2 * x) << log_g) + RING_Q) / (2 * RING_Q) % (1 << log_g));
        }
    }
}

static SIMD void vector_division(void) {
    for (unsigned shift = 0; shift <= 8; shift++) {
        for (int offset = 0; offset <= HALF_Q; offset += HALF_Q) {
            for (size_t first = 0; first <= INT16_MAX; first += LANES) {
                const struct vec_division d =
                    vec_divide(vec_load(every_word + first), shift, offset);
                for (size_t i = 0; i < LANES; i++) {
                    const size_t dividend = ((first + i) << shift) + (size_t)offset;
                    CHECK(d.quotient[i] == dividend / RING_Q &&
                          d.remainder[i] == dividend % RING_Q);
                }
            }
        }
    }
}

/* No move depends on the values, so one set of distinct lanes settles each. */
static SIMD void moves(void) {
    for (unsigned bits = 16; bits <= 128; bits *= 2) {
        vec pair[2] = {vec_load(every_word), vec_load(every_word + LANES)};
        vec_zip(&pair[0], &pair[1], bits);
        for (size_t i = 0; i < 2 * LANES; i++) {
            CHECK(pair[i / LANES][i % LANES] == zip_source(i, bits, LANES));
        }
    }
    for (size_t i = 0; i < LANES; i++) {
        CHECK(vec_repeat(every_word, 2)[i] == i % 2 && vec_repeat(every_word, 4)[i] == i % 4);
        CHECK(vec_repeat(every_word, 8)[i] == i % 8 && vec_splat(-7)[i] == (uint16_t)-7);
        for (size_t source = 0; source < 8; source++) {
            uint8_t order[16] = {0};
            order[2 * (i % 8)] = (uint8_t)(2 * source);
            order[2 * (i % 8) + 1] = (uint8_t)(2 * source + 1);
            CHECK(vec_shuffle(vec_load(every_word) * 0x101, order)[i] ==
                  (i - i % 8 + source) * 0x101);
        }
    }
}

/* The premise of the solver's proof of ct_divide. */
static void reciprocals(void) {
    for (int64_t value = 1; value <= MAX_MODULUS; value++) {
        CHECK(divisor_of(value).reciprocal == ((uint64_t)1 << 32) / (uint64_t)value);
    }
}

static void check_unit_vector(size_t n, size_t j) {
    static const uint16_t zeros[N];
    const struct arithmetic_kernels *kernels = arithmetic();
    uint16_t unit[N] = {0}, out[7][N];
    const int inverse_point = power(ntt_point(n, j), RING_Q - 2);
    unit[j] = 1;
    kernels->ntt(memcpy(out[0], unit, sizeof unit), n);
    kernels->ntt_of_noise(memcpy(out[1], unit, sizeof unit), n);
    kernels->multiply_add(out[2], unit, unit, zeros, n);
    kernels->multiply_add(out[3], zeros, zeros, unit, n);
    kernels->multiply_invert(out[4], zeros, zeros, unit, n, n);
    kernels->multiply_invert(out[5], unit, unit, zeros, n, n);
    kernels->multiply_round(out[6], unit, unit, n);
    for (size_t i = 0; i < n; i++) {
        const int value = ntt_entry(n, i, j);
        CHECK(residue((int16_t)out[0][i]) == value && residue((int16_t)out[1][i]) == value);
        CHECK(out[2][i] == unit[i] && out[3][i] == unit[i] && out[4][i] == unit[i]);
        CHECK(out[5][i] * n % RING_Q == (size_t)power(inverse_point, i));
        CHECK(out[6][i] == (out[5][i] + 11) / 24 % 512);
    }
    for (size_t count = 512; count <= n; count += 512) {
        kernels->multiply_invert(out[0], unit, unit, NULL, n, count);
        CHECK_SAME(out[0], out[5], count * sizeof **out);
    }
}

static void basis(void) {
    for (size_t n = 512; n <= N; n *= 2) {
        for (size_t j = 0; j < n; j++) {
            check_unit_vector(n, j);
        }
    }
}

/* The forward transforms are right on a basis, and so everywhere. Each product of two unit vectors
 * in one cubic must then transform back to x^(r + s) modulo that cubic. */
static void trinomial_basis(void) {
    enum { SIZE = TRINOMIAL_N };
    const struct arithmetic_kernels *kernels = arithmetic();
    for (size_t j = 0; j < SIZE; j++) {
        uint16_t unit[SIZE] = {0}, out[3][SIZE];
        unit[j] = 1;
        kernels->ntt(memcpy(out[0], unit, sizeof unit), SIZE);
        kernels->ntt_of_noise(memcpy(out[1], unit, sizeof unit), SIZE);
        for (size_t i = 0; i < SIZE; i++) {
            const int entry = ntt_entry(SIZE, i, j);
            CHECK(residue((int16_t)out[0][i]) == entry && residue((int16_t)out[1][i]) == entry);
        }
        const size_t r = j / 128 % 3, first = j - 128 * r;
        for (size_t s = 0; s < 3; s++) {
            uint16_t other[SIZE] = {0};
            other[first + 128 * s] = 1;
            kernels->multiply_invert(out[0], unit, other, NULL, SIZE, SIZE);
            kernels->multiply_round(out[1], unit, other, SIZE);
            kernels->ntt(memcpy(out[2], out[0], sizeof unit), SIZE);
            const int factor = r + s < 3 ? 1 : ntt_point(SIZE, j);
            for (size_t i = 0; i < SIZE; i++) {
                CHECK(residue((int16_t)out[2][i]) == (i == first + (r + s) % 3 * 128 ? factor : 0));
                CHECK(out[1][i] == (out[0][i] + 11) / 24 % 512);
            }
        }
    }
}

int main(int argc, char **argv) {
    CHECK(argc == 2 && is_little_endian());
    is_simd = arithmetic() != &portable_arithmetic;
    printf("back end: %s\n", okcn_backend());
    for (size_t i = 0; i < WORDS; i++) {
        every_word[i] = (uint16_t)i;
    }
    if (strcmp(argv[1], "products") == 0) {
        RUN(products);
        return 0;
    }
    if (strcmp(argv[1], "sums") == 0) {
        RUN(sums_of_products);
        return 0;
    }
    RUN(reductions);
    RUN(rounding_and_lifting);
    RUN(compression);
    RUN(reciprocals);
    if (is_simd) {
        RUN(vector_division);
        RUN(moves);
    }
    RUN(basis);
    RUN(trinomial_basis);
    return 0;
}
