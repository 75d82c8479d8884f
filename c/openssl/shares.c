#include "shares.h"

#include <openssl/crypto.h>
#include <openssl/evp.h>

#include "refuse.h"
#include "x25519.h"

static int succeeded(okcn_status status) {
    return status == OKCN_OK || REFUSE(ERR_R_OPERATION_FAIL, "%s", okcn_status_message(status));
}

static int agree(hybrid_group group, uint8_t *result, EVP_PKEY *own, const uint8_t *point) {
    return succeeded(x25519_agree(group.library, result, own, point));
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
    *halves = (secret_halves){.x25519 = x25519_generate(group.library, client_share)};
    const int ok = halves->x25519 != NULL &&
                   succeeded(okcn_initiate(group.scheme, &halves->initiator,
                                           client_share + OKCN_X25519_SIZE, offer_size(group)));
    if (!ok)
        halves_wipe(halves);
    return ok;
}

int shares_respond(hybrid_group group, uint8_t *shared_secret, uint8_t *server_share,
                   const uint8_t *client_share) {
    EVP_PKEY *own = x25519_generate(group.library, server_share);
    const int ok =
        own != NULL && agree(group, shared_secret, own, client_share) &&
        succeeded(okcn_respond(group.scheme, shared_secret + OKCN_X25519_SIZE, OKCN_KEY_SIZE,
                               server_share + OKCN_X25519_SIZE, reply_size(group),
                               client_share + OKCN_X25519_SIZE, offer_size(group)));
    EVP_PKEY_free(own);
    return wipe_unless(ok, shared_secret);
}

int shares_finish(hybrid_group group, secret_halves halves, uint8_t *shared_secret,
                  const uint8_t *server_share) {
    const int ok =
        agree(group, shared_secret, halves.x25519, server_share) &&
        succeeded(okcn_finish(halves.initiator, shared_secret + OKCN_X25519_SIZE, OKCN_KEY_SIZE,
                              server_share + OKCN_X25519_SIZE, reply_size(group)));
    return wipe_unless(ok, shared_secret);
}
