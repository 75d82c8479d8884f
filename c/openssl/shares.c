#include "shares.h"

#include <openssl/crypto.h>
#include <openssl/evp.h>

#include "refuse.h"

static int core_succeeded(okcn_status status) {
    return status == OKCN_OK || REFUSE(ERR_R_OPERATION_FAIL, "%s", okcn_status_message(status));
}

/* Draws a key and writes its public value; NULL on failure. */
static EVP_PKEY *x25519_generate(hybrid_group group, uint8_t *point) {
    EVP_PKEY *key = EVP_PKEY_Q_keygen(group.library, NULL, "X25519");
    size_t size = OKCN_X25519_SIZE;
    if (key != NULL && EVP_PKEY_get_raw_public_key(key, point, &size) == 1)
        return key;
    EVP_PKEY_free(key);
    return NULL;
}

/* OpenSSL itself refuses a result of all zeros. */
static int x25519_agree(hybrid_group group, uint8_t *result, EVP_PKEY *own, const uint8_t *point) {
    size_t size = OKCN_X25519_SIZE;
    EVP_PKEY *peer = EVP_PKEY_new_raw_public_key_ex(group.library, "X25519", NULL, point, size);
    EVP_PKEY_CTX *context = EVP_PKEY_CTX_new_from_pkey(group.library, own, NULL);
    const int ok = peer != NULL && context != NULL && EVP_PKEY_derive_init(context) == 1 &&
                   EVP_PKEY_derive_set_peer_ex(context, peer, 0) == 1 &&
                   (EVP_PKEY_derive(context, result, &size) == 1 ||
                    REFUSE(PROV_R_INVALID_KEY, "the peer's X25519 value has low order"));
    EVP_PKEY_CTX_free(context);
    EVP_PKEY_free(peer);
    return ok;
}

/* One half may have been written before the other failed. */
static int wipe_unless(int ok, uint8_t *shared_secret) {
    if (!ok)
        OPENSSL_cleanse(shared_secret, SHARED_SECRET_SIZE);
    return ok;
}

static size_t offer_size(hybrid_group group) {
    return okcn_scheme_get(group.scheme, OKCN_OFFER_SIZE);
}

static size_t reply_size(hybrid_group group) {
    return okcn_scheme_get(group.scheme, OKCN_REPLY_SIZE);
}

size_t client_share_size(hybrid_group group) {
    return OKCN_X25519_SIZE + offer_size(group);
}

size_t server_share_size(hybrid_group group) {
    return OKCN_X25519_SIZE + reply_size(group);
}

int shares_initiate(hybrid_group group, secret_halves *halves, uint8_t *client_share) {
    *halves = (secret_halves){.x25519 = x25519_generate(group, client_share)};
    const int ok =
        halves->x25519 != NULL &&
        core_succeeded(okcn_initiate(group.scheme, &halves->initiator,
                                     client_share + OKCN_X25519_SIZE, offer_size(group)));
    if (!ok)
        halves_wipe(halves);
    return ok;
}

int shares_respond(hybrid_group group, uint8_t *shared_secret, uint8_t *server_share,
                   const uint8_t *client_share) {
    EVP_PKEY *own = x25519_generate(group, server_share);
    const int ok =
        own != NULL && x25519_agree(group, shared_secret, own, client_share) &&
        core_succeeded(okcn_respond(group.scheme, shared_secret + OKCN_X25519_SIZE, OKCN_KEY_SIZE,
                                    server_share + OKCN_X25519_SIZE, reply_size(group),
                                    client_share + OKCN_X25519_SIZE, offer_size(group)));
    EVP_PKEY_free(own);
    return wipe_unless(ok, shared_secret);
}

int shares_finish(hybrid_group group, secret_halves halves, uint8_t *shared_secret,
                  const uint8_t *server_share) {
    const int ok = x25519_agree(group, shared_secret, halves.x25519, server_share) &&
                   core_succeeded(okcn_finish(halves.initiator, shared_secret + OKCN_X25519_SIZE,
                                              OKCN_KEY_SIZE, server_share + OKCN_X25519_SIZE,
                                              reply_size(group)));
    return wipe_unless(ok, shared_secret);
}
