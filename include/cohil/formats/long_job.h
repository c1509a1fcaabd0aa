/* Reading or writing a large file takes many milliseconds, and a running bench must tick on. */
#pragma once

#include <stdbool.h>

struct long_job_clock {
    void (*keep_time)(void *context);
    void *context;
};

/* For the jobs from now on; zeroed for none. Returns the one that was set before. */
struct long_job_clock long_job_use(struct long_job_clock clock);
/* True if a clock waits for the job, which then must not block. */
bool long_job_holds_clock(void);

/* Cheap: call it for each character, row or entry. The bench may tick in it. */
void long_job_progress(void);
/* The same, after work that was long by itself. */
void long_job_pause(void);
