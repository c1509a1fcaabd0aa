/* A CAN bus: its nodes hear each other and whatever is attached from outside. */
#pragma once

#include "cohil/base/frame.h"
#include "cohil/base/random.h"
#include "node.h"

struct bus_settings {
    uint32_t bit_rate; /* bit/s; 0: unstated, and every node is heard */
    bool pacing;       /* frames take their time on the wire and arbitrate */
};

/* A frame has been on the bus. */
struct bus_event {
    struct bus *bus;
    struct frame frame;
    uint64_t time_us;   /* simulated */
    struct node *node;  /* the sender, or NULL for a frame from outside */
    const void *origin; /* what bus_send() was given, so that a link can skip its own frames */
};

/* Zeroed: none. A chance is asked once for each frame that matches its pattern ("": all). */
struct bus_faults {
    struct chance lose;
    struct frame_pattern lose_pattern;
    struct chance delay;
    struct frame_pattern delay_pattern;
    uint64_t delay_ms;
    bool cut;               /* between the nodes and everything outside */
    double background_load; /* % of the bus, filled with frames of background_id */
    uint32_t background_id;
};

struct bus_stats {
    uint64_t frames_rx;      /* from outside */
    uint64_t frames_tx;      /* from nodes */
    uint64_t frames_lost;    /* to faults */
    uint64_t frames_dropped; /* because a paced or delayed bus had too many waiting */
    double load;             /* % over the last second, at bus_bit_rate() */
};

struct bus {
    const char *name;
    size_t index; /* in the bench */
    struct bench *bench;
    struct bus_settings settings;
    struct bus_faults faults;
    struct bus_stats stats;
    struct node **nodes;
    size_t node_count;
    /* Whether a reset takes the node's boot time. One from `script`, an origin, never does. */
    bool timed_boots;
    const void *script;
    struct bus_inner *inner;
};

/*
 * Puts a frame on the bus from outside. Unless the bus is paced, listeners and nodes have had it,
 * and the answers too, when this returns. From inside a listener it is queued behind the others.
 */
void bus_send(struct bus *bus, const struct frame *frame, const void *origin);
/* The stated rate, else that of the first node. */
uint32_t bus_bit_rate(const struct bus *bus);
/* Changes the stated rate, as when the adapter is retuned. */
void bus_set_bit_rate(struct bus *bus, uint32_t bit_rate);
