/*
 * candump's two forms, with any of its options for time, direction and data:
 *
 *     (1700000000.000100) can0 60A#4000100000000000
 *      (1700000000.000100)  can0  60A   [8]  40 00 10 00 00 00 00 00
 */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "cohil/base/number.h"
#include "log_formats.h"

enum { ERROR_FRAME_FLAG = 0x20000000, MICROSECOND_DIGITS = 6, UNTIMED_STEP_US = 1000 };

#define EXAMPLE "a line as candump writes it, like (1.000000) can0 080#"

static bool has_length_in_brackets(const char *line)
{
    const char *open = strpbrk(line, "[{");

    return open && open - line > 3 && isspace((unsigned char)open[-1]) &&
           isxdigit((unsigned char)open[1]) && open[2] != '\0' &&
           (strchr("]}", open[2]) || open[3] == ']');
}

static bool has_identifier_and_hash(const char *line)
{
    const char *hash = strchr(line, '#');
    uint32_t id;

    return hash && hash - line >= 3 && number_parse_hex(hash - 3, 3, &id);
}

/* A shell's prompt, perhaps with the command that made the log. */
static bool is_prompt(const char *line)
{
    const char *sign = strpbrk(line, "$#");

    /* -a shows the data as text too, in quotes. */
    if (sign && memchr(line, '\'', (size_t)(sign - line)) && has_length_in_brackets(line))
        return false;
    return sign && *line != '(' && (unsigned char)sign[1] <= ' ' && !has_identifier_and_hash(line);
}

static bool recognises(const char *line)
{
    if (*line == '#' || is_prompt(line))
        return false;
    return (line[0] == '(' && isdigit((unsigned char)line[1])) || has_length_in_brackets(line) ||
           has_identifier_and_hash(line) || log_starts_with(line, "DROPCOUNT:");
}

/* What candump and the terminal put between the frames. */
static bool is_remark(struct frame_log *log, const char *line)
{
    static const char dropped[] = "DROPCOUNT: dropped ";
    static const char *const starts[] = {
        "#", "//", "...", "```", "read: ", "Enabling Logfile", "Disabled standard output"};

    if (log_starts_with(line, dropped)) {
        log->facts.dropped_frames += (uint32_t)strtoul(line + strlen(dropped), NULL, 10);
        return true;
    }
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        if (log_starts_with(line, starts[i]))
            return true;
    }
    /* candump -e explains an error frame on lines that start with a tab. */
    if (log->line.start[0] == '\t' && !recognises(line))
        return true;
    return *line == '\0' || strstr(line, ": interface down") || is_prompt(line);
}

/* As -t A writes it: (2024-03-01 12:00:00.000100) */
static const char *parse_date(const char *text, uint64_t *time_us)
{
    struct tm date = {0};
    const char *rest = strptime(text, "%Y-%m-%d %H:%M:", &date);

    if (!rest || date.tm_year < 70)
        return NULL;
    rest = log_fixed_point(rest, MICROSECOND_DIGITS, time_us);
    *time_us += (uint64_t)timegm(&date) * 1000000;
    return rest;
}

static bool read_time(struct log_line *line, uint64_t *time_us)
{
    const char *end = log_fixed_point(line->rest + 1, MICROSECOND_DIGITS, time_us);

    if (end && *end == '-')
        end = parse_date(line->rest + 1, time_us);
    if (!end || *end != ')')
        return false;
    line->rest += end + 1 - line->rest;
    return true;
}

/* -t d and -t z look alike, but deltas keep falling. This looks through the piece at hand. */
static bool times_are_deltas(const char *rest, uint64_t before_us)
{
    size_t count = 0, falls = 0;

    for (const char *open = rest; (open = strchr(open, '(')); open++) {
        uint64_t time_us;
        const char *end = log_fixed_point(open + 1, MICROSECOND_DIGITS, &time_us);

        if (!end || *end != ')')
            continue;
        count++;
        falls += time_us < before_us;
        before_us = time_us;
    }
    return falls > 0 && falls * 10 >= count;
}

static void settle_screen_time(struct frame_log *log, struct logged_frame *logged)
{
    struct candump_state *state = &log->candump;

    if (!state->on_screen && logged->time_us < UINT64_C(1000000000) &&
        times_are_deltas(log_input_next(&log->input), logged->time_us)) {
        state->has_deltas = true;
        warn_at(log->options.warner, (struct place){.file = log->line.place.file},
                "the times keep falling; took each as the time since the frame before");
    }
    state->on_screen = true;
    if (state->has_deltas)
        logged->time_us = state->time_us = (state->time_us + logged->time_us) % LOG_MAX_TIME;
}

static void make_up_time(struct frame_log *log, struct logged_frame *logged)
{
    if (!log->facts.untimed)
        warn_at(log->options.warner, (struct place){log->line.place.file, log->line.place.line, 0},
                "the frames have no times, so they are taken 1 ms apart; candump -ta gives them");
    log->facts.untimed = true;
    logged->time_us = log->candump.time_us + (log->facts.frames > 0 ? UNTIMED_STEP_US : 0);
}

/* The log form has no length, so only an earlier frame can show that bytes are missing. */
static void doubt_last_frame(struct frame_log *log, const struct frame *frame)
{
    uint8_t *usual = &log->candump.sizes[frame->id & FRAME_MAX_ID];

    if (frame->extended || frame->remote)
        return;
    if (log->line.unfinished && frame->size < *usual)
        warn_at(log->options.warner, (struct place){log->line.place.file, log->line.place.line, 0},
                "this line may be cut short: the last frame on %03X had %u bytes", frame->id,
                *usual);
    *usual = frame->size;
}

/* 123#1122334455667788_C has a length code above 8, and the rest of the line may be R or T. */
static enum log_item read_logged(struct frame_log *log, char *word, struct frame *frame,
                                 struct error *error)
{
    const char *hash = strchr(word, '#'), *rest;
    char *code = strchr(hash, '_');
    uint32_t id;

    if (strchr(hash + 1, '#'))
        return LOG_FD_FRAME;
    if (hash - word == 8 && number_parse_hex(word, 8, &id) && (id & ERROR_FRAME_FLAG))
        return LOG_ERROR_FRAME;
    if (code && isxdigit((unsigned char)code[1]) && code[2] == '\0')
        *code = '\0';
    if (!frame_parse(word, log->line.place, frame, error))
        return LOG_BAD;
    rest = log_word(&log->line);
    if (*rest != '\0' && strchr("RTrt", *rest) && rest[1] == '\0')
        rest = log_word(&log->line);
    if (*rest != '\0') {
        error_set(error, log->line.place, "unexpected '%.40s' after the frame", rest);
        return LOG_BAD;
    }
    doubt_last_frame(log, frame);
    return LOG_FRAME;
}

/* -i shows bits, and -S shows the bytes from last to first with a ` between them. */
static bool read_shown_bytes(struct log_line *line, struct frame *frame, struct error *error)
{
    const size_t digits = strspn(log_peek(line), "0123456789ABCDEFabcdef");
    const bool swapped = line->rest[digits] == '`';
    const char *rest;

    for (char *at = line->rest; swapped && (unsigned char)*at > ' '; at++)
        *at = (char)(*at == '`' ? ' ' : *at);
    if (!log_read_bytes(line, digits == 8 ? 2 : 16, frame, error))
        return false;
    if (swapped && frame->size > 0)
        little_endian_put(frame->data, frame->size,
                          __builtin_bswap64(little_endian_get(frame->data, frame->size)) >>
                              8 * (FRAME_MAX_DATA - frame->size));
    rest = log_word(line);
    return !log_number(rest, 16, &(uint32_t){0}) ||
           fail_at(error, line->place, "the frame has more bytes than its length says");
}

static enum log_item read_shown(struct frame_log *log, const char *word, struct frame *frame,
                                struct error *error)
{
    const size_t digits = strlen(word);
    const char *length;

    frame->extended = digits > 3;
    if (!log_number(word, 16, &frame->id) || (digits != 8 && frame->id > FRAME_MAX_ID) ||
        (digits > 3 && digits != 8))
        return log_bad(log, "an identifier of 3 or 8 digits", word, error);
    length = log_word(&log->line);
    if (*length == '\0' || !strchr("[{", *length) || !isxdigit((unsigned char)length[1]) ||
        !strchr("]}", length[strlen(length) - 1]))
        return log_bad(log, "a length in brackets", length, error);
    if (frame->id > FRAME_MAX_EXTENDED_ID)
        return LOG_ERROR_FRAME;
    if (strlen(length) > strlen("[8]"))
        return LOG_FD_FRAME;
    frame->size = log_classic_size(number_digit(length[1]));
    frame->remote = log_starts_with(log_peek(&log->line), "remote request");
    return frame->remote || read_shown_bytes(&log->line, frame, error) ? LOG_FRAME : LOG_BAD;
}

/* -x puts "RX - -" or "TX B E" before the identifier. */
static const char *word_after_direction(struct log_line *line)
{
    const char *word = log_word(line);

    if (*word == '\0' || toupper((unsigned char)word[1]) != 'X' || word[2] != '\0')
        return word;
    do
        word = log_word(line);
    while (strlen(word) == 1);
    return word;
}

static enum log_item read_frame(struct frame_log *log, bool timed, struct logged_frame *logged,
                                struct error *error)
{
    const char *interface = log_word(&log->line), *word = interface;
    enum log_item item;

    if (!timed && strchr(interface, '#'))
        interface = "can0";
    else
        word = word_after_direction(&log->line);
    if (*word == '\0')
        return log_bad(log, "an interface and a frame", word, error);
    if (strchr(word, '#')) {
        item = read_logged(log, (char *)word, &logged->frame, error);
    } else {
        item = read_shown(log, word, &logged->frame, error);
        if (timed && item != LOG_BAD)
            settle_screen_time(log, logged);
    }
    if (item != LOG_FRAME)
        return item;
    if (!timed)
        make_up_time(log, logged);
    log->candump.time_us = logged->time_us;
    return log_on_interface(log, interface, logged, error);
}

static enum log_item read_line(struct frame_log *log, struct logged_frame *logged,
                               struct error *error)
{
    struct log_line *line = &log->line;
    bool timed;

    if (line->rest[0] == '^' && line->rest[1] == 'C')
        line->rest += 2;
    timed = *log_peek(line) == '(';
    if (!timed && is_remark(log, line->rest))
        return LOG_REMARK;
    if (timed ? !read_time(line, &logged->time_us) : !recognises(line->rest))
        return log_bad(log, EXAMPLE, line->rest, error);
    return read_frame(log, timed, logged, error);
}

const struct text_log_format candump_format = {"candump", recognises, read_line};
