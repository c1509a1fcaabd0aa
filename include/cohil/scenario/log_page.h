/* The report page of a recorded log: its summary in tables, and plots in bounded memory. */
#pragma once

#include <cjson/cJSON.h>
#include <stdint.h>
#include <stdio.h>

enum { LOG_PAGE_MAX_SERIES = 256, LOG_PAGE_MAX_PLOTTED = 48 };

struct log_plots;
struct log_series;

/* The plots begin at that time. */
struct log_plots *log_plots_create(int64_t start_us);
/* Takes NULL. */
void log_plots_destroy(struct log_plots *plots);
/* It copies the name. A NULL unit makes the values enum nmt_state. NULL if there are too many. */
struct log_series *log_plots_add(struct log_plots *plots, const char *name, const char *unit);
/* The value holds until the next. Takes a NULL series. */
void log_series_sample(struct log_series *series, int64_t time_us, double value);

/* `summary` has an array of like objects for each table. `plots` may have no series. */
void log_page_write(const char *title, const cJSON *summary, const struct log_plots *plots,
                    FILE *out);
/* The same tables for a terminal. */
void log_tables_print(const cJSON *summary, FILE *out);
