/* A method of the control protocol, on whatever transport. method.c lists them. */
#pragma once

#include "cohil/daemon/daemon.h"
#include "cohil/daemon/json.h"
#include "cohil/daemon/rpc.h"

struct call;

/* What a method waits for in the bench's time. Each kind has it as its first member. */
struct wait {
    /* Asked at once, and then after every tick. */
    bool (*is_over)(struct wait *wait, const struct call *call);
    /* Once it is over: the result, or NULL after an error. */
    cJSON *(*result)(struct wait *wait, struct call *call);
    /* These two may be NULL. The second is called however the wait ends. */
    void (*hear)(struct wait *wait, const struct bus_event *event);
    void (*release)(struct wait *wait);
    const void *claim; /* what other calls are to leave alone meanwhile, or NULL */
    uint64_t began_ms;
};

struct call {
    struct daemon *daemon;
    struct bench *bench;
    struct session *session;
    const struct doc *params; /* a mapping, with its keys checked */
    struct arena *arena;      /* lasts as long as the call */
    struct error *error;
    enum rpc_code code; /* of a failure; RPC_INVALID_PARAMS at first */
    cJSON *error_data;  /* of a failure, or NULL */
    struct wait *wait;  /* while it waits */
};

struct control_method {
    const char *name;
    const char *keys; /* as for doc_expect_keys(); NULL if the method checks them itself */
    /* The result, or NULL after an error, when nothing may have changed. */
    cJSON *(*run)(struct call *call);
};

/* For `return call_refused(call)`, once the message is set. */
static inline cJSON *call_refused(struct call *call)
{
    call->code = RPC_REFUSED;
    return NULL;
}

/* For `return call_wait(call, wait)`: the result comes from the wait, which is in the arena. */
static inline cJSON *call_wait(struct call *call, struct wait *wait)
{
    wait->began_ms = call->bench->now_ms;
    call->wait = wait;
    return NULL;
}

static inline uint64_t call_waited_ms(const struct call *call)
{
    return call->bench->now_ms - call->wait->began_ms;
}

cJSON *wait_result_true(struct wait *wait, struct call *call);

/* Leaves `*text` as it is if the parameter is absent. */
static inline bool call_text(const struct call *call, const char *key, const char **text)
{
    return doc_text(doc_get(call->params, key), text, call->error);
}

static inline bool call_flag(const struct call *call, const char *key, bool *value)
{
    return doc_bool(doc_get(call->params, key), value, call->error);
}

/* A time that the call is to wait for, at most. */
bool call_patience(const struct call *call, const char *key, uint64_t *ms);

/* The parameters `node` and `bus`. Each leaves its result as it is if the parameter is absent. */
bool call_node(const struct call *call, struct node **node);
bool call_bus(const struct call *call, struct bus **bus);

/* Runs the method of that name. `params` may be NULL. */
cJSON *method_call(struct call *call, const char *name, const cJSON *params);
