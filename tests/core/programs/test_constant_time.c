/* Runs every operation with its secrets marked as uninitialised, so that Valgrind or
 * MemorySanitizer reports each branch and address that depends on one. Link with --wrap for
 * getrandom. */
#ifdef USE_MSAN
#include <sanitizer/msan_interface.h>
#define CONCEAL __msan_poison
#define PUBLISH __msan_unpoison
#define OKCN_NO_ASSEMBLY

/* MemorySanitizer has no model of this instruction, and would report it as if it were a branch. */
#include <immintrin.h>
static int gather_signs(__m128i bytes) {
    int signs = 0;
    for (int i = 0; i < 16; i++) {
        signs |= ((__v16qu)bytes)[i] >> 7 << i;
    }
    return signs;
}
#define _mm_movemask_epi8 gather_signs /* NOLINT(bugprone-reserved-identifier) */
#else
#include <valgrind/memcheck.h>
#define CONCEAL(data, size) ((void)VALGRIND_MAKE_MEM_UNDEFINED(data, size))
#define PUBLISH(data, size) ((void)VALGRIND_MAKE_MEM_DEFINED(data, size))
#endif

#define OKCN_DECLASSIFY PUBLISH
#include <okcn.c>

#define FIXTURE_CLASSIFY(data, size, is_secret)                                                    \
    ((is_secret) ? CONCEAL(data, size) : PUBLISH(data, size))
#include "fixture.h"

/* NOLINTNEXTLINE(bugprone-reserved-identifier): the linker's name. */
ssize_t __wrap_getrandom(void *out, size_t size, unsigned flags) {
    (void)flags;
    fill_random(out, size);
    CONCEAL(out, size);
    return (ssize_t)size;
}

/* False too where no tracker is running. MemorySanitizer does not follow carries, so it loses the
 * secret in a matrix scheme's scalar Con and Rec, after the kernels that it is here for. */
static bool is_tainted(const void *data, const okcn_scheme *scheme) {
#ifdef USE_MSAN
    return __msan_test_shadow(data, 1) == 0 || !is_ring(&scheme->lattice);
#else
    (void)scheme;
    uint8_t undefined_bits = 0;
    return VALGRIND_GET_VBITS(data, &undefined_bits, 1) == 1 && undefined_bits != 0;
#endif
}

static void run_tainted(struct fixture *f, const struct operation *op) {
    static struct trial trial;
    trial_prepare(&trial, f, op);
    for (int is_forged = 0; is_forged <= (op == &operations[OP_decapsulate]); is_forged++) {
        if (is_forged) {
            trial.memory[0][trial.a[0].len - 1] ^= 1;
        }
        CHECK_OK(op->call(f, trial.a));
        /* A key that came out clean would mean that the tracker lost the secret on the way. */
        for (size_t i = op->inputs; i < argument_count(op); i++) {
            CHECK((op->roles[i] != KEY && op->roles[i] != KEM_KEY && op->roles[i] != SEED) ||
                  is_tainted(trial.a[i].data, f->scheme));
        }
    }
}

/* A secret key's text in UTF-16, and then with a wrong digit, each of them wholly tainted. */
static void read_saved_text(void) {
    const okcn_scheme *scheme = find_scheme(OKCN_DEFAULT_KEM_SCHEME);
    const size_t size = okcn_key_text_size(scheme, OKCN_KIND_SECRET);
    uint8_t seed[OKCN_SEED_SIZE] = {0};
    char line[128], file[256] = "\xff\xfe#\0A\0\n";
    CHECK_OK(okcn_key_text_write(scheme, OKCN_KIND_SECRET, line, size, seed, sizeof seed));
    for (int is_damaged = 0; is_damaged < 2; is_damaged++) {
        line[size - 10] = is_damaged ? 'B' : 'A';
        for (size_t i = 0; i < size; i++) {
            file[8 + 2 * i] = line[i];
        }
        CONCEAL(file, sizeof file);
        CHECK(okcn_key_text_read(scheme, OKCN_KIND_SECRET, seed, sizeof seed, file, 8 + 2 * size) ==
              (is_damaged ? OKCN_ERR_TEXT_CHECKSUM : OKCN_OK));
    }
}

int main(int argc, char **argv) {
    printf("kernels: %s %s %s\n", okcn_backend(), aes()->name, sha()->name);
    RUN(read_saved_text);
    for_each_operation(argc - 1, argv + 1, run_tainted);
    return 0;
}
