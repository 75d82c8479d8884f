/* Makes each allocation and each request for randomness fail in turn, forks, and follows
 * random bytes to the outputs. Link with
 * --wrap for malloc, free and getrandom. */
#include <errno.h>
#include <sys/wait.h>
#include <unistd.h>

#include "fixture.h"

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker's names. */
void *__real_malloc(size_t size);
void __real_free(void *memory);
ssize_t __real_getrandom(void *out, size_t size, unsigned flags);

#define FIRST_BYTE 0x50 /* Of a counting source: no byte of a seed is then zero. */

enum randomness { REAL, COUNTING, STUTTERING, EMPTY };

static enum randomness randomness;
static long calls_until_fault = -1;
static okcn_status injected;
static long live_blocks;
static uint8_t next_byte;

static bool is_time_to_fail(okcn_status status) {
    if (calls_until_fault-- != 0) {
        return false;
    }
    injected = status;
    return true;
}

void *__wrap_malloc(size_t size) {
    if (is_time_to_fail(OKCN_ERR_MEMORY)) {
        return NULL;
    }
    live_blocks++;
    return __real_malloc(size);
}

void __wrap_free(void *memory) {
    live_blocks--;
    __real_free(memory);
}

/* A stuttering source gives the bytes of a counting one, seven at a time between interruptions. */
ssize_t __wrap_getrandom(void *out, size_t size, unsigned flags) {
    static bool is_interrupted;
    if (is_time_to_fail(OKCN_ERR_RANDOMNESS)) {
        errno = EIO;
        return -1;
    }
    if (randomness == REAL) {
        return __real_getrandom(out, size, flags);
    }
    if (randomness == STUTTERING) {
        size = size < 7 ? size : 7;
        is_interrupted = !is_interrupted;
        if (is_interrupted) {
            errno = EINTR;
            return -1;
        }
    }
    size = randomness == EMPTY ? 0 : size;
    for (size_t i = 0; i < size; i++) {
        ((uint8_t *)out)[i] = next_byte++;
    }
    return (ssize_t)size;
}
/* NOLINTEND(bugprone-reserved-identifier) */

static struct trial trials[2];
static size_t faults_injected;

static okcn_status run_with(enum randomness source, struct trial *trial, struct fixture *f,
                            const struct operation *op) {
    randomness = source;
    next_byte = FIRST_BYTE;
    trial_prepare(trial, f, op);
    return op->call(f, trial->a);
}

/* The call that ends the loop also shows that no failure has spoiled a handle. */
static void fail_each_call(struct fixture *f, const struct operation *op) {
    const long live_before = live_blocks;
    for (long position = 0;; position++) {
        calls_until_fault = position;
        injected = OKCN_OK;
        CHECK(run_with(STUTTERING, &trials[0], f, op) == injected);
        calls_until_fault = -1;
        if (injected == OKCN_OK) {
            break;
        }
        check_failed_cleanly(f, op, trials[0].a);
        CHECK(live_blocks == live_before);
        faults_injected++;
    }
    check_outputs(f, op, trials[0].a);
    fixture_restore(f, op);
    CHECK(live_blocks == live_before);

    if (draws_randomness(op)) {
        CHECK(run_with(EMPTY, &trials[1], f, op) == OKCN_ERR_RANDOMNESS);
        check_failed_cleanly(f, op, trials[1].a);
        CHECK_OK(run_with(COUNTING, &trials[1], f, op));
        for (size_t i = op->inputs; i < argument_count(op); i++) {
            CHECK_SAME(trials[0].a[i].data, trials[1].a[i].data, role_size(f, op->roles[i]));
        }
    }
}

/* Each call that draws a seed is its seeded twin, on exactly the bytes that the system gave. */
static void equals_its_twin(struct fixture *f, const struct operation *op) {
    static const size_t twins[][2] = {
        {OP_initiate, OP_seeded_initiate},       {OP_respond, OP_seeded_respond},
        {OP_encapsulate, OP_seeded_encapsulate}, {OP_generate, OP_from_seed},
        {OP_random_seed, OP_random_seed},
    };
    const struct operation *twin = NULL;
    for (size_t i = 0; i < sizeof twins / sizeof *twins; i++) {
        twin = op == &operations[twins[i][0]] ? &operations[twins[i][1]] : twin;
    }
    CHECK((twin != NULL || op == &operations[OP_choose]) == draws_randomness(op));
    if (twin == NULL) {
        return;
    }
    uint8_t seed[OKCN_SEED_SIZE], drawn[OKCN_SEED_SIZE];
    for (size_t i = 0; i < sizeof seed; i++) {
        seed[i] = (uint8_t)(FIRST_BYTE + i);
    }
    CHECK_OK(run_with(COUNTING, &trials[0], f, op));
    CHECK(next_byte == (uint8_t)(FIRST_BYTE + sizeof seed));
    if (op == &operations[OP_generate]) {
        CHECK_OK(okcn_secret_key_to_seed(f->made.secret_key, drawn, sizeof drawn));
        CHECK_SAME(drawn, seed, sizeof seed);
    } else if (op == &operations[OP_random_seed]) {
        CHECK_SAME(trials[0].a[0].data, seed, sizeof seed);
    } else {
        drop_handles(&f->made);
        trial_prepare(&trials[1], f, twin);
        memcpy(trials[1].a[op->inputs].data, seed, sizeof seed);
        CHECK_OK(twin->call(f, trials[1].a));
        for (size_t i = op->inputs; i < argument_count(op); i++) {
            CHECK_SAME(trials[0].a[i].data, trials[1].a[i + 1].data, role_size(f, op->roles[i]));
        }
    }
}

/* Choices have no seeded twin: they are the system's words, masked, less those out of range. */
static void choices_are_the_systems_words(void) {
    enum { COUNT = 400, RANGE = 1000, MASK = 1023 };
    okcn_consensus *consensus = NULL;
    uint16_t choices[COUNT];
    CHECK_OK(okcn_consensus_new(&consensus, "akcn", 4, 65536, RANGE, 65536));
    randomness = COUNTING;
    next_byte = FIRST_BYTE;
    CHECK_OK(okcn_consensus_choose(consensus, choices, COUNT));
    size_t skipped = 0;
    for (unsigned kept = 0, byte = FIRST_BYTE; kept < COUNT; byte += 2) {
        const unsigned word = (byte % 256 | (byte + 1) % 256 << 8) & MASK;
        skipped += word >= RANGE;
        CHECK(word >= RANGE || choices[kept++] == word);
    }
    CHECK(skipped > 0);
    okcn_consensus_free(&consensus);
}

static void forked_children_get_different_keys(void) {
    static struct fixture f;
    const struct operation *op = &operations[OP_respond];
    uint8_t keys[3][OKCN_KEY_SIZE];
    fixture_open(&f, find_scheme(OKCN_DEFAULT_EXCHANGE_SCHEME));
    CHECK_OK(run_with(REAL, &trials[0], &f, op)); /* Any buffer of randomness is now full. */
    for (size_t i = 0; i < 3; i++) {
        int ends[2];
        CHECK(pipe(ends) == 0 && fflush(stdout) == 0);
        const pid_t child = fork();
        CHECK(child >= 0);
        if (child == 0) {
            CHECK_OK(run_with(REAL, &trials[0], &f, op));
            _exit(write(ends[1], trials[0].a[1].data, OKCN_KEY_SIZE) != OKCN_KEY_SIZE);
        }
        int status = 1;
        CHECK(waitpid(child, &status, 0) == child && status == 0);
        CHECK(read(ends[0], keys[i], OKCN_KEY_SIZE) == OKCN_KEY_SIZE);
        CHECK(close(ends[0]) == 0 && close(ends[1]) == 0);
        for (size_t j = 0; j < i; j++) {
            CHECK(memcmp(keys[i], keys[j], OKCN_KEY_SIZE) != 0);
        }
    }
    fixture_close(&f);
}

int main(int argc, char **argv) {
    RUN(forked_children_get_different_keys);
    for_each_operation(argc - 1, argv + 1, fail_each_call);
    for_each_operation(argc - 1, argv + 1, equals_its_twin);
    RUN(choices_are_the_systems_words);
    CHECK(faults_injected > 0 && live_blocks == 0);
    printf("ok %zu faults\n", faults_injected);
    return 0;
}
