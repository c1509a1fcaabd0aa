#include "program_output.h"

#include <inttypes.h>
#include <stdlib.h>

enum { MOST_KEPT = OUTPUT_FIRST_LINES + OUTPUT_LATEST_LINES, ESCAPE = 0x1B };

static struct output_line *slot_of(const struct program_output *output, uint64_t number)
{
    if (number >= OUTPUT_FIRST_LINES)
        number = OUTPUT_FIRST_LINES + (number - OUTPUT_FIRST_LINES) % OUTPUT_LATEST_LINES;
    return &output->lines[number];
}

/* Of the terminal's control sequence that the text starts with, such as a colour; or 0. */
static size_t control_sequence_size(const char *text, size_t size)
{
    size_t at = 2;

    if (size < 3 || text[0] != ESCAPE || text[1] != '[')
        return 0;
    while (at < size && text[at] >= ' ' && text[at] < '@')
        at++;
    return at < size && text[at] >= '@' && text[at] <= '~' ? at + 1 : 0;
}

static void keep_text(struct buffer *kept, const char *line, size_t size)
{
    size_t at = 0;

    while (size > 0 && (line[size - 1] == '\n' || line[size - 1] == '\r'))
        size--;
    buffer_clear(kept);
    while (at < size && kept->size < OUTPUT_MAX_LINE) {
        const size_t skipped = control_sequence_size(line + at, size - at);

        if (!skipped)
            buffer_add(kept, line[at] && line[at] != '\n' ? &line[at] : " ", 1);
        at += skipped ? skipped : 1;
    }
    if (at < size)
        buffer_add_text(kept, "...");
}

void program_output_add(struct program_output *output, uint64_t time_ms, enum program_stream stream,
                        const char *line, size_t size)
{
    struct output_line *slot;

    if (!output->lines)
        output->lines = must_allocate(MOST_KEPT, sizeof(*output->lines));
    slot = slot_of(output, output->count++);
    slot->time_ms = time_ms;
    slot->stream = stream;
    keep_text(&slot->text, line, size);
}

size_t program_output_kept(const struct program_output *output)
{
    return output->count < MOST_KEPT ? (size_t)output->count : MOST_KEPT;
}

void program_output_release(struct program_output *output)
{
    for (size_t i = 0; i < program_output_kept(output); i++)
        buffer_release(&output->lines[i].text);
    free(output->lines);
}

const struct output_line *program_output_at(const struct program_output *output, size_t index)
{
    const uint64_t dropped = output->count - program_output_kept(output);

    return slot_of(output, index < OUTPUT_FIRST_LINES ? index : index + dropped);
}

uint64_t program_output_gap(const struct program_output *output, size_t index)
{
    return index == OUTPUT_FIRST_LINES ? output->count - program_output_kept(output) : 0;
}

void program_output_describe(const struct program_output *output, size_t most, const char *indent,
                             struct buffer *text)
{
    const size_t kept = program_output_kept(output);

    for (size_t i = kept > most ? kept - most : 0; i < kept; i++) {
        const struct output_line *line = program_output_at(output, i);

        if (program_output_gap(output, i) > 0 && most > OUTPUT_LATEST_LINES)
            buffer_printf(text, "%s%" PRIu64 " lines left out\n", indent,
                          program_output_gap(output, i));
        buffer_printf(text, "%s%10.3f s  %s  %s\n", indent, (double)line->time_ms / 1000,
                      line->stream == PROGRAM_STDERR ? "stderr" : "stdout",
                      buffer_text(&line->text));
    }
}
