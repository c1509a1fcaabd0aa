/*
 * Calls the daemon. A call borrows one of the process's channels for its answer, so threads and
 * signal handlers each have their own. A channel that the program has closed is opened anew.
 */
#include <pthread.h>
#include <stdatomic.h>
#include <sys/stat.h>

#include "preload.h"

/* Channels keep out of the numbers that programs expect to get, and within the usual limit. */
enum { KEPT_CHANNELS = 16, FIRST_CHANNEL_FD = 900 };

static struct channel {
    atomic_bool busy;
    uint32_t number; /* 0 while it is not open */
    int fd;
    ino64_t inode;
} channels[KEPT_CHANNELS];

/* These two give 0 or -errno. Without the daemon it is as if the interface had been unplugged. */
static int send_call(int fd, struct wire_message *message, size_t size)
{
    message->mark = WIRE_MARK;
    while (next()->send(fd, message, WIRE_HEADER_SIZE + size, MSG_NOSIGNAL) < 0) {
        if (errno != EAGAIN && errno != EINTR)
            return errno == EBADF || errno == ENOTSOCK ? -errno : -ENODEV;
        next()->poll(&(struct pollfd){.fd = fd, .events = POLLOUT}, 1, -1);
    }
    return 0;
}

static int receive_answer(int fd, struct wire_message *message)
{
    ssize_t size;

    do
        size = next()->recv(fd, message, sizeof *message, 0);
    while (size < 0 && errno == EINTR);
    if (size < 0 && (errno == EBADF || errno == ENOTSOCK))
        return -EBADF;
    return size >= (ssize_t)WIRE_HEADER_SIZE ? 0 : -ENODEV;
}

/* The connection's number, or less than 1. */
static int introduce(int fd, int protocol)
{
    struct wire_message message = {
        .operation = WIRE_OPEN, .argument = protocol, .data.value = sizeof(long)};

    while (next()->connect(fd, (const struct sockaddr *)&setup()->daemon, setup()->daemon_size) < 0)
        if (errno != EINTR)
            return 0;
    if (send_call(fd, &message, sizeof message.data.value) < 0 || receive_answer(fd, &message) < 0)
        return 0;
    return message.argument;
}

int connect_daemon(int protocol, int flags, uint32_t *number)
{
    int fd = next()->socket(AF_UNIX, SOCK_SEQPACKET | flags, 0), result;

    if (fd < 0)
        return -1;
    result = introduce(fd, protocol);
    forget_descriptor(fd);
    if (result <= 0) {
        next()->close(fd);
        return refuse(ENODEV);
    }
    *number = (uint32_t)result;
    return fd;
}

static ino64_t inode_of(int fd)
{
    struct stat64 status;

    return fstat64(fd, &status) == 0 && S_ISSOCK(status.st_mode) ? status.st_ino : 0;
}

static bool is_open(const struct channel *channel)
{
    return channel->number != 0 && inode_of(channel->fd) == channel->inode;
}

static bool open_channel(struct channel *channel)
{
    int fd = connect_daemon(WIRE_CHANNEL, SOCK_CLOEXEC, &channel->number);

    if (fd < 0)
        return false;
    channel->fd = next()->fcntl(fd, F_DUPFD_CLOEXEC, FIRST_CHANNEL_FD);
    if (channel->fd < 0)
        channel->fd = fd;
    else
        next()->close(fd);
    channel->inode = inode_of(channel->fd);
    mark_channel(channel->fd);
    return true;
}

static void close_channel(struct channel *channel)
{
    if (is_open(channel))
        close(channel->fd);
    channel->number = 0;
}

/* Only the sending of a frame is in such a hurry that it trusts the mark. */
static bool make_ready(struct channel *channel, bool hurried)
{
    if (channel->number != 0) {
        if ((mark_channel(channel->fd) && hurried) || is_open(channel))
            return true;
        forget_descriptor(channel->fd);
        channel->number = 0;
    }
    return open_channel(channel);
}

/* The result, or -errno. `lost` says that the call was made, but its channel had gone. */
static int exchange(struct channel *channel, int fd, struct wire_message *message, size_t size,
                    bool *lost)
{
    int result;

    if (!make_ready(channel, message->operation == WIRE_SEND))
        return errno == ENODEV ? -ENODEV : -ENOBUFS;
    message->channel = channel->number;
    result = send_call(fd == NO_SOCKET ? channel->fd : fd, message, size);
    if (result < 0)
        return result;
    result = receive_answer(channel->fd, message);
    *lost = result == -EBADF;
    return result < 0 ? result : message->argument;
}

static int call_through(struct channel *channel, int fd, struct wire_message *message, size_t size)
{
    bool lost = false;
    int result = exchange(channel, fd, message, size, &lost);

    if (!lost || message->operation != WIRE_SEND)
        return result;
    message->operation = WIRE_RECALL;
    return exchange(channel, fd, message, 0, &lost);
}

static int call_through_any(int fd, struct wire_message *message, size_t size)
{
    struct channel spare = {0};
    int result;

    for (struct channel *each = channels; each < channels + KEPT_CHANNELS; each++) {
        if (!atomic_exchange(&each->busy, true)) {
            result = call_through(each, fd, message, size);
            each->busy = false;
            return result;
        }
    }
    result = call_through(&spare, fd, message, size);
    close_channel(&spare);
    return result;
}

int call_daemon(int fd, struct wire_message *message, size_t size)
{
    int cause = errno, cancellation, result;

    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancellation);
    result = call_through_any(fd, message, size);
    pthread_setcancelstate(cancellation, NULL);
    errno = cause;
    return result < 0 ? refuse(-result) : result;
}

int ask_daemon(int fd, enum wire_operation operation, int argument)
{
    struct wire_message message = {.operation = (int32_t)operation, .argument = argument};

    return call_daemon(fd, &message, 0);
}

/* A child that shared a channel would take its parent's answers. */
static void leave_parents_channels(void)
{
    for (struct channel *each = channels; each < channels + KEPT_CHANNELS; each++) {
        close_channel(each);
        each->busy = false;
    }
}

__attribute__((constructor)) static void watch_for_forks(void)
{
    pthread_atfork(NULL, NULL, leave_parents_channels);
}
