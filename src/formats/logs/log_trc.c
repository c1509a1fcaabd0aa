/*
 * PEAK's TRC. From version 2.0 on a file lists its columns, and the older ones are put in the same
 * letters: Number, Offset, Type, Bus, Id, direction, Reserved, length or Length code, and Data.
 *
 *     1)      1059.9  Rx         0300  2  00 04
 *     1      1059.900 DT 1      0300 Rx -  2    00 04
 */
#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "cohil/base/name.h"
#include "log_formats.h"

enum { NANOSECOND_DIGITS = 6, STANDARD_ID_DIGITS = 4 };

#define STATUS_ID 0xFFFFFFFFU

struct record {
    struct logged_frame *logged;
    uint32_t bus, length;
};

static const char *after_blanks(const char *text)
{
    return text + strspn(text, " \t");
}

static const char *after_word(const char *text)
{
    return after_blanks(text + strcspn(text, " \t"));
}

static bool starts_with_direction(const char *text)
{
    return log_starts_with(text, "Rx") || log_starts_with(text, "Tx") ||
           log_starts_with(text, "Warng") || log_starts_with(text, "Error");
}

/* A record's columns, for a file that does not name them. NULL if the line is no record. */
static const char *columns_of(const char *line)
{
    const char *number_end = line + strspn(line, "0123456789"), *offset = after_word(line);
    const char *third = after_word(offset), *fourth = after_word(third);

    if (number_end == line || !isdigit((unsigned char)*offset))
        return NULL;
    if (*number_end == ')' && starts_with_direction(third))
        return "NOTIlD"; /* 1.1 */
    if (*number_end == ')')
        return starts_with_direction(fourth) ? "NOBTIRlD" /* 1.2 and 1.3 */ : "NOIlD" /* 1.0 */;
    if (!isspace((unsigned char)*number_end) || !isalpha((unsigned char)*third) ||
        strcspn(third, " \t") != 2)
        return NULL;
    /* 2.0, else 2.1 */
    return starts_with_direction(fourth) || starts_with_direction(after_word(fourth)) ? "NOTIdlD"
                                                                                      : "NOTBIdRLD";
}

static bool recognises(const char *line)
{
    return log_starts_with(line, ";$FILEVERSION") || log_starts_with(line, ";$COLUMNS") ||
           columns_of(line);
}

static enum log_item read_heading(struct frame_log *log, struct error *error)
{
    const char *line = log->line.rest;
    char letters[sizeof(log->trc.columns)] = "";
    size_t count = 0;

    if (log_starts_with(line, ";$FILEVERSION"))
        snprintf(log->trc.columns, sizeof(log->trc.columns), "%s",
                 strstr(line, "1.3") ? "NOBTIRlD" : "");
    if (!log_starts_with(line, ";$COLUMNS"))
        return LOG_REMARK;
    for (const char *at = line + strlen(";$COLUMNS"); *at && count + 1 < sizeof(letters); at++) {
        if (isalpha((unsigned char)*at))
            letters[count++] = *at;
    }
    if (!strchr(letters, 'O') || !strchr(letters, 'I') || !strpbrk(letters, "lL") ||
        !strchr(letters, 'D') || strchr(letters, 'D') != &letters[count - 1])
        return log_bad(log, "the columns O, I, L or l, and last D", line, error);
    memcpy(log->trc.columns, letters, sizeof(letters));
    return LOG_REMARK;
}

static enum log_item read_type(struct frame_log *log, const char *word, struct frame *frame,
                               struct error *error)
{
    static const struct {
        const char *name;
        enum log_item item;
    } types[] = {
        {"DT", LOG_FRAME},          {"Rx", LOG_FRAME},       {"Tx", LOG_FRAME},
        {"RR", LOG_FRAME},          {"FD", LOG_FD_FRAME},    {"FB", LOG_FD_FRAME},
        {"FE", LOG_FD_FRAME},       {"BI", LOG_FD_FRAME},    {"XL", LOG_FD_FRAME},
        {"Error", LOG_ERROR_FRAME}, {"ER", LOG_ERROR_FRAME}, {"Warng", LOG_REMARK},
    };

    frame->remote = name_equal(word, "RR");
    for (size_t i = 0; i < COUNT_OF(types); i++) {
        if (name_equal(word, types[i].name))
            return types[i].item;
    }
    /* ST, EC, EV and the like */
    return strlen(word) == 2 && isalpha((unsigned char)*word)
               ? LOG_REMARK
               : log_bad(log, "a type such as DT or Rx", word, error);
}

static enum log_item read_id(struct frame_log *log, const char *word, struct frame *frame,
                             struct error *error)
{
    if (!log_number(word, 16, &frame->id) ||
        (frame->id > FRAME_MAX_EXTENDED_ID && frame->id != STATUS_ID))
        return log_bad(log, "an identifier", word, error);
    frame->extended = strlen(word) > STANDARD_ID_DIGITS || frame->id > FRAME_MAX_ID;
    return frame->id == STATUS_ID ? LOG_REMARK : LOG_FRAME;
}

static enum log_item read_data(struct frame_log *log, const struct record *record,
                               struct error *error)
{
    struct frame *frame = &record->logged->frame;
    const char *data = log_peek(&log->line);

    if (log_starts_with(data, "ERROR"))
        return LOG_ERROR_FRAME;
    frame->remote |= log_starts_with(data, "RTR");
    frame->size = log_classic_size(record->length);
    if (!frame->remote && !log_read_bytes(&log->line, 16, frame, error))
        return LOG_BAD;
    /* A whole message of a transport protocol. */
    if (record->length > FRAME_MAX_DATA && isxdigit((unsigned char)*log_peek(&log->line)))
        return LOG_REMARK;
    return log_on_channel(log, record->bus, record->logged, error);
}

static enum log_item read_offset(struct frame_log *log, const char *word, uint64_t *time_us,
                                 struct error *error)
{
    uint64_t time_ns;
    const char *end = log_fixed_point(word, NANOSECOND_DIGITS, &time_ns);

    if (!end || *end != '\0')
        return log_bad(log, "a time in milliseconds", word, error);
    *time_us = log_microseconds(time_ns);
    return LOG_FRAME;
}

/* LOG_FRAME while the record may still be one. */
static enum log_item read_column(struct frame_log *log, char column, struct record *record,
                                 struct error *error)
{
    /* Version 1.2 lacks the reserved column. On a J1939 bus it may hold an address. */
    const bool is_absent = column == 'R' && !log->trc.columns[0] && *log_peek(&log->line) != '-';
    const char *word = is_absent ? "" : log_word(&log->line);

    switch (column) {
    case 'O':
        return read_offset(log, word, &record->logged->time_us, error);
    case 'T':
        return read_type(log, word, &record->logged->frame, error);
    case 'I':
        return read_id(log, word, &record->logged->frame, error);
    case 'B':
        return log_number(word, 10, &record->bus) ? LOG_FRAME : log_bad(log, "a bus", word, error);
    case 'l':
    case 'L':
        return log_number(word, 10, &record->length) ? LOG_FRAME
                                                     : log_bad(log, "a length", word, error);
    default:
        return LOG_FRAME;
    }
}

static enum log_item read_line(struct frame_log *log, struct logged_frame *logged,
                               struct error *error)
{
    const char *line = log->line.rest, *column = log->trc.columns;
    struct record record = {logged, .bus = 1};
    enum log_item item = LOG_FRAME;

    if (*line == ';' || *line == '#' || *line == '`')
        return read_heading(log, error);
    if (*column == '\0')
        column = columns_of(line);
    if (!column)
        return log_bad(log, "a record's number and time", line, error);
    for (; *column != 'D' && item == LOG_FRAME; column++)
        item = read_column(log, *column, &record, error);
    return item == LOG_FRAME ? read_data(log, &record, error) : item;
}

const struct text_log_format trc_format = {"PEAK TRC", recognises, read_line};
