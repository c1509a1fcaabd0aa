/* A subscription to frames: one notification for each that matches. */
#include <stdlib.h>

#include "cohil/base/name.h"
#include "watch.h"

struct frame_watch {
    struct subscription subscription;
    char *bus_name;        /* NULL for every bus */
    const struct bus *bus; /* NULL also while the bench lacks that one */
    size_t count;          /* 0 for every frame */
    struct frame_pattern patterns[WATCH_MAX_PATTERNS];
};

static bool wants(const struct frame_watch *watch, const struct bus_event *event)
{
    if (watch->bus_name && event->bus != watch->bus)
        return false;
    for (size_t i = 0; i < watch->count; i++)
        if (frame_matches(&event->frame, &watch->patterns[i]))
            return true;
    return watch->count == 0;
}

static void on_frame(void *context, const struct bus_event *event)
{
    struct frame_watch *watch = context;
    struct daemon *daemon = watch->subscription.daemon;
    cJSON *params;

    if (!wants(watch, event))
        return;
    if (subscription_must_drop(&watch->subscription)) {
        daemon->past.frames_dropped++;
        return;
    }
    params = cJSON_CreateObject();
    json_add_count(params, "t_ms", daemon_event_us(daemon, event) / 1000);
    cJSON_AddStringToObject(params, "bus", event->bus->name);
    cJSON_AddStringToObject(params, "frame", frame_format(&event->frame).text);
    if (event->node)
        cJSON_AddStringToObject(params, "node", event->node->name);
    subscription_notify(&watch->subscription, "frame", params);
}

static void rebind(struct subscription *subscription, struct bench *bench)
{
    struct frame_watch *watch = (struct frame_watch *)subscription;

    watch->bus = watch->bus_name ? bench_find_bus(bench, watch->bus_name) : NULL;
}

static void release(struct subscription *subscription)
{
    free(((struct frame_watch *)subscription)->bus_name);
    free(subscription);
}

static bool read_patterns(struct frame_watch *watch, const struct doc *frames, struct error *error)
{
    if (name_equal(frames->text, "true"))
        return true;
    watch->count = doc_several(frames);
    if (watch->count == 0 || watch->count > WATCH_MAX_PATTERNS)
        return fail(error, "'frames' takes true, or from 1 to %d patterns", WATCH_MAX_PATTERNS);
    for (size_t i = 0; i < watch->count; i++) {
        const char *text = "";

        if (!doc_text(doc_one_of(frames, i), &text, error) ||
            !frame_pattern_parse(text, NOWHERE, &watch->patterns[i], error))
            return false;
    }
    return true;
}

struct subscription *watch_frames(struct call *call)
{
    struct frame_watch *watch = must_allocate(1, sizeof *watch);
    struct bus *bus = NULL;

    if (!doc_expect_keys(call->params, "frames! bus", call->error) || !call_bus(call, &bus) ||
        !read_patterns(watch, doc_get(call->params, "frames"), call->error)) {
        free(watch);
        return NULL;
    }
    watch->subscription = (struct subscription){
        .listener = {.frame = on_frame, .context = watch}, .rebind = rebind, .release = release};
    watch->bus = bus;
    watch->bus_name = bus ? must_copy_text(bus->name) : NULL;
    return &watch->subscription;
}
