/*
 * Threads take turns. One that a frame or another thread has woken, or that is new, stands back
 * until all others sleep. So they run in the same order in every run, and the sender of a request
 * gets to wait before the answer is handled, as on a real bus.
 */
#include <pthread.h>
#include <stdlib.h>
#include <sys/single_threaded.h>
#include <sys/syscall.h>

#include "clock_library.h"

HIDDEN(pthread_create, "pthread_create");

/* Not by poll_until(), which is a point of cancellation. */
bool pause_until(uint64_t deadline_ns)
{
    const int cause = errno;
    struct wait wait;

    wait_begin(&wait, deadline_ns);
    kernel_call(SYS_ppoll, 0, 0, 0, 0, 0, 0);
    errno = cause;
    return wait_end(&wait);
}

bool has_company(void)
{
    return !__libc_single_threaded || page()->has_several_tasks;
}

/* Overdue by a nanosecond, it comes before those that only sleep to this instant. */
void await_turn(void)
{
    if (!has_company())
        return;
    while (page()->now_ns > 1 && !pause_until(page()->now_ns - 1))
        continue;
}

struct start {
    void *(*run)(void *);
    void *argument;
};

static void *start_in_turn(void *copy)
{
    const struct start start = *(struct start *)copy;

    free(copy);
    await_turn();
    return start.run(start.argument);
}

static int as_pthread_create(pthread_t *thread, const pthread_attr_t *attributes,
                             void *(*run)(void *), void *argument)
{
    struct start *start = malloc(sizeof *start);
    int cause;

    if (!start)
        return EAGAIN;
    *start = (struct start){run, argument};
    cause = next_pthread_create()(thread, attributes, start_in_turn, start);
    if (cause != 0)
        free(start);
    return cause;
}
REPLACE(pthread_create, as_pthread_create);
