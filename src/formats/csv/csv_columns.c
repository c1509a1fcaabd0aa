/* Which columns of a recording hold the times and the values, and in which units. */
#include <ctype.h>
#include <string.h>

#include "cohil/base/name.h"
#include "csv_table.h"

enum { MOST_COLUMNS_WEIGHED = 1024 };

static bool find_column(struct csv_table *table, const struct doc *name, struct csv_column *column)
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
        const char *plain = csv_split_heading(table->arena, heading, &unit);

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

static const char *name_of(const struct csv_table *table, size_t index)
{
    const char *unit;

    return csv_split_heading(table->arena, csv_cell_text(&table->names, index), &unit);
}

static enum dimension dimension_of(const struct csv_table *table, size_t index)
{
    return csv_unit_dimension(table->arena, csv_stated_unit(table, index));
}

static bool is_clock(const struct csv_table *table, size_t index)
{
    return strchr(csv_cell_text(&table->row, index), ':') && csv_is_number(&table->row, index);
}

static bool is_one_of(const char *name, const char *const *names, size_t count)
{
    while (count > 0 && !name_equal(name, names[count - 1]))
        count--;
    return count > 0;
}

/* A logger's running number. */
static bool is_counter(const struct csv_table *table, size_t index)
{
    static const char *const names[] = {"index",  "idx",    "no",  "no.",  "nr",    "nr.",
                                        "number", "record", "row", "scan", "sample"};

    return is_one_of(name_of(table, index), names, COUNT_OF(names)) &&
           dimension_of(table, index) == DIM_NONE;
}

static bool is_called_time(const struct csv_table *table, size_t index)
{
    static const char *const names[] = {"t",       "time", "timestamp", "time stamp", "elapsed",
                                        "seconds", "zeit", "temps",     "tiempo",     "tempo",
                                        "tijd",    "tid",  "aika",      "czas"};

    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (name_equal(name_of(table, index), names[i]))
            return names[i][1] != '\0' || name_of(table, index)[0] == 't'; /* T is a temperature */
    /* Elsewhere, a name such as "rise time" may be that of the values. */
    if (is_counter(table, 0) && table->row.count > 2 &&
        (strcasestr(name_of(table, index), "time") || strcasestr(name_of(table, index), "zeit") ||
         csv_unit_dimension(table->arena, csv_trailing_unit(name_of(table, index))) == DIM_TIME))
        return true;
    return strncasecmp(name_of(table, index), "time_", strlen("time_")) == 0;
}

/* How strongly the column suggests that it holds the times; 0 if it cannot. */
static unsigned likeness_to_time(const struct csv_table *table, size_t index)
{
    const enum dimension dimension = dimension_of(table, index);
    const bool has_unit = is_clock(table, index) || dimension == DIM_TIME;

    if (index == 0 && has_unit)
        return 5;
    if (!csv_is_number(&table->row, index) || (!has_unit && dimension != DIM_NONE))
        return 0;
    if (is_called_time(table, index))
        return has_unit ? 4 : 3;
    /* A `time-unit` is for a column that states none. */
    return has_unit && (!doc_get(table->spec, "time-unit") || !csv_is_number(&table->row, 0))
               ? 2
               : index == 0;
}

/* The first column, unless another is likelier and is not that of the values. */
static size_t usual_time_column(const struct csv_table *table, size_t taken)
{
    size_t best = 0;

    if (is_called_time(table, 0) && dimension_of(table, 0) == DIM_NONE)
        return 0;
    for (size_t i = 1; i < table->row.count && i < MOST_COLUMNS_WEIGHED; i++)
        if (i != taken && likeness_to_time(table, i) > likeness_to_time(table, best))
            best = i;
    return best;
}

static bool may_hold_values(const struct csv_table *table, size_t index, enum dimension wanted)
{
    const enum dimension stated = dimension_of(table, index);

    if (index == table->time.index || index >= table->row.count)
        return false;
    if (stated != DIM_NONE)
        return wanted == DIM_NONE || wanted == DIM_ANY || stated == wanted ||
               doc_get(table->spec, "unit");
    if (csv_cell_text(&table->row, index)[0] != '\0')
        return csv_is_number(&table->row, index);
    /* A logger leaves a cell empty until its first sample, but a column of notes looks the same. */
    return name_of(table, index)[0] != '\0' && (wanted == DIM_NONE || doc_get(table->spec, "unit"));
}

/* The one after the times; else the only one that can be meant, by its unit or its numbers. */
static bool find_usual_value_column(struct csv_table *table, enum dimension wanted)
{
    size_t counts[2] = {0}, found[2] = {0}; /* without a unit, and with one */
    size_t *index = &table->value.index;

    *index = table->time.index + 1 + table->has_milliseconds;
    /* Behind the times, a "sample" is likelier a value. */
    if (is_counter(table, *index) && !name_equal(name_of(table, *index), "sample") &&
        may_hold_values(table, *index + 1, wanted))
        ++*index;
    if (may_hold_values(table, *index, wanted) || (*index == 1 && table->names.count == 0))
        return true;
    for (size_t i = 0; i < table->row.count && i < MOST_COLUMNS_WEIGHED; i++) {
        const bool has_unit = dimension_of(table, i) != DIM_NONE;

        if (may_hold_values(table, i, wanted) && counts[has_unit]++ == 0)
            found[has_unit] = i;
    }
    if (counts[counts[1] > 0] > 1)
        return doc_fail(table->spec, table->error,
                        "more than one column may hold the values; give 'column'");
    if (counts[1] > 0 || (counts[0] > 0 && *index >= table->row.count))
        *index = found[counts[1] > 0];
    else if (*index == 2 && table->row.count == 2)
        *index = 0;
    return true;
}

static bool read_unit(struct csv_table *table, const char *key, struct csv_column *column,
                      enum dimension *dimension)
{
    const struct doc *given = doc_get(table->spec, key);
    struct place place = given ? given->place : table->spec->place;
    struct quantity one = {1, DIM_NONE};
    const char *unit = csv_stated_unit(table, column->index);
    const char *trailing = csv_trailing_unit(name_of(table, column->index));

    /* It may be a mere part of the name, so it counts only where just such a unit is missing. */
    if (*unit == '\0' && *dimension != DIM_NONE &&
        csv_unit_dimension(table->arena, trailing) == *dimension)
        unit = trailing;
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

/* 1:30 is minutes and seconds, unless its heading or `time-unit` says hours or minutes. */
static double scale_of_clock(const struct csv_table *table)
{
    const struct doc *given = doc_get(table->spec, "time-unit");
    const char *unit = given ? given->text : csv_stated_unit(table, table->time.index);
    const char *cell = csv_cell_text(&table->row, table->time.index);
    const bool has_two_fields = strchr(cell, ':') == strrchr(cell, ':') && !strpbrk(cell, " TM");

    return has_two_fields && tolower((unsigned char)unit[0]) == 'h' && !strpbrk(unit, "sS") ? 60
                                                                                            : 1;
}

static bool read_time_scale(struct csv_table *table)
{
    enum dimension time = DIM_TIME;
    char mark;

    if (strchr(csv_cell_text(&table->row, table->time.index), ':')) {
        table->time.scale = scale_of_clock(table);
        return true;
    }
    if (name_equal(csv_stated_unit(table, table->time.index), RIGOL_TIME_UNIT)) {
        for (size_t i = 0; i < table->names.count; i++)
            if (name_equal(name_of(table, i), "Increment") &&
                csv_number(csv_cell_text(&table->units, i), &table->time.scale, &mark))
                return true;
    }
    return read_unit(table, "time-unit", &table->time, &time);
}

static bool has_milliseconds(const struct csv_table *table)
{
    static const char *const names[] = {"ms", "msec", "millis", "millisecond", "milliseconds"};
    const size_t next = table->time.index + 1;

    return is_clock(table, table->time.index) &&
           !strpbrk(strrchr(csv_cell_text(&table->row, table->time.index), ':'), ".,") &&
           next != table->value.index && next + 1 < table->row.count &&
           is_one_of(name_of(table, next), names, COUNT_OF(names));
}

bool csv_choose_columns(struct csv_table *table, enum dimension *dimension)
{
    const struct doc *time = doc_get(table->spec, "time"), *value = doc_get(table->spec, "column");

    table->value.index = SIZE_MAX;
    if (!find_column(table, time, &table->time) || !find_column(table, value, &table->value))
        return false;
    if (!time)
        table->time.index = usual_time_column(table, table->value.index);
    table->has_milliseconds = has_milliseconds(table);
    return (value || find_usual_value_column(table, *dimension)) && read_time_scale(table) &&
           read_unit(table, "unit", &table->value, dimension);
}
