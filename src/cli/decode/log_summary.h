/* What happened in a log: its nodes, resets, aborts, emergencies, gaps in heartbeats and values. */
#pragma once

#include "cohil/formats/frame_log.h"
#include "cohil/scenario/log_page.h"
#include "log_row.h"

struct log_summary;

/* `plots` may be NULL. `all_values` as for log_values_create(). */
struct log_summary *log_summary_create(const struct frame_log_facts *facts, struct log_plots *plots,
                                       bool all_values);
/* Takes NULL. */
void log_summary_destroy(struct log_summary *summary);
/* What the row points to must last as long as the summary, but for its words and values. */
void log_summary_add(struct log_summary *summary, const struct log_row *row);
/* Once, at the end: the tables, which the caller deletes. Warns if some had no room. */
cJSON *log_summary_tables(struct log_summary *summary, const struct warner *warner);
