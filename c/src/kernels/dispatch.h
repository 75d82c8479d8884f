/* Chooses the kernels, from one word of features that is set at first use. */
#ifndef OKCN_KERNELS_DISPATCH_H
#define OKCN_KERNELS_DISPATCH_H

#include <stdlib.h>

#include "../support/atomic.h"
#include "../support/names.h"
#include "cpu.h"
#include "portable/backend.h"

#if defined(OKCN_X86_64)
#include "avx2/backend.h"
#elif defined(OKCN_AARCH64)
#include "neon/backend.h"
#endif

#define FEATURES_KNOWN 0x100u

static atomic_word enabled_features;

/* The features that a comma-separated setting turns off. Other words ask for nothing. */
static unsigned features_refused(const char *setting) {
    static const struct {
        const char *word;
        unsigned features;
    } words[] = {
        {"portable", CPU_SIMD | CPU_AES | CPU_WIDE_AES | CPU_SHA | CPU_VNNI},
        {"no-simd", CPU_SIMD},
        {"no-aes", CPU_AES | CPU_WIDE_AES},
        {"no-vaes", CPU_WIDE_AES},
        {"no-sha", CPU_SHA},
        {"no-avx512", CPU_VNNI},
    };
    unsigned refused = 0;
    while (setting != NULL && *setting != '\0') {
        const size_t length = strcspn(setting, ", ");
        for (size_t i = 0; i < COUNT_OF(words); i++) {
            refused |= name_matches(words[i].word, setting, length) ? words[i].features : 0;
        }
        setting += length + strspn(setting + length, ", ");
    }
    return refused;
}

/* Threads that race through here all store the same word, so no lock or ordering is needed. */
static NOINLINE unsigned detect_features(void) {
    const unsigned features =
        FEATURES_KNOWN | (cpu_detect() & ~features_refused(getenv("OKCN_BACKEND")));
    atomic_word_exchange(&enabled_features, features);
    return features;
}

static inline bool has_features(unsigned wanted) {
    const unsigned features = atomic_word_load(&enabled_features);
    return ((features != 0 ? features : detect_features()) & wanted) == wanted;
}

static inline const struct arithmetic_kernels *arithmetic(void) {
#if defined(OKCN_X86_64) || defined(OKCN_AARCH64)
    if (has_features(CPU_SIMD)) {
        return &simd_arithmetic;
    }
#endif
    return &portable_arithmetic;
}

static inline const struct aes_kernels *aes(void) {
#if defined(OKCN_X86_64)
    if (has_features(CPU_SIMD | CPU_AES | CPU_WIDE_AES)) {
        return has_features(CPU_VNNI) ? &vnni_aes : &wide_aes;
    }
#endif
#if defined(OKCN_X86_64) || defined(OKCN_AARCH64)
    if (has_features(CPU_AES)) {
        return &hardware_aes;
    }
    if (has_features(CPU_SIMD)) {
        return &simd_aes;
    }
#endif
    return &portable_aes;
}

static inline const struct sha_kernels *sha(void) {
#if defined(OKCN_X86_64) || defined(OKCN_AARCH64)
    if (has_features(CPU_SHA)) {
        return &hardware_sha;
    }
    if (has_features(CPU_SIMD) && !has_features(CPU_NO_BMI)) {
        return &simd_sha;
    }
#endif
    return &portable_sha;
}

#endif
