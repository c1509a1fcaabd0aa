/* Every way to write a frame. */
#include <pthread.h>

#include "preload.h"

/* What is too long goes as no data at all, and the daemon says what is wrong. */
static ssize_t send_frame(int fd, const struct msghdr *header)
{
    bool addressed = header->msg_name && header->msg_namelen > 0;
    struct wire_message message;
    size_t room = whole_size(header) <= sizeof message.data ? sizeof message.data : 0;

    pthread_testcancel();
    message.operation = WIRE_SEND;
    message.argument =
        addressed ? address_read(header->msg_name, header->msg_namelen) : WIRE_BOUND_INDEX;
    return call_daemon(fd, &message, gather(header, &message.data, room));
}

static ssize_t send_message(int fd, const struct msghdr *header, int flags)
{
    return kind_of(fd) == KIND_NETLINK ? netlink_send(fd, header, flags) : send_frame(fd, header);
}

static ssize_t send_buffer(int fd, const void *data, size_t size, int flags,
                           const struct sockaddr *to, socklen_t to_size)
{
    struct iovec vector = {(void *)data, size};

    return send_message(
        fd,
        &(struct msghdr){
            .msg_name = (void *)to, .msg_namelen = to_size, .msg_iov = &vector, .msg_iovlen = 1},
        flags);
}

static ssize_t as_write(int fd, const void *data, size_t size)
{
    if (is_watched(fd)) {
        ssize_t result = send_buffer(fd, data, size, 0, NULL, 0);

        if (!was_mistaken(fd, result))
            return result;
    }
    return next()->write(fd, data, size);
}
REPLACE(write, as_write);

static ssize_t as_writev(int fd, const struct iovec *parts, int count)
{
    if (count > 0 && is_watched(fd)) {
        ssize_t result = send_message(
            fd, &(struct msghdr){.msg_iov = (struct iovec *)parts, .msg_iovlen = (size_t)count}, 0);

        if (!was_mistaken(fd, result))
            return result;
    }
    return next()->writev(fd, parts, count);
}
REPLACE(writev, as_writev);

static ssize_t as_send(int fd, const void *data, size_t size, int flags)
{
    return is_watched(fd) ? send_buffer(fd, data, size, flags, NULL, 0)
                          : next()->send(fd, data, size, flags);
}
REPLACE(send, as_send);

static ssize_t as_sendto(int fd, const void *data, size_t size, int flags,
                         const struct sockaddr *to, socklen_t to_size)
{
    return is_watched(fd) ? send_buffer(fd, data, size, flags, to, to_size)
                          : next()->sendto(fd, data, size, flags, to, to_size);
}
REPLACE(sendto, as_sendto);

static ssize_t as_sendmsg(int fd, const struct msghdr *header, int flags)
{
    return header && is_watched(fd) ? send_message(fd, header, flags)
                                    : next()->sendmsg(fd, header, flags);
}
REPLACE(sendmsg, as_sendmsg);
REPLACE_TIME64(__sendmsg64, as_sendmsg);

static int as_sendmmsg(int fd, struct mmsghdr *messages, unsigned count, int flags)
{
    unsigned done = 0;

    if (!messages || !is_watched(fd))
        return next()->sendmmsg(fd, messages, count, flags);
    for (; done < count && done < UIO_MAXIOV; done++) {
        ssize_t size = send_message(fd, &messages[done].msg_hdr, flags);

        if (size < 0)
            return done > 0 ? (int)done : -1;
        messages[done].msg_len = (unsigned)size;
    }
    return (int)done;
}
REPLACE(sendmmsg, as_sendmmsg);
REPLACE_TIME64(__sendmmsg64, as_sendmmsg);
