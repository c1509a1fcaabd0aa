/* A process's one alarm, by each of its names. */
#include <unistd.h>

#include "link/exec/clock/clock_library.h"

HIDDEN(getitimer, TIMED(getitimer, 64));
HIDDEN(setitimer, TIMED(setitimer, 64));

static int as_getitimer(__itimer_which_t which, struct itimerval *setting)
{
    const struct clock_timer *timer = timer_find(TIMER_ALARM, 0);

    if (which != ITIMER_REAL)
        return next_getitimer()(which, setting);
    setting->it_interval = to_timeval(timer ? timer->interval_ns : 0);
    setting->it_value = to_timeval(timer_left(timer));
    return 0;
}
REPLACE_TIMED(getitimer, 64, as_getitimer);

/* Gives what was left of the former one. */
static uint64_t set_alarm(uint64_t value_ns, uint64_t interval_ns)
{
    struct clock_timer *timer = timer_find(TIMER_ALARM, 0);
    const uint64_t left_ns = timer_left(timer);

    if (!timer && value_ns == 0)
        return 0;
    if (!timer && !(timer = timer_claim(TIMER_ALARM)))
        give_up("it has too many timers");
    timer->signal = SIGALRM;
    timer_arm(timer, false, value_ns, interval_ns);
    if (value_ns == 0)
        timer->kind = TIMER_FREE;
    return left_ns;
}

static bool timeval_is_valid(const struct timeval *time)
{
    return time->tv_sec >= 0 && time->tv_usec >= 0 &&
           time->tv_usec < (long)(SECOND_NS / MICROSECOND_NS);
}

static int as_setitimer(__itimer_which_t which, const struct itimerval *setting,
                        struct itimerval *old)
{
    const struct itimerval wanted = setting ? *setting : (struct itimerval){0};

    if (which != ITIMER_REAL)
        return next_setitimer()(which, setting, old);
    if (!timeval_is_valid(&wanted.it_value) || !timeval_is_valid(&wanted.it_interval))
        return refuse(EINVAL);
    if (old)
        as_getitimer(which, old);
    set_alarm(timeval_ns(&wanted.it_value), timeval_ns(&wanted.it_interval));
    return 0;
}
REPLACE_TIMED(setitimer, 64, as_setitimer);

/* Linux rounds to the nearest second, but never to 0 for an alarm that was on. */
static unsigned as_alarm(unsigned seconds)
{
    const uint64_t left_ns = set_alarm(seconds * SECOND_NS, 0);

    return left_ns > 0 && left_ns < SECOND_NS ? 1
                                              : (unsigned)((left_ns + SECOND_NS / 2) / SECOND_NS);
}
REPLACE(alarm, as_alarm);

static useconds_t as_ualarm(useconds_t value, useconds_t interval)
{
    return (useconds_t)(set_alarm(value * MICROSECOND_NS, interval * MICROSECOND_NS) /
                        MICROSECOND_NS);
}
REPLACE(ualarm, as_ualarm);
