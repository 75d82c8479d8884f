/* What OpenSSL holds as a key of a group. A client generates one, with its secret. A server makes
 * an empty one and sets the client's share in it. No secret can be exported. */
#ifndef OKCN_OPENSSL_KEYS_H
#define OKCN_OPENSSL_KEYS_H

#include <openssl/core.h>

#include "shares.h"

/* As for X25519MLKEM768, so that no security level admits that group and not these. */
#define GROUP_SECURITY_BITS 192

typedef struct {
    hybrid_group group;
    uint8_t *client_share;   /* NULL in an empty key. */
    one_time_secret *secret; /* NULL unless generated. */
} group_key;

extern const OSSL_DISPATCH akcn_rlwr_768_keys[];
extern const OSSL_DISPATCH akcn_rlwr_1024_keys[];
extern const OSSL_DISPATCH okcn_sec_837_keys[];

#endif
