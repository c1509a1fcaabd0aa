/* Reading the clocks, and sleeping. */
#include <sched.h>
#include <sys/times.h>
#include <threads.h>
#include <unistd.h>

#include "link/exec/clock/clock_library.h"

HIDDEN(clock_gettime, TIMED(clock_gettime, 64));
HIDDEN(clock_nanosleep, TIMED(clock_nanosleep, _time64));
HIDDEN(times, "times");
HIDDEN(sched_yield, "sched_yield");

static uint64_t read_clock(clockid_t clock)
{
    spend_look();
    return clock_origin(clock) + page()->now_ns;
}

static int as_clock_gettime(clockid_t clock, struct timespec *time)
{
    if (!clock_is_virtual(clock))
        return next_clock_gettime()(clock, time);
    *time = to_timespec(read_clock(clock));
    return 0;
}
REPLACE_TIMED(clock_gettime, 64, as_clock_gettime);

static int as_gettimeofday(struct timeval *time, struct timezone *zone)
{
    if (time)
        *time = to_timeval(read_clock(CLOCK_REALTIME));
    if (zone)
        *zone = (struct timezone){0};
    return 0;
}
REPLACE_TIMED(gettimeofday, 64, as_gettimeofday);

static time_t as_time(time_t *copy)
{
    const time_t seconds = (time_t)(read_clock(CLOCK_REALTIME) / SECOND_NS);

    if (copy)
        *copy = seconds;
    return seconds;
}
REPLACE_TIMED(time, 64, as_time);

static int as_timespec_get(struct timespec *time, int base)
{
    return base == TIME_UTC && as_clock_gettime(CLOCK_REALTIME, time) == 0 ? base : 0;
}
REPLACE_TIMED(timespec_get, 64, as_timespec_get);

static clock_t as_times(struct tms *usage)
{
    next_times()(usage);
    return (clock_t)(read_clock(CLOCK_MONOTONIC) / (SECOND_NS / (uint64_t)sysconf(_SC_CLK_TCK)));
}
REPLACE(times, as_times);

/* A master that follows the TIME object, run as root, would set this machine to the bench's date.
 */
static int as_clock_settime(void)
{
    return refuse(EPERM);
}
REPLACE_TIMED(clock_settime, 64, as_clock_settime);

static int as_settimeofday(void)
{
    return refuse(EPERM);
}
REPLACE_TIMED(settimeofday, 64, as_settimeofday);

static int as_clock_nanosleep(clockid_t clock, int flags, const struct timespec *time,
                              struct timespec *left)
{
    const bool absolute = flags & TIMER_ABSTIME;
    const int cause = errno;
    uint64_t deadline_ns;

    if (!clock_is_virtual(clock) || !time || !timespec_is_valid(time))
        return next_clock_nanosleep()(clock, flags, time, left);
    deadline_ns = absolute ? deadline_at(clock, timespec_ns(time)) : deadline_in(timespec_ns(time));
    if (poll_until(NULL, 0, deadline_ns, NULL) == 0)
        return 0;
    if (left && !absolute)
        *left = to_timespec(time_left(deadline_ns));
    errno = cause;
    return EINTR;
}
REPLACE_TIMED(clock_nanosleep, _time64, as_clock_nanosleep);

static int as_nanosleep(const struct timespec *span, struct timespec *left)
{
    const int cause = as_clock_nanosleep(CLOCK_MONOTONIC, 0, span, left);

    return cause ? refuse(cause) : 0;
}
REPLACE_TIMED(nanosleep, 64, as_nanosleep);

static int as_thrd_sleep(const struct timespec *span, struct timespec *left)
{
    const int cause = as_clock_nanosleep(CLOCK_MONOTONIC, 0, span, left);

    if (cause == 0)
        return 0;
    return cause == EINTR ? -1 : -2;
}
REPLACE_TIMED(thrd_sleep, 64, as_thrd_sleep);

static unsigned as_sleep(unsigned seconds)
{
    const uint64_t deadline_ns = deadline_in(seconds * SECOND_NS);

    poll_until(NULL, 0, deadline_ns, NULL);
    return (unsigned)(time_left(deadline_ns) / SECOND_NS);
}
REPLACE(sleep, as_sleep);

static int as_usleep(useconds_t microseconds)
{
    return poll_until(NULL, 0, deadline_in(microseconds * MICROSECOND_NS), NULL);
}
REPLACE(usleep, as_usleep);

static int as_sched_yield(void)
{
    spend_look();
    return next_sched_yield()();
}
REPLACE(sched_yield, as_sched_yield);

static void as_thrd_yield(void)
{
    as_sched_yield();
}
REPLACE(thrd_yield, as_thrd_yield);
