#include "cohil/link/socketcand.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cohil/link/server.h"
#include "socketcand_text.h"

/* python-can compares one whole read with "< ok >", so no frame may follow it closely. */
static const double HOLD_SECONDS = 0.1;

struct socketcand {
    struct link link;
    struct server server;
};

struct client {
    struct socketcand *owner;
    struct connection *connection;
    struct bus *bus; /* NULL until it has opened one */
    bool raw;
    bool warned;
    ev_timer timer; /* first the time left to open a bus, then the hold */
};

static void reply(const struct client *client, const char *text)
{
    connection_offer(client->connection, text, strlen(text));
    connection_flush(client->connection);
}

static void restart_timer(struct client *client, double seconds)
{
    struct ev_loop *loop = client->owner->server.loop;

    ev_now_update(loop);
    client->timer.repeat = seconds;
    ev_timer_again(loop, &client->timer);
}

static void on_timer(struct ev_loop *loop, ev_timer *timer, int events)
{
    struct client *client = timer->data;

    (void)events;
    ev_timer_stop(loop, timer);
    client->connection->held = false;
    if (client->bus)
        connection_flush(client->connection);
    else
        connection_dismiss(client->connection);
}

static void open_bus(struct client *client, const char *name)
{
    const struct link_host *host = client->owner->link.host;
    struct error error;

    client->bus = bench_need_bus(host->bench, name, NOWHERE, &error);
    if (client->bus) {
        ev_timer_stop(host->loop, &client->timer);
        reply(client, "< ok >");
        return;
    }
    warn_at(&host->warnings, NOWHERE, "socketcand: a client asks for an %s", error.text);
    reply(client, "< error could not open bus >");
    connection_dismiss(client->connection);
}

static void handle_before_open(struct client *client, const struct socketcand_message *message)
{
    if (message->kind == SOCKETCAND_OPEN)
        open_bus(client, message->bus);
    else if (message->kind == SOCKETCAND_ECHO)
        reply(client, "< echo >");
    else
        connection_dismiss(client->connection);
}

static void set_mode(struct client *client, bool raw)
{
    reply(client, "< ok >");
    client->raw = raw;
    if (raw) {
        client->connection->held = true;
        restart_timer(client, HOLD_SECONDS);
    }
}

/* Clients in raw mode take every message for a frame, so only the log hears of a mistake. */
static void refuse(struct client *client)
{
    if (!client->raw) {
        reply(client, "< error unknown command >");
    } else if (!client->warned) {
        client->warned = true;
        warn_at(&client->owner->link.host->warnings, NOWHERE,
                "socketcand: ignoring malformed messages from a client of %s", client->bus->name);
    }
}

static void handle(struct client *client, const struct socketcand_message *message)
{
    client->connection->held = false;
    switch (message->kind) {
    case SOCKETCAND_SEND:
        bus_send(client->bus, &message->frame, client);
        break;
    case SOCKETCAND_ECHO:
        reply(client, "< echo >");
        break;
    case SOCKETCAND_RAWMODE:
    case SOCKETCAND_BCMMODE:
        set_mode(client, message->kind == SOCKETCAND_RAWMODE);
        break;
    default:
        refuse(client);
    }
}

static size_t take(struct connection *connection, const char *data, size_t size, bool last)
{
    struct client *client = connection->context;
    struct socketcand_message message;
    size_t used = socketcand_parse(data, size, &message);

    (void)last;
    if (used == 0 || message.kind == SOCKETCAND_BLANK)
        return used;
    if (client->bus)
        handle(client, &message);
    else
        handle_before_open(client, &message);
    return used;
}

static void opened(struct connection *connection)
{
    struct client *client = must_allocate(1, sizeof *client);

    client->owner = connection->server->context;
    client->owner->link.clients++;
    client->connection = connection;
    connection->context = client;
    ev_init(&client->timer, on_timer);
    client->timer.data = client;
    /* After a long step both may be due, and the client's `open` was in time. */
    ev_set_priority(&client->timer, EV_MINPRI);
    restart_timer(client, SOCKETCAND_OPEN_SECONDS);
    reply(client, "< hi >");
}

static void closed(struct connection *connection)
{
    struct client *client = connection->context;

    client->owner->link.clients--;
    ev_timer_stop(connection->server->loop, &client->timer);
    free(client);
}

static const struct server_protocol protocol = {
    .max_clients = SOCKETCAND_MAX_CLIENTS,
    .too_many = "< error too many clients >",
    .tcp = true,
    .opened = opened,
    .take = take,
    .closed = closed,
};

static struct server *server_of(struct link *link)
{
    return &((struct socketcand *)link)->server;
}

static void note_dropped_frame(struct client *client)
{
    struct link *link = &client->owner->link;

    if (link->frames_dropped++ == 0)
        warn_at(&link->host->warnings, NOWHERE,
                "socketcand: a client of %s does not keep up and loses frames", client->bus->name);
}

static void carry(struct link *link, const struct bus_event *event, uint64_t stamp_us)
{
    char text[SOCKETCAND_MAX_FRAME_TEXT];
    size_t size = 0;

    if (event->frame.remote)
        return;
    for (struct connection *each = server_of(link)->connections; each; each = each->next) {
        struct client *client = each->context;

        if (!client->raw || client->bus != event->bus || client == event->origin)
            continue;
        if (size == 0)
            size = socketcand_format(&event->frame, stamp_us, text);
        if (!connection_offer(each, text, size))
            note_dropped_frame(client);
    }
}

static void flush(struct link *link)
{
    server_flush(server_of(link));
}

static void drain(struct link *link)
{
    server_drain(server_of(link));
}

static bool withholds(struct link *link)
{
    for (const struct connection *each = server_of(link)->connections; each; each = each->next)
        if (each->held)
            return true;
    return false;
}

static void rebind(struct link *link)
{
    for (struct connection *each = server_of(link)->connections; each; each = each->next) {
        struct client *client = each->context;

        if (!client->bus)
            continue;
        client->bus = bench_find_bus(link->host->bench, client->bus->name);
        if (!client->bus)
            connection_dismiss(each);
    }
}

static void close_link(struct link *link)
{
    server_stop(server_of(link));
    free(link);
}

static const struct link_operations operations = {.carry = carry,
                                                  .flush = flush,
                                                  .drain = drain,
                                                  .withholds = withholds,
                                                  .rebind = rebind,
                                                  .close = close_link};

struct link *socketcand_open(const struct link_host *host, struct tcp_address address,
                             struct error *error)
{
    int fd = tcp_listen(&address, error);
    struct socketcand *self;

    if (fd < 0)
        return NULL;
    self = must_allocate(1, sizeof *self);
    self->link = (struct link){.operations = &operations, .host = host, .kind = "socketcand"};
    snprintf(self->link.address, sizeof self->link.address, "%s",
             tcp_address_format(&address).text);
    server_start(&self->server, host, fd, &protocol, self);
    return &self->link;
}
