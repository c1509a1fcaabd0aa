#include "kernel_wait.h"

#include <stdlib.h>
#include <sys/syscall.h>

#include "cohil/base/error.h"

enum { ARGUMENTS = 6, ALWAYS = ARGUMENTS };

/* Which calls an architecture has varies. */
static const long reads[] = {
    SYS_read, SYS_readv, SYS_recvfrom, SYS_recvmsg, SYS_recvmmsg,
#ifdef SYS_recv
    SYS_recv,
#endif
};
static const long writes[] = {
    SYS_write, SYS_writev, SYS_sendto, SYS_sendmsg, SYS_sendmmsg,
#ifdef SYS_send
    SYS_send,
#endif
};
/* For another thread or a child. */
static const long private_waits[] = {SYS_futex, SYS_wait4, SYS_waitid};
static const long opens[] = {SYS_openat, SYS_connect};

static const struct timed_call {
    long number;
    unsigned timeout; /* which argument */
    bool in_ms;       /* an int, negative for none; else a pointer */
} timed_calls[] = {
    {SYS_nanosleep, ALWAYS, false},
    {SYS_clock_nanosleep, ALWAYS, false},
    {SYS_restart_syscall, ALWAYS, false},
    {SYS_futex, 3, false},
    {SYS_ppoll, 2, false},
    {SYS_pselect6, 4, false},
    {SYS_epoll_pwait, 3, true},
    {SYS_rt_sigtimedwait, 2, false},
    {SYS_mq_timedreceive, 4, false},
    {SYS_mq_timedsend, 4, false},
    {SYS_io_getevents, 4, false},
    {SYS_io_uring_enter, ALWAYS, false},
    {SYS_epoll_pwait2, 3, false},
#ifdef SYS_semtimedop
    {SYS_semtimedop, 3, false},
#endif
#ifdef SYS_poll
    {SYS_poll, 2, true},
    {SYS_epoll_wait, 3, true},
#endif
#ifdef SYS__newselect
    {SYS__newselect, 4, false},
#elif defined SYS_select
    {SYS_select, 4, false},
#endif
#ifdef SYS_futex_time64
    {SYS_clock_nanosleep_time64, ALWAYS, false},
    {SYS_futex_time64, 3, false},
    {SYS_ppoll_time64, 2, false},
    {SYS_pselect6_time64, 4, false},
#endif
};

static bool is_among(long number, const long *numbers, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (numbers[i] == number)
            return true;
    return false;
}

static bool is_timed(long number, const unsigned long *arguments)
{
    for (const struct timed_call *call = timed_calls; call < timed_calls + COUNT_OF(timed_calls);
         call++)
        if (call->number == number)
            return call->timeout == ALWAYS || (call->in_ms ? (int)arguments[call->timeout] >= 0
                                                           : arguments[call->timeout] != 0);
    return false;
}

static struct kernel_wait classify(long number, const unsigned long *arguments)
{
    if (is_among(number, reads, COUNT_OF(reads)))
        return (struct kernel_wait){IN_READ, (int)arguments[0]};
    if (is_among(number, writes, COUNT_OF(writes)))
        return (struct kernel_wait){IN_WRITE, (int)arguments[0]};
    if (is_among(number, opens, COUNT_OF(opens)))
        return (struct kernel_wait){IN_OPEN, -1};
    if (is_timed(number, arguments))
        return (struct kernel_wait){IN_TIMED, -1};
    if (is_among(number, private_waits, COUNT_OF(private_waits)))
        return (struct kernel_wait){IN_PRIVATE, -1};
    return (struct kernel_wait){IN_OTHER, -1};
}

/* The file holds "running", or the call's number and its arguments in hexadecimal. */
bool kernel_wait_read(struct task *task)
{
    unsigned long arguments[ARGUMENTS];
    char text[256], *cursor;
    long number;

    task->call = (struct kernel_wait){IN_UNKNOWN, -1};
    if (!task_read(task, TASK_SYSCALL, text, sizeof text))
        return true;
    number = strtol(text, &cursor, 10);
    if (cursor == text)
        return false;
    for (size_t i = 0; i < ARGUMENTS; i++)
        arguments[i] = strtoul(cursor, &cursor, 16);
    task->call = classify(number, arguments);
    return true;
}
