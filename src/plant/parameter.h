/* The numbers in a model's or a source's mapping. An absent key leaves the result as it is. */
#pragma once

#include "cohil/plant/source.h"

/* Any value of that dimension. DIM_ANY takes the dimension of the value, which may be a level. */
bool parameter_value(const struct doc *doc, enum dimension *dimension, double *value,
                     struct error *error);
/* The same, but no level. */
bool parameter_number(const struct doc *doc, enum dimension *dimension, double *value,
                      struct error *error);
bool parameter_within(const struct doc *map, const char *key, enum dimension dimension, double low,
                      double high, double *value, struct error *error);
bool parameter_positive(const struct doc *map, const char *key, enum dimension dimension,
                        double *value, struct error *error);
bool parameter_from_zero(const struct doc *map, const char *key, enum dimension dimension,
                         double *value, struct error *error);
/* The key `lag`, or else `usual` seconds, as the share of its way that it covers in a tick. */
bool parameter_lag(const struct doc *map, double usual, double *reach, struct error *error);
/* A mapping of values to values, in any order. */
bool parameter_curve(struct arena *arena, const struct doc *doc, enum dimension *x,
                     enum dimension *y, struct curve *curve, struct error *error);

/* Like dimension_name(), for DIM_LEVEL too. */
const char *value_kind_name(enum dimension dimension);
