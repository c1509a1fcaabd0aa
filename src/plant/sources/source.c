#include "source.h"

#include <string.h>

#include "plant/lag.h"
#include "plant/parameter.h"

enum dimension source_dimension(const struct source *source)
{
    return source->sensor.kind == SENSOR_NONE ? source->origin.dimension : source->sensor.gives;
}

static bool check_kind(const struct doc *doc, enum dimension given, enum dimension wanted,
                       struct error *error)
{
    return wanted == DIM_ANY || given == wanted ||
           doc_fail(doc, error, "expected a source of %s, not of %s", value_kind_name(wanted),
                    value_kind_name(given));
}

static bool read_finish(const struct doc *map, struct source *source, struct error *error)
{
    const struct doc *lag = doc_get(map, "lag"), *noise = doc_get(map, "noise");
    const struct doc *bounce = doc_get(map, "bounce");
    enum dimension dimension = source_dimension(source);

    if (lag && source->origin.dimension == DIM_LEVEL)
        return doc_fail(lag, error, "a switch has 'bounce', not 'lag'");
    if (noise && dimension == DIM_LEVEL)
        return doc_fail(noise, error, "a switch has 'bounce', not 'noise'");
    if (bounce && dimension != DIM_LEVEL)
        return doc_fail(bounce, error, "only what is on, off or open can bounce");
    return parameter_lag(map, 0, &source->reach, error) &&
           parameter_from_zero(map, "noise", dimension, &source->noise, error) &&
           doc_duration(bounce, &source->bounce.length_ms, error);
}

static bool read_stages(const struct source_reader *reader, const struct doc *map,
                        enum dimension wanted, struct source *source)
{
    struct sensor *sensor = &source->sensor;

    sensor->gives = wanted;
    if (!doc_expect_keys(map, ORIGIN_KEYS " repeat hold lag " SENSOR_KEYS " noise bounce",
                         reader->error) ||
        !sensor_read(reader, map, sensor))
        return false;
    if (sensor->kind != SENSOR_NONE)
        wanted = sensor->takes;
    return origin_read(reader, map, wanted, &source->origin) &&
           check_kind(map, source->origin.dimension, wanted, reader->error) &&
           read_finish(map, source, reader->error);
}

struct source *source_read(const struct source_reader *reader, const struct doc *doc,
                           enum dimension wanted)
{
    struct source *source = ARENA_NEW(reader->arena, struct source);
    bool read;

    source->reach = 1;
    if (doc->kind == DOC_MAP)
        read = read_stages(reader, doc, wanted, source);
    else
        read = origin_read_text(reader, doc, wanted, &source->origin);
    return read && check_kind(doc, source_dimension(source), wanted, reader->error) ? source : NULL;
}

bool source_is_constant(const struct source *source, double *value)
{
    *value = source->origin.low;
    return source->origin.kind == ORIGIN_CONSTANT && source->sensor.kind == SENSOR_NONE &&
           source->noise == 0 && source->bounce.length_ms == 0;
}

const char *source_kind(const struct source *source)
{
    if (source->origin.key)
        return source->origin.key;
    return source->origin.kind == ORIGIN_SIGNAL ? "from" : "constant";
}

void source_each_tap(const struct source *source, tap_visitor *visit, void *context)
{
    if (source->origin.kind == ORIGIN_SIGNAL)
        visit(context, &source->origin.tap);
    else if (source->origin.kind == ORIGIN_FORMULA)
        formula_each_tap(source->origin.formula, visit, context);
}

static void curve_range(const struct curve *curve, double *low, double *high)
{
    *low = *high = curve->points[0].y;
    for (size_t i = 1; i < curve->count; i++) {
        *low = fmin(*low, curve->points[i].y);
        *high = fmax(*high, curve->points[i].y);
    }
}

bool source_range(const struct source *source, double *low, double *high)
{
    const struct origin *origin = &source->origin;

    *low = fmin(origin->low, origin->high);
    *high = fmax(origin->low, origin->high);
    if (source->sensor.kind == SENSOR_MAP)
        curve_range(&source->sensor.map, low, high);
    else if (source->sensor.kind != SENSOR_NONE || origin->kind == ORIGIN_CONSTANT)
        return false;
    else if (origin->kind == ORIGIN_CURVE)
        curve_range(&origin->curve, low, high);
    return *low < *high && source_dimension(source) != DIM_LEVEL;
}

static struct point *move_points(struct curve *curve, struct point *to)
{
    if (curve->count > 0)
        curve->points = memcpy(to, curve->points, curve->count * sizeof(*to));
    return to + curve->count;
}

struct source *source_copy(const struct source *source)
{
    size_t count = source->origin.curve.count + source->sensor.map.count;
    const struct formula *formula = source->origin.formula;
    struct source *copy = must_allocate(1, sizeof(*copy) + count * sizeof(struct point) +
                                               (formula ? formula_size(formula) : 0));
    struct point *end = (struct point *)(copy + 1);

    *copy = *source;
    end = move_points(&copy->sensor.map, move_points(&copy->origin.curve, end));
    if (formula)
        copy->origin.formula = formula_copy(formula, end);
    return copy;
}

/* The contact makes, breaks in the next millisecond, and then chatters until its time is up. */
static double bounced(struct bounce *bounce, double level, struct random *random)
{
    if (level != bounce->level) {
        bounce->before = bounce->level;
        bounce->level = level;
        bounce->left_ms = bounce->length_ms;
        return level;
    }
    if (bounce->left_ms == 0 || --bounce->left_ms == 0)
        return level;
    if (bounce->left_ms == bounce->length_ms - 1 || random_uniform(random) < 0.5)
        return bounce->before;
    return level;
}

static double evaluate(struct source *source, bool first)
{
    double value = origin_value(&source->origin, source->age_ms);

    source->lagged = first ? value : lag_step(source->lagged, value, source->reach);
    source->value = sensor_value(&source->sensor, source->lagged);
    if (source->noise > 0)
        source->value += source->noise * random_normal(&source->random);
    if (source->bounce.length_ms > 0)
        source->value = bounced(&source->bounce, source->value, &source->random);
    source->finished = source->noise == 0 && source->bounce.left_ms == 0 &&
                       source->lagged == value && origin_is_over(&source->origin, source->age_ms);
    return source->value;
}

static bool is_plain(const struct source *source)
{
    return !origin_is_over(&source->origin, UINT64_MAX) && source->reach == 1 &&
           source->sensor.kind == SENSOR_NONE && source->noise == 0 &&
           source->bounce.length_ms == 0;
}

double source_start(struct source *source, struct random random, double before)
{
    source->random = random;
    source->bounce.level = before;
    source->plain = is_plain(source);
    return evaluate(source, true);
}

double source_next_in_stages(struct source *source)
{
    if (source->finished)
        return source->value;
    source->age_ms++;
    /* While a bench was loading, the signal may not have had its value yet. */
    return evaluate(source, source->age_ms == 1 &&
                                (source->origin.kind == ORIGIN_SIGNAL || source->origin.formula));
}
