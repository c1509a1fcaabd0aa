/* syscall(), by which C++'s futures, Rust and others wait and read clocks past the C library. */
#include <linux/futex.h>
#include <sched.h>
#include <stdarg.h>
#include <sys/syscall.h>
#include <sys/timerfd.h>

#include "clock_library.h"

#ifdef SYS_futex_time64
#define WIDE_FUTEX SYS_futex_time64
#else
#define WIDE_FUTEX SYS_futex
#endif

enum { MAX_ARGUMENTS = 6 };

union argument {
    long number;
    void *pointer;
};

static long pass_on(long number, const union argument *a)
{
    return kernel_call(number, a[0].number, a[1].number, a[2].number, a[3].number, a[4].number,
                       a[5].number);
}

static uint64_t futex_timeout_ns(long number, const void *timeout)
{
    const int64_t *wide = timeout;

    return wide && number == WIDE_FUTEX ? to_ns(wide[0], (uint32_t)wide[1]) : timespec_ns(timeout);
}

static long wait_on_futex(long number, union argument *a)
{
    const int operation = (int)a[1].number;
    const clockid_t clock = operation & FUTEX_CLOCK_REALTIME ? CLOCK_REALTIME : CLOCK_MONOTONIC;
    const uint64_t timeout_ns = futex_timeout_ns(number, a[3].pointer);
    uint64_t deadline_ns;
    struct wait wait;
    long result;

    spend_look();
    deadline_ns = (operation & FUTEX_CMD_MASK) == FUTEX_WAIT ? deadline_in(timeout_ns)
                                                             : deadline_at(clock, timeout_ns);
    a[3].pointer = (void *)wait_begin(&wait, time_left(deadline_ns) > 0 ? deadline_ns : AT_ONCE);
    if (timeout_ns == NEVER)
        a[3].pointer = NULL;
    result = pass_on(WIDE_FUTEX, a);
    if (wait_end(&wait))
        return result < 0 && errno == EINTR ? refuse(ETIMEDOUT) : result;
    if (result == 0)
        await_turn();
    return result;
}

static long futex(long number, union argument *a)
{
    const int command = (int)a[1].number & FUTEX_CMD_MASK;

    return command == FUTEX_WAIT || command == FUTEX_WAIT_BITSET ? wait_on_futex(number, a)
                                                                 : pass_on(number, a);
}

/* The functions called here are this library's own. */
static long perform(long number, union argument *a)
{
    int cause;

    switch (number) {
    case SYS_futex:
#ifdef SYS_futex_time64
    case SYS_futex_time64:
#endif
        return futex(number, a);
    case SYS_clock_gettime:
        return clock_gettime((clockid_t)a[0].number, a[1].pointer);
    case SYS_gettimeofday:
        return a[0].pointer ? gettimeofday(a[0].pointer, a[1].pointer) : pass_on(number, a);
    case SYS_nanosleep:
        return nanosleep(a[0].pointer, a[1].pointer);
    case SYS_clock_nanosleep:
        cause =
            clock_nanosleep((clockid_t)a[0].number, (int)a[1].number, a[2].pointer, a[3].pointer);
        return cause ? refuse(cause) : 0;
    case SYS_timerfd_create:
        return timerfd_create((clockid_t)a[0].number, (int)a[1].number);
    case SYS_timerfd_settime:
        return timerfd_settime((int)a[0].number, (int)a[1].number, a[2].pointer, a[3].pointer);
    case SYS_timerfd_gettime:
        return timerfd_gettime((int)a[0].number, a[1].pointer);
    case SYS_rt_sigaction:
        if ((int)a[0].number == CLOCK_SIGNAL)
            a[1].pointer = NULL;
        return pass_on(number, a);
    case SYS_sched_yield:
        return sched_yield();
    default:
        return pass_on(number, a);
    }
}

/* Like the C library's, it takes six arguments however many there are. */
static long as_syscall(long number, ...)
{
    union argument arguments[MAX_ARGUMENTS];
    va_list list;

    va_start(list, number);
    for (size_t i = 0; i < MAX_ARGUMENTS; i++)
        arguments[i].number = va_arg(list, long);
    va_end(list);
    return perform(number, arguments);
}
REPLACE(syscall, as_syscall);
