/* The bytes of a log, a piece at a time: unpacked if it is gzipped, and wide text as UTF-8. */
#pragma once

#include "cohil/formats/text_file.h"

struct log_input {
    int fd;
    struct gzFile_s *gzip; /* or NULL */
    bool is_pipe;
    void (*before_waiting)(void *context);
    void *context;
    struct buffer bytes;
    size_t at;       /* the bytes before it are used up */
    uint64_t passed; /* bytes that came before these */
    bool ended;
    bool cut_short;
    const char *failure; /* why it has ended early, or NULL */

    bool is_wide;
    uint8_t start[TEXT_START_SIZE];
    struct buffer wide; /* not yet decoded */
};

/* Start as {.before_waiting, .context}. Reads the first piece. Close it whatever the result. */
bool log_input_open(struct log_input *input, const char *path, struct error *error);
void log_input_close(struct log_input *input);
/* Reads on until so many bytes are left, which moves them. False if the input ends first. */
bool log_input_need(struct log_input *input, size_t size);

static inline char *log_input_next(const struct log_input *input)
{
    return input->bytes.data + input->at;
}

static inline size_t log_input_left(const struct log_input *input)
{
    return input->bytes.size - input->at;
}
