/* One client of the control protocol: JSON-RPC 2.0 as text, with no idea of how it travels. */
#pragma once

#include "cohil/daemon/daemon.h"
#include "cohil/daemon/json.h"

enum { SESSION_MAX_SUBSCRIPTIONS = 32 };

/* Each gets one message, which holds no line end. Neither may block, or close the session. */
struct session_transport {
    /* Only from within session_request() and session_reject(). */
    void (*answer)(void *context, const char *text, size_t size);
    /* Both are NULL if the client can have no notifications. */
    bool (*has_room)(const void *context);
    /* At any time, while there is room. */
    void (*notify)(void *context, const char *text, size_t size);
};

struct session *session_open(struct daemon *daemon, const struct session_transport *transport,
                             void *context);
/* Not from within a listener of the bench. */
void session_close(struct session *session);

/* Handles one message, in bytes of any kind. Its answer, if it has one, is sent before returning.
 */
void session_request(struct session *session, const char *text, size_t size);
/* Answers a message that the transport could not pass on. */
void session_reject(struct session *session, const char *why);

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
/* For a client that has room: the same, with the members of the params as JSON text. */
void subscription_notify_text(struct subscription *subscription, const char *method,
                              const char *members, size_t size);
/* Counts a notification as lost, before it is built, if the client is too far behind for it. */
bool subscription_must_drop(struct subscription *subscription);

/* The daemon has a new bench: moves every subscription over, and sends it `reloaded`. */
void sessions_rebind(struct daemon *daemon, struct bench *old);
