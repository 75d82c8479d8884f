/* libFuzzer target for every entry that takes outside bytes. An input picks an operation and a
 * scheme, and damages valid arguments; the SIMD and portable back ends must then give the same
 * status and outputs. OKCN_FUZZ_TARGET picks the group of operations. */
#include <okcn.c>

#include "fixture.h"

/* The sources of bytes for the choices below; past its end, an input reads as zeros. */
struct source {
    const uint8_t *data;
    size_t size;
};

static uint32_t take(struct source *source, size_t bytes) {
    uint32_t value = 0;
    for (size_t i = 0; i < bytes && source->size > 0; i++, source->size--) {
        value |= (uint32_t)*source->data++ << 8 * i;
    }
    return value;
}

static const struct target {
    const char *name;
    size_t count;
    size_t operations[4];
} targets[] = {
    {"exchange", 3, {OP_seeded_initiate, OP_seeded_respond, OP_finish}},
    {"transport", 3, {OP_transport_key, OP_encrypt, OP_decrypt}},
    {"kem", 3, {OP_from_seed, OP_from_bytes, OP_decapsulate}},
    {"text", 4, {OP_read_public, OP_read_secret, OP_text_scheme, OP_write_public}},
    {"blocks", 4, {OP_con, OP_rec, OP_sec_encode, OP_sec_decode}},
};

static const struct target *target;
static struct fixture *fixtures[COUNT_OF(schemes)];

int LLVMFuzzerInitialize(int *argc, char ***argv) {
    (void)argc, (void)argv;
    const char *name = getenv("OKCN_FUZZ_TARGET");
    for (size_t i = 0; i < COUNT_OF(targets) && name != NULL; i++) {
        target = strcmp(name, targets[i].name) == 0 ? &targets[i] : target;
    }
    CHECK(target != NULL && arithmetic() != &portable_arithmetic);
    return 0;
}

/* Counts to `pick` through the ring or the matrix schemes that have the operation. */
static struct fixture *fixture_for(size_t pick, bool wants_ring, const struct operation *op) {
    size_t candidates[COUNT_OF(schemes)];
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(schemes); i++) {
        const bool has_choice = op->needs != OKCN_PARAM_SEC_H; /* Only rings have the SEC code. */
        if (has_operation(&schemes[i], op) &&
            (!has_choice || is_ring(&schemes[i].lattice) == wants_ring)) {
            candidates[count++] = i;
        }
    }
    CHECK(count > 0);
    const size_t index = candidates[pick % count];
    if (fixtures[index] == NULL) {
        fixtures[index] = malloc(sizeof(struct fixture));
        CHECK(fixtures[index] != NULL);
        fixture_open(fixtures[index], &schemes[index]);
    }
    return fixtures[index];
}

/* Writes a short pattern, again and again, over a stretch of the argument. */
static void damage(uint8_t *data, size_t size, struct source *source) {
    for (uint32_t edits = take(source, 1) % 8; edits > 0 && size > 0; edits--) {
        uint8_t pattern[256];
        const size_t start = take(source, 2) % size;
        const size_t period = 1 + take(source, 1);
        const size_t end = start + period * (1 + take(source, 2));
        for (size_t i = 0; i < period; i++) {
            pattern[i] = (uint8_t)take(source, 1);
        }
        for (size_t i = start; i < end && i < size; i++) {
            data[i] = pattern[(i - start) % period];
        }
    }
}

struct outcome {
    okcn_status status;
    uint8_t digests[MAX_ARGUMENTS + 1][HASH_SIZE];
};

/* An imported key shows what it holds only when it is used. */
static void digest_new_key(uint8_t digest[HASH_SIZE], struct fixture *f) {
    static uint8_t out[OKCN_KEY_SIZE + MAX_MESSAGE_SIZE];
    if (f->made.secret_key != NULL) {
        CHECK_OK(okcn_secret_key_public_key(f->made.secret_key, &f->made.public_key));
    }
    if (f->made.public_key != NULL) {
        CHECK_OK(okcn_hazmat_encapsulate(f->made.public_key, out, OKCN_KEY_SIZE,
                                         out + OKCN_KEY_SIZE, f->lengths[REPLY], f->values[SEED],
                                         OKCN_SEED_SIZE));
        hash(digest, out, OKCN_KEY_SIZE + f->lengths[REPLY]);
    }
}

/* Each argument has an allocation of its exact size, so that AddressSanitizer sees any overrun. */
static struct outcome run(struct fixture *f, const struct operation *op, struct source source) {
    struct outcome outcome = {0};
    struct argument a[MAX_ARGUMENTS];
    size_t sizes[MAX_ARGUMENTS];
    const size_t count = argument_count(op);
    const size_t resized = take(&source, 1);
    for (size_t i = 0; i < count; i++) {
        const enum role role = op->roles[i];
        a[i].len =
            i + 1 == resized ? take(&source, 2) % (2 * f->lengths[role] + 128) : f->lengths[role];
        sizes[i] = a[i].len * element_size(role);
        a[i].data = calloc(1, sizes[i]);
        CHECK(a[i].data != NULL);
        memcpy(a[i].data, f->values[role],
               sizes[i] < role_size(f, role) ? sizes[i] : role_size(f, role));
        damage(a[i].data, i < op->inputs ? sizes[i] : 0, &source);
    }
    outcome.status = op->call(f, a);
    if (outcome.status != OKCN_OK) {
        check_failed_cleanly(f, op, a);
    }
    if (outcome.status == OKCN_OK && is_text(op->roles[0]) && count == 2) {
        /* The fuzzer cannot forge a checksum, so a text that is accepted holds the original key. */
        check_outputs(f, op, a);
    }
    for (size_t i = 0; i < count; i++) {
        hash(outcome.digests[i], a[i].data, sizes[i]);
        free(a[i].data);
    }
    digest_new_key(outcome.digests[MAX_ARGUMENTS], f);
    return outcome;
}

/* Any name and parameters; where they are accepted, Rec must undo Con. */
static void fuzz_parameters(struct source source) {
    const uint32_t q = take(&source, 3) % 70000, m = take(&source, 3) % 70000;
    const uint32_t g = take(&source, 3) % 70000, pick = take(&source, 1);
    const char *name = pick < MECHANISM_COUNT ? mechanisms[pick].name : (const char *)source.data;
    const size_t name_len = pick < MECHANISM_COUNT ? strlen(name) : source.size;
    const okcn_scheme *scheme = NULL;
    CHECK((okcn_scheme_find(&scheme, name, name_len, pick & 3) == OKCN_OK) == (scheme != NULL));
    okcn_consensus *c = NULL;
    if (okcn_consensus_new(&c, name, name_len, q, m, g) != OKCN_OK) {
        return;
    }
    const size_t values = okcn_consensus_get(c, OKCN_GROUP_VALUES);
    const size_t digits = okcn_consensus_get(c, OKCN_GROUP_DIGITS);
    uint16_t sigma[MAX_GROUP_VALUES] = {0}, hint[MAX_GROUP_VALUES], choice[MAX_GROUP_DIGITS];
    uint16_t keys[2][MAX_GROUP_DIGITS];
    for (size_t i = 0; i < MAX_GROUP_VALUES; i++) {
        sigma[i] = (uint16_t)(take(&source, 2) % q);
        choice[i / 2] = (uint16_t)(take(&source, 2) % okcn_consensus_get(c, OKCN_CHOICE_RANGE));
    }
    CHECK_OK(okcn_consensus_con(c, keys[0], digits, hint, values, sigma, values, choice, digits));
    const size_t d = okcn_consensus_get(c, OKCN_DISTANCE);
    /* NewHope's key is defined by Rec, and the paper proves no distance for it. */
    if (c->parameters.mechanism != &mechanisms[NEWHOPE_D4]) {
        sigma[0] = (uint16_t)((sigma[0] + q - d + take(&source, 2) % (2 * d + 1)) % q);
    }
    CHECK_OK(okcn_consensus_rec(c, keys[1], digits, sigma, values, hint, values));
    CHECK_SAME(keys[0], keys[1], 2 * digits);
    okcn_consensus_free(&c);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    struct source source = {data, size};
    const uint32_t choice = take(&source, 1);
    if (target->operations[0] == OP_con && choice >= 128) {
        fuzz_parameters(source);
        return 0;
    }
    const struct operation *op = &operations[target->operations[choice % target->count]];
    /* Matrix schemes are a hundred times slower, so they get one input in eight. */
    const uint32_t pick = take(&source, 2);
    struct fixture *f = fixture_for(pick / 8, pick % 8 != 7, op);
    check_context = f->scheme->name;

    const unsigned best = enabled_features;
    const unsigned lacking = is_ring(&f->scheme->lattice) ? CPU_AES | CPU_SHA : CPU_VNNI;
    enabled_features = choice & 64 ? best & ~lacking : best;
    const struct outcome simd = run(f, op, source);
    fixture_restore(f, op);
    /* Bitsliced AES would take nearly all the time on a matrix, and sees no outside bytes but rho.
     */
    enabled_features = is_ring(&f->scheme->lattice) ? FEATURES_KNOWN : best & ~(unsigned)CPU_SIMD;
    const struct outcome portable = run(f, op, source);
    enabled_features = best;
    fixture_restore(f, op);
    CHECK(simd.status == portable.status);
    CHECK_SAME(simd.digests, portable.digests, sizeof simd.digests);
    return 0;
}
