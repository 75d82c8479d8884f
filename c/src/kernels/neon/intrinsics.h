/* arm_neon.h, with the crypto instructions open to functions marked CRYPTO and to no others. */
#ifndef OKCN_KERNELS_NEON_INTRINSICS_H
#define OKCN_KERNELS_NEON_INTRINSICS_H

#if defined(__clang__) && __clang_major__ < 16 && !defined(__ARM_FEATURE_CRYPTO)
/* Older clang declares them only under these macros, whatever a function's target. */
#define __ARM_FEATURE_CRYPTO 1 /* NOLINT */
#define __ARM_FEATURE_AES 1    /* NOLINT */
#define __ARM_FEATURE_SHA2 1   /* NOLINT */
#endif

#include <arm_neon.h>

/* After +nocrypto, clang needs each part of it named again. */
#ifdef __clang__
#define CRYPTO __attribute__((target("crypto,aes,sha2")))
#else
#define CRYPTO __attribute__((target("+crypto")))
#endif

#endif
