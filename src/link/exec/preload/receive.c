/* Every way to read a frame. */
#include <string.h>
#include <time.h>

#include "preload.h"

static const int64_t SECOND_NS = 1000000000;

/* The C library's report of a buffer overflow. */
_Noreturn void overflow_detected(void) __asm__("__chk_fail");

static ssize_t receive_frame(int fd, struct msghdr *header, int flags)
{
    struct wire_delivery delivery;
    char bytes[WIRE_MAX_DATA + sizeof delivery];
    ssize_t received;
    size_t size, given;

    if (flags & MSG_ERRQUEUE)
        return refuse(EAGAIN);
    received = next()->recv(fd, bytes, sizeof bytes, flags & (MSG_DONTWAIT | MSG_PEEK));
    if (received < 0 && errno != ECONNRESET)
        return -1;
    if (received < (ssize_t)sizeof delivery)
        return refuse(ENODEV);
    size = (size_t)received - sizeof delivery;
    memcpy(&delivery, bytes + size, sizeof delivery);
    if (delivery.error && (flags & MSG_PEEK))
        next()->recv(fd, bytes, sizeof bytes, MSG_DONTWAIT);
    if (delivery.error)
        return refuse(delivery.error);
    given = scatter(header, bytes, size);
    /* Linux does not say when it has cut a BCM message. */
    header->msg_flags = delivery.flags | (given < size && size == CAN_MTU ? MSG_TRUNC : 0);
    if (header->msg_name)
        address_write(header->msg_name, &header->msg_namelen, delivery.index);
    stamp_message(fd, &delivery, header);
    return (ssize_t)given;
}

static ssize_t receive_message(int fd, struct msghdr *header, int flags)
{
    return kind_of(fd) == KIND_NETLINK ? netlink_receive(fd, header, flags)
                                       : receive_frame(fd, header, flags);
}

static ssize_t receive_buffer(int fd, void *data, size_t size, int flags, struct sockaddr *from,
                              socklen_t *from_size)
{
    struct iovec vector = {data, size};
    struct msghdr header = {.msg_iov = &vector, .msg_iovlen = 1};
    ssize_t result;

    if (from && from_size) {
        header.msg_name = from;
        header.msg_namelen = *from_size;
    }
    result = receive_message(fd, &header, flags);
    if (from && from_size)
        *from_size = header.msg_namelen;
    return result;
}

static ssize_t as_read(int fd, void *data, size_t size)
{
    if (size > 0 && is_watched(fd)) {
        ssize_t result = receive_buffer(fd, data, size, 0, NULL, NULL);

        if (!was_mistaken(fd, result))
            return result;
    }
    return next()->read(fd, data, size);
}
REPLACE(read, as_read);

static ssize_t as_readv(int fd, const struct iovec *parts, int count)
{
    if (count > 0 && is_watched(fd)) {
        ssize_t result = receive_message(
            fd, &(struct msghdr){.msg_iov = (struct iovec *)parts, .msg_iovlen = (size_t)count}, 0);

        if (!was_mistaken(fd, result))
            return result;
    }
    return next()->readv(fd, parts, count);
}
REPLACE(readv, as_readv);

static ssize_t as_recv(int fd, void *data, size_t size, int flags)
{
    return is_watched(fd) ? receive_buffer(fd, data, size, flags, NULL, NULL)
                          : next()->recv(fd, data, size, flags);
}
REPLACE(recv, as_recv);

static ssize_t as_recvfrom(int fd, void *data, size_t size, int flags, struct sockaddr *from,
                           socklen_t *from_size)
{
    return is_watched(fd) ? receive_buffer(fd, data, size, flags, from, from_size)
                          : next()->recvfrom(fd, data, size, flags, from, from_size);
}
REPLACE(recvfrom, as_recvfrom);

static ssize_t receive_or_pass(int fd, struct msghdr *header, int flags, __typeof__(recvmsg) *real)
{
    ssize_t result;

    if (header && is_watched(fd))
        return receive_message(fd, header, flags);
    result = real(fd, header, flags);
    if (result >= 0)
        forget_passed_descriptors(header);
    return result;
}

static ssize_t as_recvmsg(int fd, struct msghdr *header, int flags)
{
    return receive_or_pass(fd, header, flags, next()->recvmsg);
}
REPLACE(recvmsg, as_recvmsg);

/* A struct timespec of a 32-bit program that is built for 64-bit time. */
struct wide_timespec {
    int64_t tv_sec;
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    int32_t padding, tv_nsec;
#else
    int32_t tv_nsec, padding;
#endif
};

/* Takes the bench's time that has passed off the timeout, and never nothing. False if none is left.
 */
static bool count_down(struct wide_timespec *timeout, int *since_ms)
{
    int now_ms = ask_daemon(NO_SOCKET, WIRE_GET_TIME, 0);
    int64_t passed_ms = ((unsigned)now_ms - (unsigned)*since_ms) & INT32_MAX;
    int64_t nanoseconds = timeout->tv_nsec - (passed_ms > 0 ? passed_ms * 1000000 : 1000);
    int64_t borrowed = (SECOND_NS - 1 - nanoseconds) / SECOND_NS;

    *since_ms = now_ms;
    timeout->tv_sec -= borrowed;
    timeout->tv_nsec = (int32_t)(nanoseconds + borrowed * SECOND_NS);
    if (timeout->tv_sec < 0)
        *timeout = (struct wide_timespec){0};
    return timeout->tv_sec > 0 || timeout->tv_nsec > 0;
}

/* As in Linux, the timeout is looked at only after each frame. */
static int receive_many(int fd, struct mmsghdr *messages, unsigned count, int flags,
                        struct wide_timespec *timeout)
{
    int since_ms = timeout ? ask_daemon(NO_SOCKET, WIRE_GET_TIME, 0) : 0;
    unsigned done = 0;

    while (done < count) {
        ssize_t size = receive_message(fd, &messages[done].msg_hdr, flags);

        if (size < 0)
            return done > 0 ? (int)done : -1;
        messages[done++].msg_len = (unsigned)size;
        if (flags & MSG_WAITFORONE)
            flags |= MSG_DONTWAIT;
        if (timeout && !count_down(timeout, &since_ms))
            break;
    }
    return (int)done;
}

static int forget_all_passed(struct mmsghdr *messages, int count)
{
    for (int i = 0; i < count; i++)
        forget_passed_descriptors(&messages[i].msg_hdr);
    return count;
}

static int as_recvmmsg(int fd, struct mmsghdr *messages, unsigned count, int flags,
                       struct timespec *timeout)
{
    struct wide_timespec left;
    int done;

    if (!messages || !is_watched(fd))
        return forget_all_passed(messages, next()->recvmmsg(fd, messages, count, flags, timeout));
    if (!timeout)
        return receive_many(fd, messages, count, flags, NULL);
    left = (struct wide_timespec){.tv_sec = timeout->tv_sec, .tv_nsec = (int32_t)timeout->tv_nsec};
    done = receive_many(fd, messages, count, flags, &left);
    *timeout = (struct timespec){(time_t)left.tv_sec, left.tv_nsec};
    return done;
}
REPLACE(recvmmsg, as_recvmmsg);

#if HAS_TIME64_NAMES
static ssize_t as_recvmsg64(int fd, struct msghdr *header, int flags)
{
    static void *_Atomic known;

    return receive_or_pass(fd, header, flags,
                           (__typeof__(recvmsg) *)next_by_name(&known, "__recvmsg64"));
}
REPLACE(__recvmsg64, as_recvmsg64);

static int as_recvmmsg64(int fd, struct mmsghdr *messages, unsigned count, int flags,
                         struct wide_timespec *timeout)
{
    static void *_Atomic known;
    __typeof__(as_recvmmsg64) *real = (__typeof__(real))next_by_name(&known, "__recvmmsg64");

    if (!messages || !is_watched(fd))
        return forget_all_passed(messages, real(fd, messages, count, flags, timeout));
    return receive_many(fd, messages, count, flags, timeout);
}
REPLACE(__recvmmsg64, as_recvmmsg64);
#endif

/* A program built with _FORTIFY_SOURCE calls these, and says how much room there really is. */
static size_t checked(size_t size, size_t room)
{
    if (size > room)
        overflow_detected();
    return size;
}

static ssize_t fortified_read(int fd, void *data, size_t size, size_t room)
{
    return as_read(fd, data, checked(size, room));
}
REPLACE(__read_chk, fortified_read);

static ssize_t fortified_recv(int fd, void *data, size_t size, size_t room, int flags)
{
    return as_recv(fd, data, checked(size, room), flags);
}
REPLACE(__recv_chk, fortified_recv);

static ssize_t fortified_recvfrom(int fd, void *data, size_t size, size_t room, int flags,
                                  struct sockaddr *from, socklen_t *from_size)
{
    return as_recvfrom(fd, data, checked(size, room), flags, from, from_size);
}
REPLACE(__recvfrom_chk, fortified_recvfrom);
