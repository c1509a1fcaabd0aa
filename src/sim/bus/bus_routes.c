#include "bus_routes.h"

#include <stdlib.h>
#include <string.h>

#include "cohil/canopen/frame_use.h"
#include "sim/inner.h"

enum { FIRST_CAPACITY = 64 };

struct subscriber {
    struct bus_routes *routes;
    struct node *node;
};

static uint32_t key_of(uint32_t id, bool extended)
{
    return extended ? id | 1U << 31 : id;
}

static size_t slot_of(uint32_t key)
{
    return (key ^ key >> 11 ^ key >> 22) % ROUTE_SLOTS;
}

static void subscribe(void *context, const struct frame *empty, bool confirmed)
{
    const struct subscriber *subscriber = context;
    struct bus_routes *routes = subscriber->routes;
    const uint32_t key = key_of(empty->id, empty->extended);
    uint32_t *first = &routes->first[slot_of(key)];

    /* The node's own routes are at the front of the chain. */
    for (uint32_t n = *first; n > 0 && routes->items[n - 1].node == subscriber->node;
         n = routes->items[n - 1].next) {
        if (routes->items[n - 1].key == key)
            return;
    }
    if (routes->count == routes->capacity) {
        routes->capacity = routes->count > 0 ? 2 * routes->count : FIRST_CAPACITY;
        routes->items = must_resize(routes->items, routes->capacity, sizeof(struct route));
    }
    routes->items[routes->count++] = (struct route){key, *first, subscriber->node, confirmed};
    *first = (uint32_t)routes->count;
}

/* Backwards, since chains grow at the front and nodes hear a frame in the order of the bench. */
static void rebuild(struct bus_routes *routes, const struct bus *bus)
{
    memset(routes->first, 0, sizeof(routes->first));
    routes->count = 0;
    for (size_t i = bus->node_count; i-- > 0;) {
        struct subscriber subscriber = {routes, bus->nodes[i]};

        canopen_each_identifier(subscriber.node->canopen, subscribe, &subscriber);
    }
    routes->stale = false;
}

static enum boot_pace pace_of(const struct bus_event *event)
{
    const struct bus *bus = event->bus;

    return bus->timed_boots && !(bus->script && event->origin == bus->script) ? BOOT_IN_TIME
                                                                              : BOOT_AT_ONCE;
}

bool bus_routes_deliver(struct bus_routes *routes, const struct bus_event *event)
{
    const uint32_t key = key_of(event->frame.id, event->frame.extended);
    bool confirmed = false;

    if (routes->stale)
        rebuild(routes, event->bus);
    for (uint32_t n = routes->first[slot_of(key)]; n > 0; n = routes->items[n - 1].next) {
        const struct route *route = &routes->items[n - 1];

        if (route->key != key || route->node == event->node || !node_is_connected(route->node))
            continue;
        routes->answering = route->confirmed || event->frame.remote;
        confirmed |= routes->answering;
        canopen_receive(route->node->canopen, &event->frame, event->bus->bench->now_ms,
                        pace_of(event));
    }
    routes->answering = false;
    return confirmed;
}

/* An identifier may have been handed on since, and LSS answers share theirs by design. */
static bool still_sends(const struct node *node, const struct frame *frame)
{
    const enum canopen_use use = canopen_frame_use(node->canopen, frame).use;

    return node_is_connected(node) && use != USE_NONE && use != USE_RPDO &&
           use != USE_SDO_REQUEST && use != USE_LSS_ANSWER;
}

const struct node *bus_routes_rival(struct bus_routes *routes, const struct bus_event *event)
{
    const uint32_t key = key_of(event->frame.id, event->frame.extended);
    struct route_sender *sender = &routes->senders[slot_of(key)];
    const struct node *previous = sender->node;

    sender->node = event->node;
    if (sender->key != key) {
        sender->key = key;
        sender->reported = false;
        return NULL;
    }
    if (!previous || previous == event->node || sender->reported ||
        !still_sends(previous, &event->frame))
        return NULL;
    sender->reported = true;
    return previous;
}

void bus_routes_release(struct bus_routes *routes)
{
    free(routes->items);
}
