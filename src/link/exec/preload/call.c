/* Tells our sockets from others, and calls the daemon through them. */
#include <poll.h>
#include <pthread.h>
#include <string.h>

#include "preload.h"

/* Asking the kernel each time is what keeps this true across dup, exec and descriptor passing. */
bool is_can_socket(int fd)
{
    struct sockaddr_un peer = {0};
    socklen_t size = sizeof peer;
    int cause = errno;

    next()->getpeername(fd, (struct sockaddr *)&peer, &size);
    errno = cause;
    return peer.sun_family == AF_UNIX && peer.sun_path[0] == '\0' &&
           strncmp(peer.sun_path + 1, WIRE_ADDRESS_PREFIX, strlen(WIRE_ADDRESS_PREFIX)) == 0;
}

static bool send_call(int fd, struct wire_message *message, size_t size, int answer_fd)
{
    _Alignas(struct cmsghdr) char room[CMSG_SPACE(sizeof answer_fd)] = {0};
    struct iovec vector = {message, WIRE_HEADER_SIZE + size};
    struct msghdr header = {
        .msg_iov = &vector, .msg_iovlen = 1, .msg_control = room, .msg_controllen = sizeof room};
    struct cmsghdr control = {
        .cmsg_len = CMSG_LEN(sizeof answer_fd), .cmsg_level = SOL_SOCKET, .cmsg_type = SCM_RIGHTS};

    memcpy(room, &control, sizeof control);
    memcpy(room + CMSG_LEN(0), &answer_fd, sizeof answer_fd);
    while (next()->sendmsg(fd, &header, MSG_NOSIGNAL) < 0) {
        if (errno != EAGAIN && errno != EINTR)
            return false;
        poll(&(struct pollfd){.fd = fd, .events = POLLOUT}, 1, -1);
    }
    return true;
}

static bool receive_answer(int fd, struct wire_message *message)
{
    ssize_t size;

    do
        size = next()->recv(fd, message, sizeof *message, 0);
    while (size < 0 && errno == EINTR);
    return size >= (ssize_t)WIRE_HEADER_SIZE;
}

/* Without the daemon it is as if the interface had been unplugged. */
static int exchange(int fd, struct wire_message *message, size_t size)
{
    int pair[2];
    bool done;

    if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, pair) < 0)
        return -ENOBUFS;
    done = send_call(fd, message, size, pair[1]);
    close(pair[1]);
    done = done && receive_answer(pair[0], message);
    close(pair[0]);
    return done ? message->argument : -ENODEV;
}

int call_daemon(int fd, struct wire_message *message, size_t size)
{
    int cause = errno, cancellation, result;

    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancellation);
    result = exchange(fd, message, size);
    pthread_setcancelstate(cancellation, NULL);
    errno = cause;
    return result < 0 ? refuse(-result) : result;
}

int ask_daemon(int fd, enum wire_operation operation, int argument)
{
    struct wire_message message = {.operation = (int32_t)operation, .argument = argument};

    return call_daemon(fd, &message, 0);
}
