/* Stands in for the kernel's CAN sockets, for programs that have the preload library. */
#pragma once

#include "cohil/formats/bench_file.h"
#include "link.h"

/*
 * Each bus is an interface of its own name, and of the name that its attachment gives. NULL after
 * an error.
 */
struct link *virtual_can_open(const struct link_host *host,
                              const struct bus_attachment *attachments, struct error *error);
/* NAME=VALUE: what the library needs in a program's environment. */
const char *virtual_can_environment(const struct link *link);
