#include "cohil/formats/long_job.h"

#include <stddef.h>

enum { STEPS_BETWEEN_PAUSES = 128 };

static struct long_job_clock waiting;
static unsigned steps;

struct long_job_clock long_job_use(struct long_job_clock clock)
{
    const struct long_job_clock before = waiting;

    waiting = clock;
    return before;
}

bool long_job_holds_clock(void)
{
    return waiting.keep_time != NULL;
}

/* What the ticks themselves write is no part of the job, and must not start further ticks. */
void long_job_pause(void)
{
    const struct long_job_clock clock = long_job_use((struct long_job_clock){0});

    if (clock.keep_time)
        clock.keep_time(clock.context);
    long_job_use(clock);
}

void long_job_progress(void)
{
    if (waiting.keep_time && ++steps % STEPS_BETWEEN_PAUSES == 0)
        long_job_pause();
}
