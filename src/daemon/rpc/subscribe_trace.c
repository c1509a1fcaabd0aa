/* A subscription to the trace: frames in words, chosen by node, service and bus. */
#include <inttypes.h>
#include <stdlib.h>

#include "cohil/sim/decode.h"
#include "subscribe.h"

struct trace_subscription {
    struct subscription subscription;
    struct arena arena;
    struct decoder *decoder;
    struct buffer words, members; /* kept from frame to frame for their memory */
    unsigned services;            /* as bits */
    /* A name is NULL for "any". What it names is NULL also while the bench lacks it. */
    const char *node_name, *bus_name;
    const struct node *node;
    const struct bus *bus;
};

/* A frame for every node, such as SYNC, is also one for the chosen node. */
static bool concerns_node(const struct trace_subscription *self, const struct bus_event *event,
                          struct decoded decoded)
{
    if (!self->node_name)
        return true;
    if (!self->node || self->node->bus != event->bus)
        return false;
    return decoded.node == self->node || decoded.is_broadcast;
}

static bool wants(const struct trace_subscription *self, const struct bus_event *event,
                  struct decoded decoded)
{
    return (self->services >> decoded.service & 1) && concerns_node(self, event, decoded);
}

/* Hundreds of frames can pass in one tick, so this spares itself a tree of JSON values. */
static void report(struct trace_subscription *self, const struct bus_event *event,
                   struct decoded decoded)
{
    struct buffer *members = &self->members;

    buffer_clear(members);
    buffer_printf(members, "\"t_ms\":%" PRIu64 ",\"frame\":\"%s\",\"service\":\"%s\",\"bus\":",
                  daemon_event_us(self->subscription.daemon, event) / 1000,
                  frame_format(&event->frame).text, service_names[decoded.service]);
    json_quote(members, event->bus->name);
    if (decoded.node) {
        buffer_add_text(members, ",\"node\":");
        json_quote(members, decoded.node->name);
    }
    if (decoded.is_broadcast)
        buffer_add_text(members, ",\"broadcast\":true");
    buffer_add_text(members, event->node ? ",\"outside\":false" : ",\"outside\":true");
    buffer_add_text(members, ",\"text\":");
    json_quote(members, buffer_text(&self->words));
    subscription_notify_text(&self->subscription, "trace", members->data, members->size);
}

static void on_frame(void *context, const struct bus_event *event)
{
    struct trace_subscription *self = context;
    struct decoded decoded;
    bool wanted, deliverable;

    if (self->bus_name && event->bus != self->bus)
        return;
    decoded = decode_service(event);
    wanted = wants(self, event, decoded);
    deliverable = wanted && !subscription_must_drop(&self->subscription);
    /* The decoder follows SDO transfers, also while nobody reads of them. */
    if (deliverable || decoded.service == SERVICE_SDO) {
        buffer_clear(&self->words);
        decode_frame(self->decoder, event, &self->words);
    }
    if (deliverable)
        report(self, event, decoded);
    else if (wanted)
        self->subscription.daemon->past.frames_dropped++;
}

static void rebind(struct subscription *subscription, struct bench *bench)
{
    struct trace_subscription *self = (struct trace_subscription *)subscription;

    decoder_destroy(self->decoder);
    self->decoder = decoder_create(bench);
    self->node = self->node_name ? bench_find_node(bench, self->node_name) : NULL;
    self->bus = self->bus_name ? bench_find_bus(bench, self->bus_name) : NULL;
}

static void release(struct subscription *subscription)
{
    struct trace_subscription *self = (struct trace_subscription *)subscription;

    decoder_destroy(self->decoder);
    buffer_release(&self->words);
    buffer_release(&self->members);
    arena_release(&self->arena);
    free(self);
}

static bool read_services(const struct doc *names, unsigned *services, struct error *error)
{
    bool all = false;
    struct error ignored;

    *services = 0;
    if (doc_bool(names, &all, &ignored) && all) {
        *services = (1U << SERVICES) - 1;
        return true;
    }
    for (size_t i = 0; i < doc_several(names); i++) {
        unsigned service = 0;

        if (!doc_choice(doc_one_of(names, i), "service", service_names, SERVICES, &service, error))
            return false;
        *services |= 1U << service;
    }
    return *services != 0 || fail(error, "'trace' takes true, or one or more services");
}

struct subscription *subscribe_trace(struct call *call)
{
    struct trace_subscription *self;
    struct node *node = NULL;
    struct bus *bus = NULL;
    unsigned services;

    if (!doc_expect_keys(call->params, "trace! node bus", call->error) || !call_node(call, &node) ||
        !call_bus(call, &bus) ||
        !read_services(doc_get(call->params, "trace"), &services, call->error))
        return NULL;
    self = must_allocate(1, sizeof *self);
    self->subscription = (struct subscription){
        .listener = {.frame = on_frame, .context = self}, .rebind = rebind, .release = release};
    self->services = services;
    self->node_name = node ? arena_text(&self->arena, node->name) : NULL;
    self->bus_name = bus ? arena_text(&self->arena, bus->name) : NULL;
    rebind(&self->subscription, call->bench);
    return &self->subscription;
}
