/* The x86 intrinsics, whatever the compiler's flags. */
#ifndef OKCN_KERNELS_AVX2_INTRINSICS_H
#define OKCN_KERNELS_AVX2_INTRINSICS_H

#include <immintrin.h>

/* Posing as MSVC, clang leaves out the sets that its flags do not enable. Each needs the earlier.
 */
#if defined(__clang__) && defined(_MSC_VER)
#include <tmmintrin.h>
#include <smmintrin.h>
#include <wmmintrin.h>
#include <avxintrin.h>
#include <avx2intrin.h>
#include <shaintrin.h>
#include <avx512fintrin.h>
#include <avx512bwintrin.h>
#include <avx512vnniintrin.h>
#include <vaesintrin.h>
#endif

#endif
