/* Points joined by straight lines, and level beyond the first and the last. */
#pragma once

#include <stddef.h>

struct point {
    double x, y;
};

struct curve {
    struct point *points; /* x never falls */
    size_t count;
    size_t cursor; /* where the last look-up ended, so that the next has little way to go */
};

/* Both need at least one point. */
double curve_at(struct curve *curve, double x);
/* The value of the last point at or before x. */
double curve_held_at(struct curve *curve, double x);
