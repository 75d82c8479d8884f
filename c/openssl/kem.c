#include "kem.h"

#include <openssl/core_dispatch.h>
#include <openssl/crypto.h>

#include "keys.h"
#include "refuse.h"

static OSSL_FUNC_kem_newctx_fn operation_new;
static OSSL_FUNC_kem_freectx_fn operation_free;
static OSSL_FUNC_kem_encapsulate_init_fn operation_begin;
static OSSL_FUNC_kem_encapsulate_fn encapsulate;
static OSSL_FUNC_kem_decapsulate_fn decapsulate;

typedef struct {
    const group_key *key; /* OpenSSL keeps it alive for as long as the operation. */
} operation;

static void *operation_new(void *provider) {
    (void)provider;
    return OPENSSL_zalloc(sizeof(operation));
}

static void operation_free(void *context) {
    OPENSSL_free(context);
}

static int operation_begin(void *context, void *key, const OSSL_PARAM params[]) {
    (void)params;
    ((operation *)context)->key = key;
    return 1;
}

/* Sets `size` to `needed`, and refuses a buffer that was smaller. No buffer only asks the size. */
static int claim(const uint8_t *buffer, size_t *size, size_t needed) {
    if (size == NULL)
        return buffer == NULL || REFUSE(ERR_R_PASSED_NULL_PARAMETER, "a buffer has no size");
    if (buffer != NULL && *size < needed)
        return REFUSE(PROV_R_OUTPUT_BUFFER_TOO_SMALL, "an output needs %zu bytes", needed);
    *size = needed;
    return 1;
}

static int encapsulate(void *context, uint8_t *server_share, size_t *share_size,
                       uint8_t *shared_secret, size_t *secret_size) {
    const group_key *key = ((operation *)context)->key;
    if (key->client_share == NULL)
        return REFUSE(PROV_R_MISSING_KEY, "the key is empty");
    if (!claim(server_share, share_size, server_share_size(key->group)) ||
        !claim(shared_secret, secret_size, SHARED_SECRET_SIZE))
        return 0;
    if (server_share == NULL)
        return 1;
    if (shared_secret == NULL)
        return REFUSE(ERR_R_PASSED_NULL_PARAMETER, "the shared secret has no buffer");
    return shares_respond(key->group, shared_secret, server_share, key->client_share);
}

static int decapsulate(void *context, uint8_t *shared_secret, size_t *secret_size,
                       const uint8_t *server_share, size_t share_size) {
    const group_key *key = ((operation *)context)->key;
    if (key->secret == NULL)
        return REFUSE(PROV_R_NOT_A_PRIVATE_KEY, "the key has no secret");
    if (!claim(shared_secret, secret_size, SHARED_SECRET_SIZE))
        return 0;
    if (shared_secret == NULL)
        return 1;

    /* Chosen replies would reveal a reused secret, so the first ends it, even if it is refused. */
    secret_halves halves = secret_take(key->secret);
    if (halves.initiator == NULL)
        return REFUSE(PROV_R_INVALID_KEY, "the key has served its one decapsulation");
    const size_t expected = server_share_size(key->group);
    const int ok =
        share_size == expected
            ? shares_finish(key->group, halves, shared_secret, server_share)
            : REFUSE(PROV_R_INVALID_KEY_LENGTH, "the server's share has length %zu, expected %zu",
                     share_size, expected);
    halves_wipe(&halves);
    return ok;
}

const OSSL_DISPATCH group_kem[] = {
    {OSSL_FUNC_KEM_NEWCTX, (void (*)(void))operation_new},
    {OSSL_FUNC_KEM_FREECTX, (void (*)(void))operation_free},
    {OSSL_FUNC_KEM_ENCAPSULATE_INIT, (void (*)(void))operation_begin},
    {OSSL_FUNC_KEM_ENCAPSULATE, (void (*)(void))encapsulate},
    {OSSL_FUNC_KEM_DECAPSULATE_INIT, (void (*)(void))operation_begin},
    {OSSL_FUNC_KEM_DECAPSULATE, (void (*)(void))decapsulate},
    {0, NULL},
};
