#include "profile.h"

#include <math.h>

#include "scaling.h"

const char *const profile_shape_names[PROFILE_SHAPES] = {
    "single", "single-dual-slope", "a", "a-dual-slope", "b", "b-dual-slope",
};

static const struct {
    size_t count;
    enum profile_mark marks[PROFILE_MAX_POINTS];
    enum profile_level levels[PROFILE_MAX_POINTS];
} shapes[PROFILE_SHAPES] = {
    [PROFILE_SINGLE] = {2, {MARK_MIN, MARK_MAX}, {LEVEL_MIN, LEVEL_MAX}},
    [PROFILE_SINGLE_DUAL_SLOPE] = {3,
                                   {MARK_MIN, MARK_LOW_BREAK, MARK_MAX},
                                   {LEVEL_MIN, LEVEL_BREAK, LEVEL_MAX}},
    [PROFILE_A] = {2, {MARK_DEADBAND_MAX, MARK_MAX}, {LEVEL_MIN, LEVEL_MAX}},
    [PROFILE_A_DUAL_SLOPE] = {3,
                              {MARK_DEADBAND_MAX, MARK_HIGH_BREAK, MARK_MAX},
                              {LEVEL_MIN, LEVEL_BREAK, LEVEL_MAX}},
    [PROFILE_B] = {2, {MARK_MIN, MARK_DEADBAND_MIN}, {LEVEL_MAX, LEVEL_MIN}},
    [PROFILE_B_DUAL_SLOPE] = {3,
                              {MARK_MIN, MARK_LOW_BREAK, MARK_DEADBAND_MIN},
                              {LEVEL_MAX, LEVEL_BREAK, LEVEL_MIN}},
};

struct profile profile_make(enum profile_shape shape, const double marks[PROFILE_MARKS],
                            const double levels[PROFILE_LEVELS])
{
    const size_t count = shapes[shape].count;
    struct profile profile = {
        .count = count,
        .off_below = shapes[shape].marks[0] == MARK_DEADBAND_MAX,
        .off_above = shapes[shape].marks[count - 1] == MARK_DEADBAND_MIN,
    };

    for (size_t i = 0; i < count; i++) {
        profile.x[i] = marks[shapes[shape].marks[i]];
        profile.y[i] = levels[shapes[shape].levels[i]];
    }
    return profile;
}

bool profile_is_deadband(const struct profile *profile, double x)
{
    return (profile->off_below && x < profile->x[0]) ||
           (profile->off_above && x > profile->x[profile->count - 1]);
}

double profile_at(const struct profile *profile, double x)
{
    size_t next = 0;
    struct scaling line;

    if (profile_is_deadband(profile, x))
        return 0;
    while (next < profile->count && profile->x[next] <= x)
        next++;
    if (next == 0)
        return profile->y[0];
    if (next == profile->count)
        return profile->y[next - 1];
    line = scaling_through(profile->x[next - 1], profile->y[next - 1], profile->x[next],
                           profile->y[next]);
    return scaling_apply(&line, x);
}

double profile_highest(const struct profile *profile)
{
    double highest = 0;

    for (size_t i = 0; i < profile->count; i++)
        highest = fmax(highest, profile->y[i]);
    return highest;
}
