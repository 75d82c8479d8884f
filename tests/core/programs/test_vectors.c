/* Runs the vector files in the folder that it is given. */
#include <okcn.c>

#include "vector_file.h"

static uint8_t offer[MAX_MESSAGE_SIZE], reply[MAX_MESSAGE_SIZE];

static const okcn_scheme *scheme_field(const struct vector_case *c) {
    const char *name = text_field(c, "scheme");
    const okcn_scheme *scheme = NULL;
    CHECK_OK(okcn_scheme_find(&scheme, name, strlen(name), OKCN_ALLOW_INSECURE));
    return scheme;
}

static void check_hex(const struct vector_case *c, const char *name, const uint8_t *data,
                      size_t size) {
    const struct hex expected = hex_field(c, name);
    CHECK(expected.size == size);
    CHECK_SAME(expected.bytes, data, size);
}

static void check_hash(const struct vector_case *c, const char *name, const uint8_t *data,
                       size_t size) {
    uint8_t digest[HASH_SIZE];
    hash(digest, data, size);
    check_hex(c, name, digest, sizeof digest);
}

static okcn_initiator *initiator_field(const struct vector_case *c, const char *name) {
    const okcn_scheme *scheme = scheme_field(c);
    const struct hex seed = hex_field(c, name);
    okcn_initiator *initiator = NULL;
    CHECK_OK(
        okcn_hazmat_initiate(scheme, &initiator, offer, offer_size(scheme), seed.bytes, seed.size));
    return initiator;
}

static void exchange_case(const struct vector_case *c) {
    const okcn_scheme *scheme = scheme_field(c);
    okcn_initiator *initiator = initiator_field(c, "initiator_seed");
    check_hash(c, "offer_sha256", offer, offer_size(scheme));

    uint8_t key[64];
    const struct hex seed = hex_field(c, "responder_seed");
    CHECK_OK(okcn_hazmat_respond(scheme, key, 64, reply, reply_size(scheme), offer,
                                 offer_size(scheme), seed.bytes, seed.size));
    check_hash(c, "reply_sha256", reply, reply_size(scheme));
    check_hex(c, "key", key, 64);

    memset(key, 0, sizeof key);
    CHECK_OK(okcn_finish(initiator, key, 64, reply, reply_size(scheme)));
    check_hex(c, "key", key, 64);
    okcn_initiator_free(&initiator);

    initiator = initiator_field(c, "stranger_seed");
    CHECK_OK(okcn_finish(initiator, key, 32, reply, reply_size(scheme)));
    check_hex(c, "stranger_key", key, 32);
    okcn_initiator_free(&initiator);
}

static void transport_case(const struct vector_case *c) {
    const okcn_scheme *scheme = scheme_field(c);
    const struct hex key_seed = hex_field(c, "key_seed");
    okcn_transport_key *key = NULL;
    CHECK_OK(okcn_hazmat_transport_key_new(scheme, &key, offer, offer_size(scheme), key_seed.bytes,
                                           key_seed.size));
    check_hash(c, "public_key_sha256", offer, offer_size(scheme));

    const struct hex message = hex_field(c, "message");
    const struct hex seed = hex_field(c, "seed");
    CHECK_OK(okcn_hazmat_encrypt(scheme, reply, reply_size(scheme), offer, offer_size(scheme),
                                 message.bytes, message.size, seed.bytes, seed.size));
    check_hash(c, "ciphertext_sha256", reply, reply_size(scheme));

    uint8_t decrypted[MAX_CONSENSUS_SIZE];
    CHECK_OK(okcn_hazmat_decrypt(key, decrypted, message.size, reply, reply_size(scheme)));
    check_hex(c, "message", decrypted, message.size);
    okcn_hazmat_transport_key_free(&key);
}

static void kem_case(const struct vector_case *c) {
    const okcn_scheme *scheme = scheme_field(c);
    const size_t size = reply_size(scheme);
    const struct hex key_seed = hex_field(c, "key_seed");
    okcn_secret_key *secret_key = NULL;
    okcn_public_key *public_keys[2] = {NULL, NULL}; /* Derived, and imported. */
    CHECK_OK(okcn_secret_key_from_seed(scheme, &secret_key, key_seed.bytes, key_seed.size));
    CHECK_OK(okcn_secret_key_public_key(secret_key, &public_keys[0]));
    CHECK_OK(okcn_public_key_to_bytes(public_keys[0], offer, offer_size(scheme)));
    check_hash(c, "public_key_sha256", offer, offer_size(scheme));
    CHECK_OK(okcn_public_key_from_bytes(scheme, &public_keys[1], offer, offer_size(scheme)));

    const struct hex seed = hex_field(c, "seed");
    uint8_t key[OKCN_KEY_SIZE];
    for (size_t i = 0; i < 2; i++) {
        CHECK_OK(okcn_hazmat_encapsulate(public_keys[i], key, sizeof key, reply, size, seed.bytes,
                                         seed.size));
        check_hash(c, "ciphertext_sha256", reply, size);
        check_hex(c, "key", key, sizeof key);
        okcn_public_key_free(&public_keys[i]);
    }
    CHECK_OK(okcn_secret_key_to_seed(secret_key, key, sizeof key));
    check_hex(c, "key_seed", key, sizeof key);
    CHECK_OK(okcn_decapsulate(secret_key, key, sizeof key, reply, size));
    check_hex(c, "key", key, sizeof key);
    reply[size - 1] ^= 1;
    CHECK_OK(okcn_decapsulate(secret_key, key, sizeof key, reply, size));
    check_hex(c, "rejected_key", key, sizeof key);
    okcn_secret_key_free(&secret_key);
}

/* Writes a key's text into `text`, reads it back, and returns its size. */
static size_t text_round_trip(char *text, const okcn_scheme *scheme, okcn_key_kind kind,
                              const uint8_t *bytes, size_t size) {
    const size_t length = okcn_key_text_size(scheme, kind);
    CHECK_OK(okcn_key_text_write(scheme, kind, text, length, bytes, size));
    CHECK_OK(okcn_key_text_read(scheme, kind, reply, size, text, length));
    CHECK_SAME(reply, bytes, size);
    return length;
}

/* A paired public key takes X25519 to derive, so the bindings check those. */
static void key_text_case(const struct vector_case *c) {
    static char text[MAX_MESSAGE_SIZE];
    const char *expected = text_field(c, "secret_text");
    const bool is_paired = strchr(text_field(c, "name"), '+') != NULL;
    const okcn_key_kind kind = is_paired ? OKCN_KIND_PAIRED_SECRET : OKCN_KIND_SECRET;
    const okcn_scheme *scheme = NULL;
    CHECK_OK(okcn_key_text_scheme(&scheme, kind, expected, strlen(expected)));
    const struct hex seed = hex_field(c, "key_seed");
    CHECK(text_round_trip(text, scheme, kind, seed.bytes, seed.size) == strlen(expected));
    CHECK_SAME(text, expected, strlen(expected));
    if (!is_paired) {
        okcn_secret_key *key = NULL;
        CHECK_OK(okcn_secret_key_from_seed(scheme, &key, seed.bytes, seed.size));
        const size_t length = text_round_trip(text, scheme, OKCN_KIND_PUBLIC,
                                              key->key.public_key.bytes, offer_size(scheme));
        check_hash(c, "public_text_sha256", (const uint8_t *)text, length);
        okcn_secret_key_free(&key);
    }
}

struct consensus_lists {
    struct list sigma, choice, key, hint, other_sigma, other_key;
};

/* One group in every lane of the ring kernels, so that they meet the cases that sit on ties. */
static void ring_kernel_group(const struct consensus *c, const struct consensus_lists *lists,
                              size_t group) {
    const struct mechanism *mechanism = c->mechanism;
    const struct ring_consensus_kernels kernels =
        arithmetic()->ring_consensus[mechanism - mechanisms];
    const size_t n = (size_t)16 << mechanism->log_values;
    const size_t digits = (size_t)16 << mechanism->log_digits;
    const size_t first_value = group << mechanism->log_values;
    const size_t first_digit = group << mechanism->log_digits;
    unsigned log_g = 0;
    while (1 << log_g < c->g) {
        log_g++;
    }
    uint16_t sigma[128], other_sigma[128], hint[128], choice[64], key[64], other_key[64];
    for (size_t i = 0; i < n; i++) {
        sigma[i] = lists->sigma.values[first_value + i / 16];
        other_sigma[i] = lists->other_sigma.values[first_value + i / 16];
    }
    for (size_t i = 0; i < digits; i++) {
        choice[i] = lists->choice.values[first_digit + i / 16];
    }
    kernels.con(key, hint, sigma, choice, n, log_g);
    kernels.rec(other_key, other_sigma, hint, n, log_g);
    for (size_t i = 0; i < n; i++) {
        CHECK(hint[i] == lists->hint.values[first_value + i / 16]);
    }
    for (size_t i = 0; i < digits; i++) {
        CHECK(key[i] == lists->key.values[first_digit + i / 16]);
        CHECK(other_key[i] == lists->other_key.values[first_digit + i / 16]);
    }
}

static size_t ring_kernel_groups;

static void consensus_case(const struct vector_case *c) {
    const char *name = text_field(c, "mechanism");
    okcn_consensus *consensus = NULL;
    CHECK_OK(okcn_consensus_new(&consensus, name, strlen(name), number_field(c, "q"),
                                number_field(c, "m"), number_field(c, "g")));
    if (optional_field(c, "d") != NULL) {
        CHECK(okcn_consensus_get(consensus, OKCN_DISTANCE) == number_field(c, "d"));
    }
    const struct consensus_lists lists = {list_field(c, "sigma"),       list_field(c, "choice"),
                                          list_field(c, "key"),         list_field(c, "hint"),
                                          list_field(c, "other_sigma"), list_field(c, "other_key")};
    const size_t values = lists.sigma.count;
    const size_t digits = lists.key.count;
    uint16_t key[MAX_LIST], hint[MAX_LIST];
    CHECK_OK(okcn_consensus_con(consensus, key, digits, hint, values, lists.sigma.values, values,
                                lists.choice.values, digits));
    CHECK_SAME(key, lists.key.values, 2 * digits);
    CHECK_SAME(hint, lists.hint.values, 2 * values);
    CHECK_OK(
        okcn_consensus_rec(consensus, key, digits, lists.other_sigma.values, values, hint, values));
    CHECK_SAME(key, lists.other_key.values, 2 * digits);

    const struct consensus *parameters = &consensus->parameters;
    if (parameters->q == RING_Q && arithmetic() != &portable_arithmetic) {
        for (size_t i = 0; i < values >> parameters->mechanism->log_values; i++) {
            ring_kernel_group(parameters, &lists, i);
            ring_kernel_groups++;
        }
    }
    okcn_consensus_free(&consensus);
}

static void check_sec(const struct vector_case *c, const char *from, const char *to,
                      okcn_status (*code)(uint32_t, uint8_t *, size_t, const uint8_t *, size_t)) {
    const struct list in = list_field(c, from);
    const struct list expected = list_field(c, to);
    uint8_t in_bits[MAX_LIST], out_bits[MAX_LIST];
    for (size_t i = 0; i < in.count; i++) {
        in_bits[i] = (uint8_t)in.values[i];
    }
    CHECK_OK(code(number_field(c, "nh"), out_bits, expected.count, in_bits, in.count));
    for (size_t i = 0; i < expected.count; i++) {
        CHECK(out_bits[i] == expected.values[i]);
    }
}

static void sec_case(const struct vector_case *c) {
    check_sec(c, "data", "word", okcn_sec_encode);
    check_sec(c, "other_word", "other_data", okcn_sec_decode);
}

int main(int argc, char **argv) {
    CHECK(argc == 2);
    printf("kernels: %s %s %s\n", okcn_backend(), aes()->name, sha()->name);

    for_each_case(argv[1], "consensus.txt", consensus_case);
    CHECK((ring_kernel_groups > 0) == (arithmetic() != &portable_arithmetic));
    for_each_case(argv[1], "sec.txt", sec_case);
    for_each_case(argv[1], "exchange.txt", exchange_case);
    for_each_case(argv[1], "transport.txt", transport_case);
    for_each_case(argv[1], "kem.txt", kem_case);
    for_each_case(argv[1], "key_text.txt", key_text_case);
    return 0;
}
