/* Serves every bus, by name, over TCP in the raw mode of the socketcand protocol. */
#pragma once

#include "link.h"
#include "tcp.h"

enum { SOCKETCAND_MAX_CLIENTS = 128, SOCKETCAND_OPEN_SECONDS = 10 };

/* NULL after an error. */
struct link *socketcand_open(const struct link_host *host, struct tcp_address address,
                             struct error *error);
