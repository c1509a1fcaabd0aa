#include "virtual_socket.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "cohil/base/memory.h"

/* The kernel caps it at net.core.wmem_max. */
static const int SEND_BUFFER = 4 << 20;

static void on_writable(struct ev_loop *loop, ev_io *watcher, int events)
{
    (void)events;
    ev_io_stop(loop, watcher);
    virtual_socket_flush(watcher->data);
}

struct virtual_socket *virtual_socket_open(struct ev_loop *loop, int fd,
                                           void (*readable)(struct ev_loop *, ev_io *, int))
{
    struct virtual_socket *socket = must_allocate(1, sizeof *socket);

    setsockopt(fd, SOL_SOCKET, SO_SNDBUF, &SEND_BUFFER, sizeof SEND_BUFFER);
    socket->loop = loop;
    raw_options_init(&socket->options);
    ev_io_init(&socket->reader, readable, fd, EV_READ);
    ev_io_init(&socket->writer, on_writable, fd, EV_WRITE);
    socket->reader.data = socket->writer.data = socket;
    ev_io_start(loop, &socket->reader);
    return socket;
}

void virtual_socket_close(struct virtual_socket *socket)
{
    ev_io_stop(socket->loop, &socket->reader);
    ev_io_stop(socket->loop, &socket->writer);
    close(socket->reader.fd);
    buffer_release(&socket->backlog);
    free(socket);
}

/* A write that bypassed the library, as one through stdio does, is a bare frame. */
static void take_bare_frame(struct virtual_call *call, size_t size)
{
    size = size < WIRE_MAX_DATA ? size : 0;
    memmove(&call->message.data, &call->message, size);
    call->message.channel = 0;
    call->message.operation = WIRE_SEND;
    call->message.argument = WIRE_BOUND_INDEX;
    call->size = size;
}

enum virtual_intake virtual_socket_take(struct virtual_socket *socket, struct virtual_call *call)
{
    ssize_t size = recv(socket->reader.fd, &call->message, sizeof call->message, 0);

    /* ECONNRESET only says that it left frames unread; what it wrote is still to come. */
    if (size < 0 && (errno == EAGAIN || errno == EINTR || errno == ECONNRESET))
        return VIRTUAL_NOTHING;
    if (size <= 0)
        return VIRTUAL_CLOSED;
    if ((size_t)size >= WIRE_HEADER_SIZE && call->message.mark == WIRE_MARK)
        call->size = (size_t)size - WIRE_HEADER_SIZE;
    else
        take_bare_frame(call, (size_t)size);
    return VIRTUAL_CALL;
}

bool virtual_socket_has_ended(const struct virtual_socket *socket)
{
    char byte;
    ssize_t size;

    do
        size = recv(socket->reader.fd, &byte, 1, MSG_PEEK);
    while (size < 0 && errno == ECONNRESET);
    return size == 0;
}

void virtual_socket_answer(const struct virtual_socket *channel, struct virtual_call *call,
                           int result, size_t size)
{
    call->message.argument = result;
    send(channel->writer.fd, &call->message, WIRE_HEADER_SIZE + size, MSG_NOSIGNAL);
}

/* In the backlog, each message has its size before it. */
bool virtual_socket_offer(struct virtual_socket *socket, const void *data, size_t size,
                          struct wire_delivery delivery)
{
    const uint32_t whole = (uint32_t)(size + sizeof delivery);

    if (socket->backlog.size - socket->written >=
        VIRTUAL_SOCKET_BACKLOG * (sizeof whole + CAN_MTU + sizeof delivery)) {
        socket->lost++;
        return false;
    }
    delivery.socket = socket->number;
    delivery.lost = socket->lost;
    buffer_add(&socket->backlog, &whole, sizeof whole);
    buffer_add(&socket->backlog, data, size);
    buffer_add(&socket->backlog, &delivery, sizeof delivery);
    return true;
}

static bool write_one(struct virtual_socket *socket)
{
    const char *at = socket->backlog.data + socket->written;
    uint32_t size;

    memcpy(&size, at, sizeof size);
    if (send(socket->writer.fd, at + sizeof size, size, MSG_NOSIGNAL) < 0 && errno != EPIPE &&
        errno != ECONNRESET)
        return false;
    socket->written += sizeof size + size;
    return true;
}

void virtual_socket_flush(struct virtual_socket *socket)
{
    struct buffer *backlog = &socket->backlog;

    if (backlog->size == 0)
        return;
    while (socket->written < backlog->size) {
        if (!write_one(socket)) {
            ev_io_start(socket->loop, &socket->writer);
            break;
        }
    }
    if (socket->written >= backlog->size / 2) {
        buffer_drop(backlog, socket->written);
        socket->written = 0;
    }
}
