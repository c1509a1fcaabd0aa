#include "session.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "method.h"

static const double UNBROKEN_SECONDS = 0.001;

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

    while (session->subscriptions)
        session_unsubscribe(session, session->subscriptions->id);
    while (*slot != session)
        slot = &(*slot)->next;
    *slot = session->next;
    buffer_release(&session->notification);
    free(session);
}

/* Takes the value. */
static void add_answer(struct buffer *text, const cJSON *id, const char *key, cJSON *value)
{
    buffer_add_text(text, "{\"jsonrpc\":\"2.0\",\"id\":");
    if (id)
        json_echo(text, id);
    else
        buffer_add_text(text, "null");
    buffer_printf(text, ",\"%s\":", key);
    json_print(text, value);
    buffer_add_char(text, '}');
    cJSON_Delete(value);
}

static void add_failure(struct buffer *text, const cJSON *id, enum rpc_code code, const char *why)
{
    cJSON *failure = cJSON_CreateObject();

    cJSON_AddNumberToObject(failure, "code", code);
    cJSON_AddStringToObject(failure, "message", why);
    add_answer(text, id, "error", failure);
}

static const cJSON *member(const cJSON *request, const char *key)
{
    return cJSON_IsObject(request) ? cJSON_GetObjectItemCaseSensitive(request, key) : NULL;
}

static bool is_id(const cJSON *id)
{
    return cJSON_IsString(id) || cJSON_IsNull(id) || isfinite(cJSON_GetNumberValue(id));
}

/* What is wrong with the request's form, or NULL. */
static const char *find_flaw(const cJSON *request)
{
    const char *version = cJSON_GetStringValue(member(request, "jsonrpc"));

    if (!cJSON_IsObject(request))
        return "a request must be an object";
    if (!version || strcmp(version, "2.0") != 0)
        return "a request needs \"jsonrpc\": \"2.0\"";
    if (!cJSON_IsString(member(request, "method")))
        return "a request needs a method, as a string";
    if (member(request, "id") && !is_id(member(request, "id")))
        return "an id must be a string or a number";
    return NULL;
}

static void run_request(struct session *session, const cJSON *request, struct buffer *text)
{
    const cJSON *id = member(request, "id");
    struct arena arena = {0};
    struct error error;
    struct call call = {.daemon = session->daemon,
                        .bench = session->daemon->host.bench,
                        .session = session,
                        .arena = &arena,
                        .error = &error};
    cJSON *result = method_call(&call, cJSON_GetStringValue(member(request, "method")),
                                member(request, "params"));

    if (!id)
        cJSON_Delete(result);
    else if (result)
        add_answer(text, id, "result", result);
    else
        add_failure(text, id, call.code, error.text);
    arena_release(&arena);
}

/* Adds its answer, if it has one, to those of its batch. */
static void handle_request(struct session *session, const cJSON *request, struct buffer *text)
{
    const char *flaw = find_flaw(request);
    const cJSON *id = member(request, "id");

    if (text->size > 1 && (flaw || id))
        buffer_add_char(text, ',');
    if (flaw)
        add_failure(text, is_id(id) ? id : NULL, RPC_INVALID_REQUEST, flaw);
    else if (id && text->size > RPC_MAX_BATCH_ANSWER)
        add_failure(text, id, RPC_REFUSED, "not run: the batch's answers are already too long");
    else
        run_request(session, request, text);
}

static double processor_seconds(void)
{
    struct timespec used;

    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &used);
    return (double)used.tv_sec + (double)used.tv_nsec / 1e9;
}

/* By processor time, so that a short batch falls between two ticks on a loaded machine too. */
static void run_batch(struct session *session, const cJSON *batch, struct buffer *text)
{
    const struct link_host *host = &session->daemon->host;
    double start = processor_seconds();

    for (const cJSON *request = batch->child; request; request = request->next) {
        handle_request(session, request, text);
        if (request->next && processor_seconds() - start > UNBROKEN_SECONDS)
            host->keep_time(host);
    }
}

static void handle_batch(struct session *session, const cJSON *batch, struct buffer *text)
{
    struct error error;

    if (!batch->child || cJSON_GetArraySize(batch) > RPC_MAX_BATCH) {
        error_set(&error, NOWHERE, "a batch holds from 1 to %d requests", RPC_MAX_BATCH);
        add_failure(text, NULL, RPC_INVALID_REQUEST, error.text);
        return;
    }
    buffer_add_char(text, '[');
    run_batch(session, batch, text);
    if (text->size > 1)
        buffer_add_char(text, ']');
    else
        buffer_clear(text);
}

static void send_answer(struct session *session, struct buffer *text)
{
    if (text->size > 0)
        session->transport->answer(session->context, text->data, text->size);
    buffer_release(text);
}

void session_request(struct session *session, const char *text, size_t size)
{
    struct buffer answer = {0};
    struct error error;
    cJSON *message = json_parse(text, size, &error);

    if (!message)
        add_failure(&answer, NULL, RPC_PARSE_ERROR, error.text);
    else if (cJSON_IsArray(message))
        handle_batch(session, message, &answer);
    else
        handle_request(session, message, &answer);
    cJSON_Delete(message);
    send_answer(session, &answer);
}

void session_reject(struct session *session, const char *why)
{
    struct buffer answer = {0};

    add_failure(&answer, NULL, RPC_INVALID_REQUEST, why);
    send_answer(session, &answer);
}

bool session_subscribe(struct session *session, struct subscription *subscription,
                       struct error *error)
{
    if (!session->transport->notify) {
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

void subscription_notify_text(struct subscription *subscription, const char *method,
                              const char *members, size_t size)
{
    struct session *session = subscription->session;
    struct buffer *text = &session->notification;

    buffer_clear(text);
    buffer_add_text(text, "{\"jsonrpc\":\"2.0\",\"method\":\"");
    buffer_add_text(text, method);
    buffer_add_text(text, "\",\"params\":{");
    buffer_add(text, members, size);
    buffer_printf(text, "%s\"subscription\":%u", size > 0 ? "," : "", subscription->id);
    if (subscription->dropped > 0)
        buffer_printf(text, ",\"dropped\":%" PRIu64, subscription->dropped);
    buffer_add_text(text, "}}");
    session->transport->notify(session->context, text->data, text->size);
    subscription->dropped = 0;
}

bool subscription_notify(struct subscription *subscription, const char *method, cJSON *params)
{
    struct buffer object = {0};
    bool sent = !subscription_must_drop(subscription);

    if (sent) {
        json_print(&object, params);
        subscription_notify_text(subscription, method, object.data + 1, object.size - 2);
    }
    buffer_release(&object);
    cJSON_Delete(params);
    return sent;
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
