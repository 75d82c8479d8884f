/* The kernel interface: three tables, because CPUs gain SIMD, AES and SHA-256 separately. Every
 * back end computes the same results from the same inputs, and no kernel needs aligned memory. */
#ifndef OKCN_KERNELS_KERNELS_H
#define OKCN_KERNELS_KERNELS_H

#include "../support/compiler.h"

/* ---- SHA-256 -------------------------------------------------------------------------------- */

#define SHA256_BLOCK 64

struct sha_kernels {
    const char *name;
    void (*compress)(uint32_t state[8], const uint8_t *data, size_t blocks);
    /* Two messages in step. One alone leaves the hardware waiting on its own last round. */
    void (*compress_pair)(uint32_t state0[8], const uint8_t *data0, uint32_t state1[8],
                          const uint8_t *data1, size_t blocks);
};

/* ---- AES in counter mode -------------------------------------------------------------------- */

#define AES_BLOCK 16
#define AES_MAX_ROUNDS 14
#define MATRIX_TILE 8 /* Matrix kernels work on this many rows and columns at once. */

struct aes_key {
    unsigned rounds;
    uint32_t words[4 * (AES_MAX_ROUNDS + 1)]; /* The round keys, little-endian. */
};

/* A matrix whose row i is the words of public stream i. Both sizes are padded to a multiple of 16.
 */
struct matrix_a {
    struct aes_key key;
    size_t rows;
    size_t height, length;
    uint16_t *scratch; /* (MATRIX_TILE + 1) (length + MATRIX_TILE) words; length >= height. */
};

/* Block j of stream i is the encryption of LE64(j) || LE64(i). */
struct aes_kernels {
    const char *name;
    /* For a secret stream, AES-256 under the seed. For a public one, AES-128 under its first half,
     * with the second half XORed into every input. */
    void (*expand)(struct aes_key *key, const uint8_t seed[32], bool is_public);
    /* `blocks` is even. */
    void (*stream)(uint8_t *out, const struct aes_key *key, size_t index, size_t first_block,
                   size_t blocks);
    /* The first `blocks` of MATRIX_TILE public streams, one after another. `blocks` is even and at
     * most 256, and every index is below 2^16. `out` has room for one row more, where a call with
     * a first_index of 0 leaves what later calls need. */
    void (*rows)(uint8_t *out, const struct aes_key *key, size_t first_index, size_t blocks);

    /* A X and its transposed form, modulo 2^16, for MATRIX_TILE columns with zeros as padding. NULL
     * unless generating and multiplying in one loop is faster than `rows` and the tile kernels. */
    void (*multiply)(uint16_t *product, const struct matrix_a *a, const uint16_t *x);
    void (*multiply_transposed)(uint16_t *product, const struct matrix_a *a, const uint16_t *x);
};

/* ---- Arithmetic ----------------------------------------------------------------------------- */

/* Values are 16-bit words. A *signed* word is in two's complement, a *reduced* one is in [0, q). */
#define RING_Q 12289
#define RING_P 512
#define RING_STEP 24 /* (q - 1) / p */
#define RING_NOISE_MAX 28
#define NTT_OUTPUT_MAX 14900
#define FIELD_WORDS 128
#define MAX_NOISE_WEIGHTS 7

/* A ring is modulo x^n + 1, for n = 512 or 1024, or modulo the trinomial x^768 - x^384 + 1. There,
 * value 384 h + 128 r + k is the coefficient of x^(384 h + 3 k + r), and in the NTT domain that of
 * x^r modulo the cubic x^3 - omega(h, k). */
#define TRINOMIAL_N 768
#define TRINOMIAL_HALF 384
#define TRINOMIAL_RUN ((size_t)128)

enum mechanism_id { OKCN, AKCN, FRODO, AKCN_D4, NEWHOPE_D4, AKCN_E8, MECHANISM_COUNT };

/* Con and Rec for q = RING_Q, m = 2 and 4 <= g <= 64, on n reduced values. With G groups, member j
 * of group i is at i + G j in every array; G is a multiple of 16. */
struct ring_consensus_kernels {
    void (*con)(uint16_t *key, uint16_t *hint, const uint16_t *sigma, const uint16_t *choice,
                size_t n, unsigned log_g);
    void (*rec)(uint16_t *key, const uint16_t *sigma, const uint16_t *hint, size_t n,
                unsigned log_g);
};

/* A count of values is a multiple of 16. */
struct arithmetic_kernels {
    const char *name;

    /* The low `width` bits of each value, for 1 <= width <= 15. Exactly count * width / 8 bytes
     * are touched. */
    void (*pack)(uint8_t *out, const uint16_t *values, size_t count, unsigned width);
    void (*unpack)(uint16_t *values, const uint8_t *in, size_t count, unsigned width);
    /* Whether public values below 2^15 are all reduced. */
    bool (*all_reduced)(const uint16_t *values, size_t count);

    /* Reduces the public little-endian words that are below 5 q, skips the rest, and returns how
     * many it kept. May write `count` values whatever it keeps. out may be words. */
    size_t (*sample_uniform)(uint16_t *out, const uint8_t *words, size_t count);
    /* Signed noise from planes of n bytes. Their weights sum to at most 7. */
    void (*sample_bit_counts)(uint16_t *out, const uint8_t *planes, size_t n,
                              const uint16_t *weights, size_t plane_count);
    /* Value i + FIELD_WORDS j is the bit count of field j of little-endian word i, less eta. A
     * field has 2 eta bits, and eta is 2 for n = 512, or 1 for a larger ring. */
    void (*sample_fields)(uint16_t *out, const uint8_t *words, size_t n, unsigned eta);
    /* Signed noise from little-endian words, in place. The thresholds are below 2^15. */
    void (*sample_table)(uint16_t *values, size_t count, unsigned bits, const uint16_t *thresholds,
                         size_t threshold_count);

    /* In place, from signed values of size below q to those of size at most NTT_OUTPUT_MAX. Back
     * ends may differ in the multiple of q that they leave. */
    void (*ntt)(uint16_t *f, size_t n);
    /* Faster, but from values of size at most RING_NOISE_MAX to any signed values; in the
     * trinomial ring, to those of size at most NTT_OUTPUT_MAX. */
    void (*ntt_of_noise)(uint16_t *f, size_t n);
    /* out = a x + e, pointwise and reduced, for reduced a and any signed x and e. out may be e. */
    void (*multiply_add)(uint16_t *out, const uint16_t *a, const uint16_t *x, const uint16_t *e,
                         size_t n);
    /* out = inverse NTT of (y x), plus e, reduced; for y of size at most NTT_OUTPUT_MAX, an x as
     * ntt_of_noise leaves it, and noise e or NULL, which it is in the trinomial ring. Only the
     * first `count` of the n values are right, and count >= 512. out may be y or x. */
    void (*multiply_invert)(uint16_t *out, const uint16_t *y, const uint16_t *x, const uint16_t *e,
                            size_t n, size_t count);
    /* The same without e, and with each value v then rounded to floor((v + 11) / 24) mod p. */
    void (*multiply_round)(uint16_t *out, const uint16_t *y, const uint16_t *x, size_t n);

    /* Each y below p becomes one of the signed values that round to it, as its
     * little-endian word picks; or 24 y if `words` is NULL. */
    void (*lift_from_p)(uint16_t *values, const uint8_t *words, size_t count);

    /* out[i][j] = the sum over k < length of left[i][k] right[j][k], modulo 2^16, for one tile. */
    void (*dot_products)(uint16_t *out, size_t out_stride, const uint16_t *left, size_t left_stride,
                         const uint16_t *right, size_t right_stride, size_t length);
    /* sums[i][k] += the sum over j of factors[i][j] rows[j][k], modulo 2^16, for i and j in one
     * tile and k < length. `length` is also the stride of sums and rows. */
    void (*add_combinations)(uint16_t *sums, const uint16_t *factors, size_t factor_stride,
                             const uint16_t *rows, size_t length);

    /* By mechanism. Where an entry is NULL, the general code in consensus/ does the work. */
    struct ring_consensus_kernels ring_consensus[MECHANISM_COUNT];
};

#endif
