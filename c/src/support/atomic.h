/* A word that threads share. MSVC has no <stdatomic.h> by default, so this uses the compilers' own
 * operations. */
#ifndef OKCN_SUPPORT_ATOMIC_H
#define OKCN_SUPPORT_ATOMIC_H

#include "compiler.h"

#if defined(OKCN_GNU_C)
typedef unsigned atomic_word;

/* Orders nothing else. */
static inline unsigned atomic_word_load(atomic_word *word) {
    return __atomic_load_n(word, __ATOMIC_RELAXED);
}

/* Returns the old value. */
static inline unsigned atomic_word_exchange(atomic_word *word, unsigned value) {
    return __atomic_exchange_n(word, value, __ATOMIC_SEQ_CST);
}

#elif defined(_MSC_VER)
#include <intrin.h>

typedef volatile long atomic_word;

static inline unsigned atomic_word_load(atomic_word *word) {
    return (unsigned)*word;
}

static inline unsigned atomic_word_exchange(atomic_word *word, unsigned value) {
    return (unsigned)_InterlockedExchange(word, (long)value);
}

#else
#include <stdatomic.h>

typedef atomic_uint atomic_word;
#define atomic_word_load atomic_load
#define atomic_word_exchange atomic_exchange
#endif

#endif
