#include "timeline.h"

#include <inttypes.h>
#include <stdlib.h>

#include "cohil/base/memory.h"

enum { FIRST_LINES = 200, LATEST_LINES = 1000, MOST_KEPT = FIRST_LINES + LATEST_LINES };
enum { ESCAPE = 0x1B };

static struct timed_line *slot_of(const struct track *track, uint64_t number)
{
    if (number >= FIRST_LINES)
        number = FIRST_LINES + (number - FIRST_LINES) % LATEST_LINES;
    return &track->lines[number];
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
    while (at < size && kept->size < TIMELINE_MAX_LINE) {
        const size_t skipped = control_sequence_size(line + at, size - at);
        size_t end = at + 1;

        while (end < size && end - at < TIMELINE_MAX_LINE - kept->size && line[end] >= ' ')
            end++;
        if (skipped > 0) {
            at += skipped;
        } else if (line[at] == '\0' || line[at] == '\n') {
            buffer_add_char(kept, ' ');
            at++;
        } else {
            buffer_add(kept, line + at, end - at);
            at = end;
        }
    }
    if (at < size)
        buffer_add_text(kept, "...");
}

void timeline_add(struct timeline *timeline, enum track_name name, uint64_t time_ms,
                  const char *kind, const char *text, size_t size)
{
    struct track *track = &timeline->tracks[name];
    struct timed_line *slot;

    if (!track->lines)
        track->lines = must_allocate(MOST_KEPT, sizeof(*track->lines));
    slot = slot_of(track, track->count++);
    slot->time_ms = time_ms;
    slot->order = timeline->count++;
    slot->kind = kind;
    keep_text(&slot->text, text, size);
}

size_t track_kept(const struct track *track)
{
    return track->count < MOST_KEPT ? (size_t)track->count : MOST_KEPT;
}

void timeline_release(struct timeline *timeline)
{
    for (struct track *track = timeline->tracks; track < timeline->tracks + TRACKS; track++) {
        for (size_t i = 0; i < track_kept(track); i++)
            buffer_release(&track->lines[i].text);
        free(track->lines);
    }
}

const struct timed_line *track_at(const struct track *track, size_t index)
{
    return slot_of(track, index < FIRST_LINES ? index : index + track_gap(track, FIRST_LINES));
}

uint64_t track_gap(const struct track *track, size_t index)
{
    return index == FIRST_LINES ? track->count - track_kept(track) : 0;
}

void track_describe(const struct track *track, size_t most, const char *indent, struct buffer *text)
{
    const size_t kept = track_kept(track);

    for (size_t i = kept > most ? kept - most : 0; i < kept; i++) {
        const struct timed_line *line = track_at(track, i);

        if (track_gap(track, i) > 0)
            buffer_printf(text, "%s%" PRIu64 " lines left out\n", indent, track_gap(track, i));
        buffer_printf(text, "%s%10.3f s  %-6s  %s\n", indent, (double)line->time_ms / 1000,
                      line->kind, buffer_text(&line->text));
    }
}
