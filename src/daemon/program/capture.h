/* Takes a program's output line by line, for a report. */
#pragma once

#include "cohil/daemon/daemon.h"
#include "cohil/scenario/master_program.h"

struct capture {
    struct daemon *daemon;
    enum program_stream stream;
    int echo_fd;    /* where it is passed on to, or -1 */
    int program_fd; /* the end for the program */
    ev_io reader;
    struct buffer line;
};

bool capture_open(struct capture *capture, struct daemon *daemon, enum program_stream stream,
                  struct error *error);
/* Takes what has been written so far. */
void capture_drain(struct capture *capture);
/* The same, and then the last line even if it lacks its end. */
void capture_finish(struct capture *capture);
/* Takes a zeroed one. */
void capture_close(struct capture *capture);
