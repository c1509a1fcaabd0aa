/* Prints the 99th percentile, in microseconds, of how late a 1 ms timerfd wakes an idle loop. */
#include <err.h>
#include <stdio.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include "clock.h"

enum { TICKS = 5000 };

int main(void)
{
    static int64_t lateness_ns[TICKS];
    const int fd = timerfd_create(CLOCK_MONOTONIC, 0);
    int64_t due_ns = now_ns() + MILLISECOND_NS;
    const struct itimerspec times = {timespec_of(MILLISECOND_NS), timespec_of(due_ns)};

    if (timerfd_settime(fd, TFD_TIMER_ABSTIME, &times, NULL) < 0)
        err(1, "timerfd");
    for (size_t tick = 0; tick < TICKS;) {
        uint64_t expirations;

        if (read(fd, &expirations, sizeof expirations) < 0)
            err(1, "read");
        /* Every tick that was missed counts, as in the daemon. */
        for (; expirations > 0 && tick < TICKS; expirations--, due_ns += MILLISECOND_NS)
            lateness_ns[tick++] = now_ns() - due_ns;
    }
    printf("%.0f\n", percentile_us(lateness_ns, TICKS, 99));
    return 0;
}
