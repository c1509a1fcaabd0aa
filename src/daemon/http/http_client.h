/*
 * The control protocol over HTTP. Requests are posted. A client that wants notifications holds a
 * stream of server-sent events open, and names it in its requests.
 */
#pragma once

#include <microhttpd.h>

#include "daemon/rpc/exchange.h"

enum { HTTP_MAX_STREAMS = 16 };

struct http_clients {
    struct daemon *daemon;
    struct http_stream *streams;
    size_t stream_count;
};

/* The response that carries a new stream, which lasts as long as it. NULL if there is no room. */
struct MHD_Response *http_stream_open(struct http_clients *clients,
                                      struct MHD_Connection *connection);
/* Has the server write what is queued, the next time it runs. */
void http_streams_wake(struct http_clients *clients);
/* Has the server end every stream, the next time it runs. */
void http_streams_end(struct http_clients *clients);

/* A posted message and its answer. Start with only the connection set. */
struct http_call {
    struct MHD_Connection *connection;
    struct session *own_session; /* if it names no stream */
    struct exchange *exchange;   /* until the answer has come; the connection is suspended */
    struct buffer answer;
};

/* Handles the message in the session of that stream, or in one of its own for NULL. False if there
 * is no such stream. */
bool http_call_start(struct http_call *call, struct http_clients *clients, const char *stream_id,
                     const struct buffer *message);
void http_call_release(struct http_call *call);
