/* The lines of a text log, and their words. */
#pragma once

#include "cohil/base/frame.h"
#include "log_input.h"

enum { LOG_MAX_LINE = 1 << 20 };

/* In whatever unit. Below it, sums and differences of times cannot overflow. */
#define LOG_MAX_TIME UINT64_C(1000000000000000000)

struct log_line {
    char *start, *rest;
    struct place place; /* of the latest word */
    bool unfinished;    /* no line end follows it */
    bool too_long;
};

/* False at the end, and at a line that is too long. The line lives in the input. */
bool log_line_next(struct log_input *input, struct log_line *line);

/* Cuts the next word out; "" at the end of the line. */
const char *log_word(struct log_line *line);
/* The rest of the line from its next word on, which stays uncut. */
const char *log_peek(struct log_line *line);
/* Whether the text starts with these words, in any case. */
bool log_starts_with(const char *text, const char *words);

/* "12.5" times 10^decimals, without further decimals. Gives what follows it, or NULL. */
const char *log_fixed_point(const char *text, unsigned decimals, uint64_t *value);
/* A whole word of digits in that base. */
bool log_number(const char *word, unsigned base, uint32_t *value);
/* As many bytes as the frame's size says, a word each. */
bool log_read_bytes(struct log_line *line, unsigned base, struct frame *frame, struct error *error);
/* Fails with "expected WHAT, not 'word'". */
bool log_expected(const struct log_line *line, const char *what, const char *word,
                  struct error *error);
