/* Offers the first bus as a serial-line CAN adapter, on a pseudo-terminal. */
#pragma once

#include "link.h"

/* Bytes that may wait for the client, some 12,000 frames. */
enum { SLCAN_BACKLOG = 1 << 18 };

/* `path` becomes a symbolic link to the terminal, and must outlive it. NULL after an error. */
struct link *slcan_open(const struct link_host *host, const char *path, struct error *error);
