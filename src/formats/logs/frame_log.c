/* Finds out a log's format, and keeps count of what its reader gives. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cohil/sim/bench.h"
#include "log_formats.h"

enum { MICROSECONDS = 1000000, MAX_PREAMBLE = 1 << 20, MAX_NAME = 255, BAD_LINES_TOLD = 3 };

#define FORMATS "cohil reads candump's log and screen output, Vector ASC and BLF, and PEAK TRC"

void frame_log_format(struct buffer *text, uint64_t time_us, const char *bus,
                      const struct frame *frame)
{
    buffer_printf(text, "(%010" PRIu64 ".%06" PRIu64 ") %s %s\n", time_us / MICROSECONDS,
                  time_us % MICROSECONDS, bus, frame_format(frame).text);
}

static struct place at_line(const struct frame_log *log, unsigned line)
{
    return (struct place){log->line.place.file, line, 0};
}

enum log_item log_on_interface(struct frame_log *log, const char *name, struct logged_frame *logged,
                               struct error *error)
{
    struct frame_log_facts *facts = &log->facts;
    struct buffer decoded = {0};

    for (logged->interface = 0; logged->interface < facts->interface_count; logged->interface++) {
        if (strcmp(log->spellings[logged->interface], name) == 0)
            return LOG_FRAME;
    }
    if (facts->interface_count == FRAME_LOG_MAX_INTERFACES || strlen(name) > MAX_NAME) {
        error_set(error, log->line.place, "more than %d interfaces, or a name of over %d bytes",
                  FRAME_LOG_MAX_INTERFACES, MAX_NAME);
        return LOG_BAD;
    }
    text_decode("", name, strlen(name), &decoded, error);
    log->spellings[facts->interface_count] = arena_text(&log->arena, name);
    facts->interfaces[facts->interface_count++] = arena_text(&log->arena, buffer_text(&decoded));
    buffer_release(&decoded);
    return LOG_FRAME;
}

/* can-utils and python-can both write can0 as channel 1. */
enum log_item log_on_channel(struct frame_log *log, uint32_t channel, struct logged_frame *logged,
                             struct error *error)
{
    struct frame_log_facts *facts = &log->facts;
    char name[16];

    channel += channel == 0;
    for (logged->interface = 0; logged->interface < facts->interface_count; logged->interface++) {
        if (facts->channels[logged->interface] == channel)
            return LOG_FRAME;
    }
    snprintf(name, sizeof(name), "can%" PRIu32, channel - 1);
    if (log_on_interface(log, name, logged, error) == LOG_BAD)
        return LOG_BAD;
    facts->channels[logged->interface] = channel;
    return LOG_FRAME;
}

/* What to do with a file that starts so, or NULL. */
static const char *advice_on(const char *start)
{
    static const char *const others[][2] = {
        {"MDF ", "this is an MDF file: export it as ASC or BLF"},
        {"UnFinMF ", "this is an MDF file: export it as ASC or BLF"},
        {"PK\x03\x04", "this is a zip archive: unpack it"},
        {"\x1F\x8B", "this is gzipped: unpack it, as with zcat"},
        {"\xD4\xC3\xB2\xA1", "this is a pcap file: convert it to a candump log"},
        {"\n\r\r\n", "this is a pcapng file: convert it to a candump log"},
    };

    for (size_t i = 0; i < COUNT_OF(others); i++) {
        if (strncmp(start, others[i][0], strlen(others[i][0])) == 0)
            return others[i][1];
    }
    return NULL;
}

static bool start_reading(struct frame_log *log, struct error *error)
{
    const char *start;

    if (!log_input_open(&log->input, log->line.place.file, error))
        return false;
    log->facts.is_pipe = log->input.is_pipe;
    start = log_input_next(&log->input);
    if (strncmp(start, "LOGG", 4) == 0 && memchr(start, '\0', log_input_left(&log->input))) {
        log->blf = blf_create();
        log->facts.format = "Vector BLF";
    }
    return !advice_on(start) || fail_at(error, at_line(log, 0), "%s; " FORMATS, advice_on(start));
}

struct frame_log *frame_log_open(const char *path, struct frame_log_options options,
                                 struct error *error)
{
    struct frame_log *log = must_allocate(1, sizeof(*log));

    log->options = options;
    log->input.before_waiting = options.before_waiting;
    log->input.context = options.context;
    log->line.place.file = arena_text(&log->arena, path);
    if (start_reading(log, error))
        return log;
    frame_log_close(log);
    return NULL;
}

void frame_log_close(struct frame_log *log)
{
    if (!log)
        return;
    blf_destroy(log->blf);
    log_input_close(&log->input);
    arena_release(&log->arena);
    free(log);
}

/* Until the format is known, a line may be a title, or the command that made the log. */
static void recognise(struct frame_log *log, const char *line)
{
    static const struct text_log_format *const formats[] = {&trc_format, &asc_format,
                                                            &candump_format};

    for (size_t i = 0; i < COUNT_OF(formats) && !log->text_format; i++) {
        if (formats[i]->recognises(line))
            log->text_format = formats[i];
    }
    if (log->text_format) {
        log->facts.format = log->text_format->name;
        if (log->first_foreign_line)
            warn_at(log->options.warner, at_line(log, log->first_foreign_line),
                    "left out the text before line %u", log->line.place.line);
    } else if (!strchr("#;/", *line) && !log->first_foreign_line) {
        log->first_foreign_line = log->line.place.line;
    }
}

/* Whether the log goes on without the line that the error is about. */
static bool forgive(struct frame_log *log, const struct error *error)
{
    if (log->line.unfinished && log->facts.frames > 0)
        warn_at(log->options.warner, at_line(log, log->line.place.line),
                "left out this line, which is cut short");
    else if (!log->options.skip_bad_lines)
        return false;
    else if (log->facts.bad_lines < BAD_LINES_TOLD)
        warn_at(log->options.warner, NOWHERE, "%s; left the line out", error->text);
    log->facts.bad_lines++;
    return true;
}

static enum log_item read_text(struct frame_log *log, struct logged_frame *logged,
                               struct error *error)
{
    enum log_item item;

    if (!log_line_next(&log->input, &log->line))
        return LOG_END;
    if (!log->text_format && log->input.passed > MAX_PREAMBLE)
        return LOG_END;
    if (*log_peek(&log->line) == '\0')
        return LOG_REMARK;
    if (!log->text_format)
        recognise(log, log->line.rest);
    item = log->text_format ? log->text_format->read(log, logged, error) : LOG_REMARK;
    log->facts.stopped_at_line = item == LOG_BAD && !forgive(log, error);
    return item == LOG_BAD && !log->facts.stopped_at_line ? LOG_REMARK : item;
}

static const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

static void tell_of_losses(const struct frame_log *log)
{
    const struct frame_log_facts *facts = &log->facts;
    const struct warner *warner = log->options.warner;

    if (facts->fd_frames > 0)
        warn_at(warner, at_line(log, log->first_fd_line), "left out %" PRIu64 " CAN FD frame%s",
                facts->fd_frames, plural(facts->fd_frames));
    if (facts->dropped_frames > 0)
        warn_at(warner, at_line(log, 0), "the recorder dropped %" PRIu64 " frame%s",
                facts->dropped_frames, plural(facts->dropped_frames));
    if (facts->bad_lines > BAD_LINES_TOLD)
        warn_at(warner, at_line(log, 0), "left out %" PRIu64 " bad lines in all", facts->bad_lines);
    if (log->input.cut_short)
        warn_at(warner, at_line(log, 0), "the file is cut short; read it as far as it goes");
}

static bool finish(struct frame_log *log, struct error *error)
{
    if (log->input.failure)
        return fail_at(error, at_line(log, 0), "cannot read on: %s", log->input.failure);
    if (!log->facts.format && (log->first_foreign_line || !log->input.ended))
        return fail_at(error, at_line(log, log->first_foreign_line),
                       "this is no CAN log; " FORMATS);
    if (log->line.too_long)
        return fail_at(error, log->line.place, "the line is longer than the limit of %d MiB",
                       LOG_MAX_LINE >> 20);
    tell_of_losses(log);
    return true;
}

enum frame_log_step frame_log_next(struct frame_log *log, struct logged_frame *logged,
                                   struct error *error)
{
    while (!log->ended) {
        enum log_item item;

        *logged = (struct logged_frame){0};
        item = log->blf ? blf_read(log, logged, error) : read_text(log, logged, error);
        if (item == LOG_FRAME) {
            log->facts.frames++;
            return FRAME_LOG_FRAME;
        }
        if (item == LOG_FD_FRAME && log->facts.fd_frames++ == 0)
            log->first_fd_line = log->line.place.line;
        log->facts.error_frames += item == LOG_ERROR_FRAME;
        log->ended = item == LOG_END || item == LOG_BAD;
        if (item == LOG_BAD || (item == LOG_END && !finish(log, error)))
            return FRAME_LOG_FAILED;
    }
    return FRAME_LOG_END;
}

const struct frame_log_facts *frame_log_facts(const struct frame_log *log)
{
    return &log->facts;
}

struct bus *frame_log_bus(const struct frame_log *log, unsigned interface,
                          const struct bench *bench)
{
    const unsigned channel = log->facts.channels[interface];
    struct bus *named = bench_find_bus(bench, log->facts.interfaces[interface]);

    return named || channel == 0 || channel > bench->bus_count ? named : bench->buses[channel - 1];
}
