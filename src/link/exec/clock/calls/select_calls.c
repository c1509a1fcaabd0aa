/* select, in terms of poll. */
#include <fcntl.h>
#include <limits.h>
#include <sys/select.h>

#include "link/exec/clock/clock_library.h"

enum { READING, WRITING, URGENT, FD_SETS };
enum { SET_WORD_BITS = sizeof(unsigned long) * CHAR_BIT };

/* What select() asks poll() for in each set, and what it takes for an answer. */
static const short asked[FD_SETS] = {POLLIN, POLLOUT, POLLPRI};
static const short counted[FD_SETS] = {POLLIN | POLLHUP | POLLERR, POLLOUT | POLLERR, POLLPRI};

/* Not by FD_ISSET(), since a set may be larger than its type. */
static unsigned long *word_of(fd_set *set, int fd)
{
    return (unsigned long *)set + fd / SET_WORD_BITS;
}

static unsigned long bit_of(int fd)
{
    return 1UL << fd % SET_WORD_BITS;
}

static short events_of(fd_set *const sets[FD_SETS], int fd)
{
    int events = 0;

    for (size_t set = 0; set < FD_SETS; set++)
        if (sets[set] && *word_of(sets[set], fd) & bit_of(fd))
            events |= asked[set];
    return (short)events;
}

/* Leaves in the sets what is ready, and counts it. */
static int answer_sets(fd_set *const sets[FD_SETS], const struct pollfd *fds, nfds_t count)
{
    int ready = 0;

    for (nfds_t i = 0; i < count; i++)
        if (fds[i].revents & POLLNVAL)
            return refuse(EBADF);
    for (const struct pollfd *each = fds; each < fds + count; each++) {
        for (size_t set = 0; set < FD_SETS; set++) {
            const int fd = each->fd < 0 ? ~each->fd : each->fd;

            if (!(each->events & asked[set]))
                continue;
            if (each->revents & counted[set])
                ready++;
            else
                *word_of(sets[set], fd) &= ~bit_of(fd);
        }
    }
    return ready;
}

/* poll() reports a hang-up to all, select() only to readers. Sets those aside; true if any is left.
 */
static bool is_news_to_select(struct pollfd *fds, nfds_t count)
{
    bool news = false;

    for (struct pollfd *each = fds; each < fds + count; each++) {
        int wanted = POLLNVAL;

        for (size_t set = 0; set < FD_SETS; set++)
            wanted |= each->events & asked[set] ? counted[set] : 0;
        if (each->revents & wanted)
            news = true;
        else if (each->revents)
            each->fd = ~each->fd;
    }
    return news;
}

static int select_among(int end, fd_set *const sets[FD_SETS], nfds_t count, uint64_t deadline_ns,
                        const sigset_t *mask)
{
    struct pollfd fds[count + 1];
    int ready;

    count = 0;
    for (int fd = 0; fd < end; fd++)
        if (events_of(sets, fd))
            fds[count++] = (struct pollfd){.fd = fd, .events = events_of(sets, fd)};
    do
        ready = poll_until(fds, count, deadline_ns, mask);
    while (ready > 0 && !is_news_to_select(fds, count));
    return ready < 0 ? -1 : answer_sets(sets, fds, count);
}

static int select_until(int end, fd_set *const sets[FD_SETS], uint64_t deadline_ns,
                        const sigset_t *mask)
{
    nfds_t count = 0;

    if (end < 0)
        return refuse(EINVAL);
    /* Programs pass getdtablesize() with sets of the usual size, and the kernel bears with them. */
    if (end > FD_SETSIZE && fcntl(end - 1, F_GETFD) < 0)
        end = FD_SETSIZE;
    for (int fd = 0; fd < end; fd++)
        count += events_of(sets, fd) != 0;
    return select_among(end, sets, count, deadline_ns, mask);
}

static int as_select(int end, fd_set *reading, fd_set *writing, fd_set *urgent,
                     struct timeval *span)
{
    uint64_t deadline_ns;
    int ready;

    if (span && (span->tv_sec < 0 || span->tv_usec < 0))
        return refuse(EINVAL);
    deadline_ns = deadline_in(timeval_ns(span));
    ready = select_until(end, (fd_set *[]){reading, writing, urgent}, deadline_ns, NULL);
    if (span && deadline_ns != NEVER)
        *span = to_timeval(time_left(deadline_ns));
    return ready;
}
REPLACE_TIMED(select, 64, as_select);

static int as_pselect(int end, fd_set *reading, fd_set *writing, fd_set *urgent,
                      const struct timespec *span, const sigset_t *mask)
{
    if (span && !timespec_is_valid(span))
        return refuse(EINVAL);
    return select_until(end, (fd_set *[]){reading, writing, urgent}, deadline_in(timespec_ns(span)),
                        mask);
}
REPLACE_TIMED(pselect, 64, as_pselect);
