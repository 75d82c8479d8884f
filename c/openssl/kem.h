/* The exchange in the shape of a KEM, which is how libssl runs a group whose two shares differ. It
 * is not okcn's KEM: a key decapsulates once. */
#ifndef OKCN_OPENSSL_KEM_H
#define OKCN_OPENSSL_KEM_H

#include <openssl/core.h>

extern const OSSL_DISPATCH group_kem[];

#endif
