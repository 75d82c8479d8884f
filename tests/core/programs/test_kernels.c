/* Each kernel of the chosen back end against the portable one, on random and extreme inputs, and
 * against its definition where that is short. */
#include <okcn.c>

#include "check.h"
#include "ring_definition.h"

#define N 1024
#define GUARD 0x5a

static const struct arithmetic_kernels *fast;
static const struct arithmetic_kernels *const slow = &portable_arithmetic;

static int residue(uint16_t value) {
    return ((int16_t)value % RING_Q + RING_Q) % RING_Q;
}

/* Rounds 0 and 1 are constant at the ends of the range, the next ones alternate between the ends in
 * runs of each power of two, and then come random ends and random values. */
#define PATTERNS 40
static void fill_range(uint16_t *values, size_t count, int least, int most, unsigned round) {
    for (size_t i = 0; i < count; i++) {
        const uint64_t pick = round < 2 ? round : round < 12 ? i >> (round - 2) : test_random();
        values[i] = (uint16_t)(round >= 26 ? least + (int)(pick % (uint64_t)(most - least + 1))
                               : pick & 1  ? most
                                           : least);
    }
}

static void sha256(void) {
    uint8_t data[2][5 * SHA256_BLOCK + 1];
    for (size_t blocks = 0; blocks <= 5; blocks++) {
        uint32_t single[2][8], pair[2][8], expected[2][8];
        fill_random(data, sizeof data);
        fill_random(expected, sizeof expected);
        memset(data[0], 0xff, blocks % 2 * sizeof data[0]);
        memcpy(single, expected, sizeof single);
        memcpy(pair, expected, sizeof pair);
        for (size_t i = 0; i < 2; i++) {
            portable_sha.compress(expected[i], data[i] + 1, blocks);
            sha()->compress(single[i], data[i] + 1, blocks);
        }
        sha()->compress_pair(pair[0], data[0] + 1, pair[1], data[1] + 1, blocks);
        CHECK_SAME(single, expected, sizeof expected);
        CHECK_SAME(pair, expected, sizeof expected);
    }
}

static void aes_streams(void) {
    static uint8_t actual[(MATRIX_TILE + 1) * 256 * AES_BLOCK + 1], expected[sizeof actual];
    for (size_t blocks = 2; blocks <= 256; blocks += blocks < 40 ? 2 : 108) {
        uint8_t seed[32];
        fill_random(seed, sizeof seed);
        memset(seed, blocks == 2 ? 0 : 0xff, blocks <= 4 ? sizeof seed : 0);
        memset(actual, GUARD, sizeof actual);
        memset(expected, GUARD, sizeof expected);
        struct aes_key key, portable_key;
        for (int is_public = 0; is_public < 2; is_public++) {
            const size_t index = (uint32_t)test_random();
            aes()->expand(&key, seed, is_public);
            portable_aes.expand(&portable_key, seed, is_public);
            aes()->stream(actual + 1, &key, index, 65533, blocks);
            portable_aes.stream(expected + 1, &portable_key, index, 65533, blocks);
            CHECK_SAME(actual, expected, sizeof actual);
        }
        const size_t first_row = blocks == 256 ? 65528 : 63 * blocks;
        const size_t row_size = blocks * AES_BLOCK;
        for (size_t row = 0; row <= first_row; row += first_row) {
            aes()->rows(actual + 1, &key, row, blocks);
            portable_aes.rows(expected + 1, &portable_key, row, blocks);
            CHECK_SAME(actual, expected, 1 + MATRIX_TILE * row_size);
        }
        const size_t end = 1 + (MATRIX_TILE + 1) * row_size;
        CHECK(all_bytes_are(actual + end, sizeof actual - end, GUARD));
    }
}

static unsigned times_in_aes_field(unsigned a, unsigned b) {
    unsigned result = 0;
    for (; b != 0; b >>= 1, a = a << 1 ^ (a >> 7) * 0x11b) {
        result ^= (b & 1) * a;
    }
    return result;
}

/* The gates of aes_sliced.h against the definition in FIPS 197, section 5.1.1. */
static void aes_sbox(void) {
    for (unsigned byte = 0; byte < 256; byte++) {
        unsigned inverse = 1;
        for (int i = 0; i < 254; i++) {
            inverse = times_in_aes_field(inverse, byte);
        }
        const unsigned spread = inverse ^ inverse << 1 ^ inverse << 2 ^ inverse << 3 ^ inverse << 4;
        CHECK((portable_sub_word(byte) & 0xff) == ((spread ^ spread >> 8 ^ 0x63) & 0xff));
    }
}

static void packing(void) {
    uint16_t values[N], unpacked[N + 1];
    uint8_t actual[2 * N], expected[2 * N];
    for (unsigned width = 1; width <= 15; width++) {
        for (size_t count = 0; count <= N; count += count < 320 ? 16 : 352) {
            fill_range(values, count, 0, 65535, count % 3 == 0 ? 1 : PATTERNS);
            memset(actual, GUARD, sizeof actual);
            memset(expected, GUARD, sizeof expected);
            fast->pack(actual + 1, values, count, width);
            slow->pack(expected + 1, values, count, width);
            CHECK_SAME(actual, expected, sizeof actual);

            unpacked[count] = GUARD;
            fast->unpack(unpacked, actual + 1, count, width);
            CHECK(unpacked[count] == GUARD);
            for (size_t i = 0; i < count; i++) {
                CHECK(unpacked[i] == values[i] % (1u << width));
            }
        }
    }
    fill_range(values, N, 0, RING_Q - 1, 1);
    for (size_t i = 0; i < N; i++) {
        CHECK(fast->all_reduced(values, N));
        values[i] = i % 2 == 0 ? RING_Q : INT16_MAX;
        CHECK(!fast->all_reduced(values, N) && !slow->all_reduced(values, N));
        values[i] = RING_Q - 1;
    }
}

static void check_uniform(const uint16_t words[16]) {
    uint8_t bytes[32];
    uint16_t expected[16], actual[16], portable[16];
    size_t kept = 0;
    for (size_t i = 0; i < 16; i++) {
        bytes[2 * i] = (uint8_t)words[i];
        bytes[2 * i + 1] = (uint8_t)(words[i] >> 8);
        expected[kept] = words[i] % RING_Q;
        kept += words[i] < 5 * RING_Q;
    }
    CHECK(fast->sample_uniform(actual, bytes, 16) == kept);
    CHECK(slow->sample_uniform(portable, bytes, 16) == kept);
    CHECK_SAME(actual, expected, 2 * kept);
    CHECK_SAME(portable, expected, 2 * kept);
}

/* Every word, and every pattern of kept lanes. */
static void uniform_sampling(void) {
    for (uint32_t pattern = 0; pattern < 65536; pattern++) {
        uint16_t words[16];
        for (uint32_t i = 0; i < 16; i++) {
            words[i] = (uint16_t)(pattern >> i & 1 ? 5 * RING_Q - 1 - i : 5 * RING_Q + i);
        }
        check_uniform(words);
        words[pattern % 16] = (uint16_t)pattern;
        check_uniform(words);
    }
}

/* A real a needs a second batch of words once in 10^11 seeds. One this long always does. */
static void uniform_refills(void) {
    enum { LONG = 4 * N };
    static uint16_t a[LONG + UNIFORM_BATCH];
    static uint8_t words[4 * LONG];
    uint8_t rho[RHO_SIZE];
    struct aes_key key;
    fill_random(rho, sizeof rho);
    aes()->expand(&key, rho, true);
    ring_expand(&(struct lattice){.n_a = LONG}, &(struct open_offer){.a = a}, &key);
    read_stream(words, sizeof words, &key, STREAM_A);
    size_t read = 0;
    for (size_t kept = 0; kept < LONG; read++) {
        const unsigned word = load_le16(words + 2 * read);
        CHECK(word >= 5 * RING_Q || a[kept++] == word % RING_Q);
    }
    CHECK(read > LONG + UNIFORM_BATCH);
}

/* The first and last words pick the ends of the values that round to y. */
static void lifting(void) {
    for (int is_last = 0; is_last < 2; is_last++) {
        uint8_t words[2 * RING_P];
        uint16_t values[2][RING_P];
        memset(words, is_last ? 0xff : 0, sizeof words);
        for (uint16_t y = 0; y < RING_P; y++) {
            values[0][y] = values[1][y] = y;
        }
        fast->lift_from_p(values[0], words, RING_P);
        slow->lift_from_p(values[1], words, RING_P);
        CHECK_SAME(values[0], values[1], sizeof values[0]);
        for (int y = 0; y < RING_P; y++) {
            CHECK((int16_t)values[0][y] == 24 * y + (is_last ? -11 - (y == 0) : 12));
        }
    }
}

/* The vectors have keys of 32 and 64 bytes only. */
static void keys_of_every_length(void) {
    const okcn_scheme *scheme = NULL;
    CHECK_OK(okcn_scheme_find(&scheme, "zarzar", 6, 0));
    const struct key_bits bits = {{0}};
    const struct transcript transcript = {{0}, {0}};
    for (uint8_t length = OKCN_MIN_KEY_SIZE; length <= OKCN_MAX_KEY_SIZE; length++) {
        uint8_t key[OKCN_MAX_KEY_SIZE], expected[OKCN_MAX_KEY_SIZE];
        uint8_t input[] = {[100] = 0, 'z', 'a', 'r', 'z', 'a', 'r', 6, 'K'};
        input[100] = length;
        for (uint8_t block = 0; block < 4; block++) {
            input[3] = block + 1;
            hash(expected + block * HASH_SIZE, input, sizeof input);
        }
        derive_key(scheme, key, length, &bits, &transcript);
        CHECK_SAME(key, expected, length);
    }
}

static void backend_setting(void) {
    CHECK(features_refused(NULL) == 0 && features_refused("avx2,no,no-shas") == 0);
    CHECK(features_refused("no-sha") == CPU_SHA && features_refused("NO-SIMD") == CPU_SIMD);
    CHECK(features_refused(" no-vaes, no-avx512,") == (CPU_WIDE_AES | CPU_VNNI));
    CHECK(features_refused("no-aes") == (CPU_AES | CPU_WIDE_AES));
    CHECK((features_refused("portable") & CPU_FIXED_TIMING) == 0);
}

static int evaluate(const uint16_t *f, size_t n, size_t slot) {
    int value = 0;
    for (size_t i = 0; i < n; i++) {
        value = (value + residue(f[i]) * ntt_entry(n, slot, i)) % RING_Q;
    }
    return value;
}

static void ntt(void) {
    uint16_t f[N], actual[N], expected[N], ones[N];
    for (unsigned round = 0; round < 6 * PATTERNS; round++) {
        const size_t n = 512 + 256 * (round % 3);
        const bool is_noise = round % 6 < 3;
        memset(ones, 0, sizeof ones);
        ones[0] = 1;
        slow->ntt(ones, n);
        const int size = is_noise ? RING_NOISE_MAX : RING_Q - 1;
        fill_range(f, n, -size, size, round / 6);
        memcpy(actual, f, sizeof f);
        memcpy(expected, f, sizeof f);
        (is_noise ? fast->ntt_of_noise : fast->ntt)(actual, n);
        (is_noise ? slow->ntt_of_noise : slow->ntt)(expected, n);
        CHECK((is_noise && n != TRINOMIAL_N) ||
              (all_within(actual, n, NTT_OUTPUT_MAX) && all_within(expected, n, NTT_OUTPUT_MAX)));
        const size_t slot = test_random() % n;
        CHECK(residue(actual[slot]) == evaluate(f, n, slot));
        for (size_t i = 0; i < n; i++) {
            CHECK(residue(actual[i]) == residue(expected[i]));
        }
        fast->multiply_invert(actual, ones, expected, NULL, n, n);
        for (size_t i = 0; i < n; i++) {
            CHECK(actual[i] == residue(f[i]));
        }
    }
}

static void ring_products(void) {
    uint16_t a[N], x[N], e[N], actual[N], expected[N];
    for (unsigned round = 0; round < PATTERNS * PATTERNS; round += round < 160 ? 1 : 7) {
        const size_t n = test_random() % 2 == 0 ? 512 : 1024;
        fill_range(a, n, 0, RING_Q - 1, round / PATTERNS);
        fill_range(x, n, INT16_MIN, INT16_MAX, round % PATTERNS);
        fill_range(e, n, INT16_MIN, INT16_MAX, (round + round / PATTERNS) % PATTERNS);
        fast->multiply_add(actual, a, x, e, n);
        slow->multiply_add(expected, a, x, e, n);
        for (size_t i = 0; i < n; i++) {
            CHECK(actual[i] == (a[i] * residue(x[i]) + residue(e[i])) % RING_Q);
        }
        CHECK_SAME(actual, expected, 2 * n);

        fill_range(e, n, -RING_NOISE_MAX, RING_NOISE_MAX, round % PATTERNS);
        fill_range(a, n, -NTT_OUTPUT_MAX, NTT_OUTPUT_MAX, round / PATTERNS);
        const size_t count = test_random() % 2 == 0 ? 512 : n;
        fast->multiply_invert(actual, a, x, e, n, count);
        slow->multiply_invert(expected, a, x, e, n, count);
        CHECK_SAME(actual, expected, 2 * count);
        fast->multiply_round(actual, a, x, n);
        slow->multiply_invert(expected, a, x, NULL, n, n);
        for (size_t i = 0; i < n; i++) {
            CHECK(actual[i] == (expected[i] + 11) / 24 % 512);
        }
    }
}

static void trinomial_products(void) {
    uint16_t y[TRINOMIAL_N], x[TRINOMIAL_N], actual[TRINOMIAL_N], expected[TRINOMIAL_N];
    for (unsigned round = 0; round < PATTERNS * PATTERNS; round += round < 160 ? 1 : 7) {
        fill_range(y, TRINOMIAL_N, -NTT_OUTPUT_MAX, NTT_OUTPUT_MAX, round / PATTERNS);
        fill_range(x, TRINOMIAL_N, -NTT_OUTPUT_MAX, NTT_OUTPUT_MAX, round % PATTERNS);
        const size_t count = test_random() % 2 == 0 ? 512 : TRINOMIAL_N;
        fast->multiply_invert(actual, y, x, NULL, TRINOMIAL_N, count);
        slow->multiply_invert(expected, y, x, NULL, TRINOMIAL_N, TRINOMIAL_N);
        CHECK_SAME(actual, expected, 2 * count);
        fast->multiply_round(actual, y, x, TRINOMIAL_N);
        for (size_t i = 0; i < TRINOMIAL_N; i++) {
            CHECK(actual[i] == (expected[i] + 11) / 24 % 512);
        }
    }
}

static void matrix_products(void) {
    enum { STRIDE = 899, SIZE = MATRIX_TILE * STRIDE };
    static uint16_t left[SIZE], right[SIZE], actual[SIZE], expected[SIZE];
    for (size_t length = 16; length <= 864; length += length < 96 ? 16 : 48) {
        fill_range(left, SIZE, 0, 65535, length == 48 ? 1 : PATTERNS);
        fill_range(right, SIZE, 0, 65535, length == 48 ? 1 : PATTERNS);
        fill_random(expected, sizeof expected);
        memcpy(actual, expected, sizeof actual);
        fast->dot_products(actual + 1, 11, left + 1, STRIDE, right, length - 2, length);
        slow->dot_products(expected + 1, 11, left + 1, STRIDE, right, length - 2, length);
        CHECK_SAME(actual, expected, sizeof actual);
        fast->add_combinations(actual + 1, left + 1, STRIDE, right + 1, length);
        slow->add_combinations(expected + 1, left + 1, STRIDE, right + 1, length);
        CHECK_SAME(actual, expected, sizeof actual);
    }
}

/* Whole products, which some CPUs fuse with AES, at each remainder of the sizes modulo 32. */
static void products_with_a(void) {
    enum { MAX = 96, SIZE = MATRIX_TILE * MAX };
    const unsigned features = enabled_features;
    for (size_t n = 2; n <= MAX; n += 2) {
        const struct lattice lattice = {.n_a = n, .n_b = n > 40 && n % 4 == 0 ? n - 30 : n};
        uint16_t x[2][SIZE] = {{0}}, products[2][2][SIZE] = {{{0}}};
        uint8_t rho[RHO_SIZE];
        fill_random(rho, sizeof rho);
        for (size_t column = 0; column < MATRIX_TILE; column++) {
            fill_range(x[0] + column * padded(n), n, INT16_MIN, INT16_MAX, (unsigned)n / 2 - 1);
            fill_random(x[1] + column * padded(lattice.n_b), 2 * lattice.n_b);
        }
        for (size_t is_portable = 0; is_portable < 2; is_portable++) {
            struct arena work;
            struct matrix_a a;
            enabled_features = is_portable ? FEATURES_KNOWN : features;
            CHECK(arena_open(&work, words_size(a_scratch_count(&lattice))));
            a_init(&a, &lattice, rho, &work);
            a_multiply(products[is_portable][0], &a, x[0], MATRIX_TILE);
            a_multiply_transposed(products[is_portable][1], &a, x[1], MATRIX_TILE);
            arena_close(work);
        }
        CHECK_SAME(products[0], products[1], sizeof products[0]);
    }
    enabled_features = features;
}

static void compare_consensus(enum mechanism_id id, unsigned log_g, const uint16_t *sigma,
                              const uint16_t *choice, const uint16_t *hint) {
    const struct reconciliation r = {id, N, RING_Q, 1, log_g, {0, 0}};
    const struct consensus c = general_consensus(&r);
    const struct grouping grouping = {group_count(&r), true};
    uint16_t keys[2][N], hints[2][N];
    fast->ring_consensus[id].con(keys[0], hints[0], sigma, choice, N, log_g);
    consensus_con(&c, keys[1], hints[1], sigma, choice, grouping);
    CHECK_SAME(keys[0], keys[1], 2 * digit_count(&r));
    CHECK_SAME(hints[0], hints[1], sizeof hints[0]);
    fast->ring_consensus[id].rec(keys[0], sigma, hint, N, log_g);
    consensus_rec(&c, keys[1], sigma, hint, grouping);
    CHECK_SAME(keys[0], keys[1], 2 * digit_count(&r));
}

/* Every value with every hint and choice. */
static void scalar_consensus(void) {
    uint16_t sigma[N], choice[N], hint[N];
    for (unsigned log_g = 2; log_g <= 6; log_g++) {
        for (size_t first = 0; first < (size_t)RING_Q << log_g; first += N) {
            for (size_t i = 0; i < N; i++) {
                sigma[i] = (uint16_t)(((first + i) >> log_g) % RING_Q);
                hint[i] = (uint16_t)(i % (1u << log_g));
                choice[i] = i % 2;
            }
            compare_consensus(OKCN, log_g, sigma, choice, hint);
            compare_consensus(AKCN, log_g, sigma, choice, hint);
        }
    }
}

/* Ties and the edges of cells lie within a few units of the multiples of q / 16 and q / 4. */
static void lattice_code_consensus(void) {
    uint16_t sigma[N], choice[N], hint[N];
    for (unsigned round = 0; round < 900; round++) {
        const unsigned log_g = 2 + round % 5;
        const uint64_t parts = round % 3 == 0 ? RING_Q : round % 3 == 1 ? 16 : 4;
        const uint64_t hint_step = round % 3 == 0 ? 1 : 1u << (log_g - 2);
        for (size_t i = 0; i < N; i++) {
            sigma[i] = (uint16_t)((test_random() % parts * RING_Q / parts + RING_Q - 1 +
                                   test_random() % 3) %
                                  RING_Q);
            hint[i] = (uint16_t)(test_random() * hint_step % (1u << log_g));
            choice[i] = test_random() % 2;
        }
        compare_consensus(AKCN_E8, log_g, sigma, choice, hint);
        compare_consensus(NEWHOPE_D4, log_g, sigma, choice, hint);
        for (size_t i = N - N / 4; i < N; i++) {
            hint[i] |= (uint16_t)(test_random() % 2 << log_g);
        }
        compare_consensus(AKCN_D4, log_g, sigma, choice, hint);
    }
}

int main(void) {
    fast = arithmetic();
    printf("kernels: %s %s %s\n", fast->name, aes()->name, sha()->name);
    RUN(sha256);
    RUN(aes_streams);
    RUN(aes_sbox);
    RUN(packing);
    RUN(uniform_sampling);
    RUN(uniform_refills);
    RUN(lifting);
    RUN(keys_of_every_length);
    RUN(backend_setting);
    RUN(ntt);
    RUN(ring_products);
    RUN(trinomial_products);
    RUN(matrix_products);
    RUN(products_with_a);
    if (fast == slow) {
        printf("the portable back end has no Con or Rec of its own to compare\n");
        return 0;
    }
    RUN(scalar_consensus);
    RUN(lattice_code_consensus);
    return 0;
}
