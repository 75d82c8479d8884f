/* A client's one-time secret. Copies of a key share one of these, so that they serve one
 * decapsulation between them. Any thread may call these functions. */
#ifndef OKCN_OPENSSL_SECRET_H
#define OKCN_OPENSSL_SECRET_H

#include <okcn.h>
#include <openssl/types.h>

/* Both are NULL if there is no secret. */
typedef struct {
    EVP_PKEY *x25519;
    okcn_initiator *initiator;
} secret_halves;

void halves_wipe(secret_halves *halves);

typedef struct one_time_secret one_time_secret;

/* Takes the halves over. If memory runs out, it wipes them and returns NULL. */
one_time_secret *secret_new(secret_halves halves);

/* Adds a reference. Like secret_release, it does nothing with NULL. */
one_time_secret *secret_share(one_time_secret *secret);

/* The first caller gets the halves, and must wipe them. Later ones get none. */
secret_halves secret_take(one_time_secret *secret);

void secret_release(one_time_secret *secret);

#endif
