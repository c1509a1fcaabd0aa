/*
 * Vector's ASC. Of its many kinds of event, only these are frames:
 *
 *     2.501000 1  60A   Rx   d 8 40 00 10 00 00 00 00 00  Length = 240015 BitCount = 124 ID = 1546
 *     2.502000 CANFD 1 Rx 60A NAME 0 0 8 8 40 00 10 00 00 00 00 00 102203 133 0 ...
 */
#include <ctype.h>
#include <string.h>

#include "cohil/base/name.h"
#include "log_formats.h"

enum { NANOSECOND_DIGITS = 9, FLAG_REMOTE = 0x10, FLAG_FD = 0x1000 };

static bool is_heading(const char *line)
{
    return log_starts_with(line, "base hex") || log_starts_with(line, "base dec") ||
           log_starts_with(line, "Begin Triggerblock");
}

static bool recognises(const char *line)
{
    uint64_t time;
    const char *rest = log_fixed_point(line, 0, &time);

    /* A piece of a log has no heading. */
    if (rest)
        return strcspn(line, ".,") < (size_t)(rest - line) && isspace((unsigned char)*rest) &&
               (strcasestr(rest, "Rx") || strcasestr(rest, "Tx"));
    return is_heading(line) || (log_starts_with(line, "date ") && strchr(line, ':'));
}

static unsigned base_of(const struct frame_log *log)
{
    return log->asc.decimal ? 10 : 16;
}

static bool is_direction(const char *word)
{
    return word[0] != '\0' && strchr("RTrt", word[0]) && (word[1] == 'x' || word[1] == 'X') &&
           word[2] == '\0';
}

/* An extended one ends in x. */
static bool parse_id(const char *word, unsigned base, struct frame *frame)
{
    char digits[12] = "";
    const size_t length = strcspn(word, " \t");

    if (length == 0 || length >= sizeof(digits))
        return false;
    frame->extended = tolower((unsigned char)word[length - 1]) == 'x';
    memcpy(digits, word, length - frame->extended);
    if (!log_number(digits, base, &frame->id) || frame->id > FRAME_MAX_EXTENDED_ID)
        return false;
    frame->extended |= frame->id > FRAME_MAX_ID;
    return true;
}

/* A log in symbolic mode has the message's name, and perhaps its identifier at the end. */
static bool find_id(struct frame_log *log, const char *word, struct frame *frame)
{
    /* A name such as A1 or EEC1 looks like a number. */
    const char *stated = isdigit((unsigned char)*word) ? NULL : strstr(log->line.rest, "ID = ");

    if (stated && parse_id(stated + strlen("ID = "), 10, frame))
        return true;
    if (parse_id(word, base_of(log), frame) &&
        (frame->id <= FRAME_MAX_ID || isdigit((unsigned char)*word) || strpbrk(word, "xX")))
        return true;
    if (!log->asc.told_of_names)
        warn_at(log->options.warner, (struct place){log->line.place.file, log->line.place.line, 0},
                "left out all frames that have a name like '%.40s' and no identifier; export the "
                "log with numbers",
                word);
    log->asc.told_of_names = true;
    return false;
}

static enum log_item read_classic(struct frame_log *log, struct frame *frame, struct error *error)
{
    struct log_line *line = &log->line;
    const char *id = log_word(line), *word = log_word(line);
    uint32_t code = 0;

    if (log_starts_with(id, "ErrorFrame"))
        return LOG_ERROR_FRAME;
    /* Statistics, a transport protocol, or the request to send (TxRq). */
    if (!is_direction(word))
        return line->unfinished && *line->rest == '\0' ? log_bad(log, "Rx or Tx", word, error)
                                                       : LOG_REMARK;
    word = log_word(line);
    frame->remote = name_equal(word, "r");
    if (!frame->remote && !name_equal(word, "d"))
        return log_bad(log, "d or r", word, error);
    word = log_word(line);
    if (!log_number(word, strlen(word) > 1 ? 10 : 16, &code)) {
        if (!frame->remote)
            return log_bad(log, "a length", word, error);
        code = 0;
    }
    frame->size = log_classic_size(code);
    if (!frame->remote && !log_read_bytes(line, base_of(log), frame, error))
        return LOG_BAD;
    /* Old versions of python-can write CAN FD frames so. */
    if (code > FRAME_MAX_DATA && strspn(log_peek(line), "0123456789ABCDEF") >= 2)
        return LOG_FD_FRAME;
    return find_id(log, id, frame) ? LOG_FRAME : LOG_REMARK;
}

static void skip_words(struct log_line *line, unsigned count)
{
    while (count-- > 0)
        log_word(line);
}

/* A channel that can do CAN FD logs its classic frames so too. Only the flags tell them apart. */
static enum log_item read_fd(struct frame_log *log, struct frame *frame, struct error *error)
{
    struct log_line *line = &log->line;
    const char *direction = log_word(line), *id = log_word(line);
    uint32_t code, size, flags;

    if (log_starts_with(id, "ErrorFrame"))
        return LOG_ERROR_FRAME;
    if (!is_direction(direction))
        return is_direction(id) ? LOG_FD_FRAME : LOG_REMARK; /* version 8.0 has them swapped */
    skip_words(line, isdigit((unsigned char)*log_peek(line)) ? 2 : 3);
    if (!log_number(log_word(line), 16, &code) || !log_number(log_word(line), 10, &size))
        return log_bad(log, "a length code and a length", line->rest, error);
    if (size > FRAME_MAX_DATA)
        return LOG_FD_FRAME;
    frame->size = (uint8_t)size;
    if (!log_read_bytes(line, base_of(log), frame, error))
        return LOG_BAD;
    skip_words(line, 2);
    if (!log_number(log_word(line), 16, &flags) || (flags & FLAG_FD))
        return LOG_FD_FRAME;
    frame->remote = flags & FLAG_REMOTE;
    if (frame->remote)
        *frame = (struct frame){.remote = true, .size = log_classic_size(code)};
    return find_id(log, id, frame) ? LOG_FRAME : LOG_REMARK;
}

static enum log_item read_event(struct frame_log *log, struct logged_frame *logged,
                                struct error *error)
{
    const char *word = log_word(&log->line);
    uint32_t channel;
    enum log_item item;

    if (log_number(word, 10, &channel))
        item = read_classic(log, &logged->frame, error);
    else if (name_equal(word, "CANFD") && log_number(log_word(&log->line), 10, &channel))
        item = read_fd(log, &logged->frame, error);
    else
        return name_equal(word, "CANXL") ? LOG_FD_FRAME : LOG_REMARK;
    return item == LOG_FRAME ? log_on_channel(log, channel, logged, error) : item;
}

static enum log_item read_line(struct frame_log *log, struct logged_frame *logged,
                               struct error *error)
{
    struct asc_state *state = &log->asc;
    const char *line = log->line.rest, *end;
    const bool negative = *line == '-';
    uint64_t time_ns, origin_ns;

    if (!isdigit((unsigned char)line[negative])) {
        if (log_starts_with(line, "base")) {
            state->decimal = strcasestr(line, "dec") != NULL;
            state->relative = strcasestr(line, "relative") != NULL;
        }
        return LOG_REMARK;
    }
    end = log_fixed_point(log_word(&log->line) + negative, NANOSECOND_DIGITS, &time_ns);
    if (!end || *end != '\0')
        return log_bad(log, "a time in seconds", line, error);
    /* What came before a trigger has times below 0, so all are moved by the first. */
    if (negative && !state->relative && log->facts.frames == 0 && time_ns > state->lead_ns)
        state->lead_ns = time_ns;
    /* Relative times count from the event before, of whatever kind. */
    origin_ns = state->relative ? state->time_ns : state->lead_ns;
    if (negative && time_ns > origin_ns)
        time_ns = origin_ns;
    state->time_ns = negative ? origin_ns - time_ns : origin_ns + time_ns;
    logged->time_us = log_microseconds(state->time_ns);
    return read_event(log, logged, error);
}

const struct text_log_format asc_format = {"Vector ASC", recognises, read_line};
