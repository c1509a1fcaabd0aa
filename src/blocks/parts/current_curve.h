/* How a coil's current depends on an input: one or two slopes, over the whole range or one half. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

enum current_curve_shape {
    CURVE_SINGLE,
    CURVE_SINGLE_DUAL_SLOPE,
    CURVE_A, /* rises above the deadband */
    CURVE_A_DUAL_SLOPE,
    CURVE_B, /* rises below it */
    CURVE_B_DUAL_SLOPE,
    CURVE_SHAPES
};

/* Marks along the input's range, in ascending order. */
enum current_curve_mark {
    MARK_MIN,
    MARK_LOW_BREAK,
    MARK_DEADBAND_MIN,
    MARK_DEADBAND_MAX,
    MARK_HIGH_BREAK,
    MARK_MAX,
    CURVE_MARKS
};

enum current_curve_level { LEVEL_MIN, LEVEL_BREAK, LEVEL_MAX, CURVE_LEVELS };

enum { CURVE_MAX_POINTS = 3 };

struct current_curve {
    double x[CURVE_MAX_POINTS], y[CURVE_MAX_POINTS];
    size_t count;
    bool off_below, off_above; /* beyond that end it gives 0, and not the end's value */
};

extern const char *const current_curve_shape_names[CURVE_SHAPES];

struct current_curve current_curve_make(enum current_curve_shape shape,
                                        const double marks[CURVE_MARKS],
                                        const double levels[CURVE_LEVELS]);
/* Of two points with the same x, the later one counts. */
double current_curve_at(const struct current_curve *curve, double x);
double current_curve_highest(const struct current_curve *curve);
bool current_curve_is_deadband(const struct current_curve *curve, double x);
