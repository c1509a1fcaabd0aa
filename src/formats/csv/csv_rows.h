/* The rows and cells of a CSV text, whatever separates them. */
#pragma once

#include <stddef.h>

#include "cohil/base/error.h"

struct csv_cell {
    const char *text; /* without quotes and the spaces round it */
    struct place place;
};

struct csv_row {
    struct csv_cell *cells; /* on the heap */
    size_t count, capacity;
};

struct csv_rows {
    char *at, *line_start;
    struct place place;
    char separator; /* a space stands for any run of blanks */
};

/* The text is cut up in place. */
struct csv_rows csv_rows_open(char *text, const char *name);
/* Skips comments and rows of empty cells. False at the end. */
bool csv_rows_next(struct csv_rows *rows, struct csv_row *row);
