/* POSIX timers. A timer_t of ours points into the page; those on processor time stay the kernel's.
 */
#include <linux/futex.h>
#include <pthread.h>
#include <stdlib.h>
#include <unistd.h>

#include "link/exec/clock/clock_library.h"

HIDDEN(timer_create, "timer_create");
HIDDEN(timer_delete, "timer_delete");
HIDDEN(timer_getoverrun, "timer_getoverrun");
HIDDEN(timer_settime, TIMED(timer_settime, 64));
HIDDEN(timer_gettime, TIMED(timer_gettime, 64));

static const uint32_t DELETED = UINT32_C(1) << 31; /* among a TIMER_THREAD's expirations */

struct notification {
    struct clock_timer *timer;
    void (*function)(union sigval);
    union sigval value;
};

static struct clock_timer *ours(timer_t id)
{
    return (uintptr_t)id - (uintptr_t)page()->timers < sizeof page()->timers ? id : NULL;
}

/* A child does not inherit its parent's timers. */
static bool is_valid(const struct clock_timer *timer)
{
    return timer->kind != TIMER_FREE && timer->pid == getpid();
}

/* The thread gets a copy of the notification to free. */
static bool start_thread(void *(*run)(void *), struct notification notification)
{
    struct notification *copy = malloc(sizeof *copy);
    pthread_t thread;

    if (!copy)
        return false;
    *copy = notification;
    if (pthread_create(&thread, NULL, run, copy) == 0)
        return pthread_detach(thread) == 0;
    free(copy);
    return false;
}

static struct notification take(void *copy)
{
    const struct notification notification = *(struct notification *)copy;

    free(copy);
    return notification;
}

static void *notify(void *copy)
{
    const struct notification notification = take(copy);

    notification.function(notification.value);
    return NULL;
}

/* As in the C library, each expiration gets a thread of its own. */
static void *await_expirations(void *copy)
{
    const struct notification notification = take(copy);
    struct clock_timer *timer = notification.timer;

    for (uint32_t count; !((count = atomic_exchange(&timer->expirations, 0)) & DELETED);) {
        struct wait wait;

        if (count > 0)
            start_thread(notify, notification);
        wait_begin(&wait, NEVER);
        kernel_futex(&timer->expirations, FUTEX_WAIT, 0);
        wait_end(&wait);
    }
    timer->kind = TIMER_FREE;
    return NULL;
}

/* The program's signals are not for these threads. */
static bool start_notifier(struct clock_timer *timer, const struct sigevent *event)
{
    sigset_t all, before;
    bool started;

    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    started =
        start_thread(await_expirations, (struct notification){timer, event->sigev_notify_function,
                                                              event->sigev_value});
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return started;
}

static bool event_is_valid(const struct sigevent *event)
{
    if (event->sigev_notify == SIGEV_SIGNAL || event->sigev_notify == SIGEV_THREAD_ID)
        return event->sigev_signo > 0 && event->sigev_signo <= SIGRTMAX;
    return event->sigev_notify == SIGEV_NONE || event->sigev_notify == SIGEV_THREAD;
}

static int as_timer_create(clockid_t clock, struct sigevent *event, timer_t *id)
{
    static const struct sigevent usual = {.sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGALRM};
    const struct sigevent *how = event ? event : &usual;
    struct clock_timer *timer;

    if (!clock_is_virtual(clock) || !event_is_valid(how))
        return next_timer_create()(clock, event, id);
    timer = timer_claim(how->sigev_notify == SIGEV_THREAD ? TIMER_THREAD : TIMER_SIGNAL);
    if (!timer)
        return refuse(EAGAIN);
    timer->clock = clock;
    timer->value = event ? event->sigev_value : (union sigval){.sival_ptr = timer};
    timer->signal = how->sigev_notify == SIGEV_NONE ? 0 : how->sigev_signo;
    timer->tid = how->sigev_notify == SIGEV_THREAD_ID ? how->_sigev_un._tid : 0;
    if (timer->kind == TIMER_THREAD && !start_notifier(timer, how)) {
        timer->kind = TIMER_FREE;
        return refuse(EAGAIN);
    }
    *id = timer;
    return 0;
}
REPLACE(timer_create, as_timer_create);

static int as_timer_delete(timer_t id)
{
    struct clock_timer *timer = ours(id);

    if (!timer)
        return next_timer_delete()(id);
    if (!is_valid(timer))
        return refuse(EINVAL);
    timer->deadline_ns = NEVER;
    if (timer->kind != TIMER_THREAD)
        return atomic_exchange(&timer->kind, TIMER_FREE) == TIMER_FREE ? refuse(EINVAL) : 0;
    timer->expirations = DELETED;
    kernel_futex(&timer->expirations, FUTEX_WAKE, 1);
    return 0;
}
REPLACE(timer_delete, as_timer_delete);

static int as_timer_settime(timer_t id, int flags, const struct itimerspec *setting,
                            struct itimerspec *old)
{
    struct clock_timer *timer = ours(id);
    struct itimerspec wanted;

    if (!timer)
        return next_timer_settime()(id, flags, setting, old);
    if (!is_valid(timer) || !setting || !setting_is_valid(setting))
        return refuse(EINVAL);
    wanted = *setting;
    if (old)
        *old = timer_setting(timer);
    timer_arm(timer, flags & TIMER_ABSTIME, timespec_ns(&wanted.it_value),
              timespec_ns(&wanted.it_interval));
    return 0;
}
REPLACE_TIMED(timer_settime, 64, as_timer_settime);

static int as_timer_gettime(timer_t id, struct itimerspec *setting)
{
    if (!ours(id))
        return next_timer_gettime()(id, setting);
    if (!is_valid(ours(id)))
        return refuse(EINVAL);
    *setting = timer_setting(ours(id));
    return 0;
}
REPLACE_TIMED(timer_gettime, 64, as_timer_gettime);

static int as_timer_getoverrun(timer_t id)
{
    return ours(id) ? ours(id)->overrun : next_timer_getoverrun()(id);
}
REPLACE(timer_getoverrun, as_timer_getoverrun);
