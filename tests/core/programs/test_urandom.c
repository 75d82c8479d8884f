/* Randomness where a sandbox refuses getrandom, by a real seccomp filter. Link with --wrap for open
 * and poll, which lets the devices be swapped for other files. */
#include <errno.h>
#include <fcntl.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <poll.h>
#include <stddef.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "fixture.h"

static const char *swapped, *replacement = "";
static bool is_pool_ready;
static int interruptions;

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker's names. */
int __real_open(const char *path, int flags, ...);
int __real_poll(struct pollfd *requests, nfds_t count, int timeout);

int __wrap_open(const char *path, int flags, ...) {
    CHECK((flags & O_CLOEXEC) != 0);
    /* One wait, and no reading before it. */
    CHECK(is_pool_ready == (strcmp(path, "/dev/urandom") == 0));
    return __real_open(swapped != NULL && strcmp(path, swapped) == 0 ? replacement : path, flags);
}

int __wrap_poll(struct pollfd *requests, nfds_t count, int timeout) {
    if (interruptions++ % 2 == 0) {
        errno = EINTR;
        return -1;
    }
    is_pool_ready = timeout < 0;
    return __real_poll(requests, count, timeout);
}
/* NOLINTEND(bugprone-reserved-identifier) */

/* Of several filters, the latest decides the error. */
static void refuse_getrandom(unsigned error) {
    struct sock_filter steps[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_getrandom, 0, 1),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | error),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
    };
    const struct sock_fprog filter = {sizeof steps / sizeof *steps, steps};
    CHECK(prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0);
    CHECK(prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &filter) == 0);
}

static int lowest_free_descriptor(void) {
    const int file = dup(STDOUT_FILENO);
    CHECK(close(file) == 0);
    return file;
}

static okcn_status draw(uint8_t seed[OKCN_SEED_SIZE]) {
    const int before = lowest_free_descriptor();
    const okcn_status status = okcn_hazmat_random_seed(seed, OKCN_SEED_SIZE);
    CHECK(lowest_free_descriptor() == before);
    return status;
}

/* No file, a plain file, and the wrong device. */
static void refuses_in_place_of(const char *device, const char *plain_file) {
    const char *const replacements[] = {"", plain_file, "/dev/zero"};
    for (size_t i = 0; i < 3; i++) {
        uint8_t seed[OKCN_SEED_SIZE] = {1};
        swapped = check_context = device;
        replacement = replacements[i];
        CHECK(draw(seed) == OKCN_ERR_RANDOMNESS && all_bytes_are(seed, sizeof seed, 0));
    }
    swapped = NULL;
}

int main(int argc, char **argv) {
    uint8_t first[OKCN_SEED_SIZE], second[OKCN_SEED_SIZE];
    CHECK(argc > 0 && draw(first) == OKCN_OK && !is_pool_ready);
    refuse_getrandom(ENOSYS);
    refuses_in_place_of("/dev/random", argv[0]);
    const unsigned errors[] = {ENOSYS, EPERM};
    for (size_t i = 0; i < 2; i++) {
        refuse_getrandom(errors[i]);
        CHECK(draw(first) == OKCN_OK && draw(second) == OKCN_OK && is_pool_ready);
        CHECK(memcmp(first + 16, second + 16, 16) != 0);
    }
    refuses_in_place_of("/dev/urandom", argv[0]);
    refuse_getrandom(EIO);
    CHECK(draw(first) == OKCN_ERR_RANDOMNESS);
    printf("ok without getrandom\n");
    return 0;
}
