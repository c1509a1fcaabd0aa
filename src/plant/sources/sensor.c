/* The stage of a source that turns one kind of value into another, as a sensor does. */
#include "plant/parameter.h"
#include "source.h"

#define ZERO_CELSIUS 273.15 /* K */

static bool read_map(const struct source_reader *reader, const struct doc *doc,
                     struct sensor *sensor)
{
    if (!parameter_curve(reader->arena, doc, &sensor->takes, &sensor->gives, &sensor->map,
                         reader->error))
        return false;
    return sensor->gives != DIM_LEVEL ||
           doc_fail(doc, reader->error, "a map needs values with units; use 'threshold' to switch");
}

static bool read_ntc(const struct source_reader *reader, const struct doc *doc,
                     struct sensor *sensor)
{
    struct error *error = reader->error;
    double nominal = 25;

    if (!doc_expect_keys(doc, "resistance! beta! at", error) ||
        !parameter_positive(doc, "resistance", DIM_RESISTANCE, &sensor->resistance, error) ||
        !parameter_positive(doc, "beta", DIM_NONE, &sensor->beta, error) ||
        !parameter_within(doc, "at", DIM_TEMPERATURE, -200, 1000, &nominal, error))
        return false;
    sensor->nominal_kelvin = nominal + ZERO_CELSIUS;
    sensor->takes = DIM_TEMPERATURE;
    sensor->gives = DIM_RESISTANCE;
    return true;
}

static bool read_wheel(const struct source_reader *reader, const struct doc *doc,
                       struct sensor *sensor)
{
    unsigned teeth = 1;

    if (!doc_expect_keys(doc, "teeth!", reader->error) ||
        !doc_unsigned(doc_get(doc, "teeth"), 1, 1000000, &teeth, reader->error))
        return false;
    sensor->pulses = teeth / (2 * M_PI);
    sensor->takes = DIM_ROTATION;
    sensor->gives = DIM_FREQUENCY;
    return true;
}

static bool read_threshold(const struct source_reader *reader, const struct doc *doc,
                           struct sensor *sensor)
{
    const struct doc *above = doc_get(doc, "above"), *below = doc_get(doc, "below");
    struct error *error = reader->error;

    if (!doc_expect_keys(doc, "at! hysteresis above below", error) ||
        !parameter_number(doc_get(doc, "at"), &sensor->takes, &sensor->at, error) ||
        !parameter_from_zero(doc, "hysteresis", sensor->takes, &sensor->hysteresis, error))
        return false;
    if (!above != !below)
        return doc_fail(doc, error, "give both 'above' and 'below', or neither for on and off");
    if (!above) {
        sensor->gives = DIM_LEVEL;
        sensor->above = SWITCH_ON;
        sensor->below = SWITCH_OFF;
    }
    return parameter_value(above, &sensor->gives, &sensor->above, error) &&
           parameter_value(below, &sensor->gives, &sensor->below, error);
}

bool sensor_read(const struct source_reader *reader, const struct doc *map, struct sensor *sensor)
{
    static const struct {
        const char *key;
        bool (*read)(const struct source_reader *, const struct doc *, struct sensor *);
    } kinds[] = {
        [SENSOR_MAP] = {"map", read_map},
        [SENSOR_NTC] = {"ntc", read_ntc},
        [SENSOR_WHEEL] = {"wheel", read_wheel},
        [SENSOR_THRESHOLD] = {"threshold", read_threshold},
    };

    sensor->takes = DIM_ANY;
    for (enum sensor_kind kind = SENSOR_MAP; kind < COUNT_OF(kinds); kind++) {
        const struct doc *doc = doc_get(map, kinds[kind].key);

        if (!doc)
            continue;
        if (sensor->kind != SENSOR_NONE)
            return doc_fail(doc, reader->error, "a source has '%s' or '%s', not both",
                            kinds[sensor->kind].key, kinds[kind].key);
        sensor->kind = kind;
        if (!kinds[kind].read(reader, doc, sensor))
            return false;
    }
    return true;
}

static double ntc_resistance(const struct sensor *sensor, double temperature)
{
    double kelvin = fmax(temperature + ZERO_CELSIUS, 1);

    return fmin(sensor->resistance * exp(sensor->beta * (1 / kelvin - 1 / sensor->nominal_kelvin)),
                PIN_OPEN_CIRCUIT);
}

double sensor_value(struct sensor *sensor, double value)
{
    switch (sensor->kind) {
    case SENSOR_MAP:
        return curve_at(&sensor->map, value);
    case SENSOR_NTC:
        return ntc_resistance(sensor, value);
    case SENSOR_WHEEL:
        return fabs(value) * sensor->pulses;
    case SENSOR_THRESHOLD:
        sensor->is_above = value >= sensor->at - (sensor->is_above ? sensor->hysteresis : 0);
        return sensor->is_above ? sensor->above : sensor->below;
    default:
        return value;
    }
}
