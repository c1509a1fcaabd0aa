/*
 * Recorded frames. cohil writes them as `candump -L` does, and reads the formats of docs/logs.md as
 * a stream, in the same memory however long the log is.
 */
#pragma once

#include "cohil/base/buffer.h"
#include "cohil/base/frame.h"
#include "cohil/base/memory.h"

enum { FRAME_LOG_MAX_INTERFACES = 64 };

struct logged_frame {
    uint64_t time_us;
    unsigned interface; /* in the order in which they first appear */
    struct frame frame;
};

/* What a log has shown so far. */
struct frame_log_facts {
    const char *format; /* "Vector ASC" */
    /* Where a format has only numbers, channel 1 is "can0". */
    const char *interfaces[FRAME_LOG_MAX_INTERFACES];
    unsigned channels[FRAME_LOG_MAX_INTERFACES]; /* those numbers; 0 for a name */
    unsigned interface_count;
    uint64_t frames;
    uint64_t fd_frames, error_frames, bad_lines; /* left out */
    uint64_t dropped_frames;                     /* that the recorder says it has missed */
    bool untimed;                                /* the times are made up */
    bool stopped_at_line;                        /* for which `skip_bad_lines` would have helped */
    bool is_pipe;                                /* it cannot be read again */
};

struct frame_log_options {
    const struct warner *warner;
    bool skip_bad_lines;
    /* Called before each read that may have to wait. May be NULL. */
    void (*before_waiting)(void *context);
    void *context;
};

enum frame_log_step { FRAME_LOG_FRAME, FRAME_LOG_END, FRAME_LOG_FAILED };

struct frame_log;
struct bench;

/* Adds one line, with its newline: "(1700000000.000100) can0 60A#4000100000000000". */
void frame_log_format(struct buffer *text, uint64_t time_us, const char *bus,
                      const struct frame *frame);

/* The content tells the format. NULL after an error. */
struct frame_log *frame_log_open(const char *path, struct frame_log_options options,
                                 struct error *error);
/* Gives the classic frames in file order, and at the end warns of what it has left out. */
enum frame_log_step frame_log_next(struct frame_log *log, struct logged_frame *logged,
                                   struct error *error);
const struct frame_log_facts *frame_log_facts(const struct frame_log *log);
/* The bus that has the interface's name, or else its channel's place in the bench; or NULL. */
struct bus *frame_log_bus(const struct frame_log *log, unsigned interface,
                          const struct bench *bench);
/* Takes NULL. */
void frame_log_close(struct frame_log *log);
