/* One client of the control protocol and its subscriptions, with no idea of how messages travel. */
#pragma once

#include "cohil/daemon/daemon.h"
#include "cohil/daemon/json.h"
#include "cohil/daemon/rpc.h"

enum { SESSION_MAX_SUBSCRIPTIONS = 32 };

/* The way for notifications. Neither may block, or close the session. */
struct session_transport {
    bool (*has_room)(const void *context);
    /* One message, which holds no line end; at any time, while there is room. */
    void (*notify)(void *context, const char *text, size_t size);
};

/* `transport` is NULL if the client can have no notifications. */
struct session *session_open(struct daemon *daemon, const struct session_transport *transport,
                             void *context);
/* Abandons its exchanges. Not from within a listener of the bench. */
void session_close(struct session *session);
struct daemon *session_daemon(const struct session *session);

/* A standing order for notifications. Each kind has it as its first member. */
struct subscription {
    struct bench_listener listener; /* the session moves it from bench to bench */
    /* Finds in a new bench what it had found in the old, which is still there. */
    void (*rebind)(struct subscription *subscription, struct bench *bench);
    void (*release)(struct subscription *subscription);

    struct daemon *daemon;
    struct session *session;
    unsigned id;
    uint64_t dropped; /* notifications since the last that got through */
    struct subscription *next;
};

/* Takes the subscription, even after an error. */
bool session_subscribe(struct session *session, struct subscription *subscription,
                       struct error *error);
bool session_unsubscribe(struct session *session, unsigned id);
/* Adds `subscription`, and `dropped` after a loss, to the params, and takes them. False if lost. */
bool subscription_notify(struct subscription *subscription, const char *method, cJSON *params);
/* Counts a notification as lost, before it is built, if the client is too far behind for it. */
bool subscription_must_drop(struct subscription *subscription);

/* The daemon has a new bench: moves every subscription over, and sends it `reloaded`. */
void sessions_rebind(struct daemon *daemon, struct bench *old);
