/* Every way to misuse the ABI gets its own status, zeroed outputs, and no harm to the handles. */
#include "fixture.h"

static struct trial trial;

static void expect(struct fixture *f, const struct operation *op, okcn_status expected) {
    CHECK(op->call(f, trial.a) == expected);
    check_failed_cleanly(f, op, trial.a);
    trial_prepare(&trial, f, op);
}

static okcn_status length_error(const struct operation *op, size_t i) {
    if (op->roles[i] == SEED) {
        return OKCN_ERR_SEED_SIZE;
    }
    if (op->roles[i] == KEY || op->roles[i] == KEM_KEY) {
        return OKCN_ERR_KEY_SIZE;
    }
    return i < op->inputs ? OKCN_ERR_INPUT_LENGTH : OKCN_ERR_OUTPUT_LENGTH;
}

static void wrong_lengths(struct fixture *f, const struct operation *op, size_t i) {
    if (is_text(op->roles[i]) && i < op->inputs) { /* Any length up to a limit is read. */
        trial.a[i].len = SIZE_MAX;
        expect(f, op, OKCN_ERR_TEXT_SIZE);
        return;
    }
    const bool is_key = op->roles[i] == KEY;
    const size_t right = trial.a[i].len;
    const size_t lengths[] = {0, (is_key ? OKCN_MIN_KEY_SIZE : right) - 1,
                              (is_key ? OKCN_MAX_KEY_SIZE : right) + 1};
    /* An array's first argument sets the count, so another argument may be the one that is named.
     */
    const bool sets_count = i == 0 && op->roles[0] >= SEC_DATA;
    for (size_t k = 0; k < 3 && op != &operations[OP_choose]; k++) {
        trial.a[i].len = lengths[k];
        const okcn_status status = op->call(f, trial.a);
        CHECK(status == length_error(op, i) || (sets_count && status == OKCN_ERR_OUTPUT_LENGTH));
        check_failed_cleanly(f, op, trial.a);
        trial_prepare(&trial, f, op);
    }
    trial.a[i].len = SIZE_MAX; /* A negative length must not be taken for a buffer to zero. */
    CHECK(op->call(f, trial.a) == length_error(op, i));
    trial_prepare(&trial, f, op);
}

static void overlap_by_one_element(struct fixture *f, const struct operation *op, size_t first,
                                   size_t second) {
    static _Alignas(8) uint8_t shared[2 * MAX_MESSAGE_SIZE], before[sizeof shared];
    const size_t first_size = role_size(f, op->roles[first]);
    place_argument(&trial.a[first], shared, f, op, first);
    place_argument(&trial.a[second], shared + first_size - element_size(op->roles[first]), f, op,
                   second);
    memcpy(before, shared, sizeof shared);
    CHECK(op->call(f, trial.a) == OKCN_ERR_OVERLAP);
    CHECK_SAME(before, shared, sizeof shared);
    trial_prepare(&trial, f, op);
}

static void dead_handles(struct fixture *f, const struct operation *op) {
    static const size_t users[] = {OP_finish,   OP_decrypt,     OP_to_seed,           OP_public_key,
                                   OP_to_bytes, OP_encapsulate, OP_decapsulate,       OP_choose,
                                   OP_con,      OP_rec,         OP_seeded_encapsulate};
    bool uses_handle = false;
    for (size_t i = 0; i < sizeof users / sizeof *users; i++) {
        uses_handle |= op == &operations[users[i]];
    }
    const struct handles live = f->given;
    const okcn_scheme *scheme = f->scheme;
    if (uses_handle) {
        f->given = (struct handles){0};
        expect(f, op, OKCN_ERR_NULL);

        okcn_consensus *closed = NULL;
        CHECK_OK(new_consensus(f, &closed));
        okcn_consensus_free(&closed);
        void *marker = closed;
        f->given = (struct handles){marker, marker, marker, marker, marker, NULL};
        free_handles(&f->given); /* A second free does nothing. */
        expect(f, op, OKCN_ERR_CLOSED);
    } else if (op != &operations[OP_random_seed] && op != &operations[OP_text_scheme] &&
               op->needs != OKCN_PARAM_SEC_H) {
        f->scheme = NULL;
        expect(f, op, OKCN_ERR_NULL);
    }
    f->given = live;
    f->scheme = scheme;
}

static void set_bits(uint8_t *string, size_t first, size_t count, unsigned value) {
    for (size_t i = 0; i < count; i++) {
        const size_t bit = first + i;
        string[bit / 8] =
            (uint8_t)((string[bit / 8] & ~(1u << bit % 8)) | (value >> i & 1) << bit % 8);
    }
}

static void malformed_messages(struct fixture *f, const struct operation *op) {
    const enum role role = op->roles[0];
    if (!takes_ring_message(f, op)) {
        return;
    }
    const size_t n = okcn_scheme_get(f->scheme, OKCN_PARAM_N_A);
    for (size_t i = 0; i < n; i += i < 17 || i > n - 19 ? 1 : 16) {
        set_bits(trial.a[0].data, 14 * i, 14, i % 2 == 0 ? f->q : 0x3fff);
        expect(f, op, OKCN_ERR_COEFFICIENT);
    }
    if (role == REPLY && f->sec_h != 0 && !okcn_scheme_get(f->scheme, OKCN_SUPPORTS_TRANSPORT)) {
        const size_t fix_bits = (1 + f->sec_h) * (n / ((1u << f->sec_h) + f->sec_h));
        CHECK(fix_bits % 8 != 0);
        for (size_t bit = fix_bits % 8; bit < 8; bit++) {
            set_bits(trial.a[0].data, 8 * (trial.a[0].len - 1) + bit, 1, 1);
            expect(f, op, OKCN_ERR_PADDING);
        }
    }
}

static void value_out_of_range(struct fixture *f, const struct operation *op, size_t i) {
    const enum role role = op->roles[i];
    uint16_t *words = trial.a[i].data;
    if (role == SIGMA) {
        words[trial.a[i].len - 1] = (uint16_t)f->q;
        expect(f, op, OKCN_ERR_SIGMA_RANGE);
    } else if (role == CHOICE) {
        words[0] = (uint16_t)okcn_consensus_get(f->given.consensus, OKCN_CHOICE_RANGE);
        expect(f, op, OKCN_ERR_CHOICE_RANGE);
    } else if (role == HINT) {
        words[0] = (uint16_t)f->g;
        expect(f, op, OKCN_ERR_HINT_RANGE);
    } else if (role == SEC_DATA || role == SEC_WORD) {
        ((uint8_t *)trial.a[i].data)[0] = 2;
        expect(f, op, OKCN_ERR_BIT_RANGE);
        ((uint8_t *)trial.a[i].data)[trial.a[i].len - 1] = 2;
        expect(f, op, OKCN_ERR_BIT_RANGE);
    }
}

static void misuse(struct fixture *f, const struct operation *op) {
    trial_prepare(&trial, f, op);
    for (size_t i = 0; i < argument_count(op); i++) {
        trial.a[i].data = NULL;
        expect(f, op, OKCN_ERR_NULL);
        wrong_lengths(f, op, i);
        if (i < op->inputs) {
            value_out_of_range(f, op, i);
        }
        for (size_t j = 0; j < argument_count(op); j++) {
            if (i != j && (i >= op->inputs || j >= op->inputs)) {
                overlap_by_one_element(f, op, i, j);
            }
        }
    }
    dead_handles(f, op);
    malformed_messages(f, op);

    /* None of that has spoiled a handle, not even the initiator. */
    CHECK_OK(op->call(f, trial.a));
    check_outputs(f, op, trial.a);
    if (op == &operations[OP_finish]) {
        expect(f, op, OKCN_ERR_FINISHED);
    }
}

static void inputs_may_overlap_and_buffers_may_touch(void) {
    static uint8_t memory[3 * MAX_MESSAGE_SIZE];
    const okcn_scheme *scheme = find_scheme(OKCN_DEFAULT_EXCHANGE_SCHEME);
    const size_t offer_len = okcn_scheme_get(scheme, OKCN_OFFER_SIZE);
    uint8_t *key = memory + offer_len;
    CHECK_OK(okcn_hazmat_respond(scheme, key, 32, key + 32,
                                 okcn_scheme_get(scheme, OKCN_REPLY_SIZE), memory, offer_len,
                                 memory, OKCN_SEED_SIZE));
    CHECK(!all_bytes_are(key, 32, 0));
}

static void scheme_look_up(void) {
    const okcn_scheme *scheme = NULL;
    CHECK_OK(okcn_scheme_find(&scheme, "ZarZar and more", 6, 0));
    CHECK(strcmp(okcn_scheme_text(scheme, OKCN_LABEL_NAME), "zarzar") == 0);
    CHECK(okcn_scheme_find(&scheme, "zarzar", 5, 0) == OKCN_ERR_UNKNOWN_SCHEME && scheme == NULL);
    CHECK(okcn_scheme_find(&scheme, "zarzar", 7, 0) == OKCN_ERR_UNKNOWN_SCHEME);
    CHECK(okcn_scheme_find(&scheme, "", 0, 0) == OKCN_ERR_UNKNOWN_SCHEME);
    for (uint32_t flag = 2; flag != 0; flag <<= 1) {
        CHECK(okcn_scheme_find(&scheme, "zarzar", 6, flag | OKCN_ALLOW_INSECURE) == OKCN_ERR_FLAGS);
    }
    CHECK(okcn_scheme_find(&scheme, NULL, 0, 0) == OKCN_ERR_NULL);
    CHECK(okcn_scheme_find(NULL, "zarzar", 6, 0) == OKCN_ERR_NULL);
    CHECK(okcn_scheme_get(NULL, OKCN_OFFER_SIZE) == 0 && okcn_scheme_noise_weight(NULL, 0) == 0);
    CHECK(okcn_scheme_text(NULL, OKCN_LABEL_NAME) == NULL);
    CHECK(okcn_scheme_noise_weight(find_scheme("zarzar"), SIZE_MAX) == 0);
    CHECK(okcn_scheme_name_at(SIZE_MAX) == NULL);
}

static void schemes_refuse_what_they_lack(void) {
    static uint8_t bytes[MAX_MESSAGE_SIZE], seed[OKCN_SEED_SIZE];
    for (size_t i = 0; okcn_scheme_name_at(i) != NULL; i++) {
        const char *name = check_context = okcn_scheme_name_at(i);
        const bool is_weak = strstr(name, "-challenge") != NULL || strstr(name, "-352") != NULL;
        const okcn_scheme *scheme = NULL;
        CHECK(okcn_scheme_find(&scheme, name, strlen(name), 0) ==
              (is_weak ? OKCN_ERR_INSECURE_SCHEME : OKCN_OK));

        scheme = find_scheme(name);
        const size_t size = okcn_scheme_get(scheme, OKCN_OFFER_SIZE);
        const bool is_akc = strncmp(name, "akcn", 4) == 0 || strcmp(name, "zarzar") == 0;
        const bool is_kem = strcmp(name, "akcn-e8-1024") == 0 ||
                            strcmp(name, "akcn-lwe-752") == 0 || strstr(name, "-rlwr-") != NULL;
        const okcn_status kem = is_kem ? OKCN_OK : OKCN_ERR_NO_KEM;
        struct handles made = {0};
        CHECK(okcn_secret_key_generate(scheme, &made.secret_key) == kem);
        CHECK(okcn_public_key_from_bytes(scheme, &made.public_key, seed, 1) ==
              (is_kem ? OKCN_ERR_INPUT_LENGTH : kem));
        CHECK(okcn_hazmat_transport_key_new(scheme, &made.transport_key, bytes, size, seed, 32) ==
              (is_akc ? OKCN_OK : OKCN_ERR_NO_TRANSPORT));
        CHECK(is_kem == (strstr(okcn_status_message(OKCN_ERR_NO_KEM), name) != NULL));
        free_handles(&made);
    }
}

static void no_place_for_a_handle(void) {
    static uint8_t bytes[MAX_MESSAGE_SIZE], seed[OKCN_SEED_SIZE];
    const okcn_scheme *scheme = find_scheme(OKCN_DEFAULT_KEM_SCHEME);
    const size_t size = okcn_scheme_get(scheme, OKCN_OFFER_SIZE);
    CHECK(okcn_initiate(scheme, NULL, bytes, size) == OKCN_ERR_NULL);
    CHECK(okcn_hazmat_initiate(scheme, NULL, bytes, size, seed, 32) == OKCN_ERR_NULL);
    CHECK(okcn_hazmat_transport_key_new(scheme, NULL, bytes, size, seed, 32) == OKCN_ERR_NULL);
    CHECK(okcn_secret_key_generate(scheme, NULL) == OKCN_ERR_NULL);
    CHECK(okcn_secret_key_from_seed(scheme, NULL, seed, 32) == OKCN_ERR_NULL);
    CHECK(okcn_public_key_from_bytes(scheme, NULL, bytes, size) == OKCN_ERR_NULL);
    CHECK(okcn_consensus_new(NULL, "okcn", 4, 12289, 2, 16) == OKCN_ERR_NULL);
    okcn_secret_key *key = NULL;
    CHECK_OK(okcn_secret_key_generate(scheme, &key));
    CHECK(okcn_secret_key_public_key(key, NULL) == OKCN_ERR_NULL);
    okcn_secret_key_free(&key);
    CHECK(okcn_secret_key_to_seed(key, seed, 32) == OKCN_ERR_CLOSED);
    okcn_initiator_free(NULL);
    okcn_secret_key_free(NULL);
    okcn_public_key_free(NULL);
    okcn_consensus_free(NULL);
    okcn_hazmat_transport_key_free(NULL);
}

static void invalid_parameters(void) {
    static const struct {
        const char *name;
        uint32_t q, m, g;
        okcn_status status;
    } cases[] = {
        {"okc", 12289, 2, 16, OKCN_ERR_UNKNOWN_MECHANISM},
        {"okcn", 65537, 2, 16, OKCN_ERR_PARAMETER_RANGE},
        {"okcn", 16, 1, 4, OKCN_ERR_PARAMETER_RANGE},
        {"okcn", 16, 2, 17, OKCN_ERR_PARAMETER_RANGE},
        {"okcn", 0, 0, 0, OKCN_ERR_PARAMETER_RANGE},
        {"okcn", 7, 4, 2, OKCN_ERR_OKCN_DISTANCE},
        {"akcn", 12289, 4, 4, OKCN_ERR_AKCN_DISTANCE},
        {"frodo", 16, 8, 2, OKCN_ERR_FRODO_PARAMETERS},
        {"akcn-d4", 4096, 2, 4, OKCN_ERR_LATTICE_CODE_PARAMETERS},
        {"akcn-e8", 12289, 2, 48, OKCN_ERR_LATTICE_CODE_PARAMETERS},
        {"akcn-e8", 12289, 2, 2, OKCN_ERR_E8_RADIUS},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        okcn_consensus *c = NULL;
        CHECK(okcn_consensus_new(&c, cases[i].name, strlen(cases[i].name), cases[i].q, cases[i].m,
                                 cases[i].g) == cases[i].status);
        CHECK(c == NULL && okcn_consensus_get(c, OKCN_DISTANCE) == 0);
    }
    uint8_t data[1] = {0}, word[3];
    CHECK(okcn_sec_encode(1, word, 3, data, 1) == OKCN_ERR_SEC_PARAMETER);
    CHECK(okcn_sec_decode(UINT32_MAX, data, 1, word, 3) == OKCN_ERR_SEC_PARAMETER);
}

static void statuses_have_their_own_words(void) {
    const char *unknown = okcn_status_message((okcn_status)63);
    for (int a = 0; a < 63; a++) {
        const char *message = okcn_status_message((okcn_status)a);
        for (int b = 0; b < a && message != unknown; b++) {
            CHECK(strcmp(message, okcn_status_message((okcn_status)b)) != 0);
        }
    }
}

int main(int argc, char **argv) {
    for_each_operation(argc - 1, argv + 1, misuse);
    RUN(inputs_may_overlap_and_buffers_may_touch);
    RUN(scheme_look_up);
    RUN(schemes_refuse_what_they_lack);
    RUN(no_place_for_a_handle);
    RUN(invalid_parameters);
    RUN(statuses_have_their_own_words);
    return 0;
}
