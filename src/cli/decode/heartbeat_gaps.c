#include "heartbeat_gaps.h"

#include <stdlib.h>
#include <string.h>

enum { STEADY_INTERVALS = 3 };

/* Half a period late is more than jitter, and less than one heartbeat lost. */
static void judge(const struct heartbeat_gaps *gaps, int64_t from_us, int64_t to_us)
{
    if (gaps->period_us > 0 && to_us - from_us - gaps->period_us > gaps->period_us / 2)
        gaps->found(gaps->context, (struct heartbeat_gap){from_us, to_us, gaps->period_us});
}

static void judge_held(const struct heartbeat_gaps *gaps)
{
    for (size_t i = 1; i < gaps->count; i++)
        judge(gaps, gaps->times_us[i - 1], gaps->times_us[i]);
}

/* The mean of the latest intervals if they agree within a fifth, else 0. */
static int64_t steady_period(const struct heartbeat_gaps *gaps)
{
    const int64_t *last = &gaps->times_us[gaps->count - 1];
    int64_t mean;

    if (gaps->count <= STEADY_INTERVALS)
        return 0;
    mean = (last[0] - last[-STEADY_INTERVALS]) / STEADY_INTERVALS;
    for (int i = 0; i < STEADY_INTERVALS; i++) {
        if (llabs(last[-i] - last[-i - 1] - mean) > mean / 5)
            return 0;
    }
    return mean;
}

/* For heartbeats that are too few or too uneven to be steady: the lower median. */
static int64_t middle_interval(const struct heartbeat_gaps *gaps)
{
    const int64_t *times = gaps->times_us;
    int64_t middle = INT64_MAX;

    for (size_t i = 1; i < gaps->count; i++) {
        size_t within = 0;

        for (size_t j = 1; j < gaps->count; j++)
            within += times[j] - times[j - 1] <= times[i] - times[i - 1];
        if (2 * within >= gaps->count - 1 && times[i] - times[i - 1] < middle)
            middle = times[i] - times[i - 1];
    }
    /* A master may guard whenever it likes. */
    return gaps->count < 2 || gaps->is_guarded || middle < 0 ? 0 : middle;
}

void heartbeat_gaps_beat(struct heartbeat_gaps *gaps, int64_t time_us)
{
    const bool was_known = gaps->period_us > 0;
    int64_t steady;

    if (gaps->count > 0)
        judge(gaps, gaps->times_us[gaps->count - 1], time_us);
    if (gaps->count == HEARTBEATS_HELD)
        memmove(gaps->times_us, gaps->times_us + 1, --gaps->count * sizeof(time_us));
    gaps->times_us[gaps->count++] = time_us;
    if (gaps->is_stated)
        return;
    steady = steady_period(gaps);
    if (steady > 0 || (!was_known && gaps->count == HEARTBEATS_HELD))
        gaps->period_us = steady > 0 ? steady : middle_interval(gaps);
    if (!was_known)
        judge_held(gaps);
}

void heartbeat_gaps_state(struct heartbeat_gaps *gaps, int64_t period_us, bool is_new)
{
    const bool was_known = gaps->period_us > 0;

    gaps->period_us = period_us;
    gaps->is_stated = period_us > 0;
    if (is_new)
        gaps->count = 0;
    else if (!was_known)
        judge_held(gaps);
}

int64_t heartbeat_gaps_end(struct heartbeat_gaps *gaps, int64_t time_us)
{
    int64_t period_us;

    if (gaps->period_us == 0) {
        gaps->period_us = middle_interval(gaps);
        judge_held(gaps);
    }
    if (gaps->count > 0)
        judge(gaps, gaps->times_us[gaps->count - 1], time_us);
    period_us = gaps->period_us;
    *gaps = (struct heartbeat_gaps){.found = gaps->found, .context = gaps->context};
    return period_us;
}
