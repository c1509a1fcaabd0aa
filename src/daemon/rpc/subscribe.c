#include "subscribe.h"

#include <limits.h>

static struct subscription *read_subscription(struct call *call)
{
    if (doc_get(call->params, "frames"))
        return subscribe_frames(call);
    if (doc_get(call->params, "signals"))
        return subscribe_signals(call);
    if (doc_get(call->params, "trace"))
        return subscribe_trace(call);
    error_set(call->error, NOWHERE, "subscribe needs 'signals', 'frames' or 'trace'");
    return NULL;
}

static cJSON *subscribe(struct call *call)
{
    struct subscription *subscription = read_subscription(call);
    cJSON *result;

    if (!subscription)
        return NULL;
    if (!session_subscribe(call->session, subscription, call->error))
        return call_refused(call);
    result = cJSON_CreateObject();
    json_add_count(result, "subscription", subscription->id);
    return result;
}

const struct control_method subscribe_method = {"subscribe", NULL, subscribe};

static cJSON *unsubscribe(struct call *call)
{
    unsigned id = 0;

    if (!doc_unsigned(doc_get(call->params, "subscription"), 1, UINT_MAX, &id, call->error))
        return NULL;
    if (session_unsubscribe(call->session, id))
        return cJSON_CreateTrue();
    error_set(call->error, NOWHERE, "this client has no subscription %u", id);
    return NULL;
}

const struct control_method unsubscribe_method = {"unsubscribe", "subscription!", unsubscribe};
