/* What the Fujisaki-Okamoto transform depends on: the whole ciphertext is compared, and the
 * caller's copy of it is read once. */
#include <string.h>
#include <sys/mman.h>

#include "check.h"

#define SPAN ((size_t)64 * 1024)

/* Once the core has copied all of this buffer, any further read of it faults. */
static uint8_t *watched;
static size_t watched_size;

static void *copy_and_forbid(void *out, const void *in, size_t size) {
    memmove(out, in, size);
    if (in == watched && size == watched_size) {
        CHECK(mprotect(watched, SPAN, PROT_NONE) == 0);
        watched_size = 0;
    }
    return out;
}

#undef memcpy
#define memcpy(out, in, size)                                                                      \
    (__builtin_constant_p(size) ? memcpy(out, in, size) : copy_and_forbid(out, in, size))
#include <okcn.c>

#include "fixture.h"

static struct fixture f;

static void watch(enum role role) {
    CHECK(mprotect(watched, SPAN, PROT_READ | PROT_WRITE) == 0);
    watched_size = f.lengths[role];
    memmove(watched, f.values[role], watched_size);
}

static void inputs_are_read_once(void) {
    uint8_t key[OKCN_KEY_SIZE];
    watch(KEM_CIPHERTEXT);
    CHECK_OK(okcn_decapsulate(f.given.secret_key, key, sizeof key, watched, watched_size));
    CHECK(watched_size == 0 && "the ciphertext was not copied");
    CHECK_SAME(key, f.values[KEM_KEY], sizeof key);
    watch(KEM_PUBLIC_KEY);
    CHECK_OK(okcn_public_key_from_bytes(f.scheme, &f.made.public_key, watched, watched_size));
    CHECK(watched_size == 0 && "the public key was not copied");
}

/* A change to a value's lowest bit leaves the message as it was, so only the comparison can catch
 * it. This is the first such bit in a byte of the ciphertext, or else bit 0. */
static unsigned gentlest_bit(size_t byte) {
    const size_t y2_size = packed_y2_size(&f.scheme->lattice);
    const size_t width =
        byte < y2_size ? f.scheme->lattice.y2_width : f.scheme->reconciliation.log_g;
    const size_t bit = (width - 8 * (byte < y2_size ? byte : byte - y2_size) % width) % width;
    return bit < 8 ? (unsigned)bit : 0;
}

static void any_changed_byte_is_rejected(void) {
    uint8_t *ciphertext = f.values[KEM_CIPHERTEXT];
    const size_t size = f.lengths[KEM_CIPHERTEXT];
    for (size_t i = 0; i < size; i++) {
        uint8_t key[OKCN_KEY_SIZE], rejection_key[OKCN_KEY_SIZE], digest[HASH_SIZE];
        ciphertext[i] ^= (uint8_t)(1 << gentlest_bit(i));
        const okcn_status status =
            okcn_decapsulate(f.given.secret_key, key, sizeof key, ciphertext, size);
        hash(digest, ciphertext, size);
        kdf(rejection_key, sizeof rejection_key, f.scheme, 'X',
            &(struct kdf_data){
                {{f.given.secret_key->key.rejection_secret, HASH_SIZE}, {digest, HASH_SIZE}}});
        CHECK(status == OKCN_ERR_COEFFICIENT ||
              (status == OKCN_OK && memcmp(key, rejection_key, sizeof key) == 0));
        ciphertext[i] ^= (uint8_t)(1 << gentlest_bit(i));
    }
}

static void comparison_sees_every_bit(void) {
    static const uint8_t zeros[2600];
    static uint8_t other[sizeof zeros];
    for (size_t size = 0; size <= sizeof zeros; size += size < 72 ? 1 : 1264) {
        CHECK(ct_differ(zeros, other, size) == 0);
        for (size_t bit = 0; bit < 8 * size; bit++) {
            other[bit / 8] = (uint8_t)(1 << bit % 8);
            CHECK(ct_differ(zeros, other, size) == -1);
            other[bit / 8] = 0;
        }
    }
}

int main(int argc, char **argv) {
    watched = mmap(NULL, SPAN, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    CHECK(watched != MAP_FAILED);
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(schemes); i++) {
        if (supports_kem(&schemes[i]) && (argc < 2 || strcmp(argv[1], schemes[i].name) == 0)) {
            printf("%s\n", schemes[i].name);
            fixture_open(&f, &schemes[i]);
            RUN(inputs_are_read_once);
            RUN(any_changed_byte_is_rejected);
            fixture_close(&f);
            count++;
        }
    }
    CHECK(count > 0);
    RUN(comparison_sees_every_bit);
    return 0;
}
