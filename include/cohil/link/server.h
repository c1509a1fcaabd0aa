/*
 * Serves a listening stream socket without ever waiting for a client. Clients take turns, and what
 * each may have waiting in either direction is bounded. The protocol on top sees whole buffers.
 */
#pragma once

#include <ev.h>
#include <stdbool.h>

#include "cohil/base/buffer.h"
#include "link.h"
#include "listener.h"

/* Bytes waiting for a client. Past this, offers are refused; past twice this, it is not heard. */
enum { CONNECTION_BACKLOG = 1 << 20 };

/* How long answers may delay the daemon's end. */
enum { LINGER_SECONDS = 2 };

struct connection;

struct server_protocol {
    size_t max_clients;
    const char *too_many; /* the last words to one more */
    bool tcp;
    void (*opened)(struct connection *connection);
    /*
     * Handles the first message of what has arrived and returns its size, or 0 if it is not whole.
     * It must bound a message's size. `last` says that no more will come.
     */
    size_t (*take)(struct connection *connection, const char *data, size_t size, bool last);
    void (*closed)(struct connection *connection);
};

struct server {
    const struct link_host *host;
    struct ev_loop *loop;
    const struct server_protocol *protocol;
    void *context;
    struct connection *connections;
    size_t count;
    struct listener listener;
};

struct connection {
    struct server *server;
    void *context; /* the protocol's */
    bool held;     /* output is queued but not written; the protocol's too */
    bool paused;   /* by the protocol: its next messages wait for connection_resume() */
    struct connection *next;

    ev_io reader, writer;
    ev_timer next_turn;
    struct buffer in, out;
    size_t written; /* of `out` */
    bool ended;     /* nothing more is read */
    bool dismissed; /* nor handled */
    bool gone;      /* nothing more can be written */
};

/* The server owns the socket from now on. */
void server_start(struct server *server, const struct link_host *host, int fd,
                  const struct server_protocol *protocol, void *context);
/* Before the end: waits for clients to take what is queued, for at most LINGER_SECONDS. */
void server_linger(struct server *server);
void server_stop(struct server *server);
/* Writes what is queued, as far as the sockets take it. Closes nothing, so it is safe anywhere. */
void server_flush(struct server *server);
/* Accepts, reads and handles all that has arrived. Not from within this server's own protocol. */
void server_drain(struct server *server);

/* Queues an answer. */
void connection_send(struct connection *connection, const void *data, size_t size);
/* Whether an offer would be taken. */
bool connection_has_room(const struct connection *connection);
/* Queues something unasked; false if the client is too far behind. */
bool connection_offer(struct connection *connection, const void *data, size_t size);
void connection_flush(struct connection *connection);
/* Ends a pause. */
void connection_resume(struct connection *connection);
/* Hears no more of the client, writes what the socket takes, and closes it from the loop. */
void connection_dismiss(struct connection *connection);
