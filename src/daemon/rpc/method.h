/* A method of the control protocol, on whatever transport. method.c lists them. */
#pragma once

#include "cohil/daemon/daemon.h"
#include "cohil/daemon/json.h"
#include "cohil/daemon/rpc.h"

struct call {
    struct daemon *daemon;
    struct bench *bench;
    struct session *session;
    const struct doc *params; /* a mapping, with its keys checked */
    struct arena *arena;      /* lasts as long as the call */
    struct error *error;
    enum rpc_code code; /* of a failure; RPC_INVALID_PARAMS at first */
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

/* Leaves `*text` as it is if the parameter is absent. */
static inline bool call_text(const struct call *call, const char *key, const char **text)
{
    return doc_text(doc_get(call->params, key), text, call->error);
}

/* The parameters `node` and `bus`. Each leaves its result as it is if the parameter is absent. */
bool call_node(const struct call *call, struct node **node);
bool call_bus(const struct call *call, struct bus **bus);

/* Runs the method of that name. `params` may be NULL. */
cJSON *method_call(struct call *call, const char *name, const cJSON *params);
