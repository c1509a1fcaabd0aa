/* Every way to read a frame. */
#include <string.h>
#include <time.h>

#include "preload.h"

static const int64_t SECOND_NS = 1000000000;

/* The C library's report of a buffer overflow. */
_Noreturn void overflow_detected(void) __asm__("__chk_fail");

static size_t scatter(const struct can_frame *frame, const struct msghdr *header)
{
    size_t done = 0;

    for (size_t i = 0; i < header->msg_iovlen; i++) {
        const struct iovec *part = &header->msg_iov[i];
        size_t size = part->iov_len < CAN_MTU - done ? part->iov_len : CAN_MTU - done;

        if (size > 0)
            memcpy(part->iov_base, (const char *)frame + done, size);
        done += size;
    }
    return done;
}

static ssize_t receive_frame(int fd, struct msghdr *header, int flags)
{
    struct wire_delivery delivery;
    ssize_t received;
    size_t size;

    if (flags & MSG_ERRQUEUE)
        return refuse(EAGAIN);
    received = next()->recv(fd, &delivery, sizeof delivery, flags & (MSG_DONTWAIT | MSG_PEEK));
    if (received < 0 && errno != ECONNRESET)
        return -1;
    if (received != (ssize_t)sizeof delivery)
        return refuse(ENODEV);
    size = scatter(&delivery.frame, header);
    header->msg_flags = delivery.flags | (size < CAN_MTU ? MSG_TRUNC : 0);
    if (header->msg_name)
        address_write(header->msg_name, &header->msg_namelen, delivery.index);
    stamp_message(fd, &delivery, header);
    return (ssize_t)size;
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
    result = receive_frame(fd, &header, flags);
    if (from && from_size)
        *from_size = header.msg_namelen;
    return result;
}

static ssize_t as_read(int fd, void *data, size_t size)
{
    if (size > 0 && kind_of(fd) == KIND_CAN) {
        ssize_t result = receive_buffer(fd, data, size, 0, NULL, NULL);

        if (!was_mistaken(fd, result))
            return result;
    }
    return next()->read(fd, data, size);
}
REPLACE(read, as_read);

static ssize_t as_readv(int fd, const struct iovec *parts, int count)
{
    if (count > 0 && kind_of(fd) == KIND_CAN) {
        ssize_t result = receive_frame(
            fd, &(struct msghdr){.msg_iov = (struct iovec *)parts, .msg_iovlen = (size_t)count}, 0);

        if (!was_mistaken(fd, result))
            return result;
    }
    return next()->readv(fd, parts, count);
}
REPLACE(readv, as_readv);

static ssize_t as_recv(int fd, void *data, size_t size, int flags)
{
    return kind_of(fd) == KIND_CAN ? receive_buffer(fd, data, size, flags, NULL, NULL)
                                   : next()->recv(fd, data, size, flags);
}
REPLACE(recv, as_recv);

static ssize_t as_recvfrom(int fd, void *data, size_t size, int flags, struct sockaddr *from,
                           socklen_t *from_size)
{
    return kind_of(fd) == KIND_CAN ? receive_buffer(fd, data, size, flags, from, from_size)
                                   : next()->recvfrom(fd, data, size, flags, from, from_size);
}
REPLACE(recvfrom, as_recvfrom);

static ssize_t as_recvmsg(int fd, struct msghdr *header, int flags)
{
    ssize_t result;

    if (header && kind_of(fd) == KIND_CAN)
        return receive_frame(fd, header, flags);
    result = next()->recvmsg(fd, header, flags);
    if (result >= 0)
        forget_passed_descriptors(header);
    return result;
}
REPLACE(recvmsg, as_recvmsg);

/* Takes the bench's time that has passed off the timeout, and never nothing. False if none is left.
 */
static bool count_down(struct timespec *timeout, int *since_ms)
{
    int now_ms = ask_daemon(NO_SOCKET, WIRE_GET_TIME, 0);
    int64_t passed_ms = ((unsigned)now_ms - (unsigned)*since_ms) & INT32_MAX;
    int64_t nanoseconds = timeout->tv_nsec - (passed_ms > 0 ? passed_ms * 1000000 : 1000);
    int64_t borrowed = (SECOND_NS - 1 - nanoseconds) / SECOND_NS;

    *since_ms = now_ms;
    timeout->tv_sec -= (time_t)borrowed;
    timeout->tv_nsec = (long)(nanoseconds + borrowed * SECOND_NS);
    if (timeout->tv_sec < 0)
        *timeout = (struct timespec){0};
    return timeout->tv_sec > 0 || timeout->tv_nsec > 0;
}

/* As in Linux, the timeout is looked at only after each frame. */
static int as_recvmmsg(int fd, struct mmsghdr *messages, unsigned count, int flags,
                       struct timespec *timeout)
{
    unsigned done = 0;
    int since_ms;

    if (!messages || kind_of(fd) != KIND_CAN)
        return next()->recvmmsg(fd, messages, count, flags, timeout);
    since_ms = timeout ? ask_daemon(NO_SOCKET, WIRE_GET_TIME, 0) : 0;
    while (done < count) {
        ssize_t size = receive_frame(fd, &messages[done].msg_hdr, flags);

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
REPLACE(recvmmsg, as_recvmmsg);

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
