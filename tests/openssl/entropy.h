/* Lets a test dictate the next bytes of libcrypto's generator and of the system's, or refuse them.
 * Include it first. */
#ifndef OKCN_TESTS_ENTROPY_H
#define OKCN_TESTS_ENTROPY_H

#define _GNU_SOURCE
#define OPENSSL_SUPPRESS_DEPRECATED

#include <errno.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <openssl/evp.h>
#include <openssl/rand.h>

#include "../core/programs/vector_file.h"

typedef struct {
    struct hex next; /* With a size of 0, the source gives real randomness. */
    bool is_broken;
} source;

static source libcrypto_source, system_source;

static bool draw(source *from, void *out, size_t size) {
    if (from->is_broken)
        return false;
    if (from->next.size == 0)
        return syscall(SYS_getrandom, out, size, 0) == (long)size;
    CHECK(size == from->next.size && "a secret takes all of its bytes in one draw");
    memcpy(out, from->next.bytes, size);
    from->next.size = 0;
    return true;
}

ssize_t getrandom(void *out, size_t size, unsigned flags) {
    (void)flags;
    if (draw(&system_source, out, size))
        return (ssize_t)size;
    errno = EIO;
    return -1;
}

static int libcrypto_bytes(unsigned char *out, int size) {
    return draw(&libcrypto_source, out, (size_t)size);
}

static inline void take_over_libcrypto(void) {
    static const RAND_METHOD method = {.bytes = libcrypto_bytes};
    CHECK(RAND_set_rand_method(&method));
}

/* The next X25519 secret and lattice seed are these fields of a vector. */
static inline void dictate(const struct vector_case *c, const char *x25519, const char *seed) {
    libcrypto_source.next = hex_field(c, x25519);
    system_source.next = hex_field(c, seed);
}

static inline void check_hash(const struct vector_case *c, const char *field, const uint8_t *data,
                              size_t size) {
    uint8_t digest[32];
    CHECK(EVP_Q_digest(NULL, "SHA256", NULL, data, size, digest, NULL));
    CHECK_SAME(digest, hex_field(c, field).bytes, sizeof digest);
}

#endif
