/* What the user's program printed, in bounded memory: its first lines and its latest. */
#pragma once

#include "cohil/scenario/master_program.h"

enum { OUTPUT_FIRST_LINES = 500, OUTPUT_LATEST_LINES = 2000, OUTPUT_MAX_LINE = 1000 };

struct output_line {
    uint64_t time_ms;
    enum program_stream stream;
    struct buffer text;
};

/* A zeroed one is empty. */
struct program_output {
    struct output_line *lines; /* the first ones, then a ring */
    uint64_t count;
};

void program_output_add(struct program_output *output, uint64_t time_ms, enum program_stream stream,
                        const char *line, size_t size);
void program_output_release(struct program_output *output);

size_t program_output_kept(const struct program_output *output);
/* Oldest first. */
const struct output_line *program_output_at(const struct program_output *output, size_t index);
/* How many lines were dropped just before that one. */
uint64_t program_output_gap(const struct program_output *output, size_t index);
/* Adds the latest lines, each with its time and stream. */
void program_output_describe(const struct program_output *output, size_t most, const char *indent,
                             struct buffer *text);
