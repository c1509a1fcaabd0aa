/* The control protocol on a Unix stream socket, one message a line. */
#include <errno.h>
#include <grp.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cohil/daemon/control_path.h"
#include "cohil/daemon/rpc.h"
#include "cohil/link/server.h"
#include "daemon/service.h"
#include "exchange.h"

enum { MAX_CLIENTS = 128 };

struct control_socket {
    struct daemon *daemon;
    struct server server;
    struct arena arena;
    struct server_protocol protocol;
    const char *path;
    ino_t inode;
};

struct client {
    struct session *session;
    bool skipping; /* the rest of a line that was too long */
};

static void send_line(void *connection, const char *text, size_t size)
{
    connection_send(connection, text, size);
    connection_send(connection, "\n", 1);
}

static bool has_room(const void *connection)
{
    return connection_has_room(connection);
}

static const struct session_transport transport = {.has_room = has_room, .notify = send_line};

static void send_answer(void *context, const char *text, size_t size)
{
    struct connection *connection = context;

    if (size > 0)
        send_line(connection, text, size);
    if (connection->paused)
        connection_resume(connection);
}

static void refuse_long_line(struct connection *connection)
{
    struct buffer answer = {0};
    struct error error;

    error_set(&error, NOWHERE, "a request can have at most %d bytes", RPC_MAX_REQUEST);
    exchange_reject(&answer, RPC_INVALID_REQUEST, error.text);
    send_line(connection, answer.data, answer.size);
    buffer_release(&answer);
}

/* Answers come in the order of their requests, so one that takes time holds up the rest. */
static void handle_line(struct connection *connection, const char *line, size_t size)
{
    const struct client *client = connection->context;
    const struct exchange_reply reply = {send_answer, connection};

    if (size > RPC_MAX_REQUEST)
        refuse_long_line(connection);
    else if (size > 1 || (size == 1 && line[0] != '\r'))
        connection->paused = exchange_start(client->session, line, size, reply) != NULL;
}

static size_t take(struct connection *connection, const char *data, size_t size, bool last)
{
    struct client *client = connection->context;
    const char *newline = memchr(data, '\n', size);
    size_t length = newline ? (size_t)(newline - data) : size;

    if (!newline && !last && !client->skipping && size <= RPC_MAX_REQUEST)
        return 0;
    if (!client->skipping)
        handle_line(connection, data, length);
    client->skipping = !newline;
    return newline ? length + 1 : size;
}

static void opened(struct connection *connection)
{
    const struct control_socket *control = connection->server->context;
    struct client *client = must_allocate(1, sizeof *client);

    client->session = session_open(control->daemon, &transport, connection);
    connection->context = client;
}

static void closed(struct connection *connection)
{
    struct client *client = connection->context;

    session_close(client->session);
    free(client);
}

static struct server_protocol make_protocol(struct arena *arena)
{
    struct server_protocol protocol = {
        .max_clients = MAX_CLIENTS, .opened = opened, .take = take, .closed = closed};
    struct buffer refusal = {0};

    exchange_reject(&refusal, RPC_REFUSED, "too many clients");
    protocol.too_many = arena_printf(arena, "%s\n", refusal.data);
    buffer_release(&refusal);
    return protocol;
}

/* Only a socket that nobody listens on may be replaced. */
static bool clear_path(const char *path, struct error *error)
{
    struct stat file;
    int fd;

    if (lstat(path, &file) < 0)
        return true;
    if (!S_ISSOCK(file.st_mode))
        return fail(error, "cannot make the control socket %s: something else is there", path);
    fd = control_connect(path);
    if (fd >= 0) {
        close(fd);
        return fail(error, "the control socket %s is in use by another daemon", path);
    }
    if (errno == ECONNREFUSED)
        unlink(path);
    return true;
}

static bool set_access(const char *path, const char *group_name, struct error *error)
{
    const struct group *group = group_name ? getgrnam(group_name) : NULL;

    if (group_name && !group)
        return fail(error, "there is no group '%s'", group_name);
    if (group && chown(path, (uid_t)-1, group->gr_gid) < 0)
        return fail(error, "cannot give %s to the group %s: %s", path, group_name, strerror(errno));
    if (chmod(path, group ? 0660 : 0600) < 0)
        return fail(error, "cannot make %s private: %s", path, strerror(errno));
    return true;
}

/* Nobody can connect before listen(), so the socket is never open to the wrong people. */
static bool listen_privately(int fd, const char *path, const char *group, struct error *error)
{
    struct sockaddr_un address;

    if (!control_address(path, &address, error) || !clear_path(path, error))
        return false;
    if (bind(fd, (struct sockaddr *)&address, sizeof address) < 0)
        return fail(error, "cannot make the control socket %s: %s", path, strerror(errno));
    if (set_access(path, group, error) &&
        (listen(fd, SOMAXCONN) == 0 || fail(error, "cannot listen: %s", strerror(errno))))
        return true;
    unlink(path);
    return false;
}

static ino_t inode_of(const char *path)
{
    struct stat file;

    return lstat(path, &file) == 0 ? file.st_ino : 0;
}

static bool start(struct control_socket *control, struct error *error)
{
    const struct daemon_options *options = control->daemon->options;
    int fd;

    control->path = control_path_choose(&control->arena, options->control, error);
    if (!control->path)
        return false;
    fd = socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    if (fd < 0)
        return fail(error, "cannot make the control socket: %s", strerror(errno));
    if (!listen_privately(fd, control->path, options->control_group, error)) {
        close(fd);
        return false;
    }
    control->inode = inode_of(control->path);
    control->protocol = make_protocol(&control->arena);
    server_start(&control->server, &control->daemon->host, fd, &control->protocol, control);
    return true;
}

static bool open_socket(struct daemon *daemon, void **state, struct error *error)
{
    struct control_socket *control = must_allocate(1, sizeof *control);

    control->daemon = daemon;
    if (!start(control, error)) {
        arena_release(&control->arena);
        free(control);
        return false;
    }
    daemon->control_path = control->path;
    *state = control;
    return true;
}

static void flush(void *state)
{
    server_flush(&((struct control_socket *)state)->server);
}

static void close_socket(void *state)
{
    struct control_socket *control = state;

    if (inode_of(control->path) == control->inode)
        unlink(control->path);
    exchanges_abandon(control->daemon, NULL, "the daemon is ending");
    server_linger(&control->server);
    server_stop(&control->server);
    arena_release(&control->arena);
    free(control);
}

const struct daemon_service control_service = {
    .open = open_socket, .flush = flush, .close = close_socket};
