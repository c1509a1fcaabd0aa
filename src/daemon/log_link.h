/* --log: a link that only listens, and writes every frame to a file. */
#pragma once

#include "cohil/link/link.h"

/* Bytes that may wait for the disk: half a minute of a saturated 1 Mbit/s bus. */
enum { LOG_LINK_BACKLOG = 16 << 20 };

/* Replaces the file. NULL after an error. */
struct link *log_link_open(const struct link_host *host, const char *path, struct error *error);
