/* A log's summary as a page and as text. The keys are the headings, and name their units. */
#include <ctype.h>
#include <string.h>

#include "cohil/base/digits.h"
#include "cohil/base/quote.h"
#include "cohil/scenario/dygraphs.h"
#include "log_plots.h"
#include "markup.h"

enum { MOST_COLUMNS = 16 };

extern const char report_style[], report_script[];

static const char style[] = "details { border-left-width: 1px; overflow-x: auto; }\n"
                            "th, td, td:last-child { text-align: left; padding-left: .5rem; }\n"
                            "td { color: var(--ink); } .number { text-align: right; }\n"
                            "table { width: calc(100% - 2rem); } .plots { position: static; }\n";

static bool ends_with(const char *key, const char *ending)
{
    return strlen(key) > strlen(ending) && strcmp(key + strlen(key) - strlen(ending), ending) == 0;
}

/* "heartbeat_gaps" is "Heartbeat gaps", and "first_s" is "First, s". */
static void add_heading(const char *key, struct buffer *text)
{
    const bool has_unit = ends_with(key, "_s") || ends_with(key, "_ms");

    for (const char *at = key; *at != '\0'; at++) {
        if (*at == '_')
            buffer_add_text(text, has_unit && at == strrchr(key, '_') ? ", " : " ");
        else
            buffer_add_char(text, (char)(at == key ? toupper(*at) : *at));
    }
}

static const char *cell_text(const cJSON *cell, bool as_heading, struct buffer *text)
{
    buffer_clear(text);
    if (as_heading)
        add_heading(cell->string, text);
    else if (cJSON_IsString(cell))
        quote_for_terminal(text, cell->valuestring);
    else if (!cJSON_IsNumber(cell))
        buffer_add_char(text, '-');
    else if (ends_with(cell->string, "_s"))
        buffer_printf(text, "%.3f", cell->valuedouble);
    else
        digits_add_real(text, cell->valuedouble);
    return buffer_text(text);
}

/* A column's width in characters, and whether it stands to the right. */
struct column {
    size_t width;
    bool is_number;
};

static size_t width_of(const char *text)
{
    size_t width = 0;

    for (; *text != '\0'; text++)
        width += (*text & 0xC0) != 0x80;
    return width;
}

static void measure_columns(const cJSON *table, struct column *columns, struct buffer *text)
{
    for (const cJSON *row = table->child; row; row = row->next) {
        struct column *column = columns;

        for (const cJSON *cell = row->child; cell; cell = cell->next, column++) {
            const size_t heading = width_of(cell_text(cell, true, text));
            const size_t width = width_of(cell_text(cell, false, text));

            column->width = heading > column->width ? heading : column->width;
            column->width = width > column->width ? width : column->width;
            column->is_number |= cJSON_IsNumber(cell);
        }
    }
}

static void print_row(const cJSON *row, bool as_heading, const struct column *column,
                      struct buffer *text, FILE *out)
{
    for (const cJSON *cell = row->child; cell; cell = cell->next, column++) {
        const char *words = cell_text(cell, as_heading, text);
        const int spare = (int)(column->width - width_of(words));

        fprintf(out, "  %*s%s%*s", column->is_number ? spare : 0, "", words,
                column->is_number || !cell->next ? 0 : spare, "");
    }
    fputc('\n', out);
}

void log_tables_print(const cJSON *summary, FILE *out)
{
    struct buffer text = {0};

    for (const cJSON *table = summary->child; table; table = table->next) {
        struct column columns[MOST_COLUMNS] = {0};

        fprintf(out, "%s%s%s\n", table == summary->child ? "" : "\n", cell_text(table, true, &text),
                table->child ? "" : ": none");
        measure_columns(table, columns, &text);
        if (table->child)
            print_row(table->child, true, columns, &text, out);
        for (const cJSON *row = table->child; row; row = row->next)
            print_row(row, false, columns, &text, out);
    }
    buffer_release(&text);
}

static void add_row(const cJSON *row, bool as_heading, const struct column *column,
                    struct buffer *text, struct buffer *html)
{
    buffer_add_text(html, "<tr>");
    for (const cJSON *cell = row->child; cell; cell = cell->next, column++) {
        buffer_add_text(html, as_heading ? "<th" : "<td");
        markup_add_element(html, column->is_number ? " class=\"number\">" : ">",
                           cell_text(cell, as_heading, text), "");
    }
    buffer_add_char(html, '\n');
}

static void add_table(const cJSON *table, struct buffer *html)
{
    struct column columns[MOST_COLUMNS] = {0};
    struct buffer text = {0};

    markup_add_element(html,
                       table->child ? "<details open><summary><span>" : "<details><summary><span>",
                       cell_text(table, true, &text), "</span>");
    buffer_add_text(html,
                    table->child ? "</summary><table>\n" : "<small>none</small></summary><table>");
    measure_columns(table, columns, &text);
    if (table->child)
        add_row(table->child, true, columns, &text, html);
    for (const cJSON *row = table->child; row; row = row->next)
        add_row(row, false, columns, &text, html);
    buffer_add_text(html, "</table></details>\n");
    buffer_release(&text);
}

void log_page_write(const char *title, const cJSON *summary, const struct log_plots *plots,
                    FILE *out)
{
    struct buffer html = {0};

    markup_add_element(&html,
                       "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
                       "<meta name=\"viewport\" content=\"width=device-width\">\n<title>cohil: ",
                       title, "</title>\n");
    buffer_printf(&html, "<style>\n%s%s%s</style>\n", dygraphs_style, report_style, style);
    markup_add_element(&html, "<h1><small>cohil decode</small>", title, "</h1>\n");
    for (const cJSON *table = summary->child; table; table = table->next) {
        /* The last table, of all values, is the long one. */
        if (!table->next)
            log_plots_add_html(plots, &html);
        add_table(table, &html);
    }
    fprintf(out, "%s<script>\n%s\n</script>\n<script>\n%s</script>\n</html>\n", html.data,
            dygraphs_script, report_script);
    buffer_release(&html);
}
