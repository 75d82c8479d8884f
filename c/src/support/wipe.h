/* Erasing secrets in ways that the optimiser cannot drop. */
#ifndef OKCN_SUPPORT_WIPE_H
#define OKCN_SUPPORT_WIPE_H

#include "compiler.h"

/* Read anew at each call, so the compiler cannot know that it is memset. */
static void *(*const volatile opaque_memset)(void *, int, size_t) = memset;

static inline void wipe(void *memory, size_t size) {
    opaque_memset(memory, 0, size);
}

/* Must exceed the deepest chain of frames below a public function. Large arrays live in an arena,
 * which keeps that chain short; unoptimised and instrumented code has far larger frames. */
#ifdef __OPTIMIZE__
#define STACK_WIPE_SIZE 4096
#define DEEP_STACK_WIPE_SIZE 16384
#else
#define STACK_WIPE_SIZE 24576
#define DEEP_STACK_WIPE_SIZE 32768
#endif

/* Erases what the functions that the caller has returned from left behind: their keys and seeds,
 * and the registers that they spilled, which have no name to wipe them by. */
static NOINLINE void wipe_stack(void) {
    uint8_t frames[STACK_WIPE_SIZE];
    wipe(frames, sizeof frames);
}

/* For the frames of bitsliced AES, which hold its round keys a bit to a byte. */
static NOINLINE void wipe_deep_stack(void) {
    uint8_t frames[DEEP_STACK_WIPE_SIZE];
    wipe(frames, sizeof frames);
}

#endif
