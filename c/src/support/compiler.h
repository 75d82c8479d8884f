/* What the core asks of the compiler beyond C99, each with a plain fall-back. */
#ifndef OKCN_SUPPORT_COMPILER_H
#define OKCN_SUPPORT_COMPILER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* gcc's extensions, which clang has too even where it poses as MSVC and does not define __GNUC__.
 */
#if defined(__GNUC__) || defined(__clang__)
#define OKCN_GNU_C
#endif

#if defined(OKCN_GNU_C)
#define NOINLINE __attribute__((noinline))
#elif defined(_MSC_VER)
#define NOINLINE __declspec(noinline)
#else
#define NOINLINE
#endif

/* For helpers whose arguments must fold to constants. Without optimisation nothing folds, and
 * forced inlining would only swell the stack frames. */
#if defined(OKCN_GNU_C) && defined(__OPTIMIZE__)
#define INLINE inline __attribute__((always_inline))
#else
#define INLINE inline
#endif

/* Unrolls the next loop whole, so that small arrays indexed by its counter live in registers. */
#if defined(__clang__) && defined(__OPTIMIZE__)
#pragma clang diagnostic ignored "-Wpass-failed" /* Instrumented builds may keep a loop. */
#define UNROLL _Pragma("clang loop unroll(full)")
#elif defined(__GNUC__) && defined(__OPTIMIZE__)
#define UNROLL _Pragma("GCC unroll 16")
#else
#define UNROLL
#endif

/* For a function whose speed varies by a tenth with where its loop happens to start, and for one
 * that gains as much if gcc interleaves its chains of products, which on x86 it does only when
 * asked. Before version 12, this attribute made gcc forget the other options. */
#if defined(__GNUC__) && !defined(__clang__) && __GNUC__ >= 12
#define ALIGNED_LOOPS __attribute__((optimize("align-loops=64")))
#define INTERLEAVED __attribute__((optimize("schedule-insns", "sched-pressure")))
#else
#define ALIGNED_LOOPS
#define INTERLEAVED
#endif

/* gcc at -O2 vectorises a loop only if its length is fixed, and it writes to a local array. Hot
 * loops in plain C therefore work in runs of this many 16-bit values. */
#define RUN_LENGTH 8

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* MSVC has _Static_assert only under a flag that neither pip nor cargo passes. */
#define STATIC_CHECK(name, condition) typedef char static_check_##name[(condition) ? 1 : -1]

/* Stated bounds are checked only where OKCN_CHECK_BOUNDS is defined: the checks read secrets. */
#ifdef OKCN_CHECK_BOUNDS
#undef NDEBUG
#include <assert.h>
#define CHECK_BOUND(condition) assert(condition)
#else
#define CHECK_BOUND(condition) ((void)0)
#endif

#endif
