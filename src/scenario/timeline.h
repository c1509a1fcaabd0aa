/* What happened in a scenario, as lines of text with their times, in bounded memory. */
#pragma once

#include <stdint.h>

#include "cohil/base/buffer.h"

enum { TIMELINE_MAX_LINE = 1000 };

enum track_name {
    TRACK_CHANGES, /* emergencies, NMT commands and states, aborts, faults */
    TRACK_OUTPUT,  /* of the user's program */
    TRACK_FRAMES,  /* those that differ from the one before with their identifier */
    TRACKS
};

struct timed_line {
    uint64_t time_ms;
    uint64_t order;   /* among the lines of all tracks */
    const char *kind; /* one word, which outlives the line: "emcy", "stdout" */
    struct buffer text;
};

/* Keeps its first lines, and a ring of the latest. */
struct track {
    struct timed_line *lines;
    uint64_t count;
};

/* A zeroed one is empty. */
struct timeline {
    struct track tracks[TRACKS];
    uint64_t count;
};

/* The text may be any bytes, of any length. Colours and line ends are dropped. */
void timeline_add(struct timeline *timeline, enum track_name name, uint64_t time_ms,
                  const char *kind, const char *text, size_t size);
void timeline_release(struct timeline *timeline);

size_t track_kept(const struct track *track);
/* Oldest first. */
const struct timed_line *track_at(const struct track *track, size_t index);
/* How many lines were dropped just before that one. */
uint64_t track_gap(const struct track *track, size_t index);
/* Adds the latest lines, each with its time and kind. */
void track_describe(const struct track *track, size_t most, const char *indent,
                    struct buffer *text);
