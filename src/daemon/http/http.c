/* `--http`: libmicrohttpd, run from the daemon's loop whenever no tick is due. */
#include <stdlib.h>
#include <sys/socket.h>
#include <unistd.h>

#include "cohil/link/clock.h"
#include "cohil/link/server.h"
#include "daemon/service.h"
#include "http_routes.h"

enum { MAX_CONNECTIONS = 64, SEND_BUFFER = 128 << 10 };

/*
 * Half of it is for reading. The rest holds a copy of the cookies and the head of the response;
 * without room for that, a request would be carried out and get no answer.
 */
enum { CONNECTION_MEMORY = 4 * HTTP_MAX_HEAD };

#define PULSE_SECONDS 0.02
/* Without a pulse for so long, the loop has stood still. */
#define STANDSTILL_SECONDS 1.0

struct http {
    struct http_site site;
    struct arena arena;
    struct ev_loop *loop;
    struct MHD_Daemon *server;
    ev_io ready;        /* the server's own epoll set */
    ev_idle unfinished; /* it has work that no socket will announce */
    ev_timer pulse;     /* while there are clients: writes streams in bulk, and ends timeouts */
    double served_at;
    struct MHD_Connection *connections[MAX_CONNECTIONS];
};

static void on_connection(void *context, struct MHD_Connection *connection, void **state,
                          enum MHD_ConnectionNotificationCode news)
{
    struct http *http = context;
    bool started = news == MHD_CONNECTION_NOTIFY_STARTED;

    (void)state;
    for (size_t i = 0; i < MAX_CONNECTIONS; i++) {
        if (http->connections[i] == (started ? NULL : connection)) {
            http->connections[i] = started ? connection : NULL;
            return;
        }
    }
}

/* Only between runs: within one, the list may hold connections that the server has closed. */
static void forgive_standstill(struct http *http)
{
    double now = monotonic_seconds();

    for (size_t i = 0; now - http->served_at > STANDSTILL_SECONDS && i < MAX_CONNECTIONS; i++)
        if (http->connections[i])
            http_renew_patience(http->connections[i]);
    http->served_at = now;
}

static unsigned connection_count(const struct http *http)
{
    return MHD_get_daemon_info(http->server, MHD_DAEMON_INFO_CURRENT_CONNECTIONS)->num_connections;
}

/* A server that was full listens again only in the run after the one that made room. */
static void serve(struct http *http)
{
    bool had_clients = connection_count(http) > 0;
    MHD_UNSIGNED_LONG_LONG timeout_ms;

    forgive_standstill(http);
    MHD_run(http->server);
    if (MHD_get_timeout(http->server, &timeout_ms) == MHD_YES && timeout_ms == 0)
        ev_idle_start(http->loop, &http->unfinished);
    else
        ev_idle_stop(http->loop, &http->unfinished);
    if (!had_clients && connection_count(http) == 0)
        ev_timer_stop(http->loop, &http->pulse);
    else if (!ev_is_active(&http->pulse))
        ev_timer_again(http->loop, &http->pulse);
}

static void on_ready(struct ev_loop *loop, ev_io *watcher, int events)
{
    (void)loop, (void)events;
    serve(watcher->data);
}

static void on_unfinished(struct ev_loop *loop, ev_idle *watcher, int events)
{
    (void)loop, (void)events;
    serve(watcher->data);
}

static void on_pulse(struct ev_loop *loop, ev_timer *watcher, int events)
{
    struct http *http = watcher->data;

    (void)loop, (void)events;
    http_streams_wake(&http->site.clients);
    serve(http);
}

static void watch_server(struct http *http)
{
    int fd = MHD_get_daemon_info(http->server, MHD_DAEMON_INFO_EPOLL_FD)->epoll_fd;

    ev_io_init(&http->ready, on_ready, fd, EV_READ);
    ev_idle_init(&http->unfinished, on_unfinished);
    ev_timer_init(&http->pulse, on_pulse, 0, PULSE_SECONDS);
    http->ready.data = http->unfinished.data = http->pulse.data = http;
    ev_io_start(http->loop, &http->ready);
}

/* Takes the socket. A small send buffer keeps a slow reader from falling minutes behind. */
static struct MHD_Daemon *start_server(struct http *http, int fd)
{
    struct http_site *site = &http->site;
    int send_buffer = SEND_BUFFER;
    struct MHD_OptionItem options[] = {
        {MHD_OPTION_LISTEN_SOCKET, fd, NULL},
        {MHD_OPTION_CONNECTION_LIMIT, MAX_CONNECTIONS, NULL},
        {MHD_OPTION_CONNECTION_MEMORY_LIMIT, CONNECTION_MEMORY, NULL},
        {MHD_OPTION_CONNECTION_TIMEOUT, HTTP_PATIENCE_SECONDS, NULL},
        {MHD_OPTION_END, 0, NULL},
    };

    setsockopt(fd, SOL_SOCKET, SO_SNDBUF, &send_buffer, sizeof send_buffer);
    return MHD_start_daemon(MHD_USE_EPOLL | MHD_ALLOW_SUSPEND_RESUME, 0, NULL, NULL, http_handle,
                            site, MHD_OPTION_NOTIFY_COMPLETED, http_finished, site,
                            MHD_OPTION_NOTIFY_CONNECTION, on_connection, http, MHD_OPTION_ARRAY,
                            options, MHD_OPTION_END);
}

static bool open_http(struct daemon *daemon, void **state, struct error *error)
{
    const struct daemon_options *options = daemon->options;
    struct tcp_address bound = options->http;
    struct http *http;
    int fd;

    if (!options->has_http)
        return true;
    fd = tcp_listen(&bound, error);
    if (fd < 0)
        return false;
    *state = http = must_allocate(1, sizeof *http);
    http->loop = daemon->host.loop;
    http->site.clients.daemon = daemon;
    http->site.guard =
        http_guard_make(&http->arena, options->http_token, options->http.host, bound.port);
    http->server = start_server(http, fd);
    if (!http->server)
        return fail(error, "cannot start the HTTP server");
    watch_server(http);
    daemon_announce(daemon, "http", tcp_address_format(&bound).text);
    daemon_announce(daemon, "panel",
                    arena_printf(&http->arena, "http://%s/", tcp_address_format(&bound).text));
    return true;
}

static void linger(struct http *http)
{
    double deadline = monotonic_seconds() + LINGER_SECONDS;

    while (http->site.answers_under_way > 0 && monotonic_seconds() < deadline) {
        forgive_standstill(http);
        MHD_run(http->server);
        usleep(1000);
    }
}

static void close_http(void *state)
{
    struct http *http = state;

    if (http->server) {
        ev_io_stop(http->loop, &http->ready);
        ev_idle_stop(http->loop, &http->unfinished);
        ev_timer_stop(http->loop, &http->pulse);
        exchanges_abandon(http->site.clients.daemon, NULL, "the daemon is ending");
        linger(http);
        http_streams_end(&http->site.clients);
        MHD_stop_daemon(http->server);
    }
    arena_release(&http->arena);
    free(http);
}

const struct daemon_service http_service = {.open = open_http, .close = close_http};
