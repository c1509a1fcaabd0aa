/* Plays cases in processes of their own, and passes on what they give in the order they began. */
#pragma once

#include <sys/queue.h>

#include "test_run.h"

enum { TEST_MAX_JOBS = 128 };

struct test_jobs {
    struct test_run *run;
    unsigned most, running;
    STAILQ_HEAD(, job) queue; /* those not yet passed on */
};

void test_jobs_open(struct test_jobs *jobs, struct test_run *run, unsigned most);
/* Returns once there is room for another. */
void test_jobs_start(struct test_jobs *jobs, const struct test_case *test);
void test_jobs_finish(struct test_jobs *jobs);
