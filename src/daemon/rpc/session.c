#include "session.h"

#include <stdlib.h>

#include "exchange.h"

struct session {
    struct daemon *daemon;
    const struct session_transport *transport;
    void *context;
    struct subscription *subscriptions;
    size_t subscription_count;
    unsigned last_id;
    struct buffer notification; /* the last one, kept for its memory */
    struct session *next;
};

struct session *session_open(struct daemon *daemon, const struct session_transport *transport,
                             void *context)
{
    struct session *session = must_allocate(1, sizeof *session);

    *session = (struct session){
        .daemon = daemon, .transport = transport, .context = context, .next = daemon->sessions};
    daemon->sessions = session;
    return session;
}

void session_close(struct session *session)
{
    struct session **slot = &session->daemon->sessions;

    exchanges_abandon(session->daemon, session, "the client's session has ended");
    while (session->subscriptions)
        session_unsubscribe(session, session->subscriptions->id);
    while (*slot != session)
        slot = &(*slot)->next;
    *slot = session->next;
    buffer_release(&session->notification);
    free(session);
}

struct daemon *session_daemon(const struct session *session)
{
    return session->daemon;
}

bool session_subscribe(struct session *session, struct subscription *subscription,
                       struct error *error)
{
    if (!session->transport) {
        subscription->release(subscription);
        return fail(error, "to subscribe, open /events and post to /rpc?stream=ID");
    }
    if (session->subscription_count == SESSION_MAX_SUBSCRIPTIONS) {
        subscription->release(subscription);
        return fail(error, "a client can have %d subscriptions", SESSION_MAX_SUBSCRIPTIONS);
    }
    subscription->daemon = session->daemon;
    subscription->session = session;
    subscription->id = ++session->last_id;
    subscription->next = session->subscriptions;
    session->subscriptions = subscription;
    session->subscription_count++;
    bench_listen(session->daemon->host.bench, &subscription->listener);
    return true;
}

bool session_unsubscribe(struct session *session, unsigned id)
{
    struct subscription **slot = &session->subscriptions;
    struct subscription *subscription;

    while (*slot && (*slot)->id != id)
        slot = &(*slot)->next;
    subscription = *slot;
    if (!subscription)
        return false;
    *slot = subscription->next;
    session->subscription_count--;
    bench_unlisten(session->daemon->host.bench, &subscription->listener);
    subscription->release(subscription);
    return true;
}

bool subscription_must_drop(struct subscription *subscription)
{
    const struct session *session = subscription->session;

    if (session->transport->has_room(session->context))
        return false;
    subscription->dropped++;
    return true;
}

bool subscription_notify(struct subscription *subscription, const char *method, cJSON *params)
{
    struct session *session = subscription->session;
    struct buffer *text = &session->notification;
    cJSON *message;

    if (subscription_must_drop(subscription)) {
        cJSON_Delete(params);
        return false;
    }
    json_add_count(params, "subscription", subscription->id);
    if (subscription->dropped > 0)
        json_add_count(params, "dropped", subscription->dropped);
    message = json_rpc_message();
    json_add_text(message, "method", method);
    json_add(message, "params", params);
    buffer_clear(text);
    json_print(text, message);
    cJSON_Delete(message);
    session->transport->notify(session->context, text->data, text->size);
    subscription->dropped = 0;
    return true;
}

void sessions_rebind(struct daemon *daemon, struct bench *old)
{
    for (const struct session *session = daemon->sessions; session; session = session->next) {
        for (struct subscription *each = session->subscriptions; each; each = each->next) {
            bench_unlisten(old, &each->listener);
            each->listener.next = NULL;
            each->rebind(each, daemon->host.bench);
            bench_listen(daemon->host.bench, &each->listener);
            subscription_notify(each, "reloaded", cJSON_CreateObject());
        }
    }
}
