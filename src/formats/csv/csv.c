/* The points of a recording. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cohil/base/name.h"
#include "cohil/formats/long_job.h"
#include "cohil/formats/text_file.h"
#include "csv_table.h"

enum { SECONDS_PER_DAY = 86400 };

static void note_grouping(struct csv_column *column, const struct csv_cell *cell, char mark,
                          double value)
{
    const char *digits = mark ? strrchr(cell->text, mark) + 1 : NULL;

    if (!digits) {
        column->has_hundreds |= fabs(value) >= 100 && fabs(value) < 1000;
    } else if (fabs(value) < 1 || fabs(value) >= 1000 || strlen(digits) != 3 ||
               strpbrk(digits, "eE")) {
        column->has_fraction = true;
    } else if (digits[2] == '0' && !column->grouped) {
        column->grouped = cell->text;
        column->grouped_at = cell->place;
    }
}

/* No program that writes 950 without decimals writes one and a quarter as 1.250. */
static bool check_grouping(const struct csv_table *table, const struct csv_column *column)
{
    return !column->grouped || !column->has_hundreds || column->has_fraction ||
           fail_at(table->error, column->grouped_at,
                   "'%s' seems to part thousands; save the numbers without that mark, or all with "
                   "decimals",
                   column->grouped);
}

/* After 1,500.5 it is clear that 3,000 has no decimals. */
static bool parse_cell(struct csv_table *table, const char *text, double *value, char *mark)
{
    char whole[48];

    if (!csv_number(text, value, mark))
        return false;
    table->has_groups |= *mark && strchr(text, *mark == '.' ? ',' : '.');
    if (table->has_groups && *mark && table->mark && *mark != table->mark &&
        snprintf(whole, sizeof(whole), "%s%c0", text, table->mark) < (int)sizeof(whole) &&
        csv_number(whole, &(double){0}, &(char){0}))
        return csv_number(whole, value, mark);
    return true;
}

static bool read_cell(struct csv_table *table, struct csv_column *column, double *value)
{
    const struct csv_row *row = &table->row;
    const struct csv_cell *cell = &row->cells[column->index < row->count ? column->index : 0];
    char mark;

    if (column->index >= row->count)
        return fail_at(table->error, cell->place, "this row has no column %zu", column->index + 1);
    if (!parse_cell(table, cell->text, value, &mark))
        return fail_at(table->error, cell->place, "expected a number, not '%.40s'", cell->text);
    if (mark && table->mark && mark != table->mark)
        return fail_at(table->error, cell->place,
                       "'%s' has the decimal mark '%c', but earlier cells have '%c'", cell->text,
                       mark, table->mark);
    if (mark)
        table->mark = mark;
    note_grouping(column, cell, mark, *value);
    *value *= column->scale;
    return fabs(*value) <= PLANT_LARGEST ||
           fail_at(table->error, cell->place, "'%s' is too large", cell->text);
}

static bool read_time(struct csv_table *table, double *time)
{
    struct csv_column milliseconds = {.index = table->time.index + 1, .scale = 1e-3};
    double fraction = 0;

    if (!read_cell(table, &table->time, time) ||
        (table->has_milliseconds && !read_cell(table, &milliseconds, &fraction)))
        return false;
    *time += fraction;
    return true;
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

/* Decimal commas would otherwise be read as further columns. A remark at the end may hold any. */
static bool check_width(const struct csv_table *table)
{
    const struct csv_row *row = &table->row;

    return table->rows.separator != ',' || table->names.count < 2 ||
           filled_cells(row) <= table->names.count ||
           (!csv_is_number(row, table->names.count - 1) &&
            table->time.index + 1 < table->names.count &&
            table->value.index + 1 < table->names.count) ||
           fail_at(table->error, row->cells[table->names.count].place,
                   "this row has more cells than the heading; a decimal comma needs quotes here");
}

/* A time of day without a date starts again at midnight. */
static bool passes_midnight(const struct csv_table *table, double before, double time)
{
    const char *text = csv_cell_text(&table->row, table->time.index);

    return strchr(text, ':') && before - time > SECONDS_PER_DAY / 2.0 &&
           before - time < SECONDS_PER_DAY && !strpbrk(text, "-/");
}

/* Day first or month first is all the same while the date stays. */
static bool check_date(const struct csv_table *table, const char *first)
{
    const struct csv_cell *cell = &table->row.cells[table->time.index];
    const size_t length = csv_ambiguous_date(cell->text);
    /* 24-03-01 is taken to start with its year; if that changes, it was the day. */
    const bool new_year =
        strspn(first, "0123456789") == 2 && first[2] == '-' && strncmp(cell->text, first, 2) != 0;

    return (length == csv_ambiguous_date(first) && strncmp(cell->text, first, length) == 0 &&
            !new_year) ||
           fail_at(table->error, cell->place,
                   "the date changes, and '%.40s' may start with the day or the month; write dates "
                   "as 2024-03-01",
                   cell->text);
}

/* A spreadsheet's sums, at the very end. */
static bool is_total(const struct csv_table *table)
{
    static const char *const words[] = {"total", "totals", "sum", "summe", "average", "mean"};
    const char *rest = table->rows.at;

    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (name_equal(csv_cell_text(&table->row, 0), words[i]))
            return rest[strspn(rest, " \t\n,;|")] == '\0';
    return false;
}

static bool read_points(struct csv_table *table, struct curve *curve)
{
    double start = NAN, time, before = -INFINITY, midnight = 0;
    const char *first = csv_cell_text(&table->row, table->time.index);

    *curve =
        (struct curve){ARENA_ARRAY(table->arena, struct point, lines_in(table->rows.at) + 1), 0, 0};
    do {
        struct point *point = &curve->points[curve->count];

        if (!check_width(table) || !read_time(table, &time) || !check_date(table, first))
            return false;
        if (passes_midnight(table, before, time + midnight))
            midnight += SECONDS_PER_DAY;
        time += midnight;
        if (time < before)
            return check_grouping(table, &table->time) &&
                   fail_at(table->error, table->row.cells[table->time.index].place,
                           "the time runs backwards here");
        before = time;
        start = isnan(start) ? time : start;
        /* A logger leaves a cell empty where it has no new sample. */
        if (table->value.index < table->row.count &&
            !csv_cell_text(&table->row, table->value.index)[0])
            continue;
        if (!read_cell(table, &table->value, &point->y))
            return false;
        point->x = round((time - start) * 1e6) / 1e3;
        curve->count++;
    } while (csv_rows_next(&table->rows, &table->row) && !is_total(table));
    return curve->count > 0 ||
           doc_fail(table->spec, table->error, "column %zu is empty", table->value.index + 1);
}

bool csv_read_recording(struct arena *arena, const struct doc *spec, struct curve *curve,
                        enum dimension *dimension, struct error *error)
{
    const struct doc *file = spec->kind == DOC_TEXT ? spec : doc_get(spec, "file");
    struct csv_table table = {.arena = arena, .spec = spec, .error = error};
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
        read = csv_read_headings(&table) && csv_choose_columns(&table, dimension) &&
               read_points(&table, curve) && check_grouping(&table, &table.value);
    }
    free(table.names.cells);
    free(table.units.cells);
    free(table.row.cells);
    buffer_release(&text);
    return read;
}
