/* os_random for Linux and Android: getrandom, or /dev/urandom where that is missing or forbidden.
 */
#ifndef OKCN_SUPPORT_RANDOM_LINUX_H
#define OKCN_SUPPORT_RANDOM_LINUX_H

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "atomic.h"

/* The C library's wrapper may skip the system call, and sanitizers and sandboxes hook it. */
#if defined(__ANDROID__)
#define HAS_GETRANDOM (__ANDROID_API__ >= 28)
#elif defined(__GLIBC__)
#define HAS_GETRANDOM (__GLIBC__ * 100 + __GLIBC_MINOR__ >= 225)
#elif __has_include(<sys/random.h>)
#define HAS_GETRANDOM 1
#else
#define HAS_GETRANDOM 0
#endif

#if HAS_GETRANDOM
#include <sys/random.h>
#endif

/* Shaped like read, so that one loop serves both. */
static ssize_t ask_kernel(int no_file, void *out, size_t size) {
    (void)no_file;
#if HAS_GETRANDOM
    return getrandom(out, size, 0);
#elif defined(SYS_getrandom)
    return syscall(SYS_getrandom, out, size, 0);
#else
    (void)out, (void)size;
    errno = ENOSYS;
    return -1;
#endif
}

/* Returns 0 or the error's number. */
static INLINE int read_whole(ssize_t (*source)(int, void *, size_t), int file, uint8_t *out,
                             size_t size) {
    while (size > 0) {
        const ssize_t got = source(file, out, size);
        if (got > 0) {
            out += got;
            size -= (size_t)got;
        } else if (got == 0 || errno != EINTR) {
            return got == 0 ? EIO : errno;
        }
    }
    return 0;
}

/* Major 1, with minors 8 and 9. */
#define RANDOM_DEVICE 0x108
#define URANDOM_DEVICE 0x109

/* -1 unless it is that device: in a chroot, another file of its name could repeat its bytes. */
static int open_device(const char *path, dev_t device) {
    int file = -1;
    do {
        file = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
    } while (file < 0 && errno == EINTR);
    struct stat status;
    if (file >= 0 &&
        (fstat(file, &status) != 0 || !S_ISCHR(status.st_mode) || status.st_rdev != device)) {
        close(file);
        return -1;
    }
    return file;
}

/* /dev/urandom answers even before the pool is ready. /dev/random is readable only after; but
 * on old kernels not always after, so once is enough. */
static bool wait_for_pool(void) {
    static atomic_word is_pool_ready;
    if (atomic_word_load(&is_pool_ready) != 0) {
        return true;
    }
    struct pollfd request = {open_device("/dev/random", RANDOM_DEVICE), POLLIN, 0};
    if (request.fd < 0) {
        return false;
    }
    int ready = 0;
    do {
        ready = poll(&request, 1, -1);
    } while (ready < 0 && errno == EINTR);
    close(request.fd);
    if (ready != 1 || (request.revents & POLLIN) == 0) {
        return false;
    }
    atomic_word_exchange(&is_pool_ready, 1);
    return true;
}

static NOINLINE bool read_urandom(uint8_t *out, size_t size) {
    const int file = wait_for_pool() ? open_device("/dev/urandom", URANDOM_DEVICE) : -1;
    if (file < 0) {
        return false;
    }
    const int error = read_whole(read, file, out, size);
    close(file);
    return error == 0;
}

static bool os_random(uint8_t *out, size_t size) {
    const int error = read_whole(ask_kernel, -1, out, size);
    return error == ENOSYS || error == EPERM ? read_urandom(out, size) : error == 0;
}

#endif
