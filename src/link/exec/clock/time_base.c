/* How the program's clocks relate to the bench's. */
#include "clock_library.h"

static const uint64_t TAI_AHEAD_NS = 37 * SECOND_NS;

/* Linux's timer slack. Without it, a loop round usleep(1) would crawl. */
static const uint64_t SHORTEST_WAIT_NS = 50 * MICROSECOND_NS;

uint64_t clock_origin(clockid_t clock)
{
    switch (clock) {
    case CLOCK_REALTIME:
    case CLOCK_REALTIME_COARSE:
    case CLOCK_REALTIME_ALARM:
        return CLOCK_START_OF_DAY_NS;
    case CLOCK_TAI:
        return CLOCK_START_OF_DAY_NS + TAI_AHEAD_NS;
    case CLOCK_MONOTONIC:
    case CLOCK_MONOTONIC_RAW:
    case CLOCK_MONOTONIC_COARSE:
    case CLOCK_BOOTTIME:
    case CLOCK_BOOTTIME_ALARM:
        return CLOCK_START_OF_UPTIME_NS;
    default:
        return 0;
    }
}

bool clock_is_virtual(clockid_t clock)
{
    return clock_origin(clock) != 0;
}

uint64_t deadline_at(clockid_t clock, uint64_t reading_ns)
{
    const uint64_t origin_ns = clock_origin(clock);

    if (reading_ns == NEVER)
        return NEVER;
    return reading_ns > origin_ns ? reading_ns - origin_ns : 0;
}

uint64_t deadline_in(uint64_t span_ns)
{
    return later_by(page()->now_ns,
                    span_ns > 0 && span_ns < SHORTEST_WAIT_NS ? SHORTEST_WAIT_NS : span_ns);
}

uint64_t time_left(uint64_t deadline_ns)
{
    const uint64_t now_ns = page()->now_ns;

    return deadline_ns > now_ns ? deadline_ns - now_ns : 0;
}
