/* The first stage of a source: a constant, a waveform, a recording, another signal or a formula. */
#include <ctype.h>
#include <string.h>

#include "cohil/base/number.h"
#include "plant/parameter.h"
#include "source.h"

typedef bool origin_reader(const struct source_reader *reader, const struct doc *doc,
                           struct origin *origin);

/* Rounded to the nanosecond, so that 0.07 s is 70 ms exactly. */
static double milliseconds(double seconds)
{
    return round(seconds * 1e9) / 1e6;
}

static bool read_constant(const struct source_reader *reader, const struct doc *doc,
                          struct origin *origin)
{
    origin->kind = ORIGIN_CONSTANT;
    return parameter_value(doc, &origin->dimension, &origin->low, reader->error);
}

static bool read_switch(const struct source_reader *reader, const struct doc *doc,
                        struct origin *origin)
{
    enum switch_level level;

    if (!level_parse(doc->text, &level))
        return doc_fail(doc, reader->error, "a switch is on, off or open");
    origin->dimension = DIM_LEVEL;
    return read_constant(reader, doc, origin);
}

static bool read_signal(const struct source_reader *reader, const struct doc *doc,
                        struct origin *origin)
{
    if (!doc_expect(doc, DOC_TEXT, reader->error) ||
        !reader->find(reader, doc, origin->dimension, &origin->tap))
        return false;
    origin->kind = ORIGIN_SIGNAL;
    origin->dimension = origin->tap.dimension;
    return true;
}

static bool read_formula(const struct source_reader *reader, const struct doc *doc,
                         struct origin *origin)
{
    origin->kind = ORIGIN_FORMULA;
    origin->key = "formula";
    origin->formula = formula_read(reader, doc, &origin->dimension);
    return origin->formula != NULL;
}

/* A step is a ramp that takes no time. */
static bool read_transition(const struct source_reader *reader, const struct doc *doc,
                            struct origin *origin)
{
    struct point *points = ARENA_ARRAY(reader->arena, struct point, 2);
    struct error *error = reader->error;
    double at = 0, over = 0;

    if (!parameter_value(doc_get(doc, "from"), &origin->dimension, &points[0].y, error) ||
        !parameter_value(doc_get(doc, "to"), &origin->dimension, &points[1].y, error) ||
        !parameter_from_zero(doc, "at", DIM_TIME, &at, error) ||
        !parameter_from_zero(doc, "over", DIM_TIME, &over, error))
        return false;
    points[0].x = milliseconds(at);
    points[1].x = milliseconds(at + over);
    origin->kind = ORIGIN_CURVE;
    origin->curve = (struct curve){points, 2, 0};
    return true;
}

static bool read_step(const struct source_reader *reader, const struct doc *doc,
                      struct origin *origin)
{
    return doc_expect_keys(doc, "from! to! at!", reader->error) &&
           read_transition(reader, doc, origin);
}

static bool read_ramp(const struct source_reader *reader, const struct doc *doc,
                      struct origin *origin)
{
    return doc_expect_keys(doc, "from! to! over! at", reader->error) &&
           read_transition(reader, doc, origin);
}

static bool read_wave(const struct doc *doc, struct origin *origin, struct error *error)
{
    double period = 1, delay = 0;

    /* A tick must see both halves of the wave. */
    if (!parameter_value(doc_get(doc, "min"), &origin->dimension, &origin->low, error) ||
        !parameter_value(doc_get(doc, "max"), &origin->dimension, &origin->high, error) ||
        !parameter_within(doc, "period", DIM_TIME, 2e-3, PLANT_LARGEST, &period, error) ||
        !parameter_from_zero(doc, "shift", DIM_TIME, &delay, error))
        return false;
    origin->middle = (origin->high + origin->low) / 2;
    origin->amplitude = (origin->high - origin->low) / 2;
    origin->period = milliseconds(period);
    origin->delay = fmod(milliseconds(delay), origin->period);
    if (origin->period <= UINT32_MAX && fmod(origin->period, 1) == 0 &&
        fmod(origin->delay, 1) == 0) {
        origin->whole_period = (uint32_t)origin->period;
        origin->whole_lead = (uint32_t)(origin->period - origin->delay);
    }
    return true;
}

static bool read_sine(const struct source_reader *reader, const struct doc *doc,
                      struct origin *origin)
{
    origin->kind = ORIGIN_SINE;
    return doc_expect_keys(doc, "min! max! period! shift", reader->error) &&
           read_wave(doc, origin, reader->error) &&
           (origin->dimension != DIM_LEVEL ||
            doc_fail(doc, reader->error, "a sine needs values with units; use 'square' to switch"));
}

static bool read_square(const struct source_reader *reader, const struct doc *doc,
                        struct origin *origin)
{
    double duty = 50;

    if (!doc_expect_keys(doc, "min! max! period! duty shift", reader->error) ||
        !read_wave(doc, origin, reader->error) ||
        !parameter_within(doc, "duty", DIM_PERCENT, 0, 100, &duty, reader->error))
        return false;
    origin->kind = ORIGIN_SQUARE;
    origin->high_time = origin->period * duty / 100;
    return true;
}

static bool read_table(const struct source_reader *reader, const struct doc *doc,
                       struct origin *origin)
{
    struct curve *curve = &origin->curve;
    enum dimension time = DIM_TIME;

    if (!parameter_curve(reader->arena, doc, &time, &origin->dimension, curve, reader->error))
        return false;
    if (curve->points[0].x < 0)
        return doc_fail(doc, reader->error, "a table's times count from 0 s");
    for (size_t i = 0; i < curve->count; i++)
        curve->points[i].x = milliseconds(curve->points[i].x);
    origin->kind = ORIGIN_CURVE;
    return true;
}

static bool read_recording(const struct source_reader *reader, const struct doc *doc,
                           struct origin *origin)
{
    /* Reading a file for a client would hold up the running bench. */
    if (!reader->read_recording || !doc->place.file)
        return doc_fail(doc, reader->error, "only a bench or scenario file can name a recording");
    origin->kind = ORIGIN_CURVE;
    return reader->read_recording(reader->arena, doc, &origin->curve, &origin->dimension,
                                  reader->error);
}

static double last_time(const struct origin *origin)
{
    return origin->curve.points[origin->curve.count - 1].x;
}

static bool read_playing(const struct doc *map, struct origin *origin, struct error *error)
{
    const struct doc *repeat = doc_get(map, "repeat"), *hold = doc_get(map, "hold");

    if ((repeat || hold) && origin->kind != ORIGIN_CURVE)
        return doc_fail(repeat ? repeat : hold, error,
                        "'repeat' and 'hold' go with 'table', 'csv' and 'ramp'");
    if (!doc_bool(repeat, &origin->repeat, error) || !doc_bool(hold, &origin->hold, error))
        return false;
    origin->hold |= origin->dimension == DIM_LEVEL;
    origin->repeat = origin->repeat && last_time(origin) > 0;
    return true;
}

static const struct {
    const char *key;
    origin_reader *read;
} kinds[] = {
    {"constant", read_constant}, {"switch", read_switch}, {"step", read_step},
    {"ramp", read_ramp},         {"sine", read_sine},     {"square", read_square},
    {"table", read_table},       {"csv", read_recording}, {"from", read_signal},
    {"formula", read_formula},
};

bool source_is_in(const struct doc *map)
{
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (doc_get(map, kinds[i].key))
            return true;
    return false;
}

void origin_offer_keys(struct name_hint *hint)
{
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        name_hint_offer(hint, kinds[i].key);
}

bool origin_read(const struct source_reader *reader, const struct doc *map, enum dimension wanted,
                 struct origin *origin)
{
    const char *found = NULL;

    origin->dimension = wanted;
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        const struct doc *doc = doc_get(map, kinds[i].key);

        if (!doc)
            continue;
        if (found)
            return doc_fail(doc, reader->error, "a source has '%s' or '%s', not both", found,
                            kinds[i].key);
        found = origin->key = kinds[i].key;
        if (!kinds[i].read(reader, doc, origin))
            return false;
    }
    if (!found)
        return doc_fail(map, reader->error, "a source needs one of: " ORIGIN_KEYS);
    return read_playing(map, origin, reader->error);
}

bool source_text_is_name(const char *text)
{
    return (isalpha((unsigned char)text[0]) || text[0] == '_') && strchr(text, '.');
}

bool origin_read_text(const struct source_reader *reader, const struct doc *doc,
                      enum dimension wanted, struct origin *origin)
{
    bool known;

    origin->dimension = wanted;
    if (!reader->knows(reader, doc->text, &known))
        return false;
    if (!known && formula_is_in(doc->text))
        return read_formula(reader, doc, origin);
    return (known || source_text_is_name(doc->text) ? read_signal : read_constant)(reader, doc,
                                                                                   origin);
}

static double tap_value(const struct tap *tap)
{
    double value = tap->value ? *tap->value : od_number(tap->od, tap->entry);

    return isnan(value) ? 0 : clamp(value, -PLANT_LARGEST, PLANT_LARGEST);
}

/* fmod() for a time from 0, which is quicker in the usual case of whole milliseconds. */
static double wrapped(double time, double period)
{
    if (time < 0x1p53 && period < 0x1p53) {
        const int64_t whole_time = (int64_t)time, whole_period = (int64_t)period;

        if ((double)whole_time == time && (double)whole_period == period)
            return (double)(whole_time % whole_period);
    }
    return fmod(time, period);
}

static inline double time_in_period(const struct origin *origin, uint64_t age_ms)
{
    if (origin->whole_period)
        return (uint32_t)((age_ms + origin->whole_lead) % origin->whole_period);
    return fmod((double)age_ms + origin->period - origin->delay, origin->period);
}

static double curve_value(struct origin *origin, double time)
{
    if (origin->repeat)
        time = wrapped(time, last_time(origin));
    return (origin->hold ? curve_held_at : curve_at)(&origin->curve, time);
}

static double sine_value(const struct origin *origin, uint64_t age_ms)
{
    return origin->middle +
           origin->amplitude * sin(2 * M_PI * time_in_period(origin, age_ms) / origin->period);
}

double origin_value(struct origin *origin, uint64_t age_ms)
{
    if (origin->kind == ORIGIN_SINE)
        return sine_value(origin, age_ms);
    switch (origin->kind) {
    case ORIGIN_SIGNAL:
        return tap_value(&origin->tap);
    case ORIGIN_SQUARE:
        return time_in_period(origin, age_ms) < origin->high_time ? origin->high : origin->low;
    case ORIGIN_FORMULA:
        return formula_value(origin->formula, age_ms);
    case ORIGIN_CURVE:
        return curve_value(origin, (double)age_ms);
    default:
        return origin->low;
    }
}

bool origin_is_over(const struct origin *origin, uint64_t age_ms)
{
    if (origin->kind == ORIGIN_CURVE)
        return !origin->repeat && (double)age_ms >= last_time(origin);
    return origin->kind == ORIGIN_CONSTANT;
}
