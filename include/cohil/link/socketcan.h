/* Joins one bus to a SocketCAN interface, through a raw socket. */
#pragma once

#include "cohil/formats/bench_file.h"
#include "link.h"

/* Frames that may wait for the interface: a second of a saturated 1 Mbit/s bus, and more. */
enum { SOCKETCAN_QUEUE = 16384 };

bool socketcan_is_in_kernel(void);
/*
 * NULL after an error; an interface that is missing or down is none. During a reload, `bus` is of a
 * bench that the host does not have yet, and may never: the interface is left alone until the
 * link's `start`. By then the nodes have recalled what they stored.
 */
struct link *socketcan_open(const struct link_host *host, struct bus *bus,
                            const struct bus_attachment *attachment, struct error *error);
