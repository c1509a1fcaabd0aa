/* What stands above the numbers of a recording. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "cohil/base/name.h"
#include "csv_table.h"

enum { LONGEST_PREAMBLE = 1 << 15 };

/* What loggers and spreadsheets write where a number is missing. */
static bool is_gap(const char *text)
{
    static const char *const words[] = {"", "nan", "na", "n/a", "null", "inf", "infinity"};

    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (name_equal(text, words[i]))
            return true;
    return text[0] == '#';
}

static bool is_data(struct arena *arena, const struct csv_row *row)
{
    size_t numbers = row->count > 0 && is_gap(row->cells[0].text);
    const char *unit;

    /* Behind "time [s]", numbers are the names of channels. */
    csv_split_heading(arena, csv_cell_text(row, 0), &unit);
    if (unit && csv_unit_dimension(arena, unit) == DIM_TIME)
        return false;
    /* Keysight's channels are called 1 to 4, and Rigol's units have two numbers behind them. */
    if (name_equal(csv_cell_text(row, 0), "x-axis") ||
        name_equal(csv_cell_text(row, 0), RIGOL_TIME_UNIT))
        return false;
    for (size_t i = 0; i < row->count; i++)
        if (csv_is_number(row, i) && (++numbers == 2 || i == 0))
            return true;
    return false;
}

const char *csv_split_heading(struct arena *arena, const char *heading, const char **unit)
{
    size_t length = strlen(heading);
    const char *open = NULL;

    if (length > 0 && strchr("])", heading[length - 1]))
        open = strrchr(heading, heading[length - 1] == ']' ? '[' : '(');
    *unit = open ? arena_copy(arena, open + 1, strlen(open) - 2) : NULL;
    if (!open)
        return heading;
    while (open > heading && open[-1] == ' ')
        open--;
    return arena_copy(arena, heading, (size_t)(open - heading));
}

/* Scopes spell their units out. */
static const char *symbol_of(const char *unit)
{
    static const char *const words[][2] = {
        {"second", "s"}, {"seconds", "s"}, {"sec", "s"},  {"msec", "ms"},  {"minutes", "min"},
        {"volt", "V"},   {"volts", "V"},   {"amps", "A"}, {"ampere", "A"},
    };

    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (name_equal(unit, words[i][0]))
            return words[i][1];
    return unit;
}

/* The unit in a row of units, with or without brackets. */
static const char *bare_unit(struct arena *arena, const char *text)
{
    const char *unit;

    return symbol_of(csv_split_heading(arena, text, &unit)[0] == '\0' && unit ? unit : text);
}

const char *csv_stated_unit(const struct csv_table *table, size_t index)
{
    const char *unit;

    csv_split_heading(table->arena, csv_cell_text(&table->names, index), &unit);
    unit = unit ? symbol_of(unit) : bare_unit(table->arena, csv_cell_text(&table->units, index));
    return strcmp(unit, "-") == 0 ? "" : unit;
}

const char *csv_trailing_unit(const char *heading)
{
    const char *unit = heading + strlen(heading);

    while (unit > heading && !strchr("/_ ", unit[-1]))
        unit--;
    return unit > heading ? symbol_of(unit) : "";
}

enum dimension csv_unit_dimension(struct arena *arena, const char *unit)
{
    struct quantity one;
    struct error no_unit;

    return quantity_parse(arena_printf(arena, "1 %s", unit), NOWHERE, &one, &no_unit)
               ? one.dimension
               : DIM_NONE;
}

/* Headings such as "time,seconds" are names, so words count only beside another unit. */
static bool is_row_of_units(struct csv_table *table, const struct csv_row *row)
{
    bool has_symbol = false, has_word = false;
    size_t units = 0, blanks = 0;

    for (size_t i = 0; i < row->count; i++) {
        const char *text = row->cells[i].text, *unit = bare_unit(table->arena, text);
        const enum dimension dimension = csv_unit_dimension(table->arena, unit);
        const bool is_clock = strchr(csv_cell_text(&table->row, i), ':');

        units += dimension != DIM_NONE;
        blanks += strcmp(unit, "-") == 0 || (is_clock && (*unit == '\0' || strchr(unit, ':')));
        if (isalpha((unsigned char)unit[0]) && dimension == DIM_TIME && strlen(unit) <= 3 &&
            !strchr("hHdD", unit[0]))
            *(symbol_of(text) == text || strlen(text) <= 3 ? &has_symbol : &has_word) = true;
    }
    /* A dash stands for no unit. A clock has none, or one such as hh:mm:ss. */
    if (units + blanks == row->count && blanks > 0 && table->names.count == row->count)
        return true;
    return has_symbol || (has_word && units + blanks > 1) ||
           name_equal(csv_cell_text(row, 0), RIGOL_TIME_UNIT);
}

static void swap(struct csv_row *a, struct csv_row *b)
{
    struct csv_row first = *a;

    *a = *b;
    *b = first;
}

static size_t count_numbers(const struct csv_row *row)
{
    size_t numbers = 0;

    for (size_t i = 0; i < row->count; i++)
        numbers += csv_is_number(row, i);
    return numbers;
}

/* A first row with a damaged time would pass for headings, and every later time would shift. */
static bool check_last_heading(const struct csv_table *table)
{
    const struct csv_row *above = &table->names, *last = &table->units;
    size_t odd = 0;

    if (above->count != table->row.count || last->count != table->row.count ||
        count_numbers(above) > 0 || count_numbers(last) == 0 ||
        name_equal(csv_cell_text(last, 0), RIGOL_TIME_UNIT))
        return true;
    while (odd + 1 < last->count && (csv_is_number(last, odd) || !csv_is_number(&table->row, odd)))
        odd++;
    return fail_at(table->error, last->cells[odd].place,
                   "expected a number, not '%s'; if this line is no data, start it with #",
                   last->cells[odd].text);
}

/*
 * An instrument lists its settings first, as "Vertical Scale,1,2", and they look like rows with a
 * remark. Headings further down give them away. Returns the line below these, or 0.
 */
static unsigned line_below_settings(const struct csv_table *table)
{
    struct csv_rows rows = table->rows;
    struct csv_row row = {0};
    unsigned line = 0;
    bool below_headings = false;

    rows.line_start = rows.at =
        arena_copy(table->arena, rows.at, strnlen(rows.at, LONGEST_PREAMBLE));
    while (csv_rows_next(&rows, &row)) {
        if (csv_is_number(&row, 0) && csv_cell_text(&row, 1)[0] != '\0') {
            line = below_headings ? row.cells[0].place.line : 0;
            break;
        }
        below_headings = count_numbers(&row) == 0 && !is_gap(csv_cell_text(&row, 0)) &&
                         !is_gap(csv_cell_text(&row, 1));
    }
    free(row.cells);
    return line;
}

bool csv_read_headings(struct csv_table *table)
{
    const unsigned first_line = line_below_settings(table);

    for (;;) {
        if (!csv_rows_next(&table->rows, &table->row))
            return fail_at(table->error, (struct place){.file = table->rows.place.file},
                           "there is no row of plain numbers; a unit belongs in the heading");
        if (table->row.cells[0].place.line >= first_line && is_data(table->arena, &table->row))
            break;
        swap(&table->names, &table->units);
        swap(&table->units, &table->row);
    }
    if (!check_last_heading(table))
        return false;
    if (table->names.count == 0 || !is_row_of_units(table, &table->units)) {
        swap(&table->names, &table->units);
        table->units.count = 0;
    }
    return true;
}
