#include "current_curve.h"

#include <math.h>

#include "scaling.h"

const char *const current_curve_shape_names[CURVE_SHAPES] = {
    "single", "single-dual-slope", "a", "a-dual-slope", "b", "b-dual-slope",
};

static const struct {
    size_t count;
    enum current_curve_mark marks[CURVE_MAX_POINTS];
    enum current_curve_level levels[CURVE_MAX_POINTS];
} shapes[CURVE_SHAPES] = {
    [CURVE_SINGLE] = {2, {MARK_MIN, MARK_MAX}, {LEVEL_MIN, LEVEL_MAX}},
    [CURVE_SINGLE_DUAL_SLOPE] = {3,
                                 {MARK_MIN, MARK_LOW_BREAK, MARK_MAX},
                                 {LEVEL_MIN, LEVEL_BREAK, LEVEL_MAX}},
    [CURVE_A] = {2, {MARK_DEADBAND_MAX, MARK_MAX}, {LEVEL_MIN, LEVEL_MAX}},
    [CURVE_A_DUAL_SLOPE] = {3,
                            {MARK_DEADBAND_MAX, MARK_HIGH_BREAK, MARK_MAX},
                            {LEVEL_MIN, LEVEL_BREAK, LEVEL_MAX}},
    [CURVE_B] = {2, {MARK_MIN, MARK_DEADBAND_MIN}, {LEVEL_MAX, LEVEL_MIN}},
    [CURVE_B_DUAL_SLOPE] = {3,
                            {MARK_MIN, MARK_LOW_BREAK, MARK_DEADBAND_MIN},
                            {LEVEL_MAX, LEVEL_BREAK, LEVEL_MIN}},
};

struct current_curve current_curve_make(enum current_curve_shape shape,
                                        const double marks[CURVE_MARKS],
                                        const double levels[CURVE_LEVELS])
{
    const size_t count = shapes[shape].count;
    struct current_curve curve = {
        .count = count,
        .off_below = shapes[shape].marks[0] == MARK_DEADBAND_MAX,
        .off_above = shapes[shape].marks[count - 1] == MARK_DEADBAND_MIN,
    };

    for (size_t i = 0; i < count; i++) {
        curve.x[i] = marks[shapes[shape].marks[i]];
        curve.y[i] = levels[shapes[shape].levels[i]];
    }
    return curve;
}

bool current_curve_is_deadband(const struct current_curve *curve, double x)
{
    return (curve->off_below && x < curve->x[0]) ||
           (curve->off_above && x > curve->x[curve->count - 1]);
}

double current_curve_at(const struct current_curve *curve, double x)
{
    size_t next = 0;
    struct scaling line;

    if (current_curve_is_deadband(curve, x))
        return 0;
    while (next < curve->count && curve->x[next] <= x)
        next++;
    if (next == 0)
        return curve->y[0];
    if (next == curve->count)
        return curve->y[next - 1];
    line = scaling_through(curve->x[next - 1], curve->y[next - 1], curve->x[next], curve->y[next]);
    return scaling_apply(&line, x);
}

double current_curve_highest(const struct current_curve *curve)
{
    double highest = 0;

    for (size_t i = 0; i < curve->count; i++)
        highest = fmax(highest, curve->y[i]);
    return highest;
}
