#include "http_client.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/random.h>

enum { MAX_UNREAD = 1 << 20, WRITE_SIZE = 16 << 10, RETRY_MS = 500 };

/* Only a write shows that a reader has gone, so a quiet stream gets a comment this often. */
#define PROBE_SECONDS 1.0

struct http_stream {
    struct http_clients *clients;
    struct MHD_Connection *connection;
    struct session *session;
    char id[17];
    struct buffer unread;
    ev_tstamp written_at;
    bool suspended, ending;
    struct http_stream *next;
};

static bool stream_has_room(const void *stream)
{
    return ((const struct http_stream *)stream)->unread.size < MAX_UNREAD;
}

static void stream_notify(void *context, const char *text, size_t size)
{
    struct http_stream *stream = context;

    buffer_add_text(&stream->unread, "data: ");
    buffer_add(&stream->unread, text, size);
    buffer_add_text(&stream->unread, "\n\n");
}

static const struct session_transport streamed = {.has_room = stream_has_room,
                                                  .notify = stream_notify};

static ssize_t read_stream(void *context, uint64_t position, char *out, size_t room)
{
    struct http_stream *stream = context;
    size_t size = stream->unread.size < room ? stream->unread.size : room;

    (void)position;
    if (stream->ending)
        return MHD_CONTENT_READER_END_OF_STREAM;
    if (size == 0) {
        MHD_suspend_connection(stream->connection);
        stream->suspended = true;
        return 0;
    }
    memcpy(out, stream->unread.data, size);
    buffer_drop(&stream->unread, size);
    stream->written_at = ev_now(stream->clients->daemon->host.loop);
    return (ssize_t)size;
}

static void close_stream(void *context)
{
    struct http_stream *stream = context;
    struct http_stream **slot = &stream->clients->streams;

    while (*slot != stream)
        slot = &(*slot)->next;
    *slot = stream->next;
    stream->clients->stream_count--;
    session_close(stream->session);
    buffer_release(&stream->unread);
    free(stream);
}

/* The id is random, so that one from before a restart cannot name another client's stream. */
struct MHD_Response *http_stream_open(struct http_clients *clients,
                                      struct MHD_Connection *connection)
{
    struct MHD_Response *response;
    struct http_stream *stream;
    uint64_t id;

    if (clients->stream_count == HTTP_MAX_STREAMS ||
        getrandom(&id, sizeof id, GRND_NONBLOCK) != sizeof id)
        return NULL;
    stream = must_allocate(1, sizeof *stream);
    *stream = (struct http_stream){.clients = clients,
                                   .connection = connection,
                                   .session = session_open(clients->daemon, &streamed, stream),
                                   .next = clients->streams};
    clients->streams = stream;
    clients->stream_count++;
    snprintf(stream->id, sizeof stream->id, "%016" PRIx64, id);
    buffer_printf(&stream->unread, "retry: %d\nevent: stream\ndata: %s\n\n", RETRY_MS, stream->id);
    response = MHD_create_response_from_callback(MHD_SIZE_UNKNOWN, WRITE_SIZE, read_stream, stream,
                                                 close_stream);
    if (!response)
        close_stream(stream);
    return response;
}

static void resume(struct http_stream *stream)
{
    if (stream->suspended)
        MHD_resume_connection(stream->connection);
    stream->suspended = false;
}

void http_streams_wake(struct http_clients *clients)
{
    ev_tstamp now = ev_now(clients->daemon->host.loop);

    for (struct http_stream *stream = clients->streams; stream; stream = stream->next) {
        if (stream->unread.size == 0 && fabs(now - stream->written_at) >= PROBE_SECONDS)
            buffer_add_text(&stream->unread, ":\n\n");
        if (stream->unread.size > 0)
            resume(stream);
    }
}

void http_streams_end(struct http_clients *clients)
{
    for (struct http_stream *stream = clients->streams; stream; stream = stream->next) {
        stream->ending = true;
        resume(stream);
    }
}

static void take_answer(void *context, const char *text, size_t size)
{
    struct http_call *call = context;

    buffer_add(&call->answer, text, size);
    if (call->exchange)
        MHD_resume_connection(call->connection);
    call->exchange = NULL;
}

bool http_call_start(struct http_call *call, struct http_clients *clients, const char *stream_id,
                     const struct buffer *message)
{
    const struct http_stream *stream = stream_id ? clients->streams : NULL;

    while (stream && strcmp(stream->id, stream_id) != 0)
        stream = stream->next;
    if (stream_id && !stream)
        return false;
    if (!stream)
        call->own_session = session_open(clients->daemon, NULL, NULL);
    call->exchange =
        exchange_start(stream ? stream->session : call->own_session, buffer_text(message),
                       message->size, (struct exchange_reply){take_answer, call});
    if (call->exchange)
        MHD_suspend_connection(call->connection);
    return true;
}

/* The server never ends a request while it is suspended, so the exchange is over. */
void http_call_release(struct http_call *call)
{
    if (call->own_session)
        session_close(call->own_session);
    buffer_release(&call->answer);
}
