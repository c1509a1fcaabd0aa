#include "ctl_print.h"

#include <ctype.h>
#include <string.h>

#include "ctl.h"

enum { MAX_COLUMNS = 16 };

struct cell {
    char text[160];
};

/* Names come from users' files, and must not steer the terminal. */
static char harmless(char c)
{
    return (char)(iscntrl((unsigned char)c) ? '?' : c);
}

static void print_words(const char *before, const char *text, const char *after)
{
    fputs(before, stdout);
    for (; *text; text++)
        putchar(harmless(*text));
    fputs(after, stdout);
}

static struct cell cell_of(const cJSON *value)
{
    struct cell cell;

    if (cJSON_IsString(value))
        snprintf(cell.text, sizeof cell.text, "%s", *value->valuestring ? value->valuestring : "-");
    else
        snprintf(cell.text, sizeof cell.text, "%.15g", cJSON_GetNumberValue(value));
    for (char *at = cell.text; *at; at++)
        *at = harmless(*at);
    return cell;
}

static int widest(int width, const char *text)
{
    return (int)strlen(text) > width ? (int)strlen(text) : width;
}

/* Without a row, it is the heading. */
static struct cell cell_under(const cJSON *column, const cJSON *row)
{
    const cJSON *value = cJSON_GetObjectItem(row, column->string);
    struct cell cell;

    if (value)
        return cell_of(value);
    snprintf(cell.text, sizeof cell.text, "%s", row ? "-" : column->string);
    return cell;
}

static void print_row(const cJSON *columns, const int *widths, const cJSON *row)
{
    size_t i = 0;

    for (const cJSON *column = columns; column && i < MAX_COLUMNS; column = column->next, i++)
        printf("%-*s", column->next ? widths[i] + 2 : 0, cell_under(column, row).text);
    putchar('\n');
}

static const cJSON *fullest_row(const cJSON *rows)
{
    const cJSON *fullest = rows->child;

    for (const cJSON *row = rows->child; row; row = row->next)
        if (cJSON_GetArraySize(row) > cJSON_GetArraySize(fullest))
            fullest = row;
    return fullest;
}

void print_table(const cJSON *rows)
{
    int widths[MAX_COLUMNS] = {0};
    const cJSON *columns;
    size_t i = 0;

    if (!rows->child)
        return;
    columns = fullest_row(rows)->child;
    for (const cJSON *column = columns; column && i < MAX_COLUMNS; column = column->next, i++)
        for (const cJSON *row = rows->child; row; row = row->next)
            widths[i] = widest(widest(widths[i], column->string), cell_under(column, row).text);
    print_row(columns, widths, NULL);
    for (const cJSON *row = rows->child; row; row = row->next)
        print_row(columns, widths, row);
}

void print_note(const cJSON *result)
{
    const char *note = ctl_text(result, "note");

    for (const char *at = note; *at; at++)
        fputc(harmless(*at), stderr);
    if (*note)
        fputc('\n', stderr);
}

void print_reading(const cJSON *reading)
{
    if (*ctl_text(reading, "hex"))
        fputs(ctl_text(reading, "hex"), stdout);
    else
        ctl_print_value(reading);
    if (*ctl_text(reading, "label"))
        print_words(" (", ctl_text(reading, "label"), ")");
    putchar('\n');
}

/* They come last, so that a program finds the other columns where they have always been. */
static void print_remarks(const cJSON *row)
{
    if (*ctl_text(row, "hex"))
        print_words("  = ", ctl_text(row, "hex"), "");
    if (*ctl_text(row, "label"))
        print_words("  = ", ctl_text(row, "label"), "");
    if (*ctl_text(row, "path"))
        print_words("  [", ctl_text(row, "path"), "]");
    if (cJSON_HasObjectItem(row, "forced"))
        fputs("  forced", stdout);
}

void print_signals(const cJSON *rows)
{
    int width = 0;

    for (const cJSON *row = rows->child; row; row = row->next)
        width = widest(width, ctl_text(row, "signal"));
    for (const cJSON *row = rows->child; row; row = row->next) {
        printf("%-*s  ", width, ctl_text(row, "signal"));
        ctl_print_value(row);
        if (*ctl_text(row, "name"))
            print_words("  (", ctl_text(row, "name"), ")");
        print_remarks(row);
        putchar('\n');
    }
}

void print_changes(const cJSON *notification)
{
    const cJSON *values = cJSON_GetObjectItem(notification, "values");

    for (const cJSON *value = values ? values->child : NULL; value; value = value->next) {
        printf("%.3f %s ", ctl_number(notification, "t_ms") / 1000, value->string);
        print_reading(value);
    }
}

void print_frame(const cJSON *frame)
{
    printf("(%.6f) %s %s\n", ctl_number(frame, "t_ms") / 1000, ctl_text(frame, "bus"),
           ctl_text(frame, "frame"));
}

void print_trace(const cJSON *line)
{
    printf("%9.3f %s %-20s  ", ctl_number(line, "t_ms") / 1000, ctl_text(line, "bus"),
           ctl_text(line, "frame"));
    print_words("", ctl_text(line, "text"), "\n");
}

void print_reasons(const cJSON *outputs)
{
    for (const cJSON *output = outputs->child; output; output = output->next) {
        printf("%s = ", ctl_text(output, "signal"));
        ctl_print_value(output);
        print_words(": ", ctl_text(output, "why"), "\n");
    }
}

void print_errors(const cJSON *rows)
{
    for (const cJSON *row = rows->child; row; row = row->next) {
        print_words("", ctl_text(row, "node"), *ctl_text(row, "pin") ? "." : "");
        print_words("", ctl_text(row, "pin"), ": ");
        printf("0x%04X", (unsigned)ctl_number(row, "code"));
        print_words(" ", ctl_text(row, "text"), "\n");
    }
}

void print_step(const cJSON *result)
{
    const cJSON *frames = cJSON_GetObjectItem(result, "frames");

    for (const cJSON *frame = frames ? frames->child : NULL; frame; frame = frame->next)
        print_frame(frame);
    if (ctl_number(result, "frames_left_out") > 0)
        fprintf(stderr, "%.0f further frames are left out\n",
                ctl_number(result, "frames_left_out"));
}

void print_stats(const cJSON *stats)
{
    for (const cJSON *item = stats->child; item; item = item->next) {
        if (cJSON_IsArray(item)) {
            if (item->child)
                putchar('\n');
            print_table(item);
            continue;
        }
        printf("%-14s", item->string);
        for (const cJSON *part = item->child; part; part = part->next)
            printf("  %s %s", part->string, cell_of(part).text);
        if (!item->child)
            printf("  %s", cell_of(item).text);
        putchar('\n');
    }
}
