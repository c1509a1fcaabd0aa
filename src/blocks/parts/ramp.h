/* A limit on how fast a value may rise and fall. */
#pragma once

#include <math.h>

/* The most it may move in one tick. */
struct ramp {
    double rise, fall;
};

/* Crossing `span` takes `ms`. Without a time, or a span to measure it by, there is no limit. */
static inline double ramp_rate(double span, double ms)
{
    return ms > 0 && span != 0 ? fabs(span) / ms : INFINITY;
}

static inline struct ramp ramp_over(double span, double up_ms, double down_ms)
{
    return (struct ramp){ramp_rate(span, up_ms), ramp_rate(span, down_ms)};
}

/* Where a value is one tick later, on its way to `goal`. */
static inline double ramp_step(const struct ramp *ramp, double value, double goal)
{
    if (goal > value + ramp->rise)
        return value + ramp->rise;
    return goal < value - ramp->fall ? value - ramp->fall : goal;
}
