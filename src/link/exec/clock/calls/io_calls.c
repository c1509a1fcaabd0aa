/* Reading and writing: socket time-outs, the gate, and the price of a frame. */
#include <fcntl.h>
#include <limits.h>
#include <sys/socket.h>
#include <sys/uio.h>
#include <unistd.h>

#include "link/exec/clock/clock_library.h"

HIDDEN(setsockopt, TIMED(setsockopt, 64));
HIDDEN(poll, "poll");

/* From the library that gives the program its CAN sockets. */
bool carries_frames(int fd);
HIDDEN(carries_frames, "cohil_carries_frames");

static bool would_block(int fd, short events)
{
    return next_poll()(&(struct pollfd){.fd = fd, .events = events}, 1, 0) == 0;
}

static bool may_block(int fd, int flags)
{
    return !(flags & (MSG_DONTWAIT | MSG_ERRQUEUE)) && !(fcntl(fd, F_GETFL) & O_NONBLOCK);
}

/* False, with errno set, if the socket's time-out or a signal came first. */
static bool await_ready(int fd, short events, uint64_t timeout_ns)
{
    const int ready =
        poll_until(&(struct pollfd){.fd = fd, .events = events}, 1, deadline_in(timeout_ns), NULL);

    if (ready == 0)
        errno = EAGAIN;
    return ready > 0;
}

static void wait_in_call(struct wait *wait, int fd, uint64_t deadline_ns)
{
    wait_begin(wait, deadline_ns);
    wait_add_fd(wait, fd);
}

/* With MSG_WAITALL the call waits on for the rest, and gives what it has when it is interrupted. */
static bool begin_timed_input(struct wait *wait, int fd, int flags, uint64_t timeout_ns)
{
    const uint64_t deadline_ns = deadline_in(timeout_ns);

    if (!await_ready(fd, POLLIN, timeout_ns))
        return false;
    if (flags & MSG_WAITALL)
        wait_in_call(wait, fd, deadline_ns);
    return true;
}

/* Without a time-out the call itself waits, so that signals restart it as they would. */
static bool begin_input(struct wait *wait, int fd, int flags)
{
    const int cause = errno;
    uint64_t timeout_ns;

    wait->waiter = NULL;
    if (flags & MSG_DONTWAIT || !(flags & MSG_WAITALL || would_block(fd, POLLIN)) ||
        !may_block(fd, flags))
        return true;
    timeout_ns = timeout_of(fd, false);
    errno = cause;
    if (timeout_ns != NEVER)
        return begin_timed_input(wait, fd, flags, timeout_ns);
    wait_in_call(wait, fd, NEVER);
    return true;
}

static ssize_t end_input(const struct wait *wait, ssize_t result)
{
    if (wait->waiter) {
        wait_end(wait);
        if (result < PIPE_BUF) /* a message, as in a loop that asks a server, and not bulk data */
            spend_look();
        await_turn();
    } else if (result < 0 && errno == EAGAIN) {
        spend_look();
    }
    return result;
}

static bool begin_output(int fd, int flags)
{
    const int cause = errno;
    uint64_t timeout_ns = NEVER;

    if (next_carries_frames() && next_carries_frames()(fd))
        spend_frame();
    else if (timeout_limits_sending() && would_block(fd, POLLOUT) && may_block(fd, flags))
        timeout_ns = timeout_of(fd, true);
    errno = cause;
    return timeout_ns == NEVER || await_ready(fd, POLLOUT, timeout_ns);
}

/* NOLINTBEGIN(bugprone-macro-parentheses): they take types and lists of parameters. */
#define INPUT(type, name, symbol, flags, parameters, arguments)                                    \
    static type as_##name parameters;                                                              \
    HIDDEN(as_##name, symbol);                                                                     \
    static type as_##name parameters                                                               \
    {                                                                                              \
        struct wait wait;                                                                          \
                                                                                                   \
        return begin_input(&wait, fd, flags) ? (type)end_input(&wait, next_as_##name() arguments)  \
                                             : -1;                                                 \
    }

#define OUTPUT(type, name, symbol, flags, parameters, arguments)                                   \
    static type as_##name parameters;                                                              \
    HIDDEN(as_##name, symbol);                                                                     \
    static type as_##name parameters                                                               \
    {                                                                                              \
        return begin_output(fd, flags) ? next_as_##name() arguments : -1;                          \
    }
/* NOLINTEND(bugprone-macro-parentheses) */

/* clang-format off */
INPUT(ssize_t, read, "read", size ? 0 : MSG_DONTWAIT,
      (int fd, void *data, size_t size), (fd, data, size))
INPUT(ssize_t, read_chk, "__read_chk", size ? 0 : MSG_DONTWAIT,
      (int fd, void *data, size_t size, size_t room), (fd, data, size, room))
INPUT(ssize_t, readv, "readv", 0,
      (int fd, const struct iovec *parts, int count), (fd, parts, count))
INPUT(ssize_t, recv, "recv", flags,
      (int fd, void *data, size_t size, int flags), (fd, data, size, flags))
INPUT(ssize_t, recv_chk, "__recv_chk", flags,
      (int fd, void *data, size_t size, size_t room, int flags), (fd, data, size, room, flags))
INPUT(ssize_t, recvfrom, "recvfrom", flags,
      (int fd, void *data, size_t size, int flags, void *from, void *from_size),
      (fd, data, size, flags, from, from_size))
INPUT(ssize_t, recvfrom_chk, "__recvfrom_chk", flags,
      (int fd, void *data, size_t size, size_t room, int flags, void *from, void *from_size),
      (fd, data, size, room, flags, from, from_size))
INPUT(ssize_t, recvmsg, TIMED(recvmsg, 64), flags,
      (int fd, struct msghdr *message, int flags), (fd, message, flags))
INPUT(int, batch, TIMED(recvmmsg, 64), flags,
      (int fd, struct mmsghdr *messages, unsigned count, int flags, struct timespec *span),
      (fd, messages, count, flags, span))
INPUT(int, accept, "accept", 0,
      (int fd, void *from, void *from_size), (fd, from, from_size))
INPUT(int, accept4, "accept4", 0,
      (int fd, void *from, void *from_size, int options), (fd, from, from_size, options))

OUTPUT(ssize_t, write, "write", 0,
       (int fd, const void *data, size_t size), (fd, data, size))
OUTPUT(ssize_t, writev, "writev", 0,
       (int fd, const struct iovec *parts, int count), (fd, parts, count))
OUTPUT(ssize_t, send, "send", flags,
       (int fd, const void *data, size_t size, int flags), (fd, data, size, flags))
OUTPUT(ssize_t, sendto, "sendto", flags,
       (int fd, const void *data, size_t size, int flags, const void *to, socklen_t to_size),
       (fd, data, size, flags, to, to_size))
OUTPUT(ssize_t, sendmsg, TIMED(sendmsg, 64), flags,
       (int fd, const struct msghdr *message, int flags), (fd, message, flags))
OUTPUT(int, sendmmsg, TIMED(sendmmsg, 64), flags,
       (int fd, struct mmsghdr *messages, unsigned count, int flags), (fd, messages, count, flags))
/* clang-format on */

/* One by one, since each may have to wait. Linux too looks at `span` only after a message. */
static int as_recvmmsg(int fd, struct mmsghdr *messages, unsigned count, int flags,
                       struct timespec *span)
{
    const uint64_t deadline_ns = deadline_in(timespec_ns(span));
    unsigned done = 0;

    if (count == 0 || (span && !timespec_is_valid(span)))
        return next_as_batch()(fd, messages, count, flags, span);
    while (done < count && as_batch(fd, messages + done, 1, flags, NULL) > 0) {
        done++;
        if (flags & MSG_WAITFORONE)
            flags |= MSG_DONTWAIT;
        if (span)
            *span = to_timespec(time_left(deadline_ns));
        if (time_left(deadline_ns) == 0)
            break;
    }
    return done > 0 ? (int)done : -1;
}

REPLACE(read, as_read);
REPLACE(__read_chk, as_read_chk);
REPLACE(readv, as_readv);
REPLACE(recv, as_recv);
REPLACE(__recv_chk, as_recv_chk);
REPLACE(recvfrom, as_recvfrom);
REPLACE(__recvfrom_chk, as_recvfrom_chk);
REPLACE_TIMED(recvmsg, 64, as_recvmsg);
REPLACE_TIMED(recvmmsg, 64, as_recvmmsg);
REPLACE(accept, as_accept);
REPLACE(accept4, as_accept4);
REPLACE(write, as_write);
REPLACE(writev, as_writev);
REPLACE(send, as_send);
REPLACE(sendto, as_sendto);
REPLACE_TIMED(sendmsg, 64, as_sendmsg);
REPLACE_TIMED(sendmmsg, 64, as_sendmmsg);

static int as_setsockopt(int fd, int level, int option, const void *value, socklen_t size)
{
    const int result = next_setsockopt()(fd, level, option, value, size);

    if (result == 0 && level == SOL_SOCKET && (option == SO_RCVTIMEO || option == SO_SNDTIMEO))
        timeout_remember(fd, option == SO_SNDTIMEO, timeval_ns(value));
    return result;
}
REPLACE_TIMED(setsockopt, 64, as_setsockopt);
