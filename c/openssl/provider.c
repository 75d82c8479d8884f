/* The module's entry point, and the TLS 1.3 groups that it announces. The provider's context is
 * a library context that mirrors the program's, from which X25519 is fetched. */
#include <string.h>

#include <openssl/core_dispatch.h>
#include <openssl/core_names.h>
#include <openssl/crypto.h>
#include <openssl/params.h>
#include <openssl/prov_ssl.h>

#include "kem.h"
#include "keys.h"

#define AKCN_RLWR_768 "x25519_akcnrlwr768"
#define AKCN_RLWR_1024 "x25519_akcnrlwr1024"
#define OKCN_SEC_837 "x25519_okcnsec837"
#define PROPERTIES "provider=okcn"

#if defined(_WIN32)
#define EXPORTED __declspec(dllexport)
#else
#define EXPORTED __attribute__((visibility("default")))
#endif

static OSSL_FUNC_provider_query_operation_fn algorithms;
static OSSL_FUNC_provider_get_capabilities_fn capabilities;
static OSSL_FUNC_provider_gettable_params_fn provider_gettable;
static OSSL_FUNC_provider_get_params_fn provider_get;
static OSSL_FUNC_provider_teardown_fn teardown;

static const OSSL_ALGORITHM *algorithms(void *provider, int operation, int *no_cache) {
    static const OSSL_ALGORITHM keys[] = {
        {AKCN_RLWR_1024, PROPERTIES, akcn_rlwr_1024_keys, NULL},
        {OKCN_SEC_837, PROPERTIES, okcn_sec_837_keys, NULL},
        {AKCN_RLWR_768, PROPERTIES, akcn_rlwr_768_keys, NULL},
        {NULL, NULL, NULL, NULL},
    };
    static const OSSL_ALGORITHM kems[] = {
        {AKCN_RLWR_1024, PROPERTIES, group_kem, NULL},
        {OKCN_SEC_837, PROPERTIES, group_kem, NULL},
        {AKCN_RLWR_768, PROPERTIES, group_kem, NULL},
        {NULL, NULL, NULL, NULL},
    };
    (void)provider;
    *no_cache = 0;
    return operation == OSSL_OP_KEYMGMT ? keys : operation == OSSL_OP_KEM ? kems : NULL;
}

static int announce_group(char *name, unsigned code_point, OSSL_CALLBACK *callback,
                          void *argument) {
    unsigned security_bits = GROUP_SECURITY_BITS, is_kem = 1;
    int tls_1_3 = TLS1_3_VERSION, no_limit = 0, never = -1;
    const OSSL_PARAM group[] = {
        OSSL_PARAM_construct_utf8_string(OSSL_CAPABILITY_TLS_GROUP_NAME, name, 0),
        OSSL_PARAM_construct_utf8_string(OSSL_CAPABILITY_TLS_GROUP_NAME_INTERNAL, name, 0),
        OSSL_PARAM_construct_utf8_string(OSSL_CAPABILITY_TLS_GROUP_ALG, name, 0),
        OSSL_PARAM_uint(OSSL_CAPABILITY_TLS_GROUP_ID, &code_point),
        OSSL_PARAM_uint(OSSL_CAPABILITY_TLS_GROUP_SECURITY_BITS, &security_bits),
        OSSL_PARAM_uint(OSSL_CAPABILITY_TLS_GROUP_IS_KEM, &is_kem),
        OSSL_PARAM_int(OSSL_CAPABILITY_TLS_GROUP_MIN_TLS, &tls_1_3),
        OSSL_PARAM_int(OSSL_CAPABILITY_TLS_GROUP_MAX_TLS, &no_limit),
        OSSL_PARAM_int(OSSL_CAPABILITY_TLS_GROUP_MIN_DTLS, &never),
        OSSL_PARAM_int(OSSL_CAPABILITY_TLS_GROUP_MAX_DTLS, &never),
        OSSL_PARAM_END,
    };
    return callback(group, argument);
}

static int capabilities(void *provider, const char *capability, OSSL_CALLBACK *callback,
                        void *argument) {
    (void)provider;
    if (strcmp(capability, "TLS-GROUP") != 0)
        return 1; /* Nothing of that kind, which is no failure. */
    return announce_group(AKCN_RLWR_1024, 0xFE4C, callback, argument) &&
           announce_group(OKCN_SEC_837, 0xFE4B, callback, argument) &&
           announce_group(AKCN_RLWR_768, 0xFE4D, callback, argument);
}

static const OSSL_PARAM *provider_gettable(void *provider) {
    static const OSSL_PARAM gettable[] = {
        OSSL_PARAM_utf8_ptr(OSSL_PROV_PARAM_NAME, NULL, 0),
        OSSL_PARAM_utf8_ptr(OSSL_PROV_PARAM_VERSION, NULL, 0),
        OSSL_PARAM_int(OSSL_PROV_PARAM_STATUS, NULL),
        OSSL_PARAM_END,
    };
    (void)provider;
    return gettable;
}

static int provider_get(void *provider, OSSL_PARAM params[]) {
    OSSL_PARAM *name = OSSL_PARAM_locate(params, OSSL_PROV_PARAM_NAME);
    OSSL_PARAM *version = OSSL_PARAM_locate(params, OSSL_PROV_PARAM_VERSION);
    OSSL_PARAM *status = OSSL_PARAM_locate(params, OSSL_PROV_PARAM_STATUS);
    (void)provider;
    return (name == NULL || OSSL_PARAM_set_utf8_ptr(name, "okcn TLS groups")) &&
           (version == NULL || OSSL_PARAM_set_utf8_ptr(version, OKCN_VERSION)) &&
           (status == NULL || OSSL_PARAM_set_int(status, 1));
}

static void teardown(void *provider) {
    OSSL_LIB_CTX_free(provider);
}

EXPORTED int OSSL_provider_init(const OSSL_CORE_HANDLE *handle, const OSSL_DISPATCH *in,
                                const OSSL_DISPATCH **out, void **provctx) {
    static const OSSL_DISPATCH functions[] = {
        {OSSL_FUNC_PROVIDER_QUERY_OPERATION, (void (*)(void))algorithms},
        {OSSL_FUNC_PROVIDER_GET_CAPABILITIES, (void (*)(void))capabilities},
        {OSSL_FUNC_PROVIDER_GETTABLE_PARAMS, (void (*)(void))provider_gettable},
        {OSSL_FUNC_PROVIDER_GET_PARAMS, (void (*)(void))provider_get},
        {OSSL_FUNC_PROVIDER_TEARDOWN, (void (*)(void))teardown},
        {0, NULL},
    };
    *out = functions;
    *provctx = OSSL_LIB_CTX_new_child(handle, in);
    return *provctx != NULL;
}
