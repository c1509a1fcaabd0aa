/* The stages of reading a recording: its headings, its two columns, its points. */
#pragma once

#include "cohil/formats/csv.h"
#include "csv_number.h"
#include "csv_rows.h"

/* Rigol's scopes number their samples, and give the seconds between them under "Increment". */
#define RIGOL_TIME_UNIT "Sequence"

struct csv_column {
    size_t index;
    double scale;
    /* Signs that its marks part thousands: 950 beside 1.250, and no 1.25. */
    bool has_hundreds, has_fraction;
    const char *grouped;
    struct place grouped_at;
};

struct csv_table {
    struct arena *arena;
    const struct doc *spec;
    struct error *error;
    struct csv_rows rows;
    struct csv_row names, units, row; /* the first two may be empty */
    struct csv_column time, value;
    bool has_groups;       /* a number has shown both marks */
    bool has_milliseconds; /* in a column of their own, behind a clock time */
    char mark;             /* the decimal mark, once one has been seen */
};

/* Stops at the first row of numbers. Before it may come any preamble, names, and then units. */
bool csv_read_headings(struct csv_table *table);
/* `dimension` is the one wanted, or DIM_ANY, which becomes that of the file. */
bool csv_choose_columns(struct csv_table *table, enum dimension *dimension);

/* "position [mm]" and "position (mm)" are a name and a unit. The unit is NULL if there is none. */
const char *csv_split_heading(struct arena *arena, const char *heading, const char **unit);
/* Empty if the file states none. */
const char *csv_stated_unit(const struct csv_table *table, size_t index);
/* What may be the unit in "t/ms", "time_ms" or "time in ms". */
const char *csv_trailing_unit(const char *heading);
/* DIM_NONE for what is no unit. */
enum dimension csv_unit_dimension(struct arena *arena, const char *unit);

static inline const char *csv_cell_text(const struct csv_row *row, size_t index)
{
    return index < row->count ? row->cells[index].text : "";
}

static inline bool csv_is_number(const struct csv_row *row, size_t index)
{
    double value;
    char mark;

    return csv_number(csv_cell_text(row, index), &value, &mark);
}
