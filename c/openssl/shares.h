/* The exchange of a hybrid group. Each share, and the shared secret, is the X25519 part and then
 * okcn's. Functions return 1, or else 0 with the cause in OpenSSL's error queue. */
#ifndef OKCN_OPENSSL_SHARES_H
#define OKCN_OPENSSL_SHARES_H

#include "secret.h"

#define SHARED_SECRET_SIZE (OKCN_X25519_SIZE + OKCN_KEY_SIZE)

typedef struct {
    OSSL_LIB_CTX *library; /* Where X25519 comes from. */
    const okcn_scheme *scheme;
} hybrid_group;

size_t client_share_size(hybrid_group group);
size_t server_share_size(hybrid_group group);

/* The client's first step. Each buffer here and below has the size that its name implies. */
int shares_initiate(hybrid_group group, secret_halves *halves, uint8_t *client_share);

/* The server's step. */
int shares_respond(hybrid_group group, uint8_t *shared_secret, uint8_t *server_share,
                   const uint8_t *client_share);

/* The client's last step. */
int shares_finish(hybrid_group group, secret_halves halves, uint8_t *shared_secret,
                  const uint8_t *server_share);

#endif
