/* Every public function that takes a buffer or makes a handle, as a row of data with valid
 * arguments. A property of the whole ABI is then one loop over the table. */
#ifndef OKCN_TESTS_OPERATIONS_H
#define OKCN_TESTS_OPERATIONS_H

#include "../../../c/include/okcn.h"
#include "check.h"

enum role {
    NONE,
    OFFER,
    REPLY,
    KEY,
    SEED,
    TRANSPORT_PUBLIC_KEY,
    TRANSPORT_CIPHERTEXT,
    MESSAGE,
    KEM_PUBLIC_KEY,
    KEM_CIPHERTEXT,
    KEM_KEY,
    PUBLIC_TEXT,
    SECRET_TEXT,
    SEC_DATA,
    SEC_WORD,
    SIGMA, /* From here on, the elements are 16-bit words. */
    HINT,
    CHOICE,
    DIGITS,
    ROLE_COUNT
};

struct argument {
    void *data;
    size_t len;
};

static inline size_t element_size(enum role role) {
    return role >= SIGMA ? 2 : 1;
}

static inline bool is_secret(enum role role) {
    return role == KEY || role == SEED || role == MESSAGE || role == KEM_KEY || role >= SECRET_TEXT;
}

static inline bool is_text(enum role role) {
    return role == PUBLIC_TEXT || role == SECRET_TEXT;
}

struct handles {
    okcn_initiator *initiator;
    okcn_transport_key *transport_key;
    okcn_secret_key *secret_key;
    okcn_public_key *public_key;
    okcn_consensus *consensus;
    const okcn_scheme *scheme;
};

struct fixture {
    const okcn_scheme *scheme;
    uint32_t q, m, g, sec_h;
    struct handles given, made;
    size_t lengths[ROLE_COUNT];
    _Alignas(8) uint8_t values[ROLE_COUNT][MAX_MESSAGE_SIZE];
};

#define MAX_ARGUMENTS 4

/* The inputs come first. */
struct operation {
    const char *name;
    okcn_status (*call)(struct fixture *f, const struct argument *a);
    okcn_scheme_property needs; /* The scheme has this call if this property is not 0. */
    size_t inputs;
    enum role roles[MAX_ARGUMENTS];
};

static inline okcn_status new_consensus(const struct fixture *f, okcn_consensus **consensus) {
    const char *name = okcn_scheme_text(f->scheme, OKCN_LABEL_MECHANISM);
    return okcn_consensus_new(consensus, name, name == NULL ? 0 : strlen(name), f->q, f->m, f->g);
}

#define A(i) a[i].data, a[i].len
#define ANY OKCN_OFFER_SIZE
#define AKC OKCN_SUPPORTS_TRANSPORT
#define KEM OKCN_SUPPORTS_KEM

/* clang-format off */
#define OPERATIONS(X) \
    X(initiate, okcn_initiate(f->scheme, &f->made.initiator, A(0)), ANY, 0, OFFER) \
    X(respond, okcn_respond(f->scheme, A(1), A(2), A(0)), ANY, 1, OFFER, KEY, REPLY) \
    X(finish, okcn_finish(f->given.initiator, A(1), A(0)), ANY, 1, REPLY, KEY) \
    X(seeded_initiate, okcn_hazmat_initiate(f->scheme, &f->made.initiator, A(1), A(0)), \
      ANY, 1, SEED, OFFER) \
    X(seeded_respond, okcn_hazmat_respond(f->scheme, A(2), A(3), A(0), A(1)), \
      ANY, 2, OFFER, SEED, KEY, REPLY) \
    X(random_seed, okcn_hazmat_random_seed(A(0)), ANY, 0, SEED) \
    X(transport_key, okcn_hazmat_transport_key_new(f->scheme, &f->made.transport_key, A(1), A(0)), \
      AKC, 1, SEED, TRANSPORT_PUBLIC_KEY) \
    X(encrypt, okcn_hazmat_encrypt(f->scheme, A(3), A(0), A(1), A(2)), \
      AKC, 3, TRANSPORT_PUBLIC_KEY, MESSAGE, SEED, TRANSPORT_CIPHERTEXT) \
    X(decrypt, okcn_hazmat_decrypt(f->given.transport_key, A(1), A(0)), \
      AKC, 1, TRANSPORT_CIPHERTEXT, MESSAGE) \
    X(generate, okcn_secret_key_generate(f->scheme, &f->made.secret_key), KEM, 0, NONE) \
    X(from_seed, okcn_secret_key_from_seed(f->scheme, &f->made.secret_key, A(0)), KEM, 1, SEED) \
    X(to_seed, okcn_secret_key_to_seed(f->given.secret_key, A(0)), KEM, 0, SEED) \
    X(public_key, okcn_secret_key_public_key(f->given.secret_key, &f->made.public_key), \
      KEM, 0, NONE) \
    X(from_bytes, okcn_public_key_from_bytes(f->scheme, &f->made.public_key, A(0)), \
      KEM, 1, KEM_PUBLIC_KEY) \
    X(to_bytes, okcn_public_key_to_bytes(f->given.public_key, A(0)), KEM, 0, KEM_PUBLIC_KEY) \
    X(encapsulate, okcn_encapsulate(f->given.public_key, A(0), A(1)), \
      KEM, 0, KEM_KEY, KEM_CIPHERTEXT) \
    X(seeded_encapsulate, okcn_hazmat_encapsulate(f->given.public_key, A(1), A(2), A(0)), \
      KEM, 1, SEED, KEM_KEY, KEM_CIPHERTEXT) \
    X(decapsulate, okcn_decapsulate(f->given.secret_key, A(1), A(0)), \
      KEM, 1, KEM_CIPHERTEXT, KEM_KEY) \
    X(write_public, okcn_key_text_write(f->scheme, OKCN_KIND_PUBLIC, A(1), A(0)), \
      KEM, 1, KEM_PUBLIC_KEY, PUBLIC_TEXT) \
    X(read_public, okcn_key_text_read(f->scheme, OKCN_KIND_PUBLIC, A(1), A(0)), \
      KEM, 1, PUBLIC_TEXT, KEM_PUBLIC_KEY) \
    X(write_secret, okcn_key_text_write(f->scheme, OKCN_KIND_SECRET, A(1), A(0)), \
      KEM, 1, SEED, SECRET_TEXT) \
    X(read_secret, okcn_key_text_read(f->scheme, OKCN_KIND_SECRET, A(1), A(0)), \
      KEM, 1, SECRET_TEXT, SEED) \
    X(text_scheme, okcn_key_text_scheme(&f->made.scheme, OKCN_KIND_SECRET, A(0)), \
      KEM, 1, SECRET_TEXT) \
    X(consensus_new, new_consensus(f, &f->made.consensus), ANY, 0, NONE) \
    X(choose, okcn_consensus_choose(f->given.consensus, A(0)), ANY, 0, CHOICE) \
    X(con, okcn_consensus_con(f->given.consensus, A(2), A(3), A(0), A(1)), \
      ANY, 2, SIGMA, CHOICE, DIGITS, HINT) \
    X(rec, okcn_consensus_rec(f->given.consensus, A(2), A(0), A(1)), ANY, 2, SIGMA, HINT, DIGITS) \
    X(sec_encode, okcn_sec_encode(f->sec_h, A(1), A(0)), OKCN_PARAM_SEC_H, 1, SEC_DATA, SEC_WORD) \
    X(sec_decode, okcn_sec_decode(f->sec_h, A(1), A(0)), OKCN_PARAM_SEC_H, 1, SEC_WORD, SEC_DATA)

#define AS_FUNCTION(name, call, ...) \
    static okcn_status call_##name(struct fixture *f, const struct argument *a) { \
        (void)f, (void)a; \
        return call; \
    }
#define AS_INDEX(name, ...) OP_##name,
#define AS_ROW(name, call, needs, inputs, ...) {#name, call_##name, needs, inputs, {__VA_ARGS__}},

OPERATIONS(AS_FUNCTION)
enum { OPERATIONS(AS_INDEX) OPERATION_COUNT };
static const struct operation operations[] = {OPERATIONS(AS_ROW)};
/* clang-format on */

static inline size_t argument_count(const struct operation *op) {
    size_t count = 0;
    while (count < MAX_ARGUMENTS && op->roles[count] != NONE) {
        count++;
    }
    return count;
}

static inline bool has_operation(const okcn_scheme *scheme, const struct operation *op) {
    return okcn_scheme_get(scheme, op->needs) != 0;
}

static inline bool draws_randomness(const struct operation *op) {
    const ptrdiff_t index = op - operations;
    return index == OP_initiate || index == OP_respond || index == OP_random_seed ||
           index == OP_generate || index == OP_encapsulate || index == OP_choose;
}

#endif
