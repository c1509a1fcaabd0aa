/* Taking on a bench: the first one, and those that replace it. */
#pragma once

#include "cohil/daemon/daemon.h"

/* With the scenario, if the options name one. */
bool daemon_load_bench(struct daemon *daemon, struct loaded_bench *loaded, struct error *error);
/* Does all that can fail in taking on a bench, and leaves the present one alone. */
bool daemon_prepare_bench(struct daemon *daemon, const struct loaded_bench *loaded,
                          const struct bench *old, struct link **adapters, struct error *error);

/* Adds what the bench's buses have counted. */
void traffic_add_buses(struct traffic *traffic, const struct bench *bench);
