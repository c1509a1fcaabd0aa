/*
 * Tells our sockets from other descriptors. The kernel is asked once for each number, and again
 * after any function that can give the number to a socket. Files are not followed: one that has
 * taken a socket's number fails the socket call, and is found out by that.
 */
#include <linux/netlink.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <string.h>

#include "preload.h"

enum { REMEMBERED_DESCRIPTORS = 65536, KIND_BITS = 7 };

/* Above the kind is a count of changes, so that an answer which one has overtaken is not kept. */
static _Atomic unsigned kinds[REMEMBERED_DESCRIPTORS];

static bool is_remembered(int fd)
{
    return fd >= 0 && fd < REMEMBERED_DESCRIPTORS;
}

static bool is_route_socket(int fd)
{
    int protocol = -1;
    socklen_t size = sizeof protocol;

    next()->getsockopt(fd, SOL_SOCKET, SO_PROTOCOL, &protocol, &size);
    return protocol == NETLINK_ROUTE && setup()->daemon_size > 0;
}

static enum descriptor_kind ask_kernel(int fd)
{
    struct sockaddr_un peer = {0};
    socklen_t size = sizeof peer;
    int cause = errno;
    enum descriptor_kind kind = KIND_OTHER;

    if (next()->getpeername(fd, (struct sockaddr *)&peer, &size) < 0 && errno == EBADF)
        kind = KIND_UNKNOWN;
    else if (peer.sun_family == AF_NETLINK && is_route_socket(fd))
        kind = KIND_NETLINK;
    else if (peer.sun_family == AF_UNIX && peer.sun_path[0] == '\0' &&
             strncmp(peer.sun_path + 1, WIRE_ADDRESS_PREFIX, strlen(WIRE_ADDRESS_PREFIX)) == 0)
        kind = KIND_CAN;
    errno = cause;
    return kind;
}

bool is_can_socket(int fd)
{
    return ask_kernel(fd) == KIND_CAN;
}

enum descriptor_kind kind_of(int fd)
{
    unsigned known;
    enum descriptor_kind kind;

    if (!is_remembered(fd))
        return ask_kernel(fd);
    known = kinds[fd];
    if (known & KIND_BITS)
        return known & KIND_BITS;
    kind = ask_kernel(fd);
    atomic_compare_exchange_strong(&kinds[fd], &known, known | kind);
    return kind;
}

/* For the clock's library, which charges for each frame. */
static bool carries_frames(int fd)
{
    return kind_of(fd) == KIND_CAN;
}
REPLACE(cohil_carries_frames, carries_frames);

bool is_watched(int fd)
{
    enum descriptor_kind kind = kind_of(fd);

    return kind == KIND_CAN || kind == KIND_NETLINK;
}

int forget_descriptor(int fd)
{
    if (is_remembered(fd))
        kinds[fd] = (kinds[fd] | KIND_BITS) + 1;
    return fd;
}

bool mark_channel(int fd)
{
    if (!is_remembered(fd))
        return false;
    if ((kinds[fd] & KIND_BITS) == KIND_CHANNEL)
        return true;
    kinds[fd] = (kinds[fd] | KIND_BITS) + 1 + KIND_CHANNEL;
    return false;
}

bool was_mistaken(int fd, ssize_t result)
{
    if (result >= 0 || errno != ENOTSOCK)
        return false;
    forget_descriptor(fd);
    return true;
}

void forget_passed_descriptors(struct msghdr *message)
{
    for (struct cmsghdr *each = CMSG_FIRSTHDR(message); each; each = CMSG_NXTHDR(message, each)) {
        if (each->cmsg_level != SOL_SOCKET || each->cmsg_type != SCM_RIGHTS)
            continue;
        for (size_t at = 0; CMSG_LEN(at + sizeof(int)) <= each->cmsg_len; at += sizeof(int)) {
            int fd;

            memcpy(&fd, CMSG_DATA(each) + at, sizeof fd);
            forget_descriptor(fd);
        }
    }
}

static int as_close(int fd)
{
    int result = next()->close(fd);

    forget_descriptor(fd);
    return result;
}
REPLACE(close, as_close);

static int as_dup(int fd)
{
    return forget_descriptor(next()->dup(fd));
}
REPLACE(dup, as_dup);

static int as_dup2(int fd, int copy)
{
    return forget_descriptor(next()->dup2(fd, copy));
}
REPLACE(dup2, as_dup2);

static int as_dup3(int fd, int copy, int flags)
{
    return forget_descriptor(next()->dup3(fd, copy, flags));
}
REPLACE(dup3, as_dup3);

static int control_file(__typeof__(fcntl) *real, int fd, int command, va_list arguments)
{
    int result = real(fd, command, va_arg(arguments, void *));

    return command == F_DUPFD || command == F_DUPFD_CLOEXEC ? forget_descriptor(result) : result;
}

static int as_fcntl(int fd, int command, ...)
{
    va_list arguments;
    int result;

    va_start(arguments, command);
    result = control_file(next()->fcntl, fd, command, arguments);
    va_end(arguments);
    return result;
}
REPLACE(fcntl, as_fcntl);

static int as_fcntl64(int fd, int command, ...)
{
    va_list arguments;
    int result;

    va_start(arguments, command);
    result = control_file(next()->fcntl64, fd, command, arguments);
    va_end(arguments);
    return result;
}
REPLACE(fcntl64, as_fcntl64);
REPLACE_TIME64(__fcntl_time64, as_fcntl64);

static int as_socketpair(int domain, int type, int protocol, int ends[2])
{
    if (next()->socketpair(domain, type, protocol, ends) < 0)
        return -1;
    forget_descriptor(ends[0]);
    forget_descriptor(ends[1]);
    return 0;
}
REPLACE(socketpair, as_socketpair);

static int as_accept(int fd, struct sockaddr *address, socklen_t *size)
{
    return forget_descriptor(next()->accept(fd, address, size));
}
REPLACE(accept, as_accept);

static int as_accept4(int fd, struct sockaddr *address, socklen_t *size, int flags)
{
    return forget_descriptor(next()->accept4(fd, address, size, flags));
}
REPLACE(accept4, as_accept4);
