/* Who may use the HTTP server: no page of another site, and nobody without the token. */
#pragma once

#include <microhttpd.h>

#include "cohil/base/memory.h"
#include "cohil/link/tcp.h"

struct http_guard {
    const char *token;      /* or NULL */
    const char *given_host; /* as the user spelt it */
    const char *own_host;   /* the machine's name */
    const char *cookie;     /* its name holds the port, since cookies ignore ports */
    const char *set_cookie; /* the header that hands it to a browser */
};

/* `status` is 0 if there is nothing to refuse. */
struct http_refusal {
    unsigned status;
    const char *reason;
};

/* `token` may be NULL. The texts must outlive the guard. */
struct http_guard http_guard_make(struct arena *arena, const char *token, const char *host,
                                  uint16_t port);
struct http_refusal http_guard_check(const struct http_guard *guard,
                                     struct MHD_Connection *connection, const char *path);
