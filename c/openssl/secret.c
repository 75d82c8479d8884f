#include "secret.h"

#include <stdatomic.h>

#include <openssl/crypto.h>
#include <openssl/evp.h>

struct one_time_secret {
    atomic_size_t references;
    atomic_bool taken;
    secret_halves halves;
};

void halves_wipe(secret_halves *halves) {
    EVP_PKEY_free(halves->x25519);
    okcn_initiator_free(&halves->initiator);
    *halves = (secret_halves){0};
}

one_time_secret *secret_new(secret_halves halves) {
    one_time_secret *secret = OPENSSL_malloc(sizeof *secret);
    if (secret == NULL) {
        halves_wipe(&halves);
        return NULL;
    }
    atomic_init(&secret->references, 1);
    atomic_init(&secret->taken, 0);
    secret->halves = halves;
    return secret;
}

one_time_secret *secret_share(one_time_secret *secret) {
    if (secret != NULL)
        atomic_fetch_add(&secret->references, 1);
    return secret;
}

secret_halves secret_take(one_time_secret *secret) {
    return atomic_exchange(&secret->taken, 1) ? (secret_halves){0} : secret->halves;
}

void secret_release(one_time_secret *secret) {
    if (secret == NULL || atomic_fetch_sub(&secret->references, 1) > 1)
        return;
    secret_halves unused = secret_take(secret);
    halves_wipe(&unused);
    OPENSSL_free(secret);
}
