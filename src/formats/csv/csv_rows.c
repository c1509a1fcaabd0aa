#include "csv_rows.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "cohil/base/memory.h"
#include "cohil/formats/long_job.h"
#include "csv_number.h"

enum { LINES_SAMPLED = 64 };

/* A line of numbers shows the separator better than a heading, which may hold anything. */
static const char *last_line_of_numbers(const char *text)
{
    const char *found = text;

    for (const char *line = text; *line != '\0';) {
        const char *start = line + strspn(line, " \t");
        size_t length = strcspn(start, "\n");

        long_job_progress();
        if (isdigit((unsigned char)start[strspn(start, "\"+-.,")]))
            found = start;
        line = start + length + (start[length] == '\n');
    }
    return found;
}

/* A comma comes last, since with any other separator it may be the decimal mark. */
static char guess_separator(const char *line)
{
    bool quoted = false, tab = false, comma = false, gap = false, words = false;

    for (const char *at = line; *at != '\0' && *at != '\n'; at++) {
        bool follows = at[strspn(at, " \t")] > ' ';

        quoted ^= *at == '"';
        if (quoted)
            continue;
        if (*at == ';' || *at == '|')
            return *at;
        tab |= *at == '\t' && at > line && at[-1] != ',' && follows;
        comma |= *at == ',';
        words |= (isalpha((unsigned char)*at) && tolower(*at) != 'e') || *at == ':';
        gap |= *at == ' ' && at > line && isdigit((unsigned char)at[-1]) && follows &&
               at[strspn(at, " ")] != ',';
        at += *at == ' ' ? strspn(at, " ") - 1 : 0;
    }
    if (tab)
        return '\t';
    return comma && (!gap || words) ? ',' : ' ';
}

/* How many cells of the line are numbers, if that is what separates them. */
static unsigned count_numbers(const char *line, char separator)
{
    unsigned numbers = 0;

    while (*line != '\0' && *line != '\n') {
        char cell[48], mark;
        size_t size = 0;
        double value;

        for (bool quoted = false; !strchr("\n", *line) && (quoted || *line != separator); line++) {
            quoted ^= *line == '"';
            if (*line != '"' && (*line != ' ' || size > 0) && size + 1 < sizeof(cell))
                cell[size++] = *line;
        }
        while (size > 0 && (cell[size - 1] == ' ' || cell[size - 1] == '\t'))
            size--;
        cell[size] = '\0';
        numbers += csv_number(cell, &value, &mark);
        line += *line == separator;
    }
    return numbers;
}

/* Of the last lines, how many it cuts into a time and a value at least. */
static unsigned count_rows(const char *text, char separator)
{
    size_t size = strlen(text);
    unsigned rows = 0;

    for (unsigned lines = 0; size > 0 && lines < LINES_SAMPLED; lines++) {
        const char *end = memrchr(text, '\n', size), *line = end ? end + 1 : text;

        rows += *line != '#' && count_numbers(line, separator) >= 2;
        size = end ? (size_t)(end - text) : 0;
    }
    return rows;
}

/* One line can mislead: a remark in it may hold any sign, and a row may start with text. */
static char find_separator(const char *text)
{
    char best = guess_separator(last_line_of_numbers(text));
    unsigned most = count_rows(text, best);

    for (const char *other = ";|\t, "; *other != '\0'; other++) {
        /* Blanks stand between the numbers of titles and remarks too. */
        const unsigned rows = *other != ' ' || most == 0 ? count_rows(text, *other) : 0;

        if (rows > most) {
            best = *other;
            most = rows;
        }
    }
    return best;
}

struct csv_rows csv_rows_open(char *text, const char *name)
{
    struct csv_rows rows = {.at = text, .line_start = text, .place = {name, 1, 1}};

    /* A spreadsheet's own way to say it. */
    if (strncasecmp(text, "sep=", 4) == 0 && text[4] != '\0' && text[5] == '\n') {
        rows.separator = text[4];
        text[0] = '#';
    } else {
        rows.separator = find_separator(text);
    }
    return rows;
}

static bool is_blank(const struct csv_rows *rows, char c)
{
    return c == ' ' || (c == '\t' && rows->separator != '\t');
}

static bool ends_cell(const struct csv_rows *rows, char c)
{
    return c == '\0' || c == '\n' || c == rows->separator || (c == '\t' && rows->separator == ' ');
}

static void begin_line(struct csv_rows *rows)
{
    rows->place.line++;
    rows->line_start = rows->at;
}

/* Returns the character that ended it. */
static char take_cell(struct csv_rows *rows, struct csv_cell *cell)
{
    char *to, *kept, end;
    bool quoted;

    while (is_blank(rows, *rows->at))
        rows->at++;
    cell->text = to = kept = rows->at;
    cell->place = rows->place;
    cell->place.column = (unsigned)(rows->at - rows->line_start) + 1;
    quoted = *rows->at == '"';
    rows->at += quoted;
    while (*rows->at != '\0' && (quoted || !ends_cell(rows, *rows->at))) {
        char c = *rows->at++;

        if (c == '\n')
            begin_line(rows);
        if (quoted && c == '"' && *rows->at != '"') {
            quoted = false;
            continue;
        }
        rows->at += quoted && c == '"';
        *to++ = c;
        if (!is_blank(rows, c))
            kept = to;
    }
    end = *rows->at;
    rows->at += end != '\0';
    *kept = '\0';
    return end;
}

/* Returns whether any cell has text. */
static bool take_row(struct csv_rows *rows, struct csv_row *row)
{
    bool filled = false;
    char end;

    row->count = 0;
    do {
        if (row->count == row->capacity) {
            row->capacity = 2 * row->capacity + 8;
            row->cells = must_resize(row->cells, row->capacity, sizeof(*row->cells));
        }
        end = take_cell(rows, &row->cells[row->count]);
        filled |= row->cells[row->count++].text[0] != '\0';
    } while (end != '\0' && end != '\n');
    begin_line(rows);
    return filled;
}

/* A spreadsheet writes #DIV/0! or #N/A where a formula failed, and such a row must not vanish. */
static bool at_comment(const struct csv_rows *rows)
{
    const size_t length = strspn(rows->at, "#ABCDEFGHIJKLMNOPQRSTUVWXYZ/0");
    const char *end = rows->at + length + (rows->at[length] == '!' || rows->at[length] == '?');

    if (*rows->at != '#')
        return strncmp(rows->at, "```", 3) == 0; /* it was pasted from a chat or a wiki */
    return length == 1 || *end != rows->separator || *end == ' ';
}

bool csv_rows_next(struct csv_rows *rows, struct csv_row *row)
{
    while (*rows->at != '\0') {
        long_job_progress();
        if (at_comment(rows)) {
            rows->at += strcspn(rows->at, "\n");
            rows->at += *rows->at == '\n';
            begin_line(rows);
        } else if (take_row(rows, row)) {
            return true;
        }
    }
    return false;
}
