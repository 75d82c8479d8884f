#include "keys.h"

#include <string.h>

#include <openssl/core_dispatch.h>
#include <openssl/core_names.h>
#include <openssl/crypto.h>
#include <openssl/evp.h>
#include <openssl/params.h>

#include "refuse.h"

/* These hold each definition to the type that OpenSSL calls it by. */
static OSSL_FUNC_keymgmt_free_fn key_free;
static OSSL_FUNC_keymgmt_has_fn key_has;
static OSSL_FUNC_keymgmt_dup_fn key_duplicate;
static OSSL_FUNC_keymgmt_gettable_params_fn key_gettable;
static OSSL_FUNC_keymgmt_get_params_fn key_get;
static OSSL_FUNC_keymgmt_settable_params_fn key_settable;
static OSSL_FUNC_keymgmt_set_params_fn key_set;
static OSSL_FUNC_keymgmt_gen_init_fn begin_akcn_rlwr_768, begin_akcn_rlwr_1024, begin_okcn_sec_837;
static OSSL_FUNC_keymgmt_gen_settable_params_fn generation_settable;
static OSSL_FUNC_keymgmt_gen_set_params_fn generation_set;
static OSSL_FUNC_keymgmt_gen_fn generate;
static OSSL_FUNC_keymgmt_gen_cleanup_fn generation_free;

static group_key *key_new(hybrid_group group) {
    const group_key empty = {.group = group};
    return OPENSSL_memdup(&empty, sizeof empty);
}

static void key_free(void *data) {
    group_key *key = data;
    if (key == NULL)
        return;
    secret_release(key->secret);
    OPENSSL_free(key->client_share);
    OPENSSL_free(key);
}

static int key_has(const void *data, int selection) {
    const group_key *key = data;
    return key != NULL &&
           (key->client_share != NULL || !(selection & OSSL_KEYMGMT_SELECT_PUBLIC_KEY)) &&
           (key->secret != NULL || !(selection & OSSL_KEYMGMT_SELECT_PRIVATE_KEY));
}

/* A secret belongs to its own share, so a new share ends it. */
static int key_set_share(group_key *key, const void *share) {
    uint8_t *copy = OPENSSL_memdup(share, client_share_size(key->group));
    if (copy == NULL)
        return 0;
    secret_release(key->secret);
    OPENSSL_free(key->client_share);
    *key = (group_key){.group = key->group, .client_share = copy};
    return 1;
}

static void *key_duplicate(const void *data, int selection) {
    const group_key *key = data;
    group_key *copy = key_new(key->group);
    if (copy == NULL || key->client_share == NULL || !(selection & OSSL_KEYMGMT_SELECT_KEYPAIR))
        return copy;
    if (!key_set_share(copy, key->client_share)) {
        key_free(copy);
        return NULL;
    }
    if (selection & OSSL_KEYMGMT_SELECT_PRIVATE_KEY)
        copy->secret = secret_share(key->secret);
    return copy;
}

/* ---- Parameters ----------------------------------------------------------------------------- */

static const OSSL_PARAM *key_gettable(void *provider) {
    static const OSSL_PARAM gettable[] = {
        OSSL_PARAM_int(OSSL_PKEY_PARAM_BITS, NULL),
        OSSL_PARAM_int(OSSL_PKEY_PARAM_SECURITY_BITS, NULL),
        OSSL_PARAM_int(OSSL_PKEY_PARAM_MAX_SIZE, NULL),
        OSSL_PARAM_octet_string(OSSL_PKEY_PARAM_ENCODED_PUBLIC_KEY, NULL, 0),
        OSSL_PARAM_END,
    };
    (void)provider;
    return gettable;
}

static int give_if_asked(OSSL_PARAM params[], const char *name, size_t value) {
    OSSL_PARAM *param = OSSL_PARAM_locate(params, name);
    return param == NULL || OSSL_PARAM_set_size_t(param, value);
}

static int key_get(void *data, OSSL_PARAM params[]) {
    const group_key *key = data;
    const size_t size = client_share_size(key->group);
    OSSL_PARAM *share = OSSL_PARAM_locate(params, OSSL_PKEY_PARAM_ENCODED_PUBLIC_KEY);
    if (share != NULL && key->client_share == NULL)
        return REFUSE(PROV_R_MISSING_KEY, "the key is empty");
    return give_if_asked(params, OSSL_PKEY_PARAM_BITS, 8 * size) &&
           give_if_asked(params, OSSL_PKEY_PARAM_SECURITY_BITS, GROUP_SECURITY_BITS) &&
           give_if_asked(params, OSSL_PKEY_PARAM_MAX_SIZE, server_share_size(key->group)) &&
           (share == NULL || OSSL_PARAM_set_octet_string(share, key->client_share, size));
}

static const OSSL_PARAM *key_settable(void *provider) {
    static const OSSL_PARAM settable[] = {
        OSSL_PARAM_octet_string(OSSL_PKEY_PARAM_ENCODED_PUBLIC_KEY, NULL, 0),
        OSSL_PARAM_END,
    };
    (void)provider;
    return settable;
}

static int key_set(void *data, const OSSL_PARAM params[]) {
    group_key *key = data;
    const OSSL_PARAM *param = OSSL_PARAM_locate_const(params, OSSL_PKEY_PARAM_ENCODED_PUBLIC_KEY);
    const void *share = NULL;
    size_t size = 0;
    if (param == NULL)
        return 1;
    if (!OSSL_PARAM_get_octet_string_ptr(param, &share, &size))
        return 0;
    if (size != client_share_size(key->group))
        return REFUSE(PROV_R_INVALID_KEY_LENGTH, "the client's share has length %zu, expected %zu",
                      size, client_share_size(key->group));
    return key_set_share(key, share);
}

/* ---- Generation ----------------------------------------------------------------------------- */

typedef struct {
    hybrid_group group;
    int selection;
} generation;

/* The mirror never learns of a default provider that OpenSSL activates as its fallback, so X25519
 * may have to come from the global context, which is NULL. */
static OSSL_LIB_CTX *library_with_x25519(OSSL_LIB_CTX *mirror) {
    ERR_set_mark();
    EVP_KEYMGMT *x25519 = EVP_KEYMGMT_fetch(mirror, "X25519", NULL);
    ERR_pop_to_mark();
    OSSL_LIB_CTX *library = x25519 != NULL ? mirror : NULL;
    EVP_KEYMGMT_free(x25519);
    return library;
}

static generation *begin(OSSL_LIB_CTX *mirror, const char *scheme, int selection) {
    generation wanted = {.group.library = library_with_x25519(mirror), .selection = selection};
    if (okcn_scheme_find(&wanted.group.scheme, scheme, strlen(scheme), 0) != OKCN_OK)
        return NULL;
    return OPENSSL_memdup(&wanted, sizeof wanted);
}

static void *begin_akcn_rlwr_768(void *provider, int selection, const OSSL_PARAM params[]) {
    (void)params;
    return begin(provider, "akcn-rlwr-768", selection);
}

static void *begin_akcn_rlwr_1024(void *provider, int selection, const OSSL_PARAM params[]) {
    (void)params;
    return begin(provider, "akcn-rlwr-1024", selection);
}

static void *begin_okcn_sec_837(void *provider, int selection, const OSSL_PARAM params[]) {
    (void)params;
    return begin(provider, "okcn-sec-837", selection);
}

/* libssl insists on setting the group's name, which the algorithm has already fixed. */
static const OSSL_PARAM *generation_settable(void *context, void *provider) {
    static const OSSL_PARAM settable[] = {
        OSSL_PARAM_utf8_string(OSSL_PKEY_PARAM_GROUP_NAME, NULL, 0),
        OSSL_PARAM_END,
    };
    (void)context, (void)provider;
    return settable;
}

static int generation_set(void *context, const OSSL_PARAM params[]) {
    (void)context, (void)params;
    return 1;
}

static void *generate(void *context, OSSL_CALLBACK *progress, void *progress_argument) {
    const generation *wanted = context;
    (void)progress, (void)progress_argument;
    group_key *key = key_new(wanted->group);
    if (key == NULL || !(wanted->selection & OSSL_KEYMGMT_SELECT_KEYPAIR))
        return key;

    secret_halves halves;
    key->client_share = OPENSSL_malloc(client_share_size(key->group));
    if (key->client_share != NULL && shares_initiate(key->group, &halves, key->client_share))
        key->secret = secret_new(halves);
    if (key->secret == NULL) {
        key_free(key);
        return NULL;
    }
    return key;
}

static void generation_free(void *context) {
    OPENSSL_free(context);
}

/* clang-format off */
#define KEY_FUNCTIONS(begin_generation) {                                           \
    {OSSL_FUNC_KEYMGMT_FREE, (void (*)(void))key_free},                             \
    {OSSL_FUNC_KEYMGMT_HAS, (void (*)(void))key_has},                               \
    {OSSL_FUNC_KEYMGMT_DUP, (void (*)(void))key_duplicate},                         \
    {OSSL_FUNC_KEYMGMT_GETTABLE_PARAMS, (void (*)(void))key_gettable},              \
    {OSSL_FUNC_KEYMGMT_GET_PARAMS, (void (*)(void))key_get},                        \
    {OSSL_FUNC_KEYMGMT_SETTABLE_PARAMS, (void (*)(void))key_settable},              \
    {OSSL_FUNC_KEYMGMT_SET_PARAMS, (void (*)(void))key_set},                        \
    {OSSL_FUNC_KEYMGMT_GEN_INIT, (void (*)(void))(begin_generation)},               \
    {OSSL_FUNC_KEYMGMT_GEN_SETTABLE_PARAMS, (void (*)(void))generation_settable},   \
    {OSSL_FUNC_KEYMGMT_GEN_SET_PARAMS, (void (*)(void))generation_set},             \
    {OSSL_FUNC_KEYMGMT_GEN, (void (*)(void))generate},                              \
    {OSSL_FUNC_KEYMGMT_GEN_CLEANUP, (void (*)(void))generation_free},               \
    {0, NULL}}
/* clang-format on */

const OSSL_DISPATCH akcn_rlwr_768_keys[] = KEY_FUNCTIONS(begin_akcn_rlwr_768);
const OSSL_DISPATCH akcn_rlwr_1024_keys[] = KEY_FUNCTIONS(begin_akcn_rlwr_1024);
const OSSL_DISPATCH okcn_sec_837_keys[] = KEY_FUNCTIONS(begin_okcn_sec_837);
