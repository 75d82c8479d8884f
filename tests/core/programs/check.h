/* The C tests' whole framework. It stays this small so that they link statically for any target. */
#ifndef OKCN_TESTS_CHECK_H
#define OKCN_TESTS_CHECK_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Names the case under test in the message of a failed check. */
static const char *check_context = "";

static inline _Noreturn void check_failed(const char *file, int line, const char *condition) {
    (void)fprintf(stderr, "%s:%d: [%s] failed: %s\n", file, line, check_context, condition);
    exit(1);
}

#define CHECK(condition) ((condition) ? (void)0 : check_failed(__FILE__, __LINE__, #condition))
#define CHECK_OK(call) CHECK((call) == OKCN_OK)
#define CHECK_SAME(a, b, size) CHECK(memcmp(a, b, size) == 0)

#define RUN(test) (check_context = #test, test(), (void)printf("ok %s\n", #test))

/* Room for any offer or reply. */
#define MAX_MESSAGE_SIZE 20000

/* SplitMix64 from a fixed state, so that a failure repeats. */
static inline uint64_t test_random(void) {
    static uint64_t state;
    uint64_t x = state += 0x9e3779b97f4a7c15;
    x = (x ^ x >> 30) * 0xbf58476d1ce4e5b9;
    x = (x ^ x >> 27) * 0x94d049bb133111eb;
    return x ^ x >> 31;
}

static inline void fill_random(void *out, size_t size) {
    for (size_t i = 0; i < size; i++) {
        ((uint8_t *)out)[i] = (uint8_t)test_random();
    }
}

static inline bool all_bytes_are(const void *data, size_t size, uint8_t value) {
    for (size_t i = 0; i < size; i++) {
        if (((const uint8_t *)data)[i] != value) {
            return false;
        }
    }
    return true;
}

#endif
