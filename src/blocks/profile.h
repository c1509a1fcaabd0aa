/* How a coil's current depends on an input: one or two slopes, over the whole range or one half. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

enum profile_shape {
    PROFILE_SINGLE,
    PROFILE_SINGLE_DUAL_SLOPE,
    PROFILE_A, /* rises above the deadband */
    PROFILE_A_DUAL_SLOPE,
    PROFILE_B, /* rises below it */
    PROFILE_B_DUAL_SLOPE,
    PROFILE_SHAPES
};

/* Marks along the input's range, in ascending order. */
enum profile_mark {
    MARK_MIN,
    MARK_LOW_BREAK,
    MARK_DEADBAND_MIN,
    MARK_DEADBAND_MAX,
    MARK_HIGH_BREAK,
    MARK_MAX,
    PROFILE_MARKS
};

enum profile_level { LEVEL_MIN, LEVEL_BREAK, LEVEL_MAX, PROFILE_LEVELS };

enum { PROFILE_MAX_POINTS = 3 };

struct profile {
    double x[PROFILE_MAX_POINTS], y[PROFILE_MAX_POINTS];
    size_t count;
    bool off_below, off_above; /* beyond that end it gives 0, and not the end's value */
};

extern const char *const profile_shape_names[PROFILE_SHAPES];

struct profile profile_make(enum profile_shape shape, const double marks[PROFILE_MARKS],
                            const double levels[PROFILE_LEVELS]);
/* Of two points with the same x, the later one counts. */
double profile_at(const struct profile *profile, double x);
double profile_highest(const struct profile *profile);
bool profile_is_deadband(const struct profile *profile, double x);
