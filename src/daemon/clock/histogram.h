/* Percentiles of any number of samples in fixed memory: exact below 128, then within 2 %. */
#pragma once

#include <stdint.h>

enum { HISTOGRAM_STEPS = 64, HISTOGRAM_BUCKETS = 27 * HISTOGRAM_STEPS };

/* A zeroed histogram is an empty one. */
struct histogram {
    uint64_t count;
    uint32_t max;
    uint64_t buckets[HISTOGRAM_BUCKETS];
};

void histogram_add(struct histogram *histogram, uint32_t sample);
/* A value that at least this fraction of the samples do not exceed; 0 if there are none. */
uint32_t histogram_percentile(const struct histogram *histogram, double fraction);
