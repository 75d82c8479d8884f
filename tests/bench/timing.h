/* The clock and the median, for the C benchmarks. */
#ifndef OKCN_TESTS_TIMING_H
#define OKCN_TESTS_TIMING_H

#include <time.h>

#include "../core/programs/check.h"

static double now_ns(void) {
    struct timespec now;
    CHECK(clock_gettime(CLOCK_MONOTONIC, &now) == 0);
    return 1e9 * (double)now.tv_sec + (double)now.tv_nsec;
}

static int compare_values(const void *first, const void *second) {
    const double difference = *(const double *)first - *(const double *)second;
    return (difference > 0) - (difference < 0);
}

/* Sorts the values. */
static double median(double *values, size_t count) {
    qsort(values, count, sizeof *values, compare_values);
    return values[count / 2];
}

#endif
