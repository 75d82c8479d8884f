/* Two builds of the shared library, taking turns in one process. Each row ends with the ratio of
 * their times, and its verdict against LIMIT.
 *
 *     bench_builds LIBRARY BASELINE LIMIT [SCHEME...]      by default, the baseline's schemes */
#include <dlfcn.h>

#include "../../c/include/okcn.h"
#include "timing.h"

#define ROUNDS 101
#define SAMPLE_NS 300000
#define NOISE 1.02 /* How far apart two builds of the same code can be. */

/* clang-format off */
#define FUNCTIONS(X) \
    X(scheme_name_at) X(scheme_find) X(scheme_get) X(initiate) X(respond) X(finish) \
    X(initiator_free) X(secret_key_generate) X(secret_key_public_key) X(secret_key_free) \
    X(public_key_to_bytes) X(public_key_from_bytes) X(public_key_free) X(encapsulate) X(decapsulate)
#define AS_MEMBER(name) __typeof__(okcn_##name) *name; /* NOLINT(bugprone-macro-parentheses) */
#define AS_LOOK_UP(name) CHECK((*(void **)&build.name = dlsym(library, "okcn_" #name)) != NULL);
/* clang-format on */

struct build {
    FUNCTIONS(AS_MEMBER)
    const okcn_scheme *scheme;
};

static struct build load(const char *path) {
    struct build build = {0};
    void *library = dlopen(check_context = path, RTLD_NOW | RTLD_LOCAL);
    CHECK(library != NULL);
    FUNCTIONS(AS_LOOK_UP)
    return build;
}

static uint8_t offer[MAX_MESSAGE_SIZE], reply[MAX_MESSAGE_SIZE], key[OKCN_KEY_SIZE];
static size_t offer_len, reply_len;

static void exchange(const struct build *b) {
    okcn_initiator *initiator = NULL;
    CHECK_OK(b->initiate(b->scheme, &initiator, offer, offer_len));
    CHECK_OK(b->respond(b->scheme, key, sizeof key, reply, reply_len, offer, offer_len));
    CHECK_OK(b->finish(initiator, key, sizeof key, reply, reply_len));
    b->initiator_free(&initiator);
}

static void kem(const struct build *b) {
    okcn_secret_key *secret_key = NULL;
    okcn_public_key *public_key = NULL;
    CHECK_OK(b->secret_key_generate(b->scheme, &secret_key));
    CHECK_OK(b->secret_key_public_key(secret_key, &public_key));
    CHECK_OK(b->public_key_to_bytes(public_key, offer, offer_len));
    b->public_key_free(&public_key);
    CHECK_OK(b->public_key_from_bytes(b->scheme, &public_key, offer, offer_len));
    CHECK_OK(b->encapsulate(public_key, key, sizeof key, reply, reply_len));
    b->public_key_free(&public_key);
    CHECK_OK(b->decapsulate(secret_key, key, sizeof key, reply, reply_len));
    b->secret_key_free(&secret_key);
}

static double time_runs(void (*run)(const struct build *), const struct build *b, int count) {
    const double start = now_ns();
    for (int i = 0; i < count; i++) {
        run(b);
    }
    return (now_ns() - start) / count;
}

static void compare(const char *use, void (*run)(const struct build *),
                    const struct build builds[2], double limit) {
    double times[2][ROUNDS], ratios[ROUNDS];
    for (size_t round = 0; round < ROUNDS; round++) {
        for (size_t i = 0; i < 2; i++) {
            const int count = 1 + (int)(SAMPLE_NS / time_runs(run, &builds[i], 1));
            times[i][round] = time_runs(run, &builds[i], count);
        }
        ratios[round] = times[0][round] / times[1][round];
    }
    const double ratio = median(ratios, ROUNDS);
    printf("%-24s %-9s %10.2f %10.2f %6.3f  %s\n", check_context, use,
           median(times[0], ROUNDS) / 1000, median(times[1], ROUNDS) / 1000, ratio,
           ratio <= limit           ? "met"
           : ratio <= NOISE * limit ? "within 2%"
                                    : "MISSED");
}

int main(int argc, char **argv) {
    CHECK(argc >= 4);
    struct build builds[2] = {load(argv[1]), load(argv[2])};
    const double limit = strtod(argv[3], NULL);
    printf("%-34s %10s %10s %6s  target %.2f\n", "microseconds", "now", "baseline", "ratio", limit);
    for (size_t s = 0; (check_context = argc > 4 ? argv[4 + s] : builds[1].scheme_name_at(s));
         s++) {
        for (size_t i = 0; i < 2; i++) {
            CHECK_OK(builds[i].scheme_find(&builds[i].scheme, check_context, strlen(check_context),
                                           OKCN_ALLOW_INSECURE));
        }
        offer_len = builds[0].scheme_get(builds[0].scheme, OKCN_OFFER_SIZE);
        reply_len = builds[0].scheme_get(builds[0].scheme, OKCN_REPLY_SIZE);
        compare("exchange", exchange, builds, limit);
        if (builds[0].scheme_get(builds[0].scheme, OKCN_SUPPORTS_KEM)) {
            compare("KEM", kem, builds, limit);
        }
    }
    return 0;
}
