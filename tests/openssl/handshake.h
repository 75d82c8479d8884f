/* Full, certificate-checked TLS 1.3 handshakes between two ends in memory. */
#ifndef OKCN_TESTS_HANDSHAKE_H
#define OKCN_TESTS_HANDSHAKE_H

#include <strings.h>

#include <openssl/ssl.h>
#include <openssl/x509.h>

#include "require.h"

typedef struct {
    const char *group;
    SSL_CTX *client, *server;
} tls_ends;

static X509 *self_signed(EVP_PKEY *key) {
    X509 *certificate = X509_new();
    REQUIRE(certificate != NULL && X509_set_pubkey(certificate, key));
    X509_NAME *name = X509_get_subject_name(certificate);
    REQUIRE(X509_NAME_add_entry_by_txt(name, "CN", MBSTRING_ASC, (const uint8_t *)"localhost", -1,
                                       -1, 0));
    REQUIRE(X509_set_issuer_name(certificate, name));
    REQUIRE(X509_gmtime_adj(X509_getm_notBefore(certificate), -60));
    REQUIRE(X509_gmtime_adj(X509_getm_notAfter(certificate), 86400));
    REQUIRE(X509_sign(certificate, key, EVP_sha256()));
    return certificate;
}

/* Two ends with the groups of OpenSSL's configuration, which must settle on this one. They never
 * resume. */
static tls_ends configured_ends_new(const char *group) {
    const tls_ends ends = {group, SSL_CTX_new(TLS_client_method()),
                           SSL_CTX_new(TLS_server_method())};
    EVP_PKEY *key = EVP_PKEY_Q_keygen(NULL, NULL, "EC", "P-256");
    REQUIRE(ends.client != NULL && ends.server != NULL && key != NULL);
    X509 *certificate = self_signed(key);

    REQUIRE(SSL_CTX_use_cert_and_key(ends.server, certificate, key, NULL, 1));
    REQUIRE(SSL_CTX_set_num_tickets(ends.server, 0));
    REQUIRE(X509_STORE_add_cert(SSL_CTX_get_cert_store(ends.client), certificate));
    SSL_CTX_set_verify(ends.client, SSL_VERIFY_PEER, NULL);
    X509_free(certificate);
    EVP_PKEY_free(key);
    return ends;
}

/* The same, knowing only this group. */
static tls_ends ends_new(const char *group) {
    const tls_ends ends = configured_ends_new(group);
    REQUIRE(SSL_CTX_set1_groups_list(ends.client, group) &&
            SSL_CTX_set1_groups_list(ends.server, group));
    return ends;
}

static void ends_free(tls_ends ends) {
    SSL_CTX_free(ends.client);
    SSL_CTX_free(ends.server);
}

/* Gives the size of the hello. */
static size_t shake_hands(tls_ends ends) {
    SSL *client = SSL_new(ends.client), *server = SSL_new(ends.server);
    BIO *client_side = NULL, *server_side = NULL;
    REQUIRE(client != NULL && server != NULL && BIO_new_bio_pair(&client_side, 0, &server_side, 0));
    REQUIRE(SSL_set_tlsext_host_name(client, "localhost"));
    SSL_set_bio(client, client_side, client_side);
    SSL_set_bio(server, server_side, server_side);

    /* Each end's first call stops when it needs the other's answer. */
    REQUIRE(SSL_connect(client) < 0);
    const size_t hello_size = BIO_ctrl_pending(server_side);
    REQUIRE(SSL_accept(server) < 0);
    REQUIRE(SSL_connect(client) == 1 && SSL_accept(server) == 1);
    const char *used = SSL_group_to_name(client, (int)SSL_get_negotiated_group(client));
    REQUIRE(used != NULL && strcasecmp(used, ends.group) == 0);
    SSL_free(client);
    SSL_free(server);
    return hello_size;
}

#endif
