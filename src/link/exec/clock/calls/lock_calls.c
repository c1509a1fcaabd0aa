/* Timed waits for conditions, locks, semaphores, threads, message queues and signals. */
#include <mqueue.h>
#include <pthread.h>
#include <semaphore.h>
#include <sys/sem.h>
#include <threads.h>
#include <unistd.h>

#include "link/exec/clock/clock_library.h"

HIDDEN(pthread_cond_clockwait, WIDE(pthread_cond_clockwait, 64));
HIDDEN(pthread_mutex_timedlock, WIDE(pthread_mutex_timedlock, 64));
HIDDEN(pthread_rwlock_timedrdlock, WIDE(pthread_rwlock_timedrdlock, 64));
HIDDEN(pthread_rwlock_timedwrlock, WIDE(pthread_rwlock_timedwrlock, 64));
HIDDEN(pthread_timedjoin_np, WIDE(pthread_timedjoin_np, 64));
HIDDEN(sem_timedwait, WIDE(sem_timedwait, 64));
HIDDEN(sem_wait, "sem_wait");
HIDDEN(semtimedop, WIDE(semtimedop, 64));
HIDDEN(mq_timedreceive, WIDE(mq_timedreceive, _time64));
HIDDEN(mq_timedsend, WIDE(mq_timedsend, _time64));
HIDDEN(sigtimedwait, WIDE(sigtimedwait, 64));

/* In glibc's pthread_cond_t, whose clock no function tells. */
enum { CONDITION_IS_MONOTONIC = 2 };

/* A call with all its arguments but the time-out. Each kind uses the members it needs. */
struct call {
    /* Returns 0 or an errno, which is ETIMEDOUT once the limit has passed. */
    int (*attempt)(struct call *call, const struct timespec *limit);
    pthread_mutex_t *mutex; /* of a condition */
    void *object, *other;
    int id;
    size_t size;
    unsigned priority;
    ssize_t result;
};

/* The thread that has signalled a condition may need its mutex again before it sleeps. */
static int take_turn(const struct call *call, int cause)
{
    if (call->mutex && cause != 0)
        return cause;
    if (call->mutex)
        pthread_mutex_unlock(call->mutex);
    spend_look(); /* two threads may hand work to and fro without end */
    await_turn();
    return call->mutex ? pthread_mutex_lock(call->mutex) : cause;
}

static int sleep_in(struct call *call, uint64_t deadline_ns)
{
    struct wait wait;
    const int cause = call->attempt(call, wait_begin(&wait, deadline_ns));

    if (!wait_end(&wait))
        return take_turn(call, cause);
    if (cause != 0 && deadline_ns != AT_ONCE)
        forgive_spending();
    return cause == EINTR ? ETIMEDOUT : cause;
}

/* What can be had at once does not disturb the daemon. */
static int call_until(struct call *call, uint64_t deadline_ns)
{
    const int before = errno;
    int cause;

    spend_look();
    cause = sleep_in(call, AT_ONCE);
    if (cause == ETIMEDOUT && time_left(deadline_ns) > 0)
        cause = sleep_in(call, deadline_ns);
    errno = before;
    return cause;
}

static bool is_deadline(clockid_t clock, const struct timespec *time)
{
    return (clock == CLOCK_REALTIME || clock == CLOCK_MONOTONIC) &&
           (!time || (time->tv_nsec >= 0 && time->tv_nsec < (long)SECOND_NS));
}

static int call_by(struct call *call, clockid_t clock, const struct timespec *time)
{
    return is_deadline(clock, time) ? call_until(call, deadline_at(clock, timespec_ns(time)))
                                    : EINVAL;
}

static int call_within(struct call *call, const struct timespec *span)
{
    const int cause = span && !timespec_is_valid(span)
                          ? EINVAL
                          : call_until(call, deadline_in(timespec_ns(span)));

    return cause == ETIMEDOUT ? EAGAIN : cause;
}

static int by_errno(int cause)
{
    return cause ? refuse(cause) : 0;
}

static int errno_of(struct call *call, ssize_t result)
{
    call->result = result;
    return result < 0 ? errno : 0;
}

static int attempt_condition(struct call *call, const struct timespec *limit)
{
    return next_pthread_cond_clockwait()(call->object, call->mutex, CLOCK_REALTIME, limit);
}

/* There is no trying first: a signal could come between the two waits. */
static int as_cond_clockwait(pthread_cond_t *condition, pthread_mutex_t *mutex, clockid_t clock,
                             const struct timespec *time)
{
    struct call call = {attempt_condition, .object = condition, .mutex = mutex};
    const uint64_t deadline_ns = deadline_at(clock, timespec_ns(time));

    if (!is_deadline(clock, time))
        return EINVAL;
    return time_left(deadline_ns) > 0 ? sleep_in(&call, deadline_ns) : call_until(&call, AT_ONCE);
}
REPLACE_TIMED(pthread_cond_clockwait, 64, as_cond_clockwait);

static int as_cond_timedwait(pthread_cond_t *condition, pthread_mutex_t *mutex,
                             const struct timespec *time)
{
    const bool monotonic = condition->__data.__wrefs & CONDITION_IS_MONOTONIC;

    return as_cond_clockwait(condition, mutex, monotonic ? CLOCK_MONOTONIC : CLOCK_REALTIME, time);
}
REPLACE_TIMED(pthread_cond_timedwait, 64, as_cond_timedwait);

static int as_cond_wait(pthread_cond_t *condition, pthread_mutex_t *mutex)
{
    return as_cond_clockwait(condition, mutex, CLOCK_REALTIME, NULL);
}
REPLACE(pthread_cond_wait, as_cond_wait);

/* Both forms of a wait for one object: with a clock, and by the time of day. */
#define REPLACE_LOCK(clock_form, timed_form, type, result_of)                                      \
    static int as_##clock_form(__typeof__(type) *object, clockid_t clock,                          \
                               const struct timespec *time)                                        \
    {                                                                                              \
        return result_of(                                                                          \
            call_by(&(struct call){attempt_##timed_form, .object = object}, clock, time));         \
    }                                                                                              \
    static int as_##timed_form(__typeof__(type) *object, const struct timespec *time)              \
    {                                                                                              \
        return as_##clock_form(object, CLOCK_REALTIME, time);                                      \
    }                                                                                              \
    REPLACE_TIMED(clock_form, 64, as_##clock_form);                                                \
    REPLACE_TIMED(timed_form, 64, as_##timed_form)

static int as_it_is(int cause)
{
    return cause;
}

static int attempt_pthread_mutex_timedlock(struct call *call, const struct timespec *limit)
{
    return next_pthread_mutex_timedlock()(call->object, limit);
}
REPLACE_LOCK(pthread_mutex_clocklock, pthread_mutex_timedlock, pthread_mutex_t, as_it_is);

static int attempt_pthread_rwlock_timedrdlock(struct call *call, const struct timespec *limit)
{
    return next_pthread_rwlock_timedrdlock()(call->object, limit);
}
REPLACE_LOCK(pthread_rwlock_clockrdlock, pthread_rwlock_timedrdlock, pthread_rwlock_t, as_it_is);

static int attempt_pthread_rwlock_timedwrlock(struct call *call, const struct timespec *limit)
{
    return next_pthread_rwlock_timedwrlock()(call->object, limit);
}
REPLACE_LOCK(pthread_rwlock_clockwrlock, pthread_rwlock_timedwrlock, pthread_rwlock_t, as_it_is);

static int attempt_sem_timedwait(struct call *call, const struct timespec *limit)
{
    return errno_of(call, next_sem_timedwait()(call->object, limit));
}
REPLACE_LOCK(sem_clockwait, sem_timedwait, sem_t, by_errno);

static int attempt_sem_wait(struct call *call, const struct timespec *limit)
{
    (void)limit;
    return errno_of(call, next_sem_wait()(call->object));
}

static int as_sem_wait(sem_t *semaphore)
{
    const int before = errno;

    if (sem_trywait(semaphore) == 0)
        return 0;
    errno = before;
    return by_errno(sleep_in(&(struct call){attempt_sem_wait, .object = semaphore}, NEVER));
}
REPLACE(sem_wait, as_sem_wait);

static int attempt_join(struct call *call, const struct timespec *limit)
{
    return next_pthread_timedjoin_np()(*(const pthread_t *)call->object, call->other, limit);
}

static int as_clockjoin(pthread_t thread, void **result, clockid_t clock,
                        const struct timespec *time)
{
    return call_by(&(struct call){attempt_join, .object = &thread, .other = result}, clock, time);
}
REPLACE_TIMED(pthread_clockjoin_np, 64, as_clockjoin);

static int as_timedjoin(pthread_t thread, void **result, const struct timespec *time)
{
    return as_clockjoin(thread, result, CLOCK_REALTIME, time);
}
REPLACE_TIMED(pthread_timedjoin_np, 64, as_timedjoin);

static int as_c11_result(int cause)
{
    if (cause == 0)
        return thrd_success;
    return cause == ETIMEDOUT ? thrd_timedout : thrd_error;
}

static int as_cnd_timedwait(pthread_cond_t *condition, pthread_mutex_t *mutex,
                            const struct timespec *time)
{
    return as_c11_result(as_cond_timedwait(condition, mutex, time));
}
REPLACE_TIMED(cnd_timedwait, 64, as_cnd_timedwait);

static int as_mtx_timedlock(pthread_mutex_t *mutex, const struct timespec *time)
{
    return as_c11_result(as_pthread_mutex_timedlock(mutex, time));
}
REPLACE_TIMED(mtx_timedlock, 64, as_mtx_timedlock);

static int attempt_receive(struct call *call, const struct timespec *limit)
{
    return errno_of(call,
                    next_mq_timedreceive()(call->id, call->object, call->size, call->other, limit));
}

static ssize_t as_mq_timedreceive(mqd_t queue, void *message, size_t size, void *priority,
                                  const struct timespec *time)
{
    struct call call = {attempt_receive, .id = queue, .object = message, .size = size,
                        .other = priority};
    const int cause = call_by(&call, CLOCK_REALTIME, time);

    return cause ? refuse(cause) : call.result;
}
REPLACE_TIMED(mq_timedreceive, _time64, as_mq_timedreceive);

static int attempt_send(struct call *call, const struct timespec *limit)
{
    return errno_of(call,
                    next_mq_timedsend()(call->id, call->object, call->size, call->priority, limit));
}

static int as_mq_timedsend(mqd_t queue, void *message, size_t size, unsigned priority,
                           const struct timespec *time)
{
    struct call call = {attempt_send, .id = queue, .object = message, .size = size,
                        .priority = priority};

    return by_errno(call_by(&call, CLOCK_REALTIME, time));
}
REPLACE_TIMED(mq_timedsend, _time64, as_mq_timedsend);

/* These two say EAGAIN for a time-out. */
static int errno_or_timeout(struct call *call, ssize_t result)
{
    return errno_of(call, result) == EAGAIN ? ETIMEDOUT : errno_of(call, result);
}

static int attempt_semop(struct call *call, const struct timespec *limit)
{
    return errno_or_timeout(call, next_semtimedop()(call->id, call->object, call->size, limit));
}

static int as_semtimedop(int id, struct sembuf *operations, size_t count,
                         const struct timespec *span)
{
    struct call call = {attempt_semop, .id = id, .object = operations, .size = count};

    return by_errno(call_within(&call, span));
}
REPLACE_TIMED(semtimedop, 64, as_semtimedop);

static int attempt_sigwait(struct call *call, const struct timespec *limit)
{
    return errno_or_timeout(call, next_sigtimedwait()(call->object, call->other, limit));
}

static int as_sigtimedwait(const sigset_t *set, siginfo_t *details, const struct timespec *span)
{
    sigset_t room;
    struct call call = {attempt_sigwait, .object = (void *)wakeable(set, &room), .other = details};
    const int cause = call_within(&call, span);

    return cause ? refuse(cause) : (int)call.result;
}
REPLACE_TIMED(sigtimedwait, 64, as_sigtimedwait);

/* The untimed waits for a signal are replaced only so that the daemon hears of them at once. */
static int as_sigwaitinfo(const sigset_t *set, siginfo_t *details)
{
    return as_sigtimedwait(set, details, NULL);
}
REPLACE(sigwaitinfo, as_sigwaitinfo);

static int as_sigwait(const sigset_t *set, int *number)
{
    do
        *number = as_sigtimedwait(set, NULL, NULL);
    while (*number < 0 && errno == EINTR);
    return *number < 0 ? errno : 0;
}
REPLACE(sigwait, as_sigwait);

static int as_sigsuspend(const sigset_t *mask)
{
    return poll_until(NULL, 0, NEVER, mask);
}
REPLACE(sigsuspend, as_sigsuspend);

static int as_pause(void)
{
    return as_sigsuspend(NULL);
}
REPLACE(pause, as_pause);
