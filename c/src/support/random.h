/* Randomness from the operating system. Nothing is buffered, so nothing survives a fork. */
#ifndef OKCN_SUPPORT_RANDOM_H
#define OKCN_SUPPORT_RANDOM_H

#include "compiler.h"

#define OS_RANDOM_MAX 256 /* The most that getentropy gives in one call. */

#if defined(_WIN32)
#ifndef WIN32_LEAN_AND_MEAN
#define WIN32_LEAN_AND_MEAN
#endif
#include <windows.h>

#include <bcrypt.h>
#ifdef _MSC_VER
#pragma comment(lib, "bcrypt")
#endif

static bool os_random(uint8_t *out, size_t size) {
    return BCryptGenRandom(NULL, out, (ULONG)size, BCRYPT_USE_SYSTEM_PREFERRED_RNG) == 0;
}

#elif defined(__linux__)
#include "random_linux.h"

#elif defined(__APPLE__) && !defined(__ENVIRONMENT_MAC_OS_X_VERSION_MIN_REQUIRED__)
/* iOS and its kin keep getentropy private. */
#include <CommonCrypto/CommonCryptoError.h>
#include <CommonCrypto/CommonRandom.h>

static bool os_random(uint8_t *out, size_t size) {
    return CCRandomGenerateBytes(out, size) == kCCSuccess;
}

#elif defined(__APPLE__) || defined(__FreeBSD__) || defined(__NetBSD__) || defined(__OpenBSD__) || \
    defined(__wasi__)
#include <unistd.h>
#ifdef __APPLE__
#include <sys/random.h>
#elif defined(__wasi__)
int getentropy(void *out, size_t size); /* Strict C11 hides it. */
#endif

static bool os_random(uint8_t *out, size_t size) {
    return getentropy(out, size) == 0;
}

#else
#error "okcn knows no source of randomness on this system"
#endif

#endif
