/* A thread's side of a wait: telling the daemon, and passing the gate afterwards. */
#include <linux/futex.h>
#include <pthread.h>
#include <string.h>
#include <unistd.h>

#include "clock_library.h"

/* Beyond any test both as a span and as a date, and within what the kernel can count. */
static const int64_t FAR_OFF_SECONDS = INT64_C(1) << 33;

HIDDEN(ppoll, WIDE(ppoll, 64));

static PER_THREAD size_t own_index;
static PER_THREAD const struct wait *innermost;

static bool claim_waiter(int32_t tid)
{
    _Atomic int32_t *threads = page()->threads;

    for (own_index = 0; own_index < CLOCK_MAX_THREADS; own_index++)
        if (threads[own_index] == tid)
            return true;
    for (own_index = 0; own_index < CLOCK_MAX_THREADS; own_index++)
        if (atomic_compare_exchange_strong(&threads[own_index], &(int32_t){0}, tid))
            return true;
    return false;
}

/* The daemon frees only those of threads that lived long enough for it to see them. */
static void free_waiters_of_the_dead(void)
{
    for (size_t i = 0; i < CLOCK_MAX_THREADS; i++) {
        int32_t tid = page()->threads[i];

        if (tid != 0 && kill(tid, 0) < 0 && errno == ESRCH)
            atomic_compare_exchange_strong(&page()->threads[i], &tid, 0);
    }
}

/* The kernel is asked each time, since a child inherits its parent's variables. */
static struct clock_waiter *own_waiter(void)
{
    const int32_t tid = gettid();

    if (page()->threads[own_index] != tid && !claim_waiter(tid)) {
        free_waiters_of_the_dead();
        if (!claim_waiter(tid))
            give_up("it has too many threads");
    }
    return &page()->waiters[own_index];
}

/* Whether it was blocked. */
static bool mask_signal(int how)
{
    sigset_t ours, before;

    sigemptyset(&ours);
    sigaddset(&ours, CLOCK_SIGNAL);
    pthread_sigmask(how, &ours, &before);
    return sigismember(&before, CLOCK_SIGNAL);
}

const sigset_t *wakeable(const sigset_t *mask, sigset_t *room)
{
    if (!mask)
        return NULL;
    *room = *mask;
    sigdelset(room, CLOCK_SIGNAL);
    return room;
}

static void publish(struct clock_waiter *waiter, uint64_t deadline_ns, uint32_t fd_count)
{
    waiter->fd_count = fd_count;
    waiter->deadline_ns = deadline_ns;
    waiter->limit[0] = deadline_ns == AT_ONCE ? 0 : FAR_OFF_SECONDS;
    waiter->state = deadline_ns == AT_ONCE ? WAIT_EXPIRED : WAIT_ASLEEP;
}

const struct timespec *wait_begin(struct wait *wait, uint64_t deadline_ns)
{
    const int cause = errno;

    *wait = (struct wait){.waiter = own_waiter()};
    /* A wait that longjmp() has left is no longer further up the stack. */
    if (wait->waiter->state == WAIT_ASLEEP && (uintptr_t)innermost > (uintptr_t)wait) {
        wait->outer = innermost;
        wait->outer_deadline_ns = wait->waiter->deadline_ns;
        wait->outer_fd_count = wait->waiter->fd_count;
        memcpy(wait->outer_fds, wait->waiter->fds, sizeof wait->outer_fds);
    }
    innermost = wait;
    wait->reblock = deadline_ns != NEVER && deadline_ns != AT_ONCE && mask_signal(SIG_UNBLOCK);
    publish(wait->waiter, deadline_ns, 0);
    /* Only a hint to look now: the daemon also finds a sleeper that says nothing. */
    if (deadline_ns != AT_ONCE && page()->daemon > 0)
        kill(page()->daemon, CLOCK_SIGNAL);
    errno = cause;
    return (const struct timespec *)wait->waiter->limit;
}

void wait_add_fd(const struct wait *wait, int fd)
{
    if (fd >= 0 && wait->waiter->fd_count < CLOCK_MAX_WAITED_FDS)
        wait->waiter->fds[wait->waiter->fd_count++] = fd;
}

static void pass_gate(void)
{
    _Atomic uint32_t *gate = &page()->gate;

    while (*gate != GATE_OPEN) {
        atomic_compare_exchange_strong(gate, &(uint32_t){GATE_CLOSED}, GATE_AWAITED);
        kernel_futex(gate, FUTEX_WAIT, GATE_AWAITED);
    }
}

bool wait_end(const struct wait *wait)
{
    const int cause = errno;
    const bool expired = atomic_exchange(&wait->waiter->state, WAIT_NONE) == WAIT_EXPIRED;

    if (wait->reblock)
        mask_signal(SIG_BLOCK);
    pass_gate();
    innermost = wait->outer;
    if (wait->outer) {
        memcpy(wait->waiter->fds, wait->outer_fds, sizeof wait->outer_fds);
        publish(wait->waiter, wait->outer_deadline_ns, wait->outer_fd_count);
    }
    errno = cause;
    return expired;
}

static int poll_now(struct pollfd *fds, nfds_t count, const sigset_t *mask)
{
    static const int64_t at_once[2];

    if (count == 0 && !mask) {
        pthread_testcancel();
        return 0;
    }
    return next_ppoll()(fds, count, (const struct timespec *)at_once, mask);
}

/* False if a signal of the program's has ended it. */
static bool sleep_on(struct pollfd *fds, nfds_t count, uint64_t deadline_ns, const sigset_t *mask)
{
    struct wait wait;
    const struct timespec *limit = wait_begin(&wait, deadline_ns);
    int ready;

    for (nfds_t i = 0; i < count; i++)
        wait_add_fd(&wait, fds[i].fd);
    ready = next_ppoll()(fds, count, limit, mask);
    if (wait_end(&wait)) {
        forgive_spending();
        return true;
    }
    await_turn();
    return ready >= 0;
}

/* What woke the thread may have been the first part of an instant, so it looks again. */
int poll_until(struct pollfd *fds, nfds_t count, uint64_t deadline_ns, const sigset_t *mask)
{
    const int cause = errno;
    sigset_t room;
    int ready;

    spend_look();
    mask = wakeable(mask, &room);
    while ((ready = poll_now(fds, count, mask)) == 0 && time_left(deadline_ns) > 0)
        if (!sleep_on(fds, count, deadline_ns, mask))
            return -1;
    if (ready >= 0)
        errno = cause;
    return ready;
}
