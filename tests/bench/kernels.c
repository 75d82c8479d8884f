/* The cost of each kernel, on the chosen back end and on the portable one, and its share of a whole
 * exchange. Rounds are interleaved, so that a slow spell of the machine hits every row alike. */
#include <okcn.c>

#include "timing.h"

#define ROUNDS 201
#define SAMPLE_NS 20000
#define N 1024
#define LENGTH 720 /* okcn-lwe-t2's 712, padded. */
#define TILES 89

static const okcn_scheme *ring, *matrix;
static struct aes_key secret_key;
static _Alignas(64) uint16_t zeros[N], poly[2 * N], sums[8 * LENGTH], rows[9 * (LENGTH + 8)],
    factors[8 * LENGTH];
static _Alignas(64) uint8_t offer[MAX_MESSAGE_SIZE], reply[MAX_MESSAGE_SIZE], bytes[4 * N],
    seed[64];

static struct matrix_a a = {.rows = 712, .height = LENGTH, .length = LENGTH, .scratch = rows};

static void exchange(const okcn_scheme *scheme) {
    okcn_initiator *initiator = NULL;
    CHECK_OK(okcn_initiate(scheme, &initiator, offer, offer_size(scheme)));
    CHECK_OK(okcn_respond(scheme, seed, 32, reply, reply_size(scheme), offer, offer_size(scheme)));
    CHECK_OK(okcn_finish(initiator, seed, 32, reply, reply_size(scheme)));
    okcn_initiator_free(&initiator);
}

static void without_avx512(void) {
    const unsigned features = enabled_features;
    enabled_features &= ~(unsigned)CPU_VNNI;
    exchange(matrix);
    enabled_features = features;
}

static void reconcile(bool is_con) {
    _Alignas(64) uint8_t memory[2 * N];
    struct arena work = {memory, memory, memory + sizeof memory};
    struct key_bits bits = {{0}};
    if (is_con) {
        reconcile_con(&ring->reconciliation, &bits, reply, poly, &work);
    } else {
        reconcile_rec(&ring->reconciliation, &bits, reply, poly, &work);
    }
}

static void use_arena(void) {
    struct arena arena;
    CHECK(arena_open(&arena, 8192));
    arena_take(&arena, 8192);
    arena_close(arena);
}

/* The label, the calls in one exchange, and the work. The timing of no kernel depends on its data,
 * so it does no harm that repeated calls feed on their own output. */
#define RING_ROWS(X)                                                                               \
    X("akcn-rlwr-1024, whole exchange", 1, exchange(ring))                                         \
    X("SHA-256, offer", 1, hash(seed, offer, offer_size(ring)))                                    \
    X("SHA-256, reply", 1, hash(seed, reply, reply_size(ring)))                                    \
    X("SHA-256, both at once", 1,                                                                  \
      hash_pair(seed, offer, offer_size(ring), seed + 32, reply, reply_size(ring)))                \
    X("KDF, from two blocks", 3, kdf(seed, 32, ring, 'K', &(struct kdf_data){{{bytes, 97}}}))      \
    X("KDF, from a seed", 1, kdf_of_seed(seed, 64, ring, 'I', bytes))                              \
    X("OS randomness", 2, CHECK(os_random(seed, 32)))                                              \
    X("AES key schedule", 4, aes()->expand(&secret_key, seed, false))                              \
    X("secret, with its AES", 2, sample_field_noise(poly, N, &noise_psi1, &secret_key, bytes))     \
    X("uniform a, with its AES", 2,                                                                \
      ring_expand(&ring->lattice, &(struct open_offer){.a = poly}, &a.key))                        \
    X("NTT of a secret", 2, arithmetic()->ntt_of_noise(poly, N))                                   \
    X("lift and NTT of Y1", 1,                                                                     \
      ring_lwr_lift(&ring->lattice, &(struct open_offer){.y1 = poly}, &a.key))                     \
    X("NTT of Y2", 1, arithmetic()->ntt(poly, N))                                                  \
    X("product, inverse NTT, rounding", 2, arithmetic()->multiply_round(poly, zeros, poly + N, N)) \
    X("product, half an inverse NTT", 2,                                                           \
      arithmetic()->multiply_invert(poly, zeros, poly + N, NULL, N, N / 2))                        \
    X("pack, 9 bits", 2, arithmetic()->pack(bytes, poly, N, 9))                                    \
    X("unpack, 9 bits", 2, arithmetic()->unpack(poly, bytes, N, 9))                                \
    X("Con and its packing", 1, reconcile(true))                                                   \
    X("Rec and its packing", 1, reconcile(false))                                                  \
    X("allocate, wipe and free 8 KiB", 3, use_arena())                                             \
    X("stack wipe", 3, wipe_stack())

#define MATRIX_ROWS(X)                                                                             \
    X("okcn-lwe-t2, whole exchange", 1, exchange(matrix))                                          \
    X("the same without AVX-512", 1, without_avx512())                                             \
    X("A X1, with its AES", 1, a_multiply(sums, &a, factors, 8))                                   \
    X("A^T X2, with its AES", 1, a_multiply_transposed(sums, &a, factors, 8))                      \
    X("  unfused: AES, 8 rows", 2 * TILES, a_tile(&a, 8))                                          \
    X("  unfused: 8 rows of A X1", TILES,                                                          \
      arithmetic()->dot_products(sums, 8, factors, LENGTH, rows, LENGTH, LENGTH))                  \
    X("  unfused: 8 rows of A^T X2", TILES,                                                        \
      arithmetic()->add_combinations(sums, factors, LENGTH, rows, LENGTH))                         \
    X("SHA-256, offer", 2, hash(seed, offer, offer_size(matrix)))                                  \
    X("SHA-256, both at once", 1,                                                                  \
      hash_pair(seed, offer, offer_size(matrix), seed + 32, reply, reply_size(matrix)))            \
    X("noise, with its AES", 4,                                                                    \
      sample_table_noise(sums, 8 * (size_t)712, &noise_D5, &secret_key, STREAM_SECRET))            \
    X("pack, 14 bits", 2, arithmetic()->pack(offer, sums, 8 * (size_t)712, 14))                    \
    X("unpack, 14 bits", 2, arithmetic()->unpack(sums, offer, 8 * (size_t)712, 14))

#define AS_DESCRIPTION(label, calls, work) {label, calls},
static const struct {
    const char *label;
    int calls;
} descriptions[] = {RING_ROWS(AS_DESCRIPTION) MATRIX_ROWS(AS_DESCRIPTION)};

#define ROW_COUNT COUNT_OF(descriptions)

static double time_row(size_t row, int repeats) {
    size_t index = 0;
    const double start = now_ns();
#define AS_LOOP(label, calls, work)                                                                \
    for (int i = row == index++ ? repeats : 0; i > 0; i--) {                                       \
        work;                                                                                      \
    }
    RING_ROWS(AS_LOOP)
    MATRIX_ROWS(AS_LOOP)
    return (now_ns() - start) / repeats;
}

static void measure(double medians[ROW_COUNT], size_t rounds) {
    static double times[ROW_COUNT][ROUNDS];
    aes()->expand(&secret_key, seed, false);
    aes()->expand(&a.key, seed, true);
    for (size_t round = 0; round < rounds; round++) {
        for (size_t row = 0; row < ROW_COUNT; row++) {
            times[row][round] = time_row(row, 1 + (int)(SAMPLE_NS / time_row(row, 1)));
        }
    }
    for (size_t row = 0; row < ROW_COUNT; row++) {
        medians[row] = median(times[row], rounds);
    }
}

int main(void) {
    CHECK_OK(okcn_scheme_find(&ring, "akcn-rlwr-1024", 14, 0));
    CHECK_OK(okcn_scheme_find(&matrix, "okcn-lwe-t2", 11, 0));
    printf("Medians, on %s with %s and %s\n", okcn_backend(), aes()->name, sha()->name);
    double best[ROW_COUNT], portable[ROW_COUNT];
    measure(best, ROUNDS);
    enabled_features = FEATURES_KNOWN;
    measure(portable, ROUNDS / 10);

    double whole = 1;
    for (size_t row = 0; row < ROW_COUNT; row++) {
        if (strstr(descriptions[row].label, "whole") != NULL) {
            whole = best[row];
            printf("\n%-32s %9s %6s %6s %12s\n", "", "ns", "calls", "share", "portable ns");
        }
        printf("%-32s %9.0f %6d %5.0f%% %12.0f\n", descriptions[row].label, best[row],
               descriptions[row].calls, 100 * descriptions[row].calls * best[row] / whole,
               portable[row]);
    }
    return 0;
}
