#include "exchange.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "cohil/formats/long_job.h"
#include "cohil/link/clock.h"
#include "daemon/clock/stepper.h"
#include "method.h"

/* What a message may take before the clock and the other clients get their turn. */
static const double SHARE_SECONDS = 0.001;

struct exchange {
    struct daemon *daemon;
    struct session *session;
    struct exchange_reply reply;
    cJSON *message;
    const cJSON *request; /* the one under way; NULL after the last */
    struct json_list answers;

    struct call call; /* of that request */
    struct arena arena;
    struct error error;
    struct bench_listener listener; /* while the call waits */

    double share_began, share_began_processor;
    bool share_used;
    const char *abandoned; /* why */
    ev_timer next_turn;
    struct exchange *next;
};

static const cJSON *member(const cJSON *request, const char *key)
{
    return cJSON_IsObject(request) ? cJSON_GetObjectItemCaseSensitive(request, key) : NULL;
}

/* Takes the value. */
static cJSON *make_answer(const cJSON *id, const char *key, cJSON *value)
{
    cJSON *answer = json_rpc_message();

    json_add(answer, "id", id ? json_echo(id) : cJSON_CreateNull());
    json_add(answer, key, value);
    return answer;
}

static cJSON *make_failure(const cJSON *id, enum rpc_code code, const char *why, cJSON *data)
{
    cJSON *failure = cJSON_CreateObject();

    cJSON_AddNumberToObject(failure, "code", code);
    cJSON_AddStringToObject(failure, "message", why);
    if (data)
        json_add(failure, "data", data);
    return make_answer(id, "error", failure);
}

void exchange_reject(struct buffer *answer, enum rpc_code code, const char *why)
{
    cJSON *failure = make_failure(NULL, code, why, NULL);

    json_print(answer, failure);
    cJSON_Delete(failure);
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

static double processor_seconds(void)
{
    struct timespec used;

    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &used);
    return (double)used.tv_sec + (double)used.tv_nsec / 1e9;
}

/* Only the real clock can be kept waiting. */
static void begin_share(struct exchange *self)
{
    self->share_used = false;
    self->share_began = monotonic_seconds();
    if (self->daemon->ticker)
        self->share_began_processor = processor_seconds();
}

/* By processor time, so that a short batch falls between two ticks on a loaded machine too. */
static bool has_used_share(struct exchange *self)
{
    if (!self->share_used && self->daemon->ticker && !self->abandoned)
        self->share_used = monotonic_seconds() - self->share_began > SHARE_SECONDS &&
                           processor_seconds() - self->share_began_processor > SHARE_SECONDS;
    return self->share_used && !self->abandoned;
}

static void keep_time(void *context)
{
    struct exchange *self = context;

    if (has_used_share(self))
        self->daemon->host.keep_time(&self->daemon->host);
}

/* Takes the answer, which is NULL for a request without an id. */
static void finish_request(struct exchange *self, cJSON *answer)
{
    if (answer)
        json_list_add(&self->answers, answer);
    self->request = self->request->next;
}

/* Takes the result, which is NULL after an error. */
static void finish_call(struct exchange *self, cJSON *result)
{
    const cJSON *id = member(self->request, "id");
    const struct call *call = &self->call;
    cJSON *answer = result ? make_answer(id, "result", result)
                           : make_failure(id, call->code, self->error.text, call->error_data);

    if (!id)
        cJSON_Delete(answer);
    finish_request(self, id ? answer : NULL);
    arena_release(&self->arena);
}

/* `why` is NULL if the wait is over. */
static void end_wait(struct exchange *self, const char *why)
{
    struct call *call = &self->call;
    struct wait *wait = call->wait;
    cJSON *result;

    bench_unlisten(call->bench, &self->listener);
    call->wait = NULL;
    if (why)
        error_set(call->error, NOWHERE, "%s", why);
    result = why ? call_refused(call) : wait->result(wait, call);
    if (wait->release)
        wait->release(wait);
    finish_call(self, result);
}

/* The rest of a batch cannot run within a listener of the bench, so the loop is asked for a turn.
 */
static void on_ticked(void *context)
{
    struct exchange *self = context;

    if (!self->call.wait->is_over(self->call.wait, &self->call))
        return;
    end_wait(self, NULL);
    ev_feed_event(self->daemon->host.loop, &self->next_turn, EV_TIMER);
}

static void on_frame(void *context, const struct bus_event *event)
{
    struct wait *wait = ((struct exchange *)context)->call.wait;

    if (wait->hear)
        wait->hear(wait, event);
}

/* Nobody else would move a stepped clock, as its one client is waiting. */
static void step_through_wait(struct exchange *self)
{
    struct wait *wait = self->call.wait;
    bool over;

    stepper_advance(self->daemon, 0);
    over = wait->is_over(wait, &self->call);
    for (unsigned ms = 0; !over && stepper_advance(self->daemon, ms); ms = 1)
        over = wait->is_over(wait, &self->call);
    end_wait(self, over ? NULL : "the daemon is ending");
}

static void begin_wait(struct exchange *self)
{
    const bool stepped = self->daemon->stepper != NULL;

    self->listener = (struct bench_listener){
        .frame = on_frame, .ticked = stepped ? NULL : on_ticked, .context = self};
    bench_listen(self->call.bench, &self->listener);
    if (stepped)
        step_through_wait(self);
    else if (self->call.wait->is_over(self->call.wait, &self->call))
        end_wait(self, NULL);
}

/* Returns the clock that was in use. */
static struct long_job_clock begin_long_job(struct exchange *self)
{
    return long_job_use((struct long_job_clock){self->daemon->ticker ? keep_time : NULL, self});
}

static void run_call(struct exchange *self)
{
    const struct long_job_clock before = begin_long_job(self);
    cJSON *result;

    self->call = (struct call){.daemon = self->daemon,
                               .bench = self->daemon->host.bench,
                               .session = self->session,
                               .arena = &self->arena,
                               .error = &self->error};
    long_job_pause();
    result = method_call(&self->call, cJSON_GetStringValue(member(self->request, "method")),
                         member(self->request, "params"));
    long_job_pause();
    long_job_use(before);
    if (self->call.wait)
        begin_wait(self);
    else
        finish_call(self, result);
}

static void handle_request(struct exchange *self)
{
    const char *flaw = find_flaw(self->request);
    const cJSON *id = member(self->request, "id");
    const char *refusal = self->abandoned;

    if (id && self->answers.text.size > RPC_MAX_BATCH_ANSWER)
        refusal = "not run: the batch's answers are already too long";
    if (flaw)
        finish_request(self, make_failure(is_id(id) ? id : NULL, RPC_INVALID_REQUEST, flaw, NULL));
    else if (refusal)
        finish_request(self, id ? make_failure(id, RPC_REFUSED, refusal, NULL) : NULL);
    else
        run_call(self);
}

static void reply_and_end(struct exchange *self)
{
    const struct buffer *list = json_list_text(&self->answers);
    const size_t bracket = cJSON_IsArray(self->message) ? 0 : 1;
    struct exchange **slot = &self->daemon->exchanges;

    while (*slot != self)
        slot = &(*slot)->next;
    *slot = self->next;
    ev_timer_stop(self->daemon->host.loop, &self->next_turn);
    self->reply.take(self->reply.context, list->data + bracket,
                     self->answers.count > 0 ? list->size - 2 * bracket : 0);
    json_list_release(&self->answers);
    cJSON_Delete(self->message);
    free(self);
}

/* False if the exchange has ended. */
static bool take_turn(struct exchange *self)
{
    while (self->request) {
        handle_request(self);
        if (self->call.wait)
            return true;
        if (self->request && has_used_share(self)) {
            ev_timer_start(self->daemon->host.loop, &self->next_turn);
            return true;
        }
    }
    keep_time(self);
    reply_and_end(self);
    return false;
}

static void on_next_turn(struct ev_loop *loop, ev_timer *timer, int events)
{
    struct exchange *self = timer->data;

    (void)loop, (void)events;
    self->daemon->host.keep_time(&self->daemon->host);
    begin_share(self);
    take_turn(self);
}

static bool read_message(struct exchange *self, const char *text, size_t size, enum rpc_code *code)
{
    struct long_job_clock before;

    *code = RPC_INVALID_REQUEST;
    if (json_count_values(text, size) > RPC_MAX_VALUES)
        return fail(&self->error, "a request can hold at most %d values", RPC_MAX_VALUES);
    before = begin_long_job(self);
    self->message = json_parse(text, size, &self->error);
    long_job_use(before);
    if (!self->message) {
        *code = RPC_PARSE_ERROR;
        return false;
    }
    self->request = cJSON_IsArray(self->message) ? self->message->child : self->message;
    if (self->request != self->message &&
        (!self->request || cJSON_GetArraySize(self->message) > RPC_MAX_BATCH))
        return fail(&self->error, "a batch holds from 1 to %d requests", RPC_MAX_BATCH);
    return true;
}

static void reject_and_end(struct exchange *self, enum rpc_code code)
{
    struct buffer answer = {0};

    exchange_reject(&answer, code, self->error.text);
    self->reply.take(self->reply.context, answer.data, answer.size);
    buffer_release(&answer);
    cJSON_Delete(self->message);
    free(self);
}

struct exchange *exchange_start(struct session *session, const char *text, size_t size,
                                struct exchange_reply reply)
{
    struct exchange *self = must_allocate(1, sizeof *self);
    enum rpc_code code;

    self->daemon = session_daemon(session);
    self->session = session;
    self->reply = reply;
    begin_share(self);
    if (!read_message(self, text, size, &code)) {
        reject_and_end(self, code);
        return NULL;
    }
    ev_timer_init(&self->next_turn, on_next_turn, 0, 0);
    self->next_turn.data = self;
    self->next = self->daemon->exchanges;
    self->daemon->exchanges = self;
    return take_turn(self) ? self : NULL;
}

void exchange_abandon(struct exchange *exchange, const char *why)
{
    if (exchange->call.wait)
        end_wait(exchange, why);
    exchange->abandoned = why;
    take_turn(exchange);
}

void exchanges_abandon(struct daemon *daemon, const struct session *session, const char *why)
{
    for (struct exchange *each = daemon->exchanges, *next; each; each = next) {
        next = each->next;
        if (!session || each->session == session)
            exchange_abandon(each, why);
    }
}

void exchanges_leave_bench(struct daemon *daemon)
{
    for (struct exchange *each = daemon->exchanges; each; each = each->next) {
        if (each->call.wait) {
            end_wait(each, "the bench was reset or reloaded meanwhile");
            ev_feed_event(daemon->host.loop, &each->next_turn, EV_TIMER);
        }
    }
}

bool exchanges_claim(const struct daemon *daemon, const void *claim)
{
    for (const struct exchange *each = daemon->exchanges; each; each = each->next)
        if (each->call.wait && each->call.wait->claim == claim)
            return true;
    return false;
}
