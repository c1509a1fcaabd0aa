#include "cohil/link/server.h"

#include <errno.h>
#include <math.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "cohil/base/memory.h"
#include "cohil/link/clock.h"

enum { READ_SIZE = 16384, TCP_SEND_BUFFER = 128 << 10 };

static const double TURN_SECONDS = 0.0005;

static size_t backlog(const struct connection *connection)
{
    return connection->out.size - connection->written;
}

static bool must_read_first(const struct connection *connection)
{
    return backlog(connection) > 2 * (size_t)CONNECTION_BACKLOG;
}

static void set_option(int fd, int level, int option, int value)
{
    setsockopt(fd, level, option, &value, sizeof value);
}

/*
 * The kernel forgets this after any exchange. A delayed ACK holds back the next frame of a client
 * that uses Nagle's algorithm for 40 ms.
 */
static void acknowledge_quickly(const struct connection *connection)
{
    if (connection->server->protocol->tcp)
        set_option(connection->reader.fd, IPPROTO_TCP, TCP_QUICKACK, 1);
}

static void watch(struct ev_loop *loop, ev_io *watcher, bool wanted)
{
    if (wanted)
        ev_io_start(loop, watcher);
    else
        ev_io_stop(loop, watcher);
}

static void ask_for_turn(struct connection *connection)
{
    ev_timer_start(connection->server->loop, &connection->next_turn);
}

void connection_resume(struct connection *connection)
{
    connection->paused = false;
    ask_for_turn(connection);
}

static void forget_written(struct connection *connection)
{
    if (connection->written < backlog(connection))
        return;
    buffer_drop(&connection->out, connection->written);
    connection->written = 0;
    if (connection->out.size == 0 && connection->out.capacity > CONNECTION_BACKLOG)
        buffer_release(&connection->out);
}

void connection_flush(struct connection *connection)
{
    ssize_t size;

    if (connection->held || backlog(connection) == 0)
        return;
    size = send(connection->writer.fd, connection->out.data + connection->written,
                backlog(connection), MSG_NOSIGNAL);
    if (size >= 0) {
        connection->written += (size_t)size;
        acknowledge_quickly(connection);
    } else if (errno != EAGAIN && errno != EINTR) {
        /* What it sent before it left still counts, so reading goes on to the end. */
        connection->gone = true;
        connection->written = connection->out.size;
    }
    forget_written(connection);
    watch(connection->server->loop, &connection->writer, backlog(connection) > 0);
    if (!ev_is_active(&connection->reader) && !must_read_first(connection) &&
        (size > 0 || connection->gone))
        ask_for_turn(connection);
}

void connection_send(struct connection *connection, const void *data, size_t size)
{
    if (!connection->gone)
        buffer_add(&connection->out, data, size);
}

bool connection_has_room(const struct connection *connection)
{
    return backlog(connection) <= CONNECTION_BACKLOG;
}

bool connection_offer(struct connection *connection, const void *data, size_t size)
{
    if (!connection_has_room(connection))
        return false;
    connection_send(connection, data, size);
    return true;
}

void connection_dismiss(struct connection *connection)
{
    connection->ended = connection->dismissed = true;
    connection->held = false;
    ask_for_turn(connection);
}

static void close_connection(struct connection *connection)
{
    struct server *server = connection->server;
    struct connection **slot = &server->connections;

    while (*slot != connection)
        slot = &(*slot)->next;
    *slot = connection->next;
    server->count--;
    server->protocol->closed(connection);
    ev_io_stop(server->loop, &connection->reader);
    ev_io_stop(server->loop, &connection->writer);
    ev_timer_stop(server->loop, &connection->next_turn);
    close(connection->reader.fd);
    buffer_release(&connection->in);
    buffer_release(&connection->out);
    free(connection);
}

static size_t read_some(struct connection *connection)
{
    char data[READ_SIZE];
    ssize_t size = recv(connection->reader.fd, data, sizeof data, 0);

    if (size <= 0) {
        connection->ended = size == 0 || (errno != EAGAIN && errno != EINTR);
        return 0;
    }
    buffer_add(&connection->in, data, (size_t)size);
    acknowledge_quickly(connection);
    return (size_t)size;
}

/* False if it had to leave messages for later. */
static bool handle_messages(struct connection *connection, double seconds)
{
    const struct server_protocol *protocol = connection->server->protocol;
    struct buffer *in = &connection->in;
    double start = monotonic_seconds();
    size_t used = 0, size = 1;

    while (size > 0 && used < in->size && !connection->dismissed && !connection->paused &&
           !must_read_first(connection) && (used == 0 || monotonic_seconds() - start < seconds)) {
        size = protocol->take(connection, in->data + used, in->size - used, connection->ended);
        used += size;
    }
    buffer_drop(in, used);
    return !connection->paused && (size == 0 || in->size == 0);
}

static void take_turn(struct connection *connection, double seconds)
{
    const struct link_host *host = connection->server->host;
    bool done;

    host->keep_time(host);
    done = handle_messages(connection, seconds);
    watch(connection->server->loop, &connection->reader, done && !connection->ended);
    if (!done && !must_read_first(connection) && !connection->paused)
        ask_for_turn(connection);
    if (connection->ended)
        connection->held = false;
    if (!ev_is_active(&connection->writer))
        connection_flush(connection);
    if (connection->dismissed || (connection->ended && done && backlog(connection) == 0))
        close_connection(connection);
}

static void on_readable(struct ev_loop *loop, ev_io *watcher, int events)
{
    (void)loop, (void)events;
    read_some(watcher->data);
    take_turn(watcher->data, TURN_SECONDS);
}

static void on_writable(struct ev_loop *loop, ev_io *watcher, int events)
{
    (void)loop, (void)events;
    connection_flush(watcher->data);
}

static void on_next_turn(struct ev_loop *loop, ev_timer *timer, int events)
{
    (void)loop, (void)events;
    take_turn(timer->data, TURN_SECONDS);
}

static void open_connection(struct server *server, int fd)
{
    struct connection *connection = must_allocate(1, sizeof *connection);

    if (server->protocol->tcp) {
        set_option(fd, IPPROTO_TCP, TCP_NODELAY, 1);
        set_option(fd, SOL_SOCKET, SO_KEEPALIVE, 1);
        set_option(fd, SOL_SOCKET, SO_SNDBUF, TCP_SEND_BUFFER);
    }
    connection->server = server;
    connection->next = server->connections;
    server->connections = connection;
    server->count++;
    ev_io_init(&connection->reader, on_readable, fd, EV_READ);
    ev_io_init(&connection->writer, on_writable, fd, EV_WRITE);
    ev_timer_init(&connection->next_turn, on_next_turn, 0, 0);
    connection->reader.data = connection->writer.data = connection->next_turn.data = connection;
    ev_io_start(server->loop, &connection->reader);
    server->protocol->opened(connection);
}

static void on_client(void *context, int fd)
{
    struct server *server = context;
    const struct server_protocol *protocol = server->protocol;

    if (server->count < protocol->max_clients) {
        open_connection(server, fd);
        return;
    }
    send(fd, protocol->too_many, strlen(protocol->too_many), MSG_NOSIGNAL);
    close(fd);
}

void server_start(struct server *server, const struct link_host *host, int fd,
                  const struct server_protocol *protocol, void *context)
{
    *server =
        (struct server){.host = host, .loop = host->loop, .protocol = protocol, .context = context};
    listener_start(&server->listener, host->loop, fd, on_client, server);
}

void server_stop(struct server *server)
{
    for (struct connection *connection = server->connections, *next; connection;
         connection = next) {
        next = connection->next;
        connection->held = false;
        connection_flush(connection);
        close_connection(connection);
    }
    listener_stop(&server->listener);
}

void server_flush(struct server *server)
{
    for (struct connection *connection = server->connections; connection;
         connection = connection->next)
        connection_flush(connection);
}

static bool has_backlog(const struct server *server)
{
    const struct connection *connection = server->connections;

    while (connection && backlog(connection) == 0)
        connection = connection->next;
    return connection != NULL;
}

void server_linger(struct server *server)
{
    double deadline = monotonic_seconds() + LINGER_SECONDS;

    server_flush(server);
    while (has_backlog(server) && monotonic_seconds() < deadline) {
        usleep(1000);
        server_flush(server);
    }
}

/*
 * Reading makes room for more that the client has already written, so this goes on until the socket
 * is empty. The bound is for a client that never stops.
 */
static void drain_connection(struct connection *connection)
{
    size_t total = 0;

    while (!connection->ended && total < 8 * (size_t)CONNECTION_BACKLOG) {
        size_t size = read_some(connection);

        if (size == 0 || !handle_messages(connection, INFINITY))
            break;
        total += size;
    }
    take_turn(connection, INFINITY);
}

void server_drain(struct server *server)
{
    listener_accept(&server->listener);
    for (struct connection *connection = server->connections, *next; connection;
         connection = next) {
        next = connection->next;
        drain_connection(connection);
    }
}
