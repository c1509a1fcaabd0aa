/* Inside a source: its stages, in the order that a value passes them. */
#pragma once

#include "cohil/base/name.h"
#include "cohil/plant/formula.h"

enum origin_kind {
    ORIGIN_CONSTANT,
    ORIGIN_SIGNAL,
    ORIGIN_SINE,
    ORIGIN_SQUARE,
    ORIGIN_CURVE,
    ORIGIN_FORMULA
};

/* Where the value comes from. Times are in milliseconds from the source's start. */
struct origin {
    enum origin_kind kind;
    const char *key; /* that gave it; NULL for a value or a name alone */
    enum dimension dimension;
    double low, high; /* a constant is `low` */
    double middle, amplitude;
    double period, delay;
    uint32_t whole_period, whole_lead; /* period and period less delay if both are whole, else 0 */
    double high_time;
    struct tap tap;
    struct curve curve;
    struct formula *formula;
    bool repeat, hold;
};

enum sensor_kind { SENSOR_NONE, SENSOR_MAP, SENSOR_NTC, SENSOR_WHEEL, SENSOR_THRESHOLD };

/* What turns it into another kind of value. */
struct sensor {
    enum sensor_kind kind;
    enum dimension takes, gives;
    struct curve map;
    double resistance, beta, nominal_kelvin;
    double pulses; /* for each radian */
    double at, hysteresis, above, below;
    bool is_above;
};

struct bounce {
    uint64_t length_ms, left_ms;
    double level, before;
};

struct source {
    struct origin origin;
    double reach, lagged;
    struct sensor sensor;
    double noise; /* standard deviation */
    struct bounce bounce;

    struct random random;
    uint64_t age_ms;
    double value;
    bool plain;    /* it is its origin's value, for ever */
    bool finished; /* its value will not change again */
};

#define ORIGIN_KEYS "constant switch step ramp sine square table csv from formula"
#define SENSOR_KEYS "map ntc wheel threshold"

void origin_offer_keys(struct name_hint *hint);
/* Each picks its own key from a source's mapping. `wanted` and `sensor->gives` may be DIM_ANY. */
bool origin_read(const struct source_reader *reader, const struct doc *map, enum dimension wanted,
                 struct origin *origin);
bool sensor_read(const struct source_reader *reader, const struct doc *map, struct sensor *sensor);
/* A value or a signal's name. */
bool origin_read_text(const struct source_reader *reader, const struct doc *doc,
                      enum dimension wanted, struct origin *origin);

double origin_value(struct origin *origin, uint64_t age_ms);
bool origin_is_over(const struct origin *origin, uint64_t age_ms);
double sensor_value(struct sensor *sensor, double value);

/* A copy in one block, to release with free(). */
struct source *source_copy(const struct source *source);
/* Gives its first value. A switch bounces from the level `before`. */
double source_start(struct source *source, struct random random, double before);
double source_next_in_stages(struct source *source);

/* One millisecond. */
static inline double source_next(struct source *source)
{
    if (!source->plain)
        return source_next_in_stages(source);
    return source->value = origin_value(&source->origin, ++source->age_ms);
}
