/* What the HTTP server answers: the panel's files, /rpc and /events. */
#pragma once

#include "http_client.h"
#include "http_guard.h"

enum { HTTP_MAX_HEAD = 32 << 10, HTTP_PATIENCE_SECONDS = 30 };

struct http_site {
    struct http_guard guard;
    struct http_clients clients;
    size_t answers_under_way;
};

/* Time that the daemon spent elsewhere, as on a long step, is not to count against a client. */
void http_renew_patience(struct MHD_Connection *connection);

/* libmicrohttpd's two callbacks for a request. Their context is the site. */
enum MHD_Result http_handle(void *context, struct MHD_Connection *connection, const char *path,
                            const char *method, const char *version, const char *data, size_t *size,
                            void **state);
void http_finished(void *context, struct MHD_Connection *connection, void **state,
                   enum MHD_RequestTerminationCode why);
