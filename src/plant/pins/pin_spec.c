/* Pins and their quantities by name, and which quantities each kind of pin has. */
#include "cohil/base/name.h"
#include "cohil/plant/pin.h"

#define PULSES (1U << PIN_FREQUENCY | 1U << PIN_DUTY)
#define ELECTRICAL (1U << PIN_VOLTAGE | 1U << PIN_CURRENT | 1U << PIN_RESISTANCE | PULSES)

const char *const pin_quantity_names[PIN_QUANTITIES] = {
    "voltage", "current", "resistance", "frequency", "duty", "temperature", "dither",
};

const enum dimension pin_quantity_dimensions[PIN_QUANTITIES] = {
    DIM_VOLTAGE, DIM_CURRENT,     DIM_RESISTANCE, DIM_FREQUENCY,
    DIM_PERCENT, DIM_TEMPERATURE, DIM_CURRENT,
};

const char *const motor_state_names[MOTOR_STATES] = {
    "not-ready-to-switch-on", "switch-on-disabled", "ready-to-switch-on",    "switched-on",
    "operation-enabled",      "quick-stop-active",  "fault-reaction-active", "fault",
};

const char *pin_quantity_name(const struct pin_spec *spec, enum pin_quantity quantity)
{
    static const char *const mechanical[PIN_QUANTITIES] = {"angle",  "load",     "speed",
                                                           "torque", "position", "state"};

    return (spec->mechanical ? mechanical : pin_quantity_names)[quantity];
}

static bool is_called(const struct pin_spec *spec, const char *name)
{
    for (size_t i = 0; i < spec->alias_count; i++)
        if (name_equal(spec->aliases[i], name))
            return true;
    return name_equal(spec->name, name);
}

bool pin_layout_find(const struct pin_layout *layout, const char *name, struct place place,
                     size_t *index, struct error *error)
{
    struct name_hint hint = {.wrong = name};

    for (size_t i = 0; i < layout->count; i++) {
        if (is_called(&layout->specs[i], name)) {
            *index = i;
            return true;
        }
    }
    for (size_t i = 0; i < layout->count; i++)
        name_hint_offer(&hint, layout->specs[i].name);
    return fail_unknown(&hint, "pin", place, error);
}

unsigned pin_readable(const struct pin_spec *spec)
{
    switch (spec->role) {
    case PIN_INPUT:
        return (spec->mechanical ? 0 : ELECTRICAL) | spec->quantities;
    case PIN_MOTOR:
        return (2U << PIN_STATE) - 1;
    case PIN_SUPPLY:
        return 1U << PIN_VOLTAGE | 1U << PIN_CURRENT;
    case PIN_AMBIENT:
        return 1U << PIN_TEMPERATURE;
    default:
        return ELECTRICAL | 1U << PIN_TEMPERATURE | 1U << PIN_DITHER;
    }
}

unsigned pin_settable(const struct pin_spec *spec)
{
    switch (spec->role) {
    case PIN_INPUT:
        return spec->quantities | 1U << PIN_VOLTAGE | (spec->quantities & PULSES ? PULSES : 0);
    case PIN_MOTOR:
        return 1U << PIN_ANGLE | 1U << PIN_LOAD;
    case PIN_SUPPLY:
        return 1U << PIN_VOLTAGE;
    case PIN_AMBIENT:
        return 1U << PIN_TEMPERATURE;
    default:
        return 1U << PIN_RESISTANCE;
    }
}

bool pin_pick_quantity(const struct pin_spec *spec, unsigned quantities, enum dimension dimension,
                       struct place place, enum pin_quantity *quantity, struct error *error)
{
    const char *separator = "";

    for (*quantity = 0; *quantity < PIN_QUANTITIES; ++*quantity)
        if (quantities & 1U << *quantity && pin_dimension(spec, *quantity) == dimension)
            return true;
    if (dimension == DIM_NONE)
        error_set(error, place, "a value for %s needs a unit: ", spec->name);
    else
        error_set(error, place, "%s takes no %s; its units are: ", spec->name,
                  dimension_name(dimension));
    for (enum pin_quantity q = 0; q < PIN_DITHER; q++) {
        if (quantities & 1U << q && !(spec->mechanical && q >= PIN_TORQUE)) {
            error_append(error, "%s%s", separator, dimension_unit(pin_dimension(spec, q)));
            separator = ", ";
        }
    }
    return false;
}
