/*
 * The library that `cohil exec` loads into a program. It replaces the C library's socket functions,
 * passes on whatever is not about CAN, and turns the rest into calls to the daemon. It takes no
 * lock, so it is safe in signal handlers and after fork().
 */
#pragma once

#include <errno.h>
#include <fcntl.h>
#include <ifaddrs.h>
#include <net/if.h>
#include <poll.h>
#include <stdbool.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <sys/uio.h>
#include <sys/un.h>
#include <unistd.h>

#include "link/exec/virtual_can_wire.h"

/* Exports our `function` as the C library's `name`, whatever the headers have made of that. */
#define REPLACE(name, function)                                                                    \
    extern __typeof__(function) exported_##name __asm__(#name)                                     \
        __attribute__((alias(#function), visibility("default")))

/* A 32-bit program that is built for 64-bit time calls some functions by other names. */
#define HAS_TIME64_NAMES (__TIMESIZE == 32)
#if HAS_TIME64_NAMES
#define REPLACE_TIME64(name, function) REPLACE(name, function)
#else
#define REPLACE_TIME64(name, function) struct unused_##name
#endif

/* clang-format off */
#define EACH_HIDDEN(X) \
    X(socket) X(bind) X(connect) X(listen) X(shutdown) X(getsockname) X(getpeername) \
    X(setsockopt) X(getsockopt) X(ioctl) X(poll) \
    X(close) X(dup) X(dup2) X(dup3) X(fcntl) X(fcntl64) X(socketpair) X(accept) X(accept4) \
    X(read) X(readv) X(recv) X(recvfrom) X(recvmsg) X(recvmmsg) \
    X(write) X(writev) X(send) X(sendto) X(sendmsg) X(sendmmsg) \
    X(if_nametoindex) X(if_indextoname) X(if_nameindex) X(getifaddrs)
/* clang-format on */

/* The functions that ours hide, or that a library before this one may. */
struct next {
#define MEMBER(name) __typeof__(name) *(name);
    EACH_HIDDEN(MEMBER)
#undef MEMBER
};

struct interface {
    char name[IFNAMSIZ];
    int index;
};

/* What the environment said when the program started. */
struct setup {
    struct sockaddr_un daemon;
    socklen_t daemon_size; /* 0 if it said nothing, and the library stands aside */
    struct interface interfaces[WIRE_MAX_NAMES];
    size_t interface_count;
};

const struct next *next(void);
const struct setup *setup(void);
/* For a function that the C library may lack. It is looked up once, and kept in `known`. */
void *next_by_name(void *_Atomic *known, const char *name);
/* NULL if it is none of ours. */
const struct interface *interface_by_name(const char *name, size_t size);
const struct interface *interface_by_index(int index);

/* As much of a sockaddr_can as a raw socket looks at. */
enum { CAN_ADDRESS_SIZE = offsetof(struct sockaddr_can, can_ifindex) + sizeof(int) };

enum { NO_SOCKET = -1 };

static inline int refuse(int cause)
{
    errno = cause;
    return -1;
}

enum descriptor_kind { KIND_UNKNOWN, KIND_OTHER, KIND_CAN, KIND_NETLINK, KIND_CHANNEL };

/* From memory if it can, and so for reads and writes. These all leave errno alone. */
enum descriptor_kind kind_of(int fd);
/* Whether it is a CAN or netlink socket. */
bool is_watched(int fd);
/* Asks the kernel. */
bool is_can_socket(int fd);
/* The number may now mean something else. Returns it. */
int forget_descriptor(int fd);
void forget_passed_descriptors(struct msghdr *message);
/* Whether a call failed because its CAN socket was closed unseen, and the number is now a file's.
 */
bool was_mistaken(int fd, ssize_t result);
/* Marks it as a channel; false if it was not so marked. */
bool mark_channel(int fd);

/* A new connection and its number, or -1 and errno. */
int connect_daemon(int protocol, int flags, uint32_t *number);
/*
 * Sends the message with `size` bytes of data, and replaces it with the answer. Returns the result,
 * or -1 and errno. A call that is about no socket has NO_SOCKET for `fd`.
 */
int call_daemon(int fd, struct wire_message *message, size_t size);
int ask_daemon(int fd, enum wire_operation operation, int argument);

/* The interface, or WIRE_NO_ADDRESS. */
int address_read(const void *address, socklen_t size);
void address_write(void *address, socklen_t *size, int index);

/* Adds the control messages that the socket has asked for, and remembers the time for SIOCGSTAMP.
 */
void stamp_message(int fd, const struct wire_delivery *delivery, struct msghdr *message);
/* A socket's SOL_SOCKET option has been set. */
void stamp_option_set(int name);
/* Answers SIOCGSTAMP or one of its kin, about the frame last read. */
int stamp_last(int fd, unsigned request, void *time);

/* For a NETLINK_ROUTE socket: the kernel's own, with our interfaces worked in. */
ssize_t netlink_send(int fd, const struct msghdr *header, int flags);
ssize_t netlink_receive(int fd, struct msghdr *header, int flags);

/* Both return how much they copied. */
size_t scatter(const struct msghdr *header, const void *data, size_t size);
size_t gather(const struct msghdr *header, void *data, size_t room);
/* Of all its parts; SIZE_MAX if they are more. */
size_t whole_size(const struct msghdr *header);
