/* poll and epoll. */
#include <sys/epoll.h>

#include "link/exec/clock/clock_library.h"

HIDDEN(epoll_wait, "epoll_wait");

/* The C library's report of a buffer overflow. */
_Noreturn void overflow_detected(void) __asm__("__chk_fail");

static uint64_t deadline_in_ms(int ms)
{
    return ms < 0 ? NEVER : deadline_in((uint64_t)ms * MILLISECOND_NS);
}

static int as_poll(struct pollfd *fds, nfds_t count, int ms)
{
    return poll_until(fds, count, deadline_in_ms(ms), NULL);
}
REPLACE(poll, as_poll);

static int as_ppoll(struct pollfd *fds, nfds_t count, const struct timespec *span,
                    const sigset_t *mask)
{
    if (span && !timespec_is_valid(span))
        return refuse(EINVAL);
    return poll_until(fds, count, deadline_in(timespec_ns(span)), mask);
}
REPLACE_TIMED(ppoll, 64, as_ppoll);

/* A program built with _FORTIFY_SOURCE calls these, and says how much room there really is. */
static nfds_t checked(nfds_t count, size_t room)
{
    if (count > room / sizeof(struct pollfd))
        overflow_detected();
    return count;
}

static int fortified_poll(struct pollfd *fds, nfds_t count, int ms, size_t room)
{
    return as_poll(fds, checked(count, room), ms);
}
REPLACE(__poll_chk, fortified_poll);

static int fortified_ppoll(struct pollfd *fds, nfds_t count, const struct timespec *span,
                           const sigset_t *mask, size_t room)
{
    return as_ppoll(fds, checked(count, room), span, mask);
}
#ifdef SECOND_PASS
EXPORT_AS("__ppoll64_chk", fortified_ppoll);
#else
REPLACE(__ppoll_chk, fortified_ppoll);
#endif

/* Events are taken only once the instant is whole, as an edge is reported but once. */
static int epoll_until(int fd, struct epoll_event *events, int room, uint64_t deadline_ns,
                       const sigset_t *mask)
{
    int ready;

    spend_look();
    while ((ready = next_epoll_wait()(fd, events, room, 0)) == 0) {
        ready = poll_until(&(struct pollfd){.fd = fd, .events = POLLIN}, 1, deadline_ns, mask);
        if (ready <= 0)
            break;
    }
    return ready;
}

static int as_epoll_wait(int fd, struct epoll_event *events, int room, int ms)
{
    return epoll_until(fd, events, room, deadline_in_ms(ms), NULL);
}
REPLACE(epoll_wait, as_epoll_wait);

static int as_epoll_pwait(int fd, struct epoll_event *events, int room, int ms,
                          const sigset_t *mask)
{
    return epoll_until(fd, events, room, deadline_in_ms(ms), mask);
}
REPLACE(epoll_pwait, as_epoll_pwait);

static int as_epoll_pwait2(int fd, struct epoll_event *events, int room,
                           const struct timespec *span, const sigset_t *mask)
{
    if (span && !timespec_is_valid(span))
        return refuse(EINVAL);
    return epoll_until(fd, events, room, deadline_in(timespec_ns(span)), mask);
}
REPLACE_TIMED(epoll_pwait2, _time64, as_epoll_pwait2);
