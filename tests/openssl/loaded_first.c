/* A program whose first call loads the provider, and leaves the default one to OpenSSL's fallback.
 */
#include <openssl/provider.h>

#include "handshake.h"

int main(void) {
    OSSL_PROVIDER *provider = OSSL_PROVIDER_try_load(NULL, "okcn", 1);
    REQUIRE(provider != NULL);
    const tls_ends ends = ends_new("x25519_akcnrlwr1024");
    shake_hands(ends);
    ends_free(ends);
    REQUIRE(OSSL_PROVIDER_unload(provider));
    return 0;
}
