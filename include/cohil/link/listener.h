/* Accepts connections in the event loop, a few at a time. */
#pragma once

#include <ev.h>

struct listener {
    struct ev_loop *loop;
    void (*accepted)(void *context, int fd); /* non-blocking, and the callee's to close */
    void *context;
    ev_io watcher;
    ev_timer rest;
};

/* The listener owns the socket from now on. */
void listener_start(struct listener *listener, struct ev_loop *loop, int fd,
                    void (*accepted)(void *context, int fd), void *context);
void listener_stop(struct listener *listener);
/* Accepts those who wait, without the loop's help. */
void listener_accept(struct listener *listener);
