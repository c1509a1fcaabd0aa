/* A frame of a log with all that is known of it, and the forms in which it is written. */
#pragma once

#include "cohil/sim/log_decoder.h"

struct log_row {
    int64_t time_us;
    unsigned interface;
    const char *bus;
    struct frame frame;
    struct log_reading reading;
    const char *words;
};

#define LOG_CSV_HEADING "time [s],bus,frame,service,node,text\n"
#define LOG_VALUES_HEADING "time [s],bus,node,object,name,value,unit,raw\n"

/* Each adds whole lines. */
void log_row_text(const struct log_row *row, struct buffer *out);
void log_row_json(const struct log_row *row, struct buffer *out);
void log_row_csv(const struct log_row *row, struct buffer *out);
/* A line of CSV for each value. */
void log_row_values(const struct log_row *row, struct buffer *out);
