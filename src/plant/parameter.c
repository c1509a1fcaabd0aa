#include "parameter.h"

#include <ctype.h>
#include <stdlib.h>

#include "cohil/base/name.h"
#include "lag.h"

bool level_parse(const char *text, enum switch_level *level)
{
    /* YAML writers turn on and off into true and false. */
    static const struct {
        const char *name;
        enum switch_level level;
    } levels[] = {{"on", SWITCH_ON},
                  {"off", SWITCH_OFF},
                  {"open", SWITCH_OPEN},
                  {"true", SWITCH_ON},
                  {"false", SWITCH_OFF}};

    for (size_t i = 0; i < COUNT_OF(levels); i++) {
        if (name_equal(text, levels[i].name)) {
            *level = levels[i].level;
            return true;
        }
    }
    return false;
}

const char *value_kind_name(enum dimension dimension)
{
    if (dimension == DIM_NONE)
        return "plain number";
    return dimension == DIM_LEVEL ? "switch level" : dimension_name(dimension);
}

bool parameter_number(const struct doc *doc, enum dimension *dimension, double *value,
                      struct error *error)
{
    struct quantity quantity = {.dimension = *dimension};

    if (!doc)
        return true;
    if (!doc_expect(doc, DOC_TEXT, error))
        return false;
    if (*dimension == DIM_ANY ? !quantity_parse(doc->text, doc->place, &quantity, error)
                              : !doc_quantity(doc, *dimension, &quantity.value, error))
        return false;
    if (fabs(quantity.value) > PLANT_LARGEST)
        return doc_fail(doc, error, "'%s' is too large", doc->text);
    *dimension = quantity.dimension;
    *value = quantity.value;
    return true;
}

bool parameter_value(const struct doc *doc, enum dimension *dimension, double *value,
                     struct error *error)
{
    enum switch_level level;

    if (doc && (*dimension == DIM_ANY || *dimension == DIM_LEVEL) &&
        level_parse(doc->text, &level)) {
        *dimension = DIM_LEVEL;
        *value = level;
        return true;
    }
    if (doc && *dimension == DIM_LEVEL)
        return doc_fail(doc, error, "expected on, off or open, like the value before");
    if (doc && *dimension == DIM_ANY && isalpha((unsigned char)doc->text[0]))
        return doc_fail(doc, error, "expected a value such as 2.5 V, or on, off or open, not '%s'",
                        doc->text);
    return parameter_number(doc, dimension, value, error);
}

bool parameter_within(const struct doc *map, const char *key, enum dimension dimension, double low,
                      double high, double *value, struct error *error)
{
    const struct doc *doc = doc_get(map, key);

    if (!doc)
        return true;
    if (!parameter_number(doc, &dimension, value, error))
        return false;
    if (*value < low)
        return doc_fail(doc, error, "'%s' must be at least %s", key,
                        quantity_format(low, dimension).text);
    if (*value > high)
        return doc_fail(doc, error, "'%s' must be at most %s", key,
                        quantity_format(high, dimension).text);
    return true;
}

bool parameter_positive(const struct doc *map, const char *key, enum dimension dimension,
                        double *value, struct error *error)
{
    const struct doc *doc = doc_get(map, key);

    if (!parameter_number(doc, &dimension, value, error))
        return false;
    return !doc || *value >= 1 / PLANT_LARGEST ||
           doc_fail(doc, error, "'%s' must be above zero", key);
}

bool parameter_from_zero(const struct doc *map, const char *key, enum dimension dimension,
                         double *value, struct error *error)
{
    return parameter_within(map, key, dimension, 0, PLANT_LARGEST, value, error);
}

bool parameter_lag(const struct doc *map, double usual, double *reach, struct error *error)
{
    if (!parameter_from_zero(map, "lag", DIM_TIME, &usual, error))
        return false;
    *reach = lag_reach(TICK, usual);
    return true;
}

static int compare_x(const void *a, const void *b)
{
    double left = ((const struct point *)a)->x, right = ((const struct point *)b)->x;

    return (left > right) - (left < right);
}

bool parameter_curve(struct arena *arena, const struct doc *doc, enum dimension *x,
                     enum dimension *y, struct curve *curve, struct error *error)
{
    if (!doc_expect(doc, DOC_MAP, error))
        return false;
    if (doc->count < 2)
        return doc_fail(doc, error, "at least two points are needed");
    *curve = (struct curve){ARENA_ARRAY(arena, struct point, doc->count), doc->count, 0};
    for (size_t i = 0; i < doc->count; i++)
        if (!parameter_number(doc->items[i].key, x, &curve->points[i].x, error) ||
            !parameter_value(doc->items[i].value, y, &curve->points[i].y, error))
            return false;
    /* Programs that write YAML or JSON reorder a mapping's keys. */
    qsort(curve->points, curve->count, sizeof(*curve->points), compare_x);
    for (size_t i = 1; i < curve->count; i++)
        if (curve->points[i].x == curve->points[i - 1].x)
            return doc_fail(doc, error, "there are two points at %s",
                            quantity_format(curve->points[i].x, *x).text);
    return true;
}
