/* A subscription to the trace: frames in words, chosen by node, service and bus. */
#include <stdlib.h>

#include "cohil/sim/decode.h"
#include "subscribe.h"

struct trace_subscription {
    struct subscription subscription;
    struct arena arena;
    struct decoder *decoder;
    struct buffer words; /* kept from frame to frame for its memory */
    unsigned services;   /* as bits */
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

static void report(struct trace_subscription *self, const struct bus_event *event,
                   struct decoded decoded)
{
    const struct frame_text frame = frame_format(&event->frame);
    cJSON *params = cJSON_CreateObject();

    json_add_count(params, "t_ms", daemon_event_us(self->subscription.daemon, event) / 1000);
    json_add_text(params, "frame", frame.text);
    json_add_text(params, "service", service_names[decoded.service]);
    json_add_text(params, "bus", event->bus->name);
    if (decoded.node)
        json_add_text(params, "node", decoded.node->name);
    if (decoded.is_broadcast)
        json_add(params, "broadcast", cJSON_CreateTrue());
    json_add(params, "outside", cJSON_CreateBool(!event->node));
    json_add_text(params, "text", buffer_text(&self->words));
    subscription_notify(&self->subscription, "trace", params);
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
