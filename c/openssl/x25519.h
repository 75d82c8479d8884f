/* X25519 from libcrypto, for the provider and the paired library. Each buffer has OKCN_X25519_SIZE
 * bytes, and a `library` of NULL is the global one. */
#ifndef OKCN_OPENSSL_X25519_H
#define OKCN_OPENSSL_X25519_H

#include <okcn.h>
#include <openssl/types.h>

/* Each makes a key and writes its public value; NULL on failure. */
EVP_PKEY *x25519_generate(OSSL_LIB_CTX *library, uint8_t *point);
EVP_PKEY *x25519_from_secret(OSSL_LIB_CTX *library, uint8_t *point, const uint8_t *secret);

okcn_status x25519_agree(OSSL_LIB_CTX *library, uint8_t *result, EVP_PKEY *own,
                         const uint8_t *point);

#endif
