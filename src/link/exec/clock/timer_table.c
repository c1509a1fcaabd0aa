/* The program's timers, which the daemon runs. */
#include <unistd.h>

#include "clock_library.h"

static void count_up_to(uint32_t count)
{
    uint32_t seen = page()->timer_count;

    while (seen < count && !atomic_compare_exchange_weak(&page()->timer_count, &seen, count))
        continue;
}

struct clock_timer *timer_claim(enum clock_timer_kind kind)
{
    for (uint32_t i = 0; i < CLOCK_MAX_TIMERS; i++) {
        struct clock_timer *timer = &page()->timers[i];

        if (!atomic_compare_exchange_strong(&timer->kind, &(uint32_t){TIMER_FREE}, kind))
            continue;
        *timer = (struct clock_timer){.kind = kind, .pid = getpid(), .deadline_ns = NEVER};
        count_up_to(i + 1);
        return timer;
    }
    return NULL;
}

struct clock_timer *timer_find(enum clock_timer_kind kind, uint64_t inode)
{
    for (uint32_t i = 0; i < page()->timer_count; i++) {
        struct clock_timer *timer = &page()->timers[i];

        if (timer->kind == kind && (inode ? timer->inode == inode : timer->pid == getpid()))
            return timer;
    }
    return NULL;
}

void timer_arm(struct clock_timer *timer, bool absolute, uint64_t value_ns, uint64_t interval_ns)
{
    timer->interval_ns = interval_ns;
    timer->overrun = 0;
    if (value_ns == 0)
        timer->deadline_ns = NEVER;
    else if (absolute)
        timer->deadline_ns = deadline_at(timer->clock, value_ns);
    else
        timer->deadline_ns = later_by(page()->now_ns, value_ns);
}

uint64_t timer_left(const struct clock_timer *timer)
{
    spend_look();
    return timer && timer->deadline_ns != NEVER ? time_left(timer->deadline_ns) : 0;
}
