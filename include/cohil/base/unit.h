/* Physical values. Inside the program they are SI without prefix, but % and degC. */
#pragma once

#include <stddef.h>

#include "error.h"

enum dimension {
    DIM_NONE, /* a raw number */
    DIM_VOLTAGE,
    DIM_CURRENT,
    DIM_RESISTANCE,
    DIM_FREQUENCY,
    DIM_PERCENT,
    DIM_TEMPERATURE,
    DIM_TIME,
    DIM_INDUCTANCE,
    DIM_LENGTH,
    DIM_SPEED,
    DIM_VOLUME,
    DIM_FLOW,
    DIM_PRESSURE,
    DIM_FORCE,
    DIM_MASS,
    DIM_POWER,
    DIM_ROTATION,
    DIM_INERTIA,
    DIM_BIT_RATE,
    DIM_ANGLE,
    DIM_ANGULAR_ACCELERATION,
    DIM_ACCELERATION,
    DIM_TORQUE,
    DIM_ENERGY,
    DIM_MASS_MOMENT, /* as cranes are rated: load times reach */
    DIM_AREA,
    DIM_DENSITY,
    DIM_MASS_FLOW,
    DIM_STIFFNESS,
    DIMENSIONS
};

struct quantity {
    double value;
    enum dimension dimension;
};

struct quantity_text {
    char text[40];
};

/* "2.5 V", "750mA", "4.7 kΩ"; a bare number is DIM_NONE. */
bool quantity_parse(const char *text, struct place place, struct quantity *quantity,
                    struct error *error);
/* The same for a text that may well be none: it spares the search for the nearest unit. */
bool quantity_try(const char *text, struct quantity *quantity);
/* The same, and a missing or mismatched unit is an error. */
bool quantity_parse_as(const char *text, enum dimension dimension, struct place place,
                       double *value, struct error *error);
/* For people, with the handiest unit: "750 mA". */
struct quantity_text quantity_format(double value, enum dimension dimension);

/* Every unit that can be written; NULL past the last. */
const char *unit_symbol(size_t index);
/* The inner unit, "V"; "" for DIM_NONE. */
const char *dimension_unit(enum dimension dimension);
/* "voltage" */
const char *dimension_name(enum dimension dimension);
