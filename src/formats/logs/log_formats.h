/* What the readers of the formats share. */
#pragma once

#include "cohil/formats/frame_log.h"
#include "log_line.h"

/* What a line or a record has turned out to be. */
enum log_item {
    LOG_FRAME,
    LOG_FD_FRAME, /* or any other that classic CAN cannot carry */
    LOG_ERROR_FRAME,
    LOG_REMARK, /* a heading, a comment, or an event that is no frame */
    LOG_BAD,    /* with an error */
    LOG_END,
};

struct candump_state {
    bool on_screen, has_deltas;
    uint64_t time_us;
    uint8_t sizes[FRAME_MAX_ID + 1]; /* of the latest frame on each identifier */
};

struct asc_state {
    bool decimal, relative;
    uint64_t time_ns, lead_ns;
    bool told_of_names;
};

struct trc_state {
    char columns[32]; /* in the letters of $COLUMNS */
};

struct frame_log {
    struct arena arena;
    struct frame_log_options options;
    struct frame_log_facts facts;
    struct log_input input;
    struct log_line line;
    const char
        *spellings[FRAME_LOG_MAX_INTERFACES];  /* the interfaces' names as the file has them */
    const struct text_log_format *text_format; /* NULL until a line has shown it */
    unsigned first_foreign_line, first_fd_line;
    bool ended;
    struct candump_state candump;
    struct asc_state asc;
    struct trc_state trc;
    struct blf *blf; /* NULL for text */
};

struct text_log_format {
    const char *name;
    /* Whether only this format has such a line, which comes without its indent. */
    bool (*recognises)(const char *line);
    /* Reads the log's present line. */
    enum log_item (*read)(struct frame_log *log, struct logged_frame *logged, struct error *error);
};

extern const struct text_log_format candump_format, asc_format, trc_format;

/* The input is at the file's "LOGG". */
struct blf *blf_create(void);
/* Takes NULL. */
void blf_destroy(struct blf *blf);
enum log_item blf_read(struct frame_log *log, struct logged_frame *logged, struct error *error);

/* Each gives the frame its interface, and returns LOG_FRAME or LOG_BAD. */
enum log_item log_on_interface(struct frame_log *log, const char *name, struct logged_frame *logged,
                               struct error *error);
enum log_item log_on_channel(struct frame_log *log, uint32_t channel, struct logged_frame *logged,
                             struct error *error);

/* For `return log_bad(...)` in a reader of lines; as log_expected(). */
static inline enum log_item log_bad(const struct frame_log *log, const char *what, const char *word,
                                    struct error *error)
{
    log_expected(&log->line, what, word, error);
    return LOG_BAD;
}

/* The codes from 9 to 15 mean eight bytes too. */
static inline uint8_t log_classic_size(uint32_t length_code)
{
    return (uint8_t)(length_code < FRAME_MAX_DATA ? length_code : FRAME_MAX_DATA);
}

static inline uint64_t log_microseconds(uint64_t nanoseconds)
{
    return nanoseconds / 1000 + (nanoseconds % 1000 >= 500);
}
