/*
 * A link carries frames between the bench and the outside. Every kind embeds a `struct link` as its
 * first member and is driven through one table of operations. None of them may ever block.
 */
#pragma once

#include <ev.h>

#include "cohil/sim/bench.h"

/* What the links of one daemon share. */
struct link_host {
    struct ev_loop *loop;
    struct bench *bench; /* a reload replaces it */
    struct warner warnings;
    struct warner notes;
    /*
     * Runs the ticks that clients have kept waiting, and flushes every link. One frame can take
     * milliseconds, so it is called before each; not from within a listener of the bench.
     */
    void (*keep_time)(const struct link_host *host);
    /* The `stamp_us` that a frame would get now. */
    uint64_t (*stamp_now)(const struct link_host *host);
};

struct link;

/* Only `carry` and `close` are required. */
struct link_operations {
    bool ignores_stamps; /* so `carry` may be given 0, and the clock go unread */
    /* The daemon has taken the link on. What could not be undone waits for this. */
    void (*start)(struct link *link);
    /* A frame has been on some bus, perhaps from this link. `stamp_us` is the time to show. */
    void (*carry)(struct link *link, const struct bus_event *event, uint64_t stamp_us);
    /* Writes what `carry` has queued. Called before the loop sleeps, so cheap when idle. */
    void (*flush)(struct link *link);
    /* Takes in every frame that has arrived, without the loop's help. */
    void (*drain)(struct link *link);
    /* Whether it keeps frames from a client for a span of real time, which virtual time awaits. */
    bool (*withholds)(struct link *link);
    /* The host has a new bench. The old one is still there, until this returns. */
    void (*rebind)(struct link *link);
    /* A running node has switched to another bit rate. */
    void (*bit_rate_changed)(struct link *link, struct node *node);
    void (*close)(struct link *link);
};

struct link {
    const struct link_operations *operations;
    const struct link_host *host;
    const char *kind; /* "socketcand" */
    char address[128];
    struct bus *only_bus;    /* if set, it hears no other bus and ends with this one's bench */
    const char *state;       /* of an interface: "bus-off"; else NULL */
    size_t clients;          /* connected now */
    uint64_t frames_dropped; /* for want of room, in either direction */
    uint64_t deliveries;     /* to the command of `cohil exec`, each of which may wake it */
    uint64_t answers;        /* to its calls, each of which does */
    struct link *next;
};
