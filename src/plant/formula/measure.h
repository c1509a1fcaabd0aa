/* What a value in a formula measures, as powers of the base units. */
#pragma once

#include "cohil/plant/source.h"

/* Radians and percent are pure numbers, but a value that has them alone is shown in them. */
enum base_unit { KILOGRAM, METRE, AMPERE, KELVIN, SECOND, RADIAN, PERCENT, BASE_UNITS };

struct measure {
    int16_t powers[BASE_UNITS];
    enum dimension hint; /* tells torque from energy */
};

struct measure_text {
    char text[80];
};

struct measure measure_of(enum dimension dimension);
/* a times b to that power. False if a power would not be whole, or absurdly high. */
bool measure_combine(struct measure *a, struct measure b, double power);
/* Whether they can be added or compared. */
bool measures_agree(struct measure a, struct measure b);
/* What to append to a message, if they differ only in their angles; else "". */
const char *measure_advice(struct measure has, struct measure wanted);
/* A pure number or a percentage. */
bool measure_is_plain(struct measure measure);
/* False if no signal can have it. */
bool measure_dimension(struct measure measure, enum dimension *dimension);
/* For messages: "a length (m)", "a value in kg/s3". */
struct measure_text measure_describe(struct measure measure);
