/*
 * One message of the control protocol, from its text to its answer. Most are answered at once. One
 * that waits for the bench, or a long batch, goes on from the event loop.
 */
#pragma once

#include "session.h"

struct exchange;

/* Gets the answer, which holds no line end, and is empty if there is none. It must not block. */
struct exchange_reply {
    void (*take)(void *context, const char *text, size_t size);
    void *context;
};

/*
 * Takes bytes of any kind. NULL if it has replied already; else the exchange, which replies later
 * and is then gone.
 */
struct exchange *exchange_start(struct session *session, const char *text, size_t size,
                                struct exchange_reply reply);
/* Refuses what is left of it, and replies now. */
void exchange_abandon(struct exchange *exchange, const char *why);
/* Adds the answer to a message that the transport cannot pass on. */
void exchange_reject(struct buffer *answer, enum rpc_code code, const char *why);

/* Abandons those of one session, or all for NULL. */
void exchanges_abandon(struct daemon *daemon, const struct session *session, const char *why);
/* The bench is about to go: fails every call that waits for it. */
void exchanges_leave_bench(struct daemon *daemon);
/* Whether some call's wait has this as its `claim`. */
bool exchanges_claim(const struct daemon *daemon, const void *claim);
