/* Making, binding and setting up a socket. */
#include <fcntl.h>
#include <stdio.h>
#include <string.h>

#include "preload.h"

enum { TYPE_FLAGS = SOCK_NONBLOCK | SOCK_CLOEXEC };

int address_read(const void *address, socklen_t size)
{
    struct sockaddr_can can = {0};

    if (address && size >= CAN_ADDRESS_SIZE)
        memcpy(&can, address, CAN_ADDRESS_SIZE);
    if (can.can_family != AF_CAN)
        return WIRE_NO_ADDRESS;
    return can.can_ifindex < 0 ? INT32_MAX : can.can_ifindex;
}

void address_write(void *address, socklen_t *size, int index)
{
    struct sockaddr_can can;

    memset(&can, 0, sizeof can);
    can.can_family = AF_CAN;
    can.can_ifindex = index;
    memcpy(address, &can, *size < CAN_ADDRESS_SIZE ? *size : CAN_ADDRESS_SIZE);
    *size = CAN_ADDRESS_SIZE;
}

static int refuse_protocol(int protocol)
{
    const char *name = protocol == CAN_ISOTP ? "ISO-TP" : protocol == CAN_J1939 ? "J1939" : NULL;

    if (name)
        dprintf(STDERR_FILENO,
                "cohil exec: %s asks for %s, but there are only raw and BCM sockets\n",
                program_invocation_short_name, name);
    return refuse(EPROTONOSUPPORT);
}

static int type_of(int protocol)
{
    return protocol == CAN_BCM ? SOCK_DGRAM : SOCK_RAW;
}

static int open_socket(int domain, int type, int protocol)
{
    uint32_t number;
    int fd;

    if (domain != PF_CAN || setup()->daemon_size == 0)
        return forget_descriptor(next()->socket(domain, type, protocol));
    if (protocol != CAN_RAW && protocol != CAN_BCM)
        return refuse_protocol(protocol);
    if ((type & ~TYPE_FLAGS) != type_of(protocol))
        return refuse(EPROTOTYPE);
    fd = connect_daemon(protocol, type & SOCK_CLOEXEC, &number);
    if (fd < 0 && errno == ENODEV) {
        dprintf(STDERR_FILENO,
                "cohil exec: %s gets no CAN socket: the bench has ended, is another user's, or "
                "has too many\n",
                program_invocation_short_name);
        return refuse(ENETDOWN);
    }
    if (fd >= 0 && (type & SOCK_NONBLOCK))
        fcntl(fd, F_SETFL, O_NONBLOCK);
    return fd;
}
REPLACE(socket, open_socket);

static int bind_socket(int fd, const struct sockaddr *address, socklen_t size)
{
    return is_can_socket(fd) ? ask_daemon(fd, WIRE_BIND, address_read(address, size))
                             : next()->bind(fd, address, size);
}
REPLACE(bind, bind_socket);

static int get_name(int fd, struct sockaddr *address, socklen_t *size)
{
    int index;

    if (!is_can_socket(fd))
        return next()->getsockname(fd, address, size);
    if (!address || !size)
        return refuse(EFAULT);
    index = ask_daemon(fd, WIRE_GET_BOUND, 0);
    if (index < 0)
        return -1;
    address_write(address, size, index);
    return 0;
}
REPLACE(getsockname, get_name);

static int get_peer(int fd, struct sockaddr *address, socklen_t *size)
{
    return is_can_socket(fd) ? refuse(EOPNOTSUPP) : next()->getpeername(fd, address, size);
}
REPLACE(getpeername, get_peer);

static int connect_socket(int fd, const struct sockaddr *address, socklen_t size)
{
    return is_can_socket(fd) ? ask_daemon(fd, WIRE_CONNECT, address_read(address, size))
                             : next()->connect(fd, address, size);
}
REPLACE(connect, connect_socket);

static int listen_on(int fd, int backlog)
{
    return is_can_socket(fd) ? refuse(EOPNOTSUPP) : next()->listen(fd, backlog);
}
REPLACE(listen, listen_on);

static int shut_down(int fd, int how)
{
    return is_can_socket(fd) ? refuse(EOPNOTSUPP) : next()->shutdown(fd, how);
}
REPLACE(shutdown, shut_down);

static int refuse_level(int fd)
{
    return refuse(ask_daemon(fd, WIRE_GET_PROTOCOL, 0) == CAN_BCM ? EOPNOTSUPP : EINVAL);
}

/* The connection keeps the SOL_SOCKET options itself: timeouts work, and the rest read back. */
static int set_option(int fd, int level, int name, const void *value, socklen_t size)
{
    struct wire_message message;

    if (level == SOL_SOCKET || !is_can_socket(fd)) {
        int result = next()->setsockopt(fd, level, name, value, size);

        if (level == SOL_SOCKET && result == 0)
            stamp_option_set(name);
        return result;
    }
    if (level != SOL_CAN_RAW || size > sizeof message.data)
        return refuse_level(fd);
    if (size > 0 && !value)
        return refuse(EFAULT);
    message.operation = WIRE_SET_OPTION;
    message.argument = name;
    if (size > 0)
        memcpy(&message.data, value, size);
    return call_daemon(fd, &message, size);
}
REPLACE(setsockopt, set_option);
REPLACE_TIME64(__setsockopt64, set_option);

static int give_value(const void *source, socklen_t source_size, void *value, socklen_t *size)
{
    if (*size > source_size)
        *size = source_size;
    if (*size > 0 && !value)
        return refuse(EFAULT);
    if (*size > 0)
        memcpy(value, source, *size);
    return 0;
}

static int get_raw_option(int fd, int name, void *value, socklen_t *size)
{
    struct wire_message message = {.operation = WIRE_GET_OPTION, .argument = name};
    int whole = call_daemon(fd, &message, 0);

    if (whole < 0)
        return -1;
    if (name == CAN_RAW_FILTER && *size < (socklen_t)whole) {
        *size = (socklen_t)whole;
        return refuse(ERANGE);
    }
    return give_value(&message.data, (socklen_t)whole, value, size);
}

static int get_kind(int fd, int name, void *value, socklen_t *size)
{
    int protocol = ask_daemon(fd, WIRE_GET_PROTOCOL, 0);
    int kind = name == SO_DOMAIN ? AF_CAN : name == SO_TYPE ? type_of(protocol) : protocol;

    return protocol < 0 ? -1 : give_value(&kind, sizeof kind, value, size);
}

static int get_option(int fd, int level, int name, void *value, socklen_t *size)
{
    if (!size || !is_can_socket(fd))
        return next()->getsockopt(fd, level, name, value, size);
    if (level != SOL_SOCKET)
        return level == SOL_CAN_RAW ? get_raw_option(fd, name, value, size) : refuse_level(fd);
    if (name == SO_DOMAIN || name == SO_TYPE || name == SO_PROTOCOL)
        return get_kind(fd, name, value, size);
    return next()->getsockopt(fd, level, name, value, size);
}
REPLACE(getsockopt, get_option);
REPLACE_TIME64(__getsockopt64, get_option);
