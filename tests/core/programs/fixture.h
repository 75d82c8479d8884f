/* Valid handles and arguments for the operations of a scheme, all derived from one seed. */
#ifndef OKCN_TESTS_FIXTURE_H
#define OKCN_TESTS_FIXTURE_H

#include "operations.h"

#define FIXTURE_GROUPS 5
#define FIXTURE_SEC_BLOCKS 3

/* The taint tests define this, to hear of each value that the fixture publishes or conceals. */
#ifndef FIXTURE_CLASSIFY
#define FIXTURE_CLASSIFY(data, size, is_secret) ((void)0)
#endif

static inline const okcn_scheme *find_scheme(const char *name) {
    const okcn_scheme *scheme = NULL;
    CHECK_OK(okcn_scheme_find(&scheme, name, strlen(name), OKCN_ALLOW_INSECURE));
    return scheme;
}

static inline size_t role_size(const struct fixture *f, enum role role) {
    return f->lengths[role] * element_size(role);
}

/* Whether the first argument is a message that can be malformed. */
static inline bool takes_ring_message(const struct fixture *f, const struct operation *op) {
    return op->inputs > 0 && !is_secret(op->roles[0]) && !is_text(op->roles[0]) &&
           !is_text(op->roles[1]) &&
           strcmp(okcn_scheme_text(f->scheme, OKCN_LABEL_FAMILY), "ring") == 0;
}

static inline void free_handles(struct handles *handles) {
    okcn_initiator_free(&handles->initiator);
    okcn_hazmat_transport_key_free(&handles->transport_key);
    okcn_secret_key_free(&handles->secret_key);
    okcn_public_key_free(&handles->public_key);
    okcn_consensus_free(&handles->consensus);
}

static inline void drop_handles(struct handles *handles) {
    free_handles(handles);
    *handles = (struct handles){0};
}

/* Runs an operation on the fixture's own values, and keeps its outputs there. */
static inline void run_in_place(struct fixture *f, size_t index) {
    const struct operation *op = &operations[index];
    struct argument a[MAX_ARGUMENTS];
    for (size_t i = 0; i < MAX_ARGUMENTS; i++) {
        a[i] = (struct argument){f->values[op->roles[i]], f->lengths[op->roles[i]]};
    }
    if (has_operation(f->scheme, op)) {
        CHECK_OK(op->call(f, a));
        for (size_t i = op->inputs; i < MAX_ARGUMENTS; i++) {
            FIXTURE_CLASSIFY(a[i].data, role_size(f, op->roles[i]), is_secret(op->roles[i]));
        }
    }
}

static inline void set_lengths(struct fixture *f) {
    size_t *n = f->lengths;
    n[OFFER] = n[TRANSPORT_PUBLIC_KEY] = n[KEM_PUBLIC_KEY] =
        okcn_scheme_get(f->scheme, OKCN_OFFER_SIZE);
    n[REPLY] = n[TRANSPORT_CIPHERTEXT] = n[KEM_CIPHERTEXT] =
        okcn_scheme_get(f->scheme, OKCN_REPLY_SIZE);
    n[KEY] = n[KEM_KEY] = OKCN_KEY_SIZE;
    n[PUBLIC_TEXT] = okcn_key_text_size(f->scheme, OKCN_KIND_PUBLIC);
    n[SECRET_TEXT] = okcn_key_text_size(f->scheme, OKCN_KIND_SECRET);
    n[SEED] = OKCN_SEED_SIZE;
    n[MESSAGE] = okcn_scheme_get(f->scheme, OKCN_MESSAGE_SIZE);
    n[SEC_DATA] = FIXTURE_SEC_BLOCKS * (((size_t)1 << f->sec_h) - 1);
    n[SEC_WORD] = FIXTURE_SEC_BLOCKS * (((size_t)1 << f->sec_h) + f->sec_h);
    n[SIGMA] = n[HINT] = FIXTURE_GROUPS * okcn_consensus_get(f->made.consensus, OKCN_GROUP_VALUES);
    n[CHOICE] = n[DIGITS] =
        FIXTURE_GROUPS * okcn_consensus_get(f->made.consensus, OKCN_GROUP_DIGITS);
}

static inline void fill_below(struct fixture *f, enum role role, size_t limit) {
    for (size_t i = 0; i < f->lengths[role]; i++) {
        const uint16_t value = (uint16_t)(test_random() % limit);
        if (element_size(role) == 2) {
            memcpy(f->values[role] + 2 * i, &value, 2);
        } else {
            f->values[role][i] = (uint8_t)value;
        }
    }
    FIXTURE_CLASSIFY(f->values[role], role_size(f, role), true);
}

static inline void fixture_open(struct fixture *f, const okcn_scheme *scheme) {
    const size_t p = okcn_scheme_get(scheme, OKCN_PARAM_P);
    const bool is_matrix = okcn_scheme_get(scheme, OKCN_PARAM_L) != 0;
    memset(f, 0, sizeof *f);
    f->scheme = scheme;
    f->q = (uint32_t)(is_matrix && p != 0 ? p : okcn_scheme_get(scheme, OKCN_PARAM_Q));
    f->m = (uint32_t)okcn_scheme_get(scheme, OKCN_PARAM_M);
    f->g = (uint32_t)okcn_scheme_get(scheme, OKCN_PARAM_G);
    f->sec_h = (uint32_t)okcn_scheme_get(scheme, OKCN_PARAM_SEC_H);
    run_in_place(f, OP_consensus_new);
    set_lengths(f);
    fill_below(f, SEED, 256);
    fill_below(f, MESSAGE, 256);
    fill_below(f, SEC_DATA, 2);
    fill_below(f, SIGMA, f->q);
    fill_below(f, CHOICE, okcn_consensus_get(f->made.consensus, OKCN_CHOICE_RANGE));

    static const size_t steps[] = {
        OP_seeded_initiate, OP_seeded_respond, OP_transport_key,      OP_encrypt, OP_from_seed,
        OP_public_key,      OP_to_bytes,       OP_seeded_encapsulate, OP_con,     OP_sec_encode,
        OP_write_public,    OP_write_secret,
    };
    for (size_t i = 0; i < sizeof steps / sizeof *steps; i++) {
        run_in_place(f, steps[i]);
        f->given = f->made;
    }
    f->made = (struct handles){0};
}

/* Frees what an operation made, and replaces the initiator if finish may have used it up. */
static inline void fixture_restore(struct fixture *f, const struct operation *op) {
    drop_handles(&f->made);
    if (op == &operations[OP_finish]) {
        okcn_initiator_free(&f->given.initiator);
        run_in_place(f, OP_seeded_initiate);
        f->given.initiator = f->made.initiator;
        f->made.initiator = NULL;
    }
}

static inline void fixture_close(struct fixture *f) {
    drop_handles(&f->given);
    drop_handles(&f->made);
}

#define UNWRITTEN 0xee

/* One call's own copy of its arguments, with room to claim one element more. */
struct trial {
    struct argument a[MAX_ARGUMENTS];
    _Alignas(8) uint8_t memory[MAX_ARGUMENTS][MAX_MESSAGE_SIZE];
};

static inline void place_argument(struct argument *a, void *memory, const struct fixture *f,
                                  const struct operation *op, size_t i) {
    const enum role role = op->roles[i];
    *a = (struct argument){memory, f->lengths[role]};
    if (i < op->inputs) {
        memcpy(memory, f->values[role], role_size(f, role));
    } else {
        memset(memory, UNWRITTEN, role_size(f, role));
    }
}

static inline void trial_prepare(struct trial *t, const struct fixture *f,
                                 const struct operation *op) {
    for (size_t i = 0; i < MAX_ARGUMENTS; i++) {
        place_argument(&t->a[i], t->memory[i], f, op, i);
    }
}

/* What a failed call promises: zeroed outputs, and no handle. */
static inline void check_failed_cleanly(const struct fixture *f, const struct operation *op,
                                        const struct argument *a) {
    for (size_t i = op->inputs; i < argument_count(op); i++) {
        CHECK(a[i].data == NULL ||
              all_bytes_are(a[i].data, a[i].len * element_size(op->roles[i]), 0));
    }
    CHECK(all_bytes_are(&f->made, sizeof f->made, 0));
}

/* The outputs of a call that draws no randomness are those that the fixture recorded. */
static inline void check_outputs(const struct fixture *f, const struct operation *op,
                                 const struct argument *a) {
    for (size_t i = op->inputs; i < argument_count(op) && !draws_randomness(op); i++) {
        CHECK_SAME(a[i].data, f->values[op->roles[i]], role_size(f, op->roles[i]));
    }
}

/* Calls `test` on each operation of each named scheme, or of every scheme if there is no name. */
static inline void for_each_operation(int name_count, char **names,
                                      void (*test)(struct fixture *, const struct operation *)) {
    static struct fixture f;
    static char context[96];
    size_t cases = 0;
    for (size_t s = 0; name_count > 0 ? s < (size_t)name_count : okcn_scheme_name_at(s) != NULL;
         s++) {
        const char *name = name_count > 0 ? names[s] : okcn_scheme_name_at(s);
        check_context = name;
        fixture_open(&f, find_scheme(name));
        for (const struct operation *op = operations; op < operations + OPERATION_COUNT; op++) {
            if (has_operation(f.scheme, op)) {
                (void)snprintf(context, sizeof context, "%s %s", name, op->name);
                check_context = context;
                test(&f, op);
                fixture_restore(&f, op);
                cases++;
            }
        }
        fixture_close(&f);
    }
    CHECK(cases > 0);
    printf("ok %u operations\n", (unsigned)cases);
}

#endif
