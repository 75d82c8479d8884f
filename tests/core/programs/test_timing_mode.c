/* On an Arm CPU with DIT, every call works in that mode and leaves it as it was, even if it fails.
 * Link with --wrap for malloc and getrandom, which show the mode from inside a call, and for
 * getauxval. */
#include <sys/auxv.h>
#include <sys/types.h>

#include "fixture.h"

static bool is_in_call;
static size_t sightings;

static bool mode(void) {
    uint64_t value = 0;
    __asm__ volatile("mrs %0, S3_3_C4_C2_5" : "=r"(value));
    return value >> 24 & 1;
}

static void set_mode(bool is_on) {
    __asm__ volatile("msr S3_3_C4_C2_5, %0" : : "r"((uint64_t)is_on << 24));
}

static void look(void) {
    CHECK(!is_in_call || mode());
    sightings += is_in_call;
}

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker's names. */
unsigned long __real_getauxval(unsigned long type);
void *__real_malloc(size_t size);
ssize_t __real_getrandom(void *out, size_t size, unsigned flags);

/* QEMU 7 has the register, but does not announce it. */
unsigned long __wrap_getauxval(unsigned long type) {
    return __real_getauxval(type) | (type == AT_HWCAP ? 1 << 24 : 0);
}

void *__wrap_malloc(size_t size) {
    look();
    return __real_malloc(size);
}

ssize_t __wrap_getrandom(void *out, size_t size, unsigned flags) {
    look();
    return __real_getrandom(out, size, flags);
}
/* NOLINTEND(bugprone-reserved-identifier) */

static void keeps_the_mode(struct fixture *f, const struct operation *op) {
    static struct trial trial;
    for (int round = 0; round < 4; round++) {
        const bool before = round % 2;
        trial_prepare(&trial, f, op);
        trial.a[0].data = round < 2 ? trial.a[0].data : NULL;
        set_mode(before);
        /* These two only copy public values. */
        is_in_call = op != &operations[OP_public_key] && op != &operations[OP_consensus_new];
        const okcn_status status = op->call(f, trial.a);
        is_in_call = false;
        CHECK(mode() == before);
        CHECK((status == OKCN_OK) == (round < 2 || argument_count(op) == 0));
        fixture_restore(f, op);
    }
}

int main(int argc, char **argv) {
    for_each_operation(argc - 1, argv + 1, keeps_the_mode);
    CHECK(sightings > 0);
    return 0;
}
