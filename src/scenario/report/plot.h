/*
 * Signals over time, in bounded memory: when the points run out, each two become one. A point keeps
 * the extremes of its stretch, so a glitch of one millisecond still shows after fifty days.
 */
#pragma once

#include "scenario/signal_list.h"

enum { PLOT_MAX_POINTS = 4096, PLOT_MAX_SIGNALS = 32 };

struct plot_point {
    double low, high;
};

struct plot {
    const struct signal *signals;
    size_t signal_count;
    struct plot_point *points; /* point by point, one for each signal */
    uint64_t samples;
    unsigned halvings; /* a point stands for 2^halvings samples */
};

struct plot *plot_create(struct arena *arena, const struct signal_list *watched);
/* Call it once a millisecond. */
void plot_sample(struct plot *plot);

size_t plot_point_count(const struct plot *plot);
struct plot_point plot_at(const struct plot *plot, size_t point, size_t signal);
