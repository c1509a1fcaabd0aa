#include "fmu_unit.h"

#include <stdio.h>
#include <string.h>

#include "plant/formula/measure.h"

#define ZERO_CELSIUS 273.15 /* K */

/* As Modelica and Simulink spell them. */
static const char *const spellings[][2] = {
    {"N.m", "Nm"},     {"N*m", "Nm"},       {"kN.m", "kNm"},
    {"kg.m2", "kgm2"}, {"kg*m^2", "kgm2"},  {"rev/min", "rpm"},
    {"l", "L"},        {"ml", "mL"},        {"l/min", "L/min"},
    {"lpm", "L/min"},  {"m/s^2", "m/s2"},   {"m^2", "m2"},
    {"m^3", "m3"},     {"m^3/s", "m3/s"},   {"rad/s^2", "rad/s2"},
    {"ohm", "Ohm"},    {"\u00B0C", "degC"}, {"\u00B0", "deg"},
};

/* Only in its exact letter case, since S is no second and T no tonne. */
static bool convert_by_name(const char *name, struct conversion *conversion)
{
    struct quantity one;
    struct error unknown;
    char text[32];
    size_t i = 0;

    for (size_t j = 0; j < COUNT_OF(spellings); j++)
        if (strcmp(name, spellings[j][0]) == 0)
            name = spellings[j][1];
    while (unit_symbol(i) && strcmp(unit_symbol(i), name) != 0)
        i++;
    snprintf(text, sizeof(text), "1 %s", name);
    if (!unit_symbol(i) || !quantity_parse(text, NOWHERE, &one, &unknown))
        return false;
    *conversion = (struct conversion){one.dimension, one.value, 0};
    return true;
}

static bool convert_by_base(const struct fmu_unit *unit, struct conversion *conversion)
{
    const int *powers = unit->powers;
    const struct measure measure = {.powers = {[KILOGRAM] = (int16_t)powers[FMU_KG],
                                               [METRE] = (int16_t)powers[FMU_M],
                                               [SECOND] = (int16_t)powers[FMU_S],
                                               [AMPERE] = (int16_t)powers[FMU_A],
                                               [KELVIN] = (int16_t)powers[FMU_K],
                                               [RADIAN] = (int16_t)powers[FMU_RAD]}};

    if (powers[FMU_MOL] != 0 || powers[FMU_CD] != 0 ||
        !measure_dimension(measure, &conversion->dimension))
        return false;
    conversion->scale = unit->factor;
    conversion->shift =
        unit->offset - (conversion->dimension == DIM_TEMPERATURE ? ZERO_CELSIUS : 0);
    if (unit->relative)
        conversion->shift = 0;
    return true;
}

/* The name comes first: some exporters leave the radian out of the base units of rad/s. */
struct conversion conversion_for(const struct fmu_unit *unit)
{
    struct conversion conversion;

    if (unit->name && strcmp(unit->name, "K") == 0)
        return (struct conversion){DIM_TEMPERATURE, 1, unit->relative ? 0 : -ZERO_CELSIUS};
    if (unit->name && (convert_by_name(unit->name, &conversion) ||
                       (unit->has_base && convert_by_base(unit, &conversion))))
        return conversion;
    return (struct conversion){DIM_ANY, 1, 0};
}
