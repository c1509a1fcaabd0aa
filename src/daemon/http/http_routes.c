#include "http_routes.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "cohil/daemon/rpc.h"
#include "panel.h"

#define JSON "application/json"

static const char *const common_headers[][2] = {
    {"Cache-Control", "no-store"},
    {"Content-Security-Policy",
     "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"},
    {"Referrer-Policy", "same-origin"},
    {"X-Content-Type-Options", "nosniff"},
};

struct request {
    struct http_site *site;
    struct MHD_Connection *connection;
    struct buffer body;
    struct http_call call;
    bool called;
};

/* A timeout starts afresh only if there was none before. */
void http_renew_patience(struct MHD_Connection *connection)
{
    MHD_set_connection_option(connection, MHD_CONNECTION_OPTION_TIMEOUT, 0U);
    MHD_set_connection_option(connection, MHD_CONNECTION_OPTION_TIMEOUT,
                              (unsigned)HTTP_PATIENCE_SECONDS);
}

/* Takes the response, which may be NULL. NULL if the header cannot be added. */
static struct MHD_Response *with_header(struct MHD_Response *response, const char *name,
                                        const char *value)
{
    if (!response || MHD_add_response_header(response, name, value) == MHD_YES)
        return response;
    MHD_destroy_response(response);
    return NULL;
}

/* Takes the response. NULL closes the connection. */
static enum MHD_Result respond(const struct request *request, unsigned status, const char *type,
                               struct MHD_Response *response)
{
    enum MHD_Result result;

    response = with_header(response, MHD_HTTP_HEADER_CONTENT_TYPE, type);
    for (size_t i = 0; i < COUNT_OF(common_headers); i++)
        response = with_header(response, common_headers[i][0], common_headers[i][1]);
    if (!response)
        return MHD_NO;
    result = MHD_queue_response(request->connection, status, response);
    MHD_destroy_response(response);
    return result;
}

static struct MHD_Response *lasting_response(const char *data, size_t size)
{
    return MHD_create_response_from_buffer(size, (void *)data, MHD_RESPMEM_PERSISTENT);
}

/* `name` and `value` are a further header, unless NULL. */
static enum MHD_Result refuse_with(const struct request *request, struct http_refusal refusal,
                                   const char *name, const char *value)
{
    struct MHD_Response *response = lasting_response(refusal.reason, strlen(refusal.reason));

    if (name)
        response = with_header(response, name, value);
    return respond(request, refusal.status, "text/plain; charset=utf-8", response);
}

static enum MHD_Result refuse(const struct request *request, unsigned status, const char *reason)
{
    return refuse_with(request, (struct http_refusal){status, reason},
                       status == MHD_HTTP_UNAUTHORIZED ? MHD_HTTP_HEADER_WWW_AUTHENTICATE : NULL,
                       "Bearer");
}

static enum MHD_Result serve_file(const struct request *request, const char *path)
{
    const char *cookie = request->site->guard.set_cookie;
    bool is_page = strcmp(path, "/") == 0;
    struct MHD_Response *response;
    struct panel_file file;

    if (!panel_find(is_page ? "/index.html" : path, &file))
        return refuse(request, MHD_HTTP_NOT_FOUND, "There is only /, /rpc and /events.");
    response = lasting_response(file.data, file.size);
    if (is_page && cookie)
        response = with_header(response, MHD_HTTP_HEADER_SET_COOKIE, cookie);
    return respond(request, MHD_HTTP_OK, file.type, response);
}

static enum MHD_Result serve_events(const struct request *request)
{
    struct MHD_Response *response = http_stream_open(&request->site->clients, request->connection);

    if (!response)
        return refuse(request, MHD_HTTP_SERVICE_UNAVAILABLE, "Too many streams are open.");
    return respond(request, MHD_HTTP_OK, "text/event-stream", response);
}

static enum MHD_Result serve_answer(const struct request *request)
{
    const struct buffer *answer = &request->call.answer;

    http_renew_patience(request->connection);
    return respond(request, answer->size > 0 ? MHD_HTTP_OK : MHD_HTTP_NO_CONTENT, JSON,
                   lasting_response(answer->data, answer->size));
}

/* If the answer takes time, the server calls again once it has come. */
static enum MHD_Result serve_call(struct request *request)
{
    const char *stream =
        MHD_lookup_connection_value(request->connection, MHD_GET_ARGUMENT_KIND, "stream");

    if (!request->called) {
        if (request->site->clients.daemon->stopping)
            return refuse(request, MHD_HTTP_SERVICE_UNAVAILABLE, "The daemon is ending.");
        request->call.connection = request->connection;
        if (!http_call_start(&request->call, &request->site->clients, stream, &request->body))
            return refuse(request, MHD_HTTP_GONE, "That stream has ended; open /events again.");
        request->called = true;
        request->site->answers_under_way++;
    }
    return request->call.exchange ? MHD_YES : serve_answer(request);
}

/* A form on another site can post plain text without asking first, but not JSON. */
static bool is_json(const char *type)
{
    return type && strcspn(type, "; ") == strlen(JSON) &&
           strncasecmp(type, JSON, strlen(JSON)) == 0;
}

static bool is_allowed(const char *method, const char *path, const char **allowed)
{
    if (strcmp(path, "/rpc") == 0)
        *allowed = "POST";
    else if (strcmp(path, "/events") == 0)
        *allowed = "GET";
    else
        *allowed = "GET, HEAD";
    return strcmp(method, *allowed) == 0 ||
           (strchr(*allowed, ',') && (strcmp(method, "GET") == 0 || strcmp(method, "HEAD") == 0));
}

static bool is_head_too_long(struct MHD_Connection *connection)
{
    const union MHD_ConnectionInfo *info =
        MHD_get_connection_info(connection, MHD_CONNECTION_INFO_REQUEST_HEADER_SIZE);

    return !info || info->header_size > HTTP_MAX_HEAD;
}

/* Refuses what it can before any of the body is read. */
static enum MHD_Result check_head(const struct request *request, const char *method,
                                  const char *path)
{
    struct MHD_Connection *connection = request->connection;
    struct http_refusal refusal = http_guard_check(&request->site->guard, connection, path);
    const char *type = MHD_lookup_connection_value(connection, MHD_HEADER_KIND, "Content-Type");
    const char *length = MHD_lookup_connection_value(connection, MHD_HEADER_KIND, "Content-Length");
    const char *allowed;

    if (is_head_too_long(connection))
        return refuse(request, MHD_HTTP_REQUEST_HEADER_FIELDS_TOO_LARGE,
                      "A request's head can have at most 32 KiB.");
    if (refusal.status)
        return refuse(request, refusal.status, refusal.reason);
    if (!is_allowed(method, path, &allowed))
        return refuse_with(request,
                           (struct http_refusal){MHD_HTTP_METHOD_NOT_ALLOWED,
                                                 "/rpc takes POST, and all else takes GET."},
                           MHD_HTTP_HEADER_ALLOW, allowed);
    if (length && strtoull(length, NULL, 10) > RPC_MAX_REQUEST)
        return refuse(request, MHD_HTTP_CONTENT_TOO_LARGE, "A request can have at most 1 MiB.");
    if (strcmp(path, "/rpc") == 0 && !is_json(type))
        return refuse(request, MHD_HTTP_UNSUPPORTED_MEDIA_TYPE, "Send Content-Type: " JSON ".");
    return MHD_YES;
}

/* In the middle of a body there is no way to answer, so one that grows too long is cut off. */
static enum MHD_Result take_body(struct request *request, const char *data, size_t *size)
{
    if (request->body.size + *size > RPC_MAX_REQUEST)
        return MHD_NO;
    buffer_add(&request->body, data, *size);
    *size = 0;
    return MHD_YES;
}

/* Called for the head, for each part of the body, and at the end. */
enum MHD_Result http_handle(void *context, struct MHD_Connection *connection, const char *path,
                            const char *method, const char *version, const char *data, size_t *size,
                            void **state)
{
    const struct daemon *daemon = ((struct http_site *)context)->clients.daemon;
    struct request *request = *state;

    (void)version;
    if (!daemon->stopping)
        daemon->host.keep_time(&daemon->host);
    if (!request) {
        *state = request = must_allocate(1, sizeof *request);
        *request = (struct request){.site = context, .connection = connection};
        return check_head(request, method, path);
    }
    if (*size > 0)
        return take_body(request, data, size);
    if (strcmp(path, "/rpc") == 0)
        return serve_call(request);
    return strcmp(path, "/events") == 0 ? serve_events(request) : serve_file(request, path);
}

void http_finished(void *context, struct MHD_Connection *connection, void **state,
                   enum MHD_RequestTerminationCode why)
{
    struct request *request = *state;

    (void)context, (void)connection, (void)why;
    if (request) {
        request->site->answers_under_way -= request->called;
        buffer_release(&request->body);
        http_call_release(&request->call);
    }
    free(request);
    *state = NULL;
}
