/* The user's program beside the bench: the command of `cohil exec`, or that of a test. */
#pragma once

#include "capture.h"
#include "process_tree.h"
#include "spawn.h"

struct program {
    struct daemon *daemon;
    struct arena arena;
    struct heritage heritage;
    char **environment;
    struct process_tree tree; /* only if `contained` */
    bool contained;           /* nothing that it starts may outlive the bench */
    struct capture captures[2];
    pid_t pid; /* of its first process; 0 unless that is running */
    bool started, paused, dismissed;
    uint64_t disturbances; /* how often a scenario's step has acted on it */
    int signal_fd;
    ev_child ended;
    ev_io signals;
};

/* Before the daemon changes anything that a child inherits. NULL after an error. */
struct program *program_create(struct daemon *daemon, struct error *error);
/* Once the daemon's listeners are open. */
bool program_prepare(struct program *program, struct error *error);
/*
 * Its end stops the daemon with its exit status, and so does a failure to start it, as in a shell.
 * In a test, only a bad end does, and fails the scenario.
 */
void program_start(struct program *program);
/* A terminal hands on what was written to it a little later, unless it is asked. */
void program_drain_output(struct program *program);
/* Asks it to end, if it has not. */
void program_dismiss(struct program *program);
/* While the loop is still there: ends a contained program, and takes its last words. */
void program_finish(struct program *program);
/* After the bench has gone: waits for any other, and kills it if it takes too long. Takes NULL. */
void program_destroy(struct program *program);
