/* A subscription to frames: one notification for each that matches. */
#include <stdlib.h>

#include "cohil/base/name.h"
#include "subscribe.h"

struct frame_subscription {
    struct subscription subscription;
    char *bus_name;        /* NULL for every bus */
    const struct bus *bus; /* NULL also while the bench lacks that one */
    size_t count;          /* 0 for every frame */
    struct frame_pattern patterns[SUBSCRIBE_MAX_PATTERNS];
};

static bool wants(const struct frame_subscription *self, const struct bus_event *event)
{
    if (self->bus_name && event->bus != self->bus)
        return false;
    for (size_t i = 0; i < self->count; i++)
        if (frame_matches(&event->frame, &self->patterns[i]))
            return true;
    return self->count == 0;
}

static void on_frame(void *context, const struct bus_event *event)
{
    struct frame_subscription *self = context;
    struct daemon *daemon = self->subscription.daemon;
    cJSON *params;

    if (!wants(self, event))
        return;
    if (subscription_must_drop(&self->subscription)) {
        daemon->past.frames_dropped++;
        return;
    }
    params = cJSON_CreateObject();
    json_add_count(params, "t_ms", daemon_event_us(daemon, event) / 1000);
    json_add_text(params, "bus", event->bus->name);
    cJSON_AddStringToObject(params, "frame", frame_format(&event->frame).text);
    if (event->node)
        json_add_text(params, "node", event->node->name);
    subscription_notify(&self->subscription, "frame", params);
}

static void rebind(struct subscription *subscription, struct bench *bench)
{
    struct frame_subscription *self = (struct frame_subscription *)subscription;

    self->bus = self->bus_name ? bench_find_bus(bench, self->bus_name) : NULL;
}

static void release(struct subscription *subscription)
{
    free(((struct frame_subscription *)subscription)->bus_name);
    free(subscription);
}

static bool read_patterns(struct frame_subscription *self, const struct doc *frames,
                          struct error *error)
{
    if (name_equal(frames->text, "true"))
        return true;
    self->count = doc_several(frames);
    if (self->count == 0 || self->count > SUBSCRIBE_MAX_PATTERNS)
        return fail(error, "'frames' takes true, or from 1 to %d patterns", SUBSCRIBE_MAX_PATTERNS);
    for (size_t i = 0; i < self->count; i++) {
        const char *text = "";

        if (!doc_text(doc_one_of(frames, i), &text, error) ||
            !frame_pattern_parse(text, NOWHERE, &self->patterns[i], error))
            return false;
    }
    return true;
}

struct subscription *subscribe_frames(struct call *call)
{
    struct frame_subscription *self = must_allocate(1, sizeof *self);
    struct bus *bus = NULL;

    if (!doc_expect_keys(call->params, "frames! bus", call->error) || !call_bus(call, &bus) ||
        !read_patterns(self, doc_get(call->params, "frames"), call->error)) {
        free(self);
        return NULL;
    }
    self->subscription = (struct subscription){
        .listener = {.frame = on_frame, .context = self}, .rebind = rebind, .release = release};
    self->bus = bus;
    self->bus_name = bus ? must_copy_text(bus->name) : NULL;
    return &self->subscription;
}
