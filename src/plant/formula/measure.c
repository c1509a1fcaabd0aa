#include "measure.h"

#include <stdio.h>
#include <string.h>

enum { HIGHEST_POWER = 64 };

/* Of two with the same powers, the first is taken unless there is a hint. */
static const int16_t powers_of[DIMENSIONS][BASE_UNITS] = {
    [DIM_VOLTAGE] = {[KILOGRAM] = 1, [METRE] = 2, [SECOND] = -3, [AMPERE] = -1},
    [DIM_CURRENT] = {[AMPERE] = 1},
    [DIM_RESISTANCE] = {[KILOGRAM] = 1, [METRE] = 2, [SECOND] = -3, [AMPERE] = -2},
    [DIM_FREQUENCY] = {[SECOND] = -1},
    [DIM_PERCENT] = {[PERCENT] = 1},
    [DIM_TEMPERATURE] = {[KELVIN] = 1},
    [DIM_TIME] = {[SECOND] = 1},
    [DIM_INDUCTANCE] = {[KILOGRAM] = 1, [METRE] = 2, [SECOND] = -2, [AMPERE] = -2},
    [DIM_LENGTH] = {[METRE] = 1},
    [DIM_SPEED] = {[METRE] = 1, [SECOND] = -1},
    [DIM_VOLUME] = {[METRE] = 3},
    [DIM_FLOW] = {[METRE] = 3, [SECOND] = -1},
    [DIM_PRESSURE] = {[KILOGRAM] = 1, [METRE] = -1, [SECOND] = -2},
    [DIM_FORCE] = {[KILOGRAM] = 1, [METRE] = 1, [SECOND] = -2},
    [DIM_MASS] = {[KILOGRAM] = 1},
    [DIM_POWER] = {[KILOGRAM] = 1, [METRE] = 2, [SECOND] = -3},
    [DIM_ROTATION] = {[RADIAN] = 1, [SECOND] = -1},
    [DIM_INERTIA] = {[KILOGRAM] = 1, [METRE] = 2},
    [DIM_BIT_RATE] = {[SECOND] = -1},
    [DIM_ANGLE] = {[RADIAN] = 1},
    [DIM_ANGULAR_ACCELERATION] = {[RADIAN] = 1, [SECOND] = -2},
    [DIM_ACCELERATION] = {[METRE] = 1, [SECOND] = -2},
    [DIM_TORQUE] = {[KILOGRAM] = 1, [METRE] = 2, [SECOND] = -2},
    [DIM_ENERGY] = {[KILOGRAM] = 1, [METRE] = 2, [SECOND] = -2},
    [DIM_MASS_MOMENT] = {[KILOGRAM] = 1, [METRE] = 1},
    [DIM_AREA] = {[METRE] = 2},
    [DIM_DENSITY] = {[KILOGRAM] = 1, [METRE] = -3},
    [DIM_MASS_FLOW] = {[KILOGRAM] = 1, [SECOND] = -1},
    [DIM_STIFFNESS] = {[KILOGRAM] = 1, [SECOND] = -2},
};

struct measure measure_of(enum dimension dimension)
{
    struct measure measure = {.hint = dimension};

    memcpy(measure.powers, powers_of[dimension], sizeof(measure.powers));
    return measure;
}

static bool has_any_before(struct measure measure, enum base_unit end)
{
    for (enum base_unit base = 0; base < end; base++)
        if (measure.powers[base] != 0)
            return true;
    return false;
}

bool measure_is_plain(struct measure measure)
{
    return !has_any_before(measure, PERCENT);
}

bool measure_combine(struct measure *a, struct measure b, double power)
{
    const int percent = a->powers[PERCENT] + (power < 0 ? -1 : 1) * b.powers[PERCENT];

    if (power < 0 && b.powers[RADIAN] > 0 && a->powers[KILOGRAM] > 0)
        a->hint = DIM_TORQUE;
    else if (a->hint == DIM_POWER || b.hint == DIM_POWER)
        a->hint = DIM_ENERGY;
    else if (measure_is_plain(*a))
        a->hint = b.hint;
    for (enum base_unit base = 0; base < PERCENT; base++) {
        const double sum = a->powers[base] + power * b.powers[base];

        if (fabs(sum) > HIGHEST_POWER || fabs(sum - round(sum)) > 1e-9)
            return false;
        a->powers[base] = (int16_t)round(sum);
    }
    a->powers[PERCENT] = (int16_t)(percent > 0 && measure_is_plain(*a));
    return true;
}

static bool agree_but_for_angles(struct measure a, struct measure b)
{
    return memcmp(a.powers, b.powers, RADIAN * sizeof(*a.powers)) == 0;
}

/*
 * A radius times an angle is a length. But rad/s is not Hz, and a displacement times rpm is no
 * flow: each would be out by 2 pi.
 */
bool measures_agree(struct measure a, struct measure b)
{
    const bool is_oil = a.powers[METRE] == 3 && a.powers[KILOGRAM] == 0;

    return agree_but_for_angles(a, b) &&
           (a.powers[RADIAN] == b.powers[RADIAN] || (has_any_before(a, SECOND) && !is_oil));
}

const char *measure_advice(struct measure has, struct measure wanted)
{
    if (!agree_but_for_angles(has, wanted))
        return "";
    return has.powers[RADIAN] < wanted.powers[RADIAN] ? "; multiply by 1 rad or 1 rev"
                                                      : "; divide by 1 rad or 1 rev";
}

static bool is_of(struct measure measure, enum dimension dimension)
{
    return measures_agree(measure, measure_of(dimension)) &&
           measure.powers[PERCENT] == powers_of[dimension][PERCENT];
}

bool measure_dimension(struct measure measure, enum dimension *dimension)
{
    *dimension = measure.hint;
    if (is_of(measure, *dimension))
        return true;
    for (*dimension = 0; *dimension < DIMENSIONS; ++*dimension)
        if (is_of(measure, *dimension))
            return true;
    return false;
}

static void add_powers(struct buffer *text, struct measure measure, int sign)
{
    static const char *const symbols[] = {"kg", "m", "A", "degC", "s", "rad"};

    for (enum base_unit base = 0; base < PERCENT; base++) {
        const int power = sign * measure.powers[base];

        if (power > 0)
            buffer_printf(text, "%s%s", sign < 0 ? "/" : text->size > 0 ? " " : "", symbols[base]);
        if (power > 1)
            buffer_printf(text, "%d", power);
    }
    if (text->size == 0)
        buffer_add_char(text, '1');
}

struct measure_text measure_describe(struct measure measure)
{
    struct measure_text made = {"a plain number"};
    struct buffer unit = {0};
    enum dimension dimension;

    if (!measure_dimension(measure, &dimension)) {
        add_powers(&unit, measure, 1);
        add_powers(&unit, measure, -1);
        snprintf(made.text, sizeof(made.text), "a value in %s", buffer_text(&unit));
        buffer_release(&unit);
    } else if (dimension != DIM_NONE) {
        const char *name = dimension_name(dimension);

        snprintf(made.text, sizeof(made.text), "%s %s (%s)", strchr("aeiou", *name) ? "an" : "a",
                 name, dimension_unit(dimension));
    }
    return made;
}
