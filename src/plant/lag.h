/* The first-order lag, solved exactly over a step, and so stable for any time constant. */
#pragma once

#include <math.h>

#define TICK 1e-3 /* s */

/* How far a lag gets in `time`, from 0 to 1. */
static inline double lag_reach(double time, double time_constant)
{
    return time_constant > 0 ? -expm1(-time / time_constant) : 1;
}

/* It arrives in the end, rather than creep on through ever smaller numbers. */
static inline double lag_step(double value, double target, double reach)
{
    double gap = target - value;

    return reach == 1 || fabs(gap) <= 1e-12 * (1 + fabs(target)) ? target : value + gap * reach;
}
