#include "cohil/formats/frame_log.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

#include "cohil/base/number.h"
#include "cohil/formats/text_file.h"

enum { MICROSECONDS = 1000000, MAX_SECOND_DIGITS = 12, ERROR_FRAME_FLAG = 0x20000000 };

struct reader {
    struct arena *arena;
    struct frame_log *log;
    const char *buses[FRAME_LOG_MAX_BUSES];
    size_t bus_count;
    struct place place; /* of the latest word */
    char *line, *rest;
};

void frame_log_format(struct buffer *text, uint64_t time_us, const char *bus,
                      const struct frame *frame)
{
    buffer_printf(text, "(%010" PRIu64 ".%06" PRIu64 ") %s %s\n", time_us / MICROSECONDS,
                  time_us % MICROSECONDS, bus, frame_format(frame).text);
}

/* "" at the end of the line. */
static const char *next_word(struct reader *reader)
{
    char *word = reader->rest + strspn(reader->rest, " \t");
    char *end = word + strcspn(word, " \t");

    reader->rest = *end ? end + 1 : end;
    *end = '\0';
    reader->place.column = (unsigned)(word - reader->line) + 1;
    return word;
}

static bool parse_time(const char *text, uint64_t *time_us)
{
    size_t digits = 0;

    *time_us = 0;
    if (*text++ != '(')
        return false;
    for (; isdigit((unsigned char)*text) && digits < MAX_SECOND_DIGITS; text++, digits++)
        *time_us = *time_us * 10 + (uint64_t)(*text - '0') * MICROSECONDS;
    if (digits == 0 || *text++ != '.')
        return false;
    for (uint64_t weight = MICROSECONDS / 10; isdigit((unsigned char)*text); text++, weight /= 10)
        *time_us += (uint64_t)(*text - '0') * weight;
    return strcmp(text, ")") == 0;
}

static const char *shared_bus_name(struct reader *reader, const char *name)
{
    for (size_t i = 0; i < reader->bus_count; i++)
        if (strcmp(reader->buses[i], name) == 0)
            return reader->buses[i];
    if (reader->bus_count == FRAME_LOG_MAX_BUSES)
        return NULL;
    return reader->buses[reader->bus_count++] = arena_text(reader->arena, name);
}

static bool is_error_frame(const char *text)
{
    uint32_t id;

    return number_parse_hex(text, 8, &id) && text[8] == '#' && (id & ERROR_FRAME_FLAG);
}

/* candump -x and python-can add the direction. */
static bool read_line_end(struct reader *reader, struct error *error)
{
    const char *word = next_word(reader);

    if (strcmp(word, "R") == 0 || strcmp(word, "T") == 0)
        word = next_word(reader);
    return !*word || fail_at(error, reader->place, "unexpected '%.40s' after the frame", word);
}

static bool read_line(struct reader *reader, struct error *error)
{
    struct frame_log *log = reader->log;
    struct logged_frame entry = {0};
    const char *word = next_word(reader);

    if (!*word || *word == '#')
        return true;
    if (!parse_time(word, &entry.time_us))
        return fail_at(error, reader->place,
                       "expected a line as candump -L writes it: (1.000000) can0 080#");
    entry.bus = shared_bus_name(reader, next_word(reader));
    if (!entry.bus)
        return fail_at(error, reader->place, "more than %d interfaces", FRAME_LOG_MAX_BUSES);
    word = next_word(reader);
    if (!*word)
        return fail_at(error, reader->place, "expected an interface and a frame after the time");
    if (is_error_frame(word))
        return true;
    if (!frame_parse(word, reader->place, &entry.frame, error) || !read_line_end(reader, error))
        return false;
    log->frames[log->count++] = entry;
    return true;
}

/* Every line that holds a frame has a '#'. */
static size_t most_frames(const char *text)
{
    size_t count = 0;

    for (text = strchr(text, '#'); text; text = strchr(strchrnul(text, '\n'), '#'))
        count++;
    return count;
}

bool frame_log_parse(struct arena *arena, const char *name, char *text, struct frame_log *log,
                     struct error *error)
{
    struct reader reader = {.arena = arena, .log = log, .place = {.file = name}};

    *log = (struct frame_log){ARENA_ARRAY(arena, struct logged_frame, most_frames(text)), 0};
    while (text) {
        reader.line = reader.rest = strsep(&text, "\n");
        reader.place.line++;
        if (!read_line(&reader, error))
            return false;
    }
    return true;
}

bool frame_log_read(struct arena *arena, const char *path, struct frame_log *log,
                    struct error *error)
{
    struct buffer text = {0};
    bool ok = text_file_read(path, FRAME_LOG_MAX_SIZE, &text, error) &&
              frame_log_parse(arena, path, text.data, log, error);

    buffer_release(&text);
    return ok;
}
