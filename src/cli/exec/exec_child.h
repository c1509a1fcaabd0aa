/* The command that `cohil exec` runs, as if the user had started it in cohil's place. */
#pragma once

#include <ev.h>
#include <sched.h>
#include <signal.h>

#include "cohil/daemon/daemon.h"

struct child {
    /* As they were before the daemon changed them. */
    sigset_t mask, ignored;
    cpu_set_t processors;

    int signal_fd;
    struct daemon *daemon;
    pid_t pid; /* 0 unless it is running */
    ev_child ended;
    ev_io signals;
};

/* Before daemon_open(). From now on, signals are kept for the child. */
bool child_prepare(struct child *child, struct error *error);
/* Its end stops the daemon, with its exit status. So does a failure to start it, as in a shell. */
void child_start(struct child *child, struct daemon *daemon, char **environment);
/* Before daemon_close(): asks it to end, if it has not. */
void child_dismiss(struct child *child);
/* After daemon_close(): waits for that, and kills it if it takes too long. */
void child_release(struct child *child);
