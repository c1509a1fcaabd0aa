/* Which nodes listen to an identifier, and which last sent on it. */
#pragma once

#include "cohil/sim/bus.h"

/* Each 11-bit identifier has a slot of its own, which 29-bit ones share. */
enum { ROUTE_SLOTS = FRAME_MAX_ID + 1 };

struct route {
    uint32_t key;
    uint32_t next; /* in its slot, counting from 1; 0 ends the chain */
    struct node *node;
    bool confirmed; /* its senders wait for an answer */
};

struct route_sender {
    uint32_t key;
    bool reported;
    const struct node *node;
};

/* Zeroed: nobody listens. */
struct bus_routes {
    uint32_t first[ROUTE_SLOTS];
    struct route *items;
    size_t count, capacity;
    bool stale;     /* rebuilt before the next frame, so that many changes cost as much as one */
    bool answering; /* a node is being handed a request whose sender waits for it */
    struct route_sender senders[ROUTE_SLOTS];
};

/*
 * Hands the frame to each connected node that listens to it, but for its sender. True if one took
 * it for a request whose sender waits: SDO, LSS or a remote frame.
 */
bool bus_routes_deliver(struct bus_routes *routes, const struct bus_event *event);
/* Notes the sender. Gives another node that sends on this identifier, once; else NULL. */
const struct node *bus_routes_rival(struct bus_routes *routes, const struct bus_event *event);
void bus_routes_release(struct bus_routes *routes);
