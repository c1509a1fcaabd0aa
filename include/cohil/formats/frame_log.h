/* Frame logs as `candump -L` writes them: "(1700000000.000100) can0 60A#4000100000000000". */
#pragma once

#include "cohil/base/buffer.h"
#include "cohil/base/frame.h"
#include "cohil/base/memory.h"

enum { FRAME_LOG_MAX_SIZE = 256 << 20, FRAME_LOG_MAX_BUSES = 64 };

struct logged_frame {
    uint64_t time_us;
    const char *bus;
    struct frame frame;
};

struct frame_log {
    struct logged_frame *frames; /* in file order */
    size_t count;
};

/* Adds one line, with its newline. */
void frame_log_format(struct buffer *text, uint64_t time_us, const char *bus,
                      const struct frame *frame);

/* The log lives in the arena. Empty lines, comments and error frames are left out. */
bool frame_log_read(struct arena *arena, const char *path, struct frame_log *log,
                    struct error *error);
/* The same for text already read, which it overwrites; `name` is for messages. */
bool frame_log_parse(struct arena *arena, const char *name, char *text, struct frame_log *log,
                     struct error *error);
