#include "cohil/formats/csv.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "cohil/base/name.h"
#include "cohil/formats/long_job.h"
#include "cohil/formats/text_file.h"
#include "csv_number.h"
#include "csv_rows.h"

struct column {
    size_t index;
    double scale;
};

struct table {
    struct arena *arena;
    const struct doc *spec;
    struct error *error;
    struct csv_rows rows;
    struct csv_row names, units, row; /* the first two may be empty */
    struct column time, value;
    char mark; /* the decimal mark, once one has been seen */
};

/* What loggers and spreadsheets write where a number is missing. */
static bool is_gap(const char *text)
{
    static const char *const words[] = {"", "nan", "na", "n/a", "null", "inf", "infinity"};

    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (name_equal(text, words[i]))
            return true;
    return text[0] == '#';
}

static bool is_data(const struct csv_row *row)
{
    size_t numbers = row->count > 0 && is_gap(row->cells[0].text);
    double value;
    char mark;

    for (size_t i = 0; i < row->count; i++)
        if (csv_number(row->cells[i].text, &value, &mark) && (++numbers == 2 || i == 0))
            return true;
    return false;
}

static const char *cell_text(const struct csv_row *row, size_t index)
{
    return index < row->count ? row->cells[index].text : "";
}

/* "position [mm]" and "position (mm)" are a name and a unit. */
static const char *split_heading(struct arena *arena, const char *heading, const char **unit)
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

/* The unit in a row of units, with or without brackets. */
static const char *bare_unit(struct arena *arena, const char *text)
{
    const char *unit;

    return split_heading(arena, text, &unit)[0] == '\0' && unit ? unit : text;
}

static bool is_unit_of_time(struct arena *arena, const char *unit)
{
    struct quantity one;
    struct error no_unit;

    return quantity_parse(arena_printf(arena, "1 %s", unit), NOWHERE, &one, &no_unit) &&
           one.dimension == DIM_TIME;
}

static bool is_row_of_units(struct table *table, const struct csv_row *row)
{
    for (size_t i = 0; i < row->count; i++) {
        const char *unit = bare_unit(table->arena, row->cells[i].text);

        if (isalpha((unsigned char)unit[0]) && is_unit_of_time(table->arena, unit) &&
            strlen(unit) <= 3 && !strchr("hHdD", unit[0]))
            return true;
    }
    return false;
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
    double value;
    char mark;

    for (size_t i = 0; i < row->count; i++)
        numbers += csv_number(row->cells[i].text, &value, &mark);
    return numbers;
}

/* A first row with a damaged time would pass for headings, and every later time would shift. */
static bool check_last_heading(const struct table *table)
{
    const struct csv_row *above = &table->names, *last = &table->units;

    if (above->count != table->row.count || last->count != table->row.count ||
        count_numbers(above) > 0 || count_numbers(last) == 0)
        return true;
    return fail_at(table->error, last->cells[0].place,
                   "expected a number, not '%s'; if this line is no data, start it with #",
                   last->cells[0].text);
}

/* Stops at the first row of numbers. Before it may come any preamble, names, and then units. */
static bool read_headings(struct table *table)
{
    for (;;) {
        if (!csv_rows_next(&table->rows, &table->row))
            return fail_at(table->error, (struct place){.file = table->rows.place.file},
                           "there is no row of plain numbers; a unit belongs in the heading");
        if (is_data(&table->row))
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

static bool find_column(struct table *table, const struct doc *name, struct column *column)
{
    struct name_hint hint = {.wrong = name ? name->text : ""};
    unsigned number = 1;
    const char *unit;

    if (!name)
        return true;
    if (!doc_expect(name, DOC_TEXT, table->error))
        return false;
    for (column->index = 0; column->index < table->names.count; column->index++) {
        const char *heading = table->names.cells[column->index].text;
        const char *plain = split_heading(table->arena, heading, &unit);

        if (name_equal(heading, name->text) || name_equal(plain, name->text))
            return true;
        name_hint_offer(&hint, plain);
    }
    if (!isdigit((unsigned char)name->text[0]) && table->names.count > 0)
        return fail_unknown(&hint, "column", name->place, table->error);
    if (!doc_unsigned(name, 1, UINT16_MAX, &number, table->error))
        return false;
    column->index = number - 1;
    return true;
}

/* Empty if the file states none. */
static const char *stated_unit(struct table *table, size_t index)
{
    const char *unit;

    split_heading(table->arena, cell_text(&table->names, index), &unit);
    return unit ? unit : bare_unit(table->arena, cell_text(&table->units, index));
}

/* The first column, unless its unit shows that it holds something else. */
static size_t usual_time_column(struct table *table)
{
    if (stated_unit(table, 0)[0] == '\0' || strchr(cell_text(&table->row, 0), ':'))
        return 0;
    for (size_t i = 0; i < table->names.count; i++)
        if (is_unit_of_time(table->arena, stated_unit(table, i)))
            return i;
    return 0;
}

static bool read_unit(struct table *table, const char *key, struct column *column,
                      enum dimension *dimension)
{
    const struct doc *given = doc_get(table->spec, key);
    struct place place = given ? given->place : table->spec->place;
    struct quantity one = {1, DIM_NONE};
    const char *unit = stated_unit(table, column->index);

    if (!doc_text(given, &unit, table->error))
        return false;
    /* An object takes the numbers as they stand. */
    if (*dimension != DIM_NONE && unit[0] != '\0' &&
        !quantity_parse(arena_printf(table->arena, "1 %s", unit), place, &one, table->error))
        return false;
    if (*dimension != DIM_ANY && *dimension != one.dimension)
        return fail_at(table->error, place,
                       "column %zu needs a unit of %s: give '%s', or put [%s] in its heading",
                       column->index + 1, dimension_name(*dimension), key,
                       dimension_unit(*dimension));
    *dimension = one.dimension;
    column->scale = one.value;
    return true;
}

static bool read_columns(struct table *table, enum dimension *dimension)
{
    enum dimension time = DIM_TIME;

    if (!doc_get(table->spec, "time-unit"))
        table->time.index = usual_time_column(table);
    if (!find_column(table, doc_get(table->spec, "time"), &table->time))
        return false;
    table->value.index = table->time.index + 1;
    if (table->value.index == 2 && table->row.count == 2)
        table->value.index = 0;
    if (!find_column(table, doc_get(table->spec, "column"), &table->value))
        return false;
    if (strchr(cell_text(&table->row, table->time.index), ':'))
        table->time.scale = 1;
    else if (!read_unit(table, "time-unit", &table->time, &time))
        return false;
    return read_unit(table, "unit", &table->value, dimension);
}

static bool read_cell(struct table *table, const struct column *column, double *value)
{
    const struct csv_row *row = &table->row;
    const struct csv_cell *cell = &row->cells[column->index < row->count ? column->index : 0];
    char mark;

    if (column->index >= row->count)
        return fail_at(table->error, cell->place, "this row has no column %zu", column->index + 1);
    if (!csv_number(cell->text, value, &mark))
        return fail_at(table->error, cell->place, "expected a number, not '%.40s'", cell->text);
    if (mark && table->mark && mark != table->mark)
        return fail_at(table->error, cell->place,
                       "'%s' has the decimal mark '%c', but earlier cells have '%c'", cell->text,
                       mark, table->mark);
    if (mark)
        table->mark = mark;
    *value *= column->scale;
    return fabs(*value) <= PLANT_LARGEST ||
           fail_at(table->error, cell->place, "'%s' is too large", cell->text);
}

static size_t lines_in(const char *text)
{
    size_t count = 1;

    for (; (text = strchr(text, '\n')); text++, count++)
        long_job_progress();
    return count;
}

static size_t filled_cells(const struct csv_row *row)
{
    size_t count = row->count;

    while (count > 0 && row->cells[count - 1].text[0] == '\0')
        count--;
    return count;
}

/* Decimal commas between separating commas would otherwise be read as further columns. */
static bool check_width(const struct table *table)
{
    const struct csv_row *row = &table->row;

    return table->rows.separator != ',' || table->names.count < 2 ||
           filled_cells(row) <= table->names.count ||
           fail_at(table->error, row->cells[table->names.count].place,
                   "this row has more cells than the heading; a decimal comma needs quotes here");
}

static bool read_points(struct table *table, struct curve *curve)
{
    double start = NAN, time, before = -INFINITY;

    *curve =
        (struct curve){ARENA_ARRAY(table->arena, struct point, lines_in(table->rows.at) + 1), 0, 0};
    do {
        struct point *point = &curve->points[curve->count];

        if (!check_width(table) || !read_cell(table, &table->time, &time))
            return false;
        if (time < before)
            return fail_at(table->error, table->row.cells[table->time.index].place,
                           "the time runs backwards here");
        before = time;
        start = isnan(start) ? time : start;
        /* A logger leaves a cell empty where it has no new sample. */
        if (table->value.index < table->row.count && !cell_text(&table->row, table->value.index)[0])
            continue;
        if (!read_cell(table, &table->value, &point->y))
            return false;
        point->x = round((time - start) * 1e6) / 1e3;
        curve->count++;
    } while (csv_rows_next(&table->rows, &table->row));
    return curve->count > 0 ||
           doc_fail(table->spec, table->error, "column %zu is empty", table->value.index + 1);
}

bool csv_read_recording(struct arena *arena, const struct doc *spec, struct curve *curve,
                        enum dimension *dimension, struct error *error)
{
    const struct doc *file = spec->kind == DOC_TEXT ? spec : doc_get(spec, "file");
    struct table table = {.arena = arena, .spec = spec, .error = error};
    struct buffer text = {0};
    struct error why;
    const char *path;
    bool read;

    if ((spec != file && !doc_expect_keys(spec, "file! column unit time time-unit", error)) ||
        !doc_expect(file, DOC_TEXT, error))
        return false;
    path = path_beside(arena, file->place.file, file->text);
    read = text_file_read(path, CSV_MAX_SIZE, &text, &why) || doc_fail(file, error, "%s", why.text);
    if (read) {
        buffer_add_char(&text, '\n');
        table.rows = csv_rows_open(text.data, path);
        read =
            read_headings(&table) && read_columns(&table, dimension) && read_points(&table, curve);
    }
    free(table.names.cells);
    free(table.units.cells);
    free(table.row.cells);
    buffer_release(&text);
    return read;
}
