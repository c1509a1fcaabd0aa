/* The range of each value in a log, and its plot. */
#pragma once

#include "cohil/scenario/log_page.h"
#include "log_row.h"

struct log_values;

/* `plots` may be NULL. Of SDO transfers it takes process data only, unless `all`. */
struct log_values *log_values_create(struct log_plots *plots, bool all);
void log_values_destroy(struct log_values *values);
void log_values_add(struct log_values *values, const struct log_row *row);
/* Adds a row for each, and returns whether there was room for all. */
bool log_values_list(const struct log_values *values, cJSON *table);
