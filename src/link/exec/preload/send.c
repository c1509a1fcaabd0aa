/* Every way to write a frame. */
#include <pthread.h>
#include <string.h>

#include "preload.h"

/* Whatever is not a frame goes as no data at all, and the daemon says what is wrong. */
static size_t gather(const struct msghdr *header, struct can_frame *frame)
{
    size_t size = 0;

    for (size_t i = 0; i < header->msg_iovlen; i++) {
        const struct iovec *part = &header->msg_iov[i];

        if (part->iov_len > CAN_MTU - size)
            return 0;
        if (part->iov_len > 0)
            memcpy((char *)frame + size, part->iov_base, part->iov_len);
        size += part->iov_len;
    }
    return size;
}

static ssize_t send_frame(int fd, const struct msghdr *header)
{
    struct wire_message message;
    int index = WIRE_BOUND_INDEX;

    pthread_testcancel();
    if (header->msg_name && header->msg_namelen > 0) {
        if (!address_read(header->msg_name, header->msg_namelen, &index))
            return refuse(EINVAL);
        if (index < 0)
            return refuse(ENXIO);
    }
    message.operation = WIRE_SEND;
    message.argument = index;
    return call_daemon(fd, &message, gather(header, &message.data.frame));
}

static ssize_t send_buffer(int fd, const void *data, size_t size, const struct sockaddr *to,
                           socklen_t to_size)
{
    struct iovec vector = {(void *)data, size};

    return send_frame(fd, &(struct msghdr){.msg_name = (void *)to,
                                           .msg_namelen = to_size,
                                           .msg_iov = &vector,
                                           .msg_iovlen = 1});
}

static ssize_t as_write(int fd, const void *data, size_t size)
{
    if (kind_of(fd) == KIND_CAN) {
        ssize_t result = send_buffer(fd, data, size, NULL, 0);

        if (!was_mistaken(fd, result))
            return result;
    }
    return next()->write(fd, data, size);
}
REPLACE(write, as_write);

static ssize_t as_writev(int fd, const struct iovec *parts, int count)
{
    if (count > 0 && kind_of(fd) == KIND_CAN) {
        ssize_t result = send_frame(
            fd, &(struct msghdr){.msg_iov = (struct iovec *)parts, .msg_iovlen = (size_t)count});

        if (!was_mistaken(fd, result))
            return result;
    }
    return next()->writev(fd, parts, count);
}
REPLACE(writev, as_writev);

static ssize_t as_send(int fd, const void *data, size_t size, int flags)
{
    return kind_of(fd) == KIND_CAN ? send_buffer(fd, data, size, NULL, 0)
                                   : next()->send(fd, data, size, flags);
}
REPLACE(send, as_send);

static ssize_t as_sendto(int fd, const void *data, size_t size, int flags,
                         const struct sockaddr *to, socklen_t to_size)
{
    return kind_of(fd) == KIND_CAN ? send_buffer(fd, data, size, to, to_size)
                                   : next()->sendto(fd, data, size, flags, to, to_size);
}
REPLACE(sendto, as_sendto);

static ssize_t as_sendmsg(int fd, const struct msghdr *header, int flags)
{
    return header && kind_of(fd) == KIND_CAN ? send_frame(fd, header)
                                             : next()->sendmsg(fd, header, flags);
}
REPLACE(sendmsg, as_sendmsg);

static int as_sendmmsg(int fd, struct mmsghdr *messages, unsigned count, int flags)
{
    unsigned done = 0;

    if (!messages || kind_of(fd) != KIND_CAN)
        return next()->sendmmsg(fd, messages, count, flags);
    for (; done < count && done < UIO_MAXIOV; done++) {
        ssize_t size = send_frame(fd, &messages[done].msg_hdr);

        if (size < 0)
            return done > 0 ? (int)done : -1;
        messages[done].msg_len = (unsigned)size;
    }
    return (int)done;
}
REPLACE(sendmmsg, as_sendmmsg);
