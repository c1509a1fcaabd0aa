/*
 * A subscription to signals. They are read in every tick and reported once an interval, with their
 * extremes, so that no pulse is too short to be seen.
 */
#include <stdlib.h>

#include "cohil/formats/long_job.h"
#include "signal_json.h"
#include "subscribe.h"

enum { SHORT_REPORT = 128 }; /* signals */

struct watched {
    const char *name; /* as the client spelt it */
    struct signal signal;
    bool present; /* a reloaded bench may lack it */
    bool changed; /* since the last report that got through */
    bool sampled; /* in that time */
    struct quantity last;
    uint64_t fingerprint;
    double min, max;
};

struct signal_subscription {
    struct subscription subscription;
    struct arena arena;
    struct watched *signals;
    size_t count;
    uint64_t interval_ms, waited_ms;
    bool unchanged; /* are reported too */
    bool explain;
    struct daemon *counted_in; /* NULL until it is admitted */
};

/* Strings and 64-bit numbers can change without their reading as a number doing so. */
static uint64_t fingerprint(const struct signal *signal)
{
    struct od_value value;

    if (signal->kind != SIGNAL_OBJECT)
        return 0;
    value = od_load(&signal->node->od, signal->entry);
    if (!od_is_bytes(signal->entry->type))
        return value.bits;
    value.bits = value.size;
    for (size_t i = 0; i < value.size && i < OBJECT_SHORT_BYTES; i++)
        value.bits = (value.bits ^ value.bytes[i]) * 0x100000001B3 + 1;
    return value.bits;
}

static void sample(struct watched *watched)
{
    struct quantity now = signal_read(&watched->signal);
    bool same_unit = now.dimension == watched->last.dimension;
    bool same_value =
        now.value == watched->last.value || (isnan(now.value) && isnan(watched->last.value));

    if (!watched->sampled || !same_unit)
        watched->min = watched->max = now.value;
    watched->min = fmin(watched->min, now.value);
    watched->max = fmax(watched->max, now.value);
    watched->changed = watched->changed || !same_unit || !same_value;
    watched->sampled = true;
    watched->last = now;
}

static void add_value(const struct signal_subscription *self, struct watched *watched,
                      cJSON *values)
{
    const struct signal *signal = &watched->signal;
    uint64_t print = fingerprint(signal);
    cJSON *value;

    watched->changed = watched->changed || print != watched->fingerprint;
    watched->fingerprint = print;
    if (!watched->changed && !self->unchanged)
        return;
    value = cJSON_CreateObject();
    json_add(values, watched->name, value);
    signal_add_short_json(signal, value);
    if (self->explain)
        signal_add_meaning(signal, value);
    if (signal_is_number(signal) || signal->kind == SIGNAL_STATE) {
        json_add(value, "min", signal_number_json(signal, watched->min));
        json_add(value, "max", signal_number_json(signal, watched->max));
    }
}

static void report(struct signal_subscription *self)
{
    cJSON *params, *values;

    if (subscription_must_drop(&self->subscription))
        return;
    params = cJSON_CreateObject();
    json_add_count(params, "t_ms", daemon_time_ms(self->subscription.daemon));
    values = cJSON_AddObjectToObject(params, "values");
    for (size_t i = 0; i < self->count; i++)
        if (self->signals[i].present)
            add_value(self, &self->signals[i], values);
    if (!values->child)
        cJSON_Delete(params);
    else
        subscription_notify(&self->subscription, "signals", params);
    for (size_t i = 0; i < self->count; i++)
        self->signals[i].changed = self->signals[i].sampled = false;
}

/* On the real clock, long reports that fall due together go out in ticks of their own. */
static bool take_room_in_tick(const struct signal_subscription *self)
{
    struct daemon *daemon = self->subscription.daemon;

    if (!daemon->ticker || self->count <= SHORT_REPORT)
        return true;
    if (daemon->long_report_ms == daemon_time_ms(daemon))
        return false;
    daemon->long_report_ms = daemon_time_ms(daemon);
    return true;
}

static void on_ticked(void *context)
{
    struct signal_subscription *self = context;

    for (size_t i = 0; i < self->count; i++)
        if (self->signals[i].present)
            sample(&self->signals[i]);
    if (++self->waited_ms >= self->interval_ms && take_room_in_tick(self)) {
        self->waited_ms = 0;
        report(self);
    }
}

static bool find(struct watched *watched, struct bench *bench, struct error *error)
{
    *watched = (struct watched){.name = watched->name, .changed = true};
    watched->present = signal_find(bench, watched->name, NOWHERE, &watched->signal, error);
    return watched->present;
}

static void rebind(struct subscription *subscription, struct bench *bench)
{
    struct signal_subscription *self = (struct signal_subscription *)subscription;
    struct error ignored;

    for (size_t i = 0; i < self->count; i++)
        find(&self->signals[i], bench, &ignored);
}

static size_t values_a_second(const struct signal_subscription *self)
{
    return (size_t)(self->count * 1000 / self->interval_ms);
}

/* The limits of one subscription are not enough, since there can be thousands. */
static bool admit(struct signal_subscription *self, struct call *call)
{
    struct daemon *daemon = call->daemon;
    size_t signals = daemon->watched_signals + self->count;
    size_t values = daemon->watched_values_a_second + values_a_second(self);

    if (signals > SUBSCRIBE_ALL_SIGNALS || values > (size_t)SUBSCRIBE_ALL_VALUES_A_MS * 1000) {
        call->code = RPC_REFUSED;
        return fail(call->error, "all clients together can watch %d signals, and %d values a ms",
                    SUBSCRIBE_ALL_SIGNALS, SUBSCRIBE_ALL_VALUES_A_MS);
    }
    daemon->watched_signals = signals;
    daemon->watched_values_a_second = values;
    self->counted_in = daemon;
    return true;
}

static void release(struct subscription *subscription)
{
    struct signal_subscription *self = (struct signal_subscription *)subscription;

    if (self->counted_in) {
        self->counted_in->watched_signals -= self->count;
        self->counted_in->watched_values_a_second -= values_a_second(self);
    }
    arena_release(&self->arena);
    free(self);
}

static bool read_signals(struct signal_subscription *self, const struct call *call)
{
    const struct doc *names = doc_get(call->params, "signals");

    self->count = doc_several(names);
    if (self->count == 0 || self->count > SUBSCRIBE_MAX_SIGNALS)
        return fail(call->error, "'signals' takes from 1 to %d names", SUBSCRIBE_MAX_SIGNALS);
    self->signals = ARENA_ARRAY(&self->arena, struct watched, self->count);
    for (size_t i = 0; i < self->count; i++) {
        const char *name = "";

        if (!doc_text(doc_one_of(names, i), &name, call->error))
            return false;
        long_job_progress();
        self->signals[i].name = arena_text(&self->arena, name);
        if (!find(&self->signals[i], call->bench, call->error))
            return false;
    }
    return true;
}

static bool read_pace(struct signal_subscription *self, const struct call *call)
{
    uint64_t shortest_ms = (self->count + SUBSCRIBE_VALUES_A_MS - 1) / SUBSCRIBE_VALUES_A_MS;

    self->interval_ms = SUBSCRIBE_DEFAULT_INTERVAL_MS;
    if (!doc_duration(doc_get(call->params, "interval"), &self->interval_ms, call->error) ||
        !call_flag(call, "unchanged", &self->unchanged) ||
        !call_flag(call, "explain", &self->explain))
        return false;
    if (self->interval_ms < shortest_ms)
        return fail(call->error, "for this many signals the interval must be at least %u ms",
                    (unsigned)shortest_ms);
    /* The first report comes with the next tick. */
    self->waited_ms = self->interval_ms;
    return true;
}

struct subscription *subscribe_signals(struct call *call)
{
    struct signal_subscription *self = must_allocate(1, sizeof *self);

    self->subscription = (struct subscription){
        .listener = {.ticked = on_ticked, .context = self}, .rebind = rebind, .release = release};
    if (doc_expect_keys(call->params, "signals! interval unchanged explain", call->error) &&
        read_signals(self, call) && read_pace(self, call) && admit(self, call))
        return &self->subscription;
    release(&self->subscription);
    return NULL;
}
