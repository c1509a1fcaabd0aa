/*
 * A subscription to signals. They are read in every tick and reported once an interval, with their
 * extremes, so that no pulse is too short to be seen.
 */
#include <stdlib.h>

#include "signal_json.h"
#include "watch.h"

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

struct signal_watch {
    struct subscription subscription;
    struct arena arena;
    struct watched *signals;
    size_t count;
    uint64_t interval_ms, waited_ms;
    bool unchanged;            /* are reported too */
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

static void add_value(const struct signal_watch *watch, struct watched *watched, cJSON *values)
{
    const struct signal *signal = &watched->signal;
    uint64_t print = fingerprint(signal);
    cJSON *value;

    watched->changed = watched->changed || print != watched->fingerprint;
    watched->fingerprint = print;
    if (!watched->changed && !watch->unchanged)
        return;
    value = cJSON_AddObjectToObject(values, watched->name);
    signal_add_short_json(signal, value);
    if (signal_is_number(signal) || signal->kind == SIGNAL_STATE) {
        cJSON_AddItemToObject(value, "min", signal_number_json(signal, watched->min));
        cJSON_AddItemToObject(value, "max", signal_number_json(signal, watched->max));
    }
}

static void report(struct signal_watch *watch)
{
    cJSON *params, *values;

    if (subscription_must_drop(&watch->subscription))
        return;
    params = cJSON_CreateObject();
    json_add_count(params, "t_ms", daemon_time_ms(watch->subscription.daemon));
    values = cJSON_AddObjectToObject(params, "values");
    for (size_t i = 0; i < watch->count; i++)
        if (watch->signals[i].present)
            add_value(watch, &watch->signals[i], values);
    if (!values->child)
        cJSON_Delete(params);
    else
        subscription_notify(&watch->subscription, "signals", params);
    for (size_t i = 0; i < watch->count; i++)
        watch->signals[i].changed = watch->signals[i].sampled = false;
}

static void on_ticked(void *context)
{
    struct signal_watch *watch = context;

    for (size_t i = 0; i < watch->count; i++)
        if (watch->signals[i].present)
            sample(&watch->signals[i]);
    if (++watch->waited_ms >= watch->interval_ms) {
        watch->waited_ms = 0;
        report(watch);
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
    struct signal_watch *watch = (struct signal_watch *)subscription;
    struct error ignored;

    for (size_t i = 0; i < watch->count; i++)
        find(&watch->signals[i], bench, &ignored);
}

static size_t values_a_second(const struct signal_watch *watch)
{
    return (size_t)(watch->count * 1000 / watch->interval_ms);
}

/* The limits of one subscription are not enough, since there can be thousands. */
static bool admit(struct signal_watch *watch, struct call *call)
{
    struct daemon *daemon = call->daemon;
    size_t signals = daemon->watched_signals + watch->count;
    size_t values = daemon->watched_values_a_second + values_a_second(watch);

    if (signals > WATCH_ALL_SIGNALS || values > (size_t)WATCH_ALL_VALUES_A_MS * 1000) {
        call->code = RPC_REFUSED;
        return fail(call->error, "all clients together can watch %d signals, and %d values a ms",
                    WATCH_ALL_SIGNALS, WATCH_ALL_VALUES_A_MS);
    }
    daemon->watched_signals = signals;
    daemon->watched_values_a_second = values;
    watch->counted_in = daemon;
    return true;
}

static void release(struct subscription *subscription)
{
    struct signal_watch *watch = (struct signal_watch *)subscription;

    if (watch->counted_in) {
        watch->counted_in->watched_signals -= watch->count;
        watch->counted_in->watched_values_a_second -= values_a_second(watch);
    }
    arena_release(&watch->arena);
    free(watch);
}

static bool read_signals(struct signal_watch *watch, const struct call *call)
{
    const struct doc *names = doc_get(call->params, "signals");

    watch->count = doc_several(names);
    if (watch->count == 0 || watch->count > WATCH_MAX_SIGNALS)
        return fail(call->error, "'signals' takes from 1 to %d names", WATCH_MAX_SIGNALS);
    watch->signals = ARENA_ARRAY(&watch->arena, struct watched, watch->count);
    for (size_t i = 0; i < watch->count; i++) {
        const char *name = "";

        if (!doc_text(doc_one_of(names, i), &name, call->error))
            return false;
        watch->signals[i].name = arena_text(&watch->arena, name);
        if (!find(&watch->signals[i], call->bench, call->error))
            return false;
    }
    return true;
}

static bool read_pace(struct signal_watch *watch, const struct call *call)
{
    uint64_t shortest_ms = (watch->count + WATCH_VALUES_A_MS - 1) / WATCH_VALUES_A_MS;

    watch->interval_ms = WATCH_DEFAULT_INTERVAL_MS;
    if (!doc_duration(doc_get(call->params, "interval"), &watch->interval_ms, call->error) ||
        !doc_bool(doc_get(call->params, "unchanged"), &watch->unchanged, call->error))
        return false;
    if (watch->interval_ms < shortest_ms)
        return fail(call->error, "for this many signals the interval must be at least %u ms",
                    (unsigned)shortest_ms);
    /* The first report comes with the next tick. */
    watch->waited_ms = watch->interval_ms;
    return true;
}

struct subscription *watch_signals(struct call *call)
{
    struct signal_watch *watch = must_allocate(1, sizeof *watch);

    watch->subscription = (struct subscription){
        .listener = {.ticked = on_ticked, .context = watch}, .rebind = rebind, .release = release};
    if (doc_expect_keys(call->params, "signals! interval unchanged", call->error) &&
        read_signals(watch, call) && read_pace(watch, call) && admit(watch, call))
        return &watch->subscription;
    release(&watch->subscription);
    return NULL;
}
