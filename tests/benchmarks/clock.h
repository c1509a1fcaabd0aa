/* Timing for the baselines. */
#pragma once

#include <stdint.h>
#include <stdlib.h>
#include <time.h>

enum { MILLISECOND_NS = 1000000, SECOND_NS = 1000000000 };

static inline int64_t now_ns(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * SECOND_NS + now.tv_nsec;
}

static inline struct timespec timespec_of(int64_t ns)
{
    return (struct timespec){ns / SECOND_NS, ns % SECOND_NS};
}

static inline int compare_times(const void *a, const void *b)
{
    const int64_t first = *(const int64_t *)a, second = *(const int64_t *)b;

    return (first > second) - (first < second);
}

/* Sorts the times. */
static inline double percentile_us(int64_t *times_ns, size_t count, size_t percent)
{
    const size_t rank = count * percent / 100;

    qsort(times_ns, count, sizeof *times_ns, compare_times);
    return (double)times_ns[rank] / 1000;
}
