/* One run of `cohil test`. */
#pragma once

#include <signal.h>

#include "cohil/daemon/options.h"
#include "cohil/scenario/scenario_file.h"

struct test_run {
    struct bench_request request;
    struct warn_once warnings;
    bool trace;
    char *const *command; /* what follows "--", or NULL */
    bool real_time;       /* for programs */
    unsigned patience_s;
    struct result_files results;
    struct report report;
    sigset_t stop_signals; /* blocked, and looked for now and then */
    sigset_t first_mask;
    bool interrupted;
};

/* A scenario, or a row of its table; or else a file that could not be read. */
struct test_case {
    const char *label;
    struct scenario_file *file; /* NULL if there are errors */
    size_t index;
    const char *errors;
};

bool test_is_interrupted(struct test_run *run);
/*
 * Plays it, prints its verdict and adds it to the report. A program takes over the process, so
 * without `own_process` a case that has one is left undone, and the result is false.
 */
bool test_play(struct test_run *run, const struct test_case *test, bool own_process);
