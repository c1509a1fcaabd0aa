#include "cohil/base/unit.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cohil/base/name.h"
#include "cohil/base/number.h"

/* A value in this unit is `times / per` of the inner one: dividing keeps 750 mA exactly 0.75. */
struct unit {
    const char *symbol;
    enum dimension dimension;
    bool shown; /* quantity_format() may pick it; those of a dimension ascend */
    double times, per;
};

/* No symbol may also be a number, as 10Ah is: a file that has it means 010Ah. */
static const struct unit units[] = {
    {"uV", DIM_VOLTAGE, false, 1, 1e6},
    {"mV", DIM_VOLTAGE, true, 1, 1e3},
    {"V", DIM_VOLTAGE, true, 1, 1},
    {"kV", DIM_VOLTAGE, false, 1e3, 1},
    {"uA", DIM_CURRENT, false, 1, 1e6},
    {"mA", DIM_CURRENT, true, 1, 1e3},
    {"A", DIM_CURRENT, true, 1, 1},
    {"mOhm", DIM_RESISTANCE, false, 1, 1e3},
    {"Ohm", DIM_RESISTANCE, true, 1, 1},
    {"kOhm", DIM_RESISTANCE, true, 1e3, 1},
    {"MOhm", DIM_RESISTANCE, true, 1e6, 1},
    {"mHz", DIM_FREQUENCY, false, 1, 1e3},
    {"Hz", DIM_FREQUENCY, true, 1, 1},
    {"kHz", DIM_FREQUENCY, true, 1e3, 1},
    {"MHz", DIM_FREQUENCY, true, 1e6, 1},
    {"%", DIM_PERCENT, true, 1, 1},
    {"degC", DIM_TEMPERATURE, true, 1, 1},
    {"us", DIM_TIME, true, 1, 1e6},
    {"ms", DIM_TIME, true, 1, 1e3},
    {"s", DIM_TIME, true, 1, 1},
    {"min", DIM_TIME, false, 60, 1},
    {"h", DIM_TIME, false, 3600, 1},
    {"d", DIM_TIME, false, 86400, 1},
    {"uH", DIM_INDUCTANCE, true, 1, 1e6},
    {"mH", DIM_INDUCTANCE, true, 1, 1e3},
    {"H", DIM_INDUCTANCE, true, 1, 1},
    {"um", DIM_LENGTH, false, 1, 1e6},
    {"mm", DIM_LENGTH, true, 1, 1e3},
    {"cm", DIM_LENGTH, false, 1, 1e2},
    {"m", DIM_LENGTH, true, 1, 1},
    {"in", DIM_LENGTH, false, 254, 1e4},
    {"mm/s", DIM_SPEED, true, 1, 1e3},
    {"m/s", DIM_SPEED, true, 1, 1},
    {"m/min", DIM_SPEED, false, 1, 60},
    {"km/h", DIM_SPEED, false, 1e3, 3600},
    {"mL", DIM_VOLUME, true, 1, 1e6},
    {"cm3", DIM_VOLUME, false, 1, 1e6},
    {"cc", DIM_VOLUME, false, 1, 1e6},
    {"L", DIM_VOLUME, true, 1, 1e3},
    {"m3", DIM_VOLUME, false, 1, 1},
    {"L/min", DIM_FLOW, true, 1, 6e4},
    {"L/s", DIM_FLOW, false, 1, 1e3},
    {"L/h", DIM_FLOW, false, 1, 36e5},
    {"m3/h", DIM_FLOW, false, 1, 3600},
    {"m3/s", DIM_FLOW, false, 1, 1},
    {"Pa", DIM_PRESSURE, false, 1, 1},
    {"kPa", DIM_PRESSURE, false, 1e3, 1},
    {"MPa", DIM_PRESSURE, false, 1e6, 1},
    {"mbar", DIM_PRESSURE, false, 1e2, 1},
    {"bar", DIM_PRESSURE, true, 1e5, 1},
    {"psi", DIM_PRESSURE, false, 6894.757293168, 1},
    {"N", DIM_FORCE, true, 1, 1},
    {"kN", DIM_FORCE, true, 1e3, 1},
    {"g", DIM_MASS, true, 1, 1e3},
    {"kg", DIM_MASS, true, 1, 1},
    {"t", DIM_MASS, false, 1e3, 1},
    {"mW", DIM_POWER, true, 1, 1e3},
    {"W", DIM_POWER, true, 1, 1},
    {"kW", DIM_POWER, true, 1e3, 1},
    {"MW", DIM_POWER, false, 1e6, 1},
    {"rpm", DIM_ROTATION, true, M_PI, 30},
    {"rad/s", DIM_ROTATION, false, 1, 1},
    {"deg/s", DIM_ROTATION, false, M_PI, 180},
    {"rev/s", DIM_ROTATION, false, 2 * M_PI, 1},
    {"kgcm2", DIM_INERTIA, false, 1, 1e4},
    {"kgm2", DIM_INERTIA, true, 1, 1},
    {"bit/s", DIM_BIT_RATE, true, 1, 1},
    {"kbit/s", DIM_BIT_RATE, true, 1e3, 1},
    {"Mbit/s", DIM_BIT_RATE, true, 1e6, 1},
    {"kbps", DIM_BIT_RATE, false, 1e3, 1},
    {"Mbps", DIM_BIT_RATE, false, 1e6, 1},
    {"deg", DIM_ANGLE, true, M_PI, 180},
    {"mrad", DIM_ANGLE, false, 1, 1e3},
    {"rad", DIM_ANGLE, false, 1, 1},
    {"rev", DIM_ANGLE, false, 2 * M_PI, 1},
    {"rad/s2", DIM_ANGULAR_ACCELERATION, true, 1, 1},
    {"deg/s2", DIM_ANGULAR_ACCELERATION, false, M_PI, 180},
    {"rpm/s", DIM_ANGULAR_ACCELERATION, false, M_PI, 30},
    {"mm/s2", DIM_ACCELERATION, false, 1, 1e3},
    {"m/s2", DIM_ACCELERATION, true, 1, 1},
    {"Nm", DIM_TORQUE, true, 1, 1},
    {"kNm", DIM_TORQUE, true, 1e3, 1},
    {"J", DIM_ENERGY, true, 1, 1},
    {"kJ", DIM_ENERGY, true, 1e3, 1},
    {"Wh", DIM_ENERGY, false, 3600, 1},
    {"kWh", DIM_ENERGY, false, 36e5, 1},
    {"kgm", DIM_MASS_MOMENT, true, 1, 1},
    {"tm", DIM_MASS_MOMENT, false, 1e3, 1},
    {"mm2", DIM_AREA, true, 1, 1e6},
    {"cm2", DIM_AREA, true, 1, 1e4},
    {"m2", DIM_AREA, true, 1, 1},
    {"kg/m3", DIM_DENSITY, true, 1, 1},
    {"kg/L", DIM_DENSITY, false, 1e3, 1},
    {"kg/s", DIM_MASS_FLOW, true, 1, 1},
    {"kg/h", DIM_MASS_FLOW, false, 1, 3600},
    {"t/h", DIM_MASS_FLOW, false, 1e3, 3600},
    {"N/m", DIM_STIFFNESS, true, 1, 1},
    {"N/mm", DIM_STIFFNESS, false, 1e3, 1},
    {"kN/m", DIM_STIFFNESS, true, 1e3, 1},
};

static const struct {
    const char *name, *unit, *example;
} dimensions[DIMENSIONS] = {
    [DIM_NONE] = {"plain number", "", "2.5"},
    [DIM_VOLTAGE] = {"voltage", "V", "2.5 V"},
    [DIM_CURRENT] = {"current", "A", "750 mA"},
    [DIM_RESISTANCE] = {"resistance", "Ohm", "4.7 kOhm"},
    [DIM_FREQUENCY] = {"frequency", "Hz", "1.2 kHz"},
    [DIM_PERCENT] = {"percentage", "%", "40 %"},
    [DIM_TEMPERATURE] = {"temperature", "degC", "85 degC"},
    [DIM_TIME] = {"time", "s", "200 ms"},
    [DIM_INDUCTANCE] = {"inductance", "H", "30 mH"},
    [DIM_LENGTH] = {"length", "m", "800 mm"},
    [DIM_SPEED] = {"speed", "m/s", "200 mm/s"},
    [DIM_VOLUME] = {"volume", "m3", "60 L"},
    [DIM_FLOW] = {"flow", "m3/s", "40 L/min"},
    [DIM_PRESSURE] = {"pressure", "Pa", "180 bar"},
    [DIM_FORCE] = {"force", "N", "5 kN"},
    [DIM_MASS] = {"mass", "kg", "20 kg"},
    [DIM_POWER] = {"power", "W", "21 W"},
    [DIM_ROTATION] = {"speed of rotation", "rad/s", "1500 rpm"},
    [DIM_INERTIA] = {"moment of inertia", "kgm2", "0.2 kg m2"},
    [DIM_BIT_RATE] = {"bit rate", "bit/s", "250 kbit/s"},
    [DIM_ANGLE] = {"angle", "rad", "60 deg"},
    [DIM_ANGULAR_ACCELERATION] = {"angular acceleration", "rad/s2", "500 rpm/s"},
    [DIM_ACCELERATION] = {"acceleration", "m/s2", "9.81 m/s2"},
    [DIM_TORQUE] = {"torque", "Nm", "40 kNm"},
    [DIM_ENERGY] = {"energy", "J", "2 kWh"},
    [DIM_MASS_MOMENT] = {"mass times length", "kgm", "4 t m"},
    [DIM_AREA] = {"area", "m2", "31 cm2"},
    [DIM_DENSITY] = {"density", "kg/m3", "870 kg/m3"},
    [DIM_MASS_FLOW] = {"mass flow", "kg/s", "40 t/h"},
    [DIM_STIFFNESS] = {"stiffness", "N/m", "50 N/mm"},
};

/* What keyboards and word processors make of units. Micro and ohm each have two code points. */
static const struct {
    const char *typed, *plain;
} spellings[] = {
    {" ", ""},         {"\t", ""},         {"\u00A0", ""},    {"\u2009", ""},    {"\u202F", ""},
    {"\u00B5", "u"},   {"\u03BC", "u"},    {"\u03A9", "Ohm"}, {"\u2126", "Ohm"}, {"\u00B0", "deg"},
    {"\u00BA", "deg"}, {"\u2103", "degC"}, {"\u00B2", "2"},   {"\u00B3", "3"},   {"\u00B7", ""},
    {"Ohms", "Ohm"},   {"ohms", "Ohm"},    {"\u22C5", ""},    {"^", ""},
};

struct symbol {
    char text[24];
};

static bool starts_with(const char *text, const char *start)
{
    return *text == *start && strncmp(text, start, strlen(start)) == 0;
}

static struct symbol plain_symbol(const char *typed)
{
    struct symbol symbol = {""};
    size_t used = 0;

    while (*typed != '\0' && used + sizeof("degC") <= sizeof(symbol.text)) {
        size_t i = 0;

        while (i < COUNT_OF(spellings) && !starts_with(typed, spellings[i].typed))
            i++;
        if (i == COUNT_OF(spellings)) {
            symbol.text[used++] = *typed++;
            continue;
        }
        used = (size_t)(stpcpy(symbol.text + used, spellings[i].plain) - symbol.text);
        typed += strlen(spellings[i].typed);
    }
    return symbol;
}

/* Letter case matters only where it tells two units apart: mOhm and MOhm, h and H. */
static const struct unit *find_unit(const char *symbol)
{
    const struct unit *found = NULL;

    for (const struct unit *unit = units; unit < units + COUNT_OF(units); unit++) {
        if (name_equal(unit->symbol, symbol) && (!found || unit->symbol[0] == symbol[0]))
            found = unit;
    }
    return found;
}

static bool fail_unit(const char *symbol, enum dimension wanted, struct place place,
                      struct error *error)
{
    struct name_hint hint = {.wrong = symbol};

    for (const struct unit *unit = units; unit < units + COUNT_OF(units); unit++) {
        if (wanted == DIM_NONE || unit->dimension == wanted)
            name_hint_offer(&hint, unit->symbol);
    }
    return fail_unknown(&hint, "unit", place, error);
}

/* Gives what follows the number, or NULL if there is none. */
static const char *take_number(const char *text, double *value)
{
    static const char minus_sign[] = "\u2212";
    const bool negative = starts_with(text, minus_sign);
    const char *start = negative ? text + strlen(minus_sign) : text + strspn(text, " ");
    char *end;

    *value = strtod(start, &end) * (negative ? -1 : 1);
    if (end == start || strspn(start, "0123456789+-.eE") < (size_t)(end - start))
        return NULL;
    return end;
}

/* `wanted` only shapes the messages. */
static bool parse(const char *text, enum dimension wanted, struct place place,
                  struct quantity *quantity, struct error *error)
{
    double number;
    const char *rest = take_number(text, &number);
    const struct symbol symbol = plain_symbol(rest ? rest : "");
    const struct unit *unit = find_unit(symbol.text);

    if (number_has_decimal_comma(text))
        return fail_at(error, place, "'%s' has a decimal comma; write a point", text);
    if (!unit && number_parse_real(text, &quantity->value)) {
        quantity->dimension = DIM_NONE;
        return true;
    }
    if (!rest)
        return fail_at(error, place, "expected a value such as %s, not '%s'",
                       dimensions[wanted == DIM_NONE ? DIM_VOLTAGE : wanted].example, text);
    if (!unit && symbol.text[0] != '\0')
        return fail_unit(symbol.text, wanted, place, error);
    if (unit)
        number = number * unit->times / unit->per;
    if (!isfinite(number))
        return fail_at(error, place, "'%s' is too large", text);
    *quantity = (struct quantity){number, unit ? unit->dimension : DIM_NONE};
    return true;
}

bool quantity_parse(const char *text, struct place place, struct quantity *quantity,
                    struct error *error)
{
    return parse(text, DIM_NONE, place, quantity, error);
}

bool quantity_try(const char *text, struct quantity *quantity)
{
    double number;
    const char *rest = take_number(text, &number);
    struct error ignored;

    return ((rest && find_unit(plain_symbol(rest).text)) || number_parse_real(text, &number)) &&
           quantity_parse(text, NOWHERE, quantity, &ignored);
}

bool quantity_parse_as(const char *text, enum dimension dimension, struct place place,
                       double *value, struct error *error)
{
    struct quantity quantity;

    /* Where no unit is wanted, 10h is sixteen and not ten hours. */
    if (dimension == DIM_NONE && number_parse_real(text, value))
        return true;
    if (!parse(text, dimension, place, &quantity, error))
        return false;
    if (quantity.dimension == dimension) {
        *value = quantity.value;
        return true;
    }
    if (quantity.dimension == DIM_NONE)
        error_set(error, place, "'%s' has no unit", text);
    else
        error_set(error, place, "'%s' is a measure of %s", text,
                  dimension_name(quantity.dimension));
    error_append(error, "; expected the %s, such as %s", dimension_name(dimension),
                 dimensions[dimension].example);
    return false;
}

/* The largest that leaves a digit before the point; for zero, the inner unit if it is shown. */
static const struct unit *handiest_unit(double size, enum dimension dimension)
{
    const struct unit *best = NULL;

    for (const struct unit *unit = units; unit < units + COUNT_OF(units); unit++) {
        if (unit->dimension == dimension && unit->shown &&
            (!best || (size > 0 ? size : 1) * unit->per / unit->times >= 0.9999995))
            best = unit;
    }
    return best;
}

struct quantity_text quantity_format(double value, enum dimension dimension)
{
    const struct unit *unit = handiest_unit(fabs(value), dimension);
    struct quantity_text made;

    value += 0.0; /* turns -0 into 0 */
    if (unit)
        snprintf(made.text, sizeof(made.text), "%.6g %s", value * unit->per / unit->times,
                 unit->symbol);
    else
        snprintf(made.text, sizeof(made.text), "%.10g", value);
    return made;
}

const char *unit_symbol(size_t index)
{
    return index < COUNT_OF(units) ? units[index].symbol : NULL;
}

const char *dimension_unit(enum dimension dimension)
{
    return dimensions[dimension].unit;
}

const char *dimension_name(enum dimension dimension)
{
    return dimensions[dimension].name;
}
