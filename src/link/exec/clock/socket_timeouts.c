/*
 * A socket keeps its time-outs in the kernel, so they follow it through dup() and exec(). But the
 * kernel rounds them up to its own ticks, which differ between machines.
 */
#include <sys/socket.h>

#include "clock_library.h"

enum { REMEMBERED_FDS = 1024 };

static const uint64_t LONGEST_KERNEL_TICK_NS = 10 * MILLISECOND_NS;

static uint64_t asked_ns[REMEMBERED_FDS][2];
static bool limits_sending;

static uint64_t *asked(int fd, bool sending)
{
    return &asked_ns[(unsigned)fd % REMEMBERED_FDS][sending];
}

void timeout_remember(int fd, bool sending, uint64_t span_ns)
{
    *asked(fd, sending) = span_ns;
    limits_sending |= sending;
}

uint64_t timeout_of(int fd, bool sending)
{
    const uint64_t exact_ns = *asked(fd, sending);
    struct timeval rounded;
    uint64_t rounded_ns;

    if (getsockopt(fd, SOL_SOCKET, sending ? SO_SNDTIMEO : SO_RCVTIMEO, &rounded,
                   &(socklen_t){sizeof rounded}) < 0)
        return NEVER;
    rounded_ns = timeval_ns(&rounded);
    if (rounded_ns == 0)
        return NEVER;
    return exact_ns > 0 && rounded_ns - exact_ns < LONGEST_KERNEL_TICK_NS ? exact_ns : rounded_ns;
}

bool timeout_limits_sending(void)
{
    return limits_sending;
}
