/* An optional part of the daemon, such as a listener. service.c lists them. */
#pragma once

#include "cohil/daemon/daemon.h"

/* Only `open` is required. The others are called only if it has set `*state`. */
struct daemon_service {
    /* The bench is loaded but has not ticked. A service that only adds a link needs no state. */
    bool (*open)(struct daemon *daemon, void **state, struct error *error);
    /* Before the loop sleeps, and now and then during a long step. Must not close a session. */
    void (*flush)(void *state);
    /* daemon->host.bench is a new one. `old` is destroyed afterwards, with its listeners. */
    void (*rebind)(void *state, struct bench *old);
    void (*close)(void *state);
};

bool services_open(struct daemon *daemon, struct error *error);
void services_flush(struct daemon *daemon);
void services_rebind(struct daemon *daemon, struct bench *old);
void services_close(struct daemon *daemon);
