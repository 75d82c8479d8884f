#include "pairing.h"

#include <stdio.h>

#include <openssl/core_names.h>
#include <openssl/evp.h>
#include <openssl/kdf.h>
#include <openssl/rand.h>

#include "../x25519.h"
#include "call.h"

_Static_assert(sizeof(key_material) == 160, "the key's input has no padding");
_Static_assert(OKCN_X25519_SIZE == OKCN_SEED_SIZE, "draw_secret serves for both");

okcn_status draw_secret(uint8_t secret[OKCN_SEED_SIZE]) {
    return RAND_priv_bytes(secret, OKCN_SEED_SIZE) == 1 ? OKCN_OK : OKCN_ERR_RANDOMNESS;
}

okcn_status draw_x25519(EVP_PKEY **key, uint8_t *point) {
    uint8_t secret[OKCN_X25519_SIZE];
    const okcn_status status = draw_secret(secret);
    *key = status ? NULL : x25519_from_secret(NULL, point, secret);
    OPENSSL_cleanse(secret, sizeof secret);
    return status == OKCN_OK && *key == NULL ? OKCN_ERR_LIBCRYPTO : status;
}

okcn_status answer_x25519(key_material *material, uint8_t *point, const uint8_t *peer_point) {
    EVP_PKEY *own;
    okcn_status status = draw_x25519(&own, point);
    if (status == OKCN_OK)
        status = x25519_agree(NULL, material->x25519_result, own, peer_point);
    EVP_PKEY_free(own);
    return status;
}

okcn_status hash(uint8_t digest[SHA256_DIGEST_LENGTH], const uint8_t *data, size_t size) {
    return EVP_Q_digest(NULL, "SHA256", NULL, data, size, digest, NULL) ? OKCN_OK
                                                                        : OKCN_ERR_LIBCRYPTO;
}

okcn_status derive(const okcn_scheme *scheme, const char *purpose, uint8_t *out, size_t out_size,
                   const void *secret, size_t secret_size) {
    char salt[128]; /* Several times the longest name and purpose. */
    const int salt_size = snprintf(salt, sizeof salt, "x25519+%s:%s",
                                   okcn_scheme_text(scheme, OKCN_LABEL_NAME), purpose);
    const OSSL_PARAM params[] = {
        OSSL_PARAM_construct_utf8_string(OSSL_KDF_PARAM_DIGEST, "SHA256", 0),
        OSSL_PARAM_octet_string(OSSL_KDF_PARAM_SALT, salt, (size_t)salt_size),
        OSSL_PARAM_octet_string(OSSL_KDF_PARAM_KEY, (void *)secret, secret_size),
        OSSL_PARAM_END,
    };
    EVP_KDF *hkdf = EVP_KDF_fetch(NULL, "HKDF", NULL);
    EVP_KDF_CTX *context = EVP_KDF_CTX_new(hkdf);
    const int ok = context != NULL && EVP_KDF_derive(context, out, out_size, params) == 1;
    EVP_KDF_CTX_free(context);
    EVP_KDF_free(hkdf);
    return ok ? OKCN_OK : OKCN_ERR_LIBCRYPTO;
}

okcn_status hash_messages(const okcn_scheme *scheme, key_material *material, const uint8_t *first,
                          const uint8_t *second) {
    const okcn_status status = hash(material->first_hash, first, offer_size(scheme));
    return status ? status : hash(material->second_hash, second, reply_size(scheme));
}

okcn_status combine(const okcn_scheme *scheme, const char *purpose, uint8_t *key,
                    key_material *material, const uint8_t *context, size_t context_len) {
    const okcn_status status = hash(material->context_hash, context, context_len);
    return status ? status
                  : derive(scheme, purpose, key, OKCN_KEY_SIZE, material, sizeof *material);
}
