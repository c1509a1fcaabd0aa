/* The daemon's results and notifications, for people. */
#pragma once

#include "cohil/daemon/json.h"

/* What `set` has to say, on standard error. */
void print_note(const cJSON *result);
void print_reading(const cJSON *reading);
void print_signals(const cJSON *rows);
void print_changes(const cJSON *notification);
void print_frame(const cJSON *frame);
void print_trace(const cJSON *line);
void print_reasons(const cJSON *outputs);
void print_errors(const cJSON *rows);
void print_step(const cJSON *result);
void print_stats(const cJSON *stats);
/* An array of objects. The keys of the fullest become the headings. */
void print_table(const cJSON *rows);
