#include "histogram.h"

void histogram_add(struct histogram *histogram, uint32_t sample)
{
    unsigned shift = 0;

    while (sample >> shift >= 2 * HISTOGRAM_STEPS)
        shift++;
    histogram->buckets[shift * HISTOGRAM_STEPS + (sample >> shift)]++;
    histogram->count++;
    if (sample > histogram->max)
        histogram->max = sample;
}

static uint64_t top_of(unsigned bucket)
{
    unsigned shift = bucket < HISTOGRAM_STEPS ? 0 : bucket / HISTOGRAM_STEPS - 1;

    return ((uint64_t)(bucket - shift * HISTOGRAM_STEPS + 1) << shift) - 1;
}

uint32_t histogram_percentile(const struct histogram *histogram, double fraction)
{
    uint64_t seen = 0;

    for (unsigned i = 0; i < HISTOGRAM_BUCKETS && top_of(i) < histogram->max; i++) {
        seen += histogram->buckets[i];
        if ((double)seen >= fraction * (double)histogram->count)
            return (uint32_t)top_of(i);
    }
    return histogram->max;
}
