/* Listening on [HOST:]PORT. */
#pragma once

#include <stdint.h>

#include "cohil/base/error.h"

struct tcp_address {
    char host[100];
    uint16_t port; /* 0 picks a free one */
};

struct tcp_address_text {
    char text[112];
};

/* "29536", "0.0.0.0:29536", "[::1]:29536". Without a host it is 127.0.0.1. */
bool tcp_address_parse(const char *text, struct tcp_address *address, struct error *error);
struct tcp_address_text tcp_address_format(const struct tcp_address *address);
/* Neither looks a name up. Loopback is localhost, 127.0.0.0/8 and ::1. */
bool tcp_address_is_numeric(const struct tcp_address *address);
bool tcp_address_is_loopback(const struct tcp_address *address);

/* A non-blocking socket, or -1 after an error. `address` becomes the numeric one it is bound to. */
int tcp_listen(struct tcp_address *address, struct error *error);
