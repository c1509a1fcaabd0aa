/*
 * The whole simulation, as a pure machine: it opens nothing and reads no clock. Frames come in by
 * bus_send(), time by bench_tick(), and listeners hear what happens.
 */
#pragma once

#include "bus.h"
#include "cohil/base/name_map.h"
#include "cohil/plant/plant.h"

enum { BENCH_MAX_BUSES = 64, BENCH_MAX_NODES = 8192, BENCH_MAX_NAME = 48 };
enum { BENCH_MAX_FOOTPRINT = 512 << 20 };

/* Any function may be NULL. */
struct bench_listener {
    void (*frame)(void *context, const struct bus_event *event);
    /* At the end of every tick. */
    void (*ticked)(void *context);
    /* Something the user should know: an overloaded bus, two senders on one identifier. */
    void (*warning)(void *context, const char *text);
    /* A running node has switched to another bit rate. */
    void (*bit_rate_changed)(void *context, struct node *node);
    void *context;
    struct bench_listener *next;
};

/* Makes nodes' memory lasting. It answers with bench_stored(), at once or later. */
struct bench_store {
    void (*save)(void *context, struct node *node, const struct canopen_memory *memory);
    void *context;
};

struct bench {
    struct arena arena; /* for whatever lasts as long as the bench: names and devices */
    uint64_t seed;
    uint64_t now_ms; /* ticks so far */
    struct bus **buses;
    size_t bus_count;
    struct node **nodes;
    size_t node_count;
    size_t footprint; /* bytes of the nodes' values, pins and blocks */
    struct plant *plant;
    struct faults *faults;
    struct bench_listener *listeners;
    struct bench_store store;          /* zeroed: memory lasts as long as the bench */
    struct name_map names;             /* all that are claimed */
    struct signal_names *signal_names; /* the section `names`, or NULL */
    struct bench_round *rounds;        /* the calls to listeners that are under way */
    bool started;
    bool delivering;
};

struct bench *bench_create(uint64_t seed);
void bench_destroy(struct bench *bench);

/* Claims a name for a node, model or bus: unique among them all, in any case, and without a dot. */
bool bench_claim_name(struct bench *bench, const char *name, struct place place,
                      struct error *error);
/* Both claim the name, and give NULL after an error. */
struct bus *bench_add_bus(struct bench *bench, const char *name, struct bus_settings settings,
                          struct place place, struct error *error);
/* The node is off, with factory values, ready to be commissioned by OD_FROM_BENCH writes. */
struct node *bench_add_node(struct bench *bench, const char *name, const struct device *device,
                            struct bus *bus, struct canopen_settings settings, struct place place,
                            struct error *error);
/* Powers the nodes that are switched on. They boot during the first tick. */
void bench_start(struct bench *bench);

/* NULL if there is none. */
struct node *bench_find_node(const struct bench *bench, const char *name);
struct bus *bench_find_bus(const struct bench *bench, const char *name);
/* The same, with a message that offers the nearest name. */
struct node *bench_need_node(const struct bench *bench, const char *name, struct place place,
                             struct error *error);
struct bus *bench_need_bus(const struct bench *bench, const char *name, struct place place,
                           struct error *error);

/* Listeners are called in the order they were added. One may remove itself while it is called. */
void bench_listen(struct bench *bench, struct bench_listener *listener);
void bench_unlisten(struct bench *bench, struct bench_listener *listener);
void bench_warn(const struct bench *bench, const char *format, ...) PRINTF_LIKE(2);

/*
 * One millisecond. Paced buses carry what was waiting. Then come faults, models, each node's pins,
 * blocks and timers, and the frames that these sent.
 */
void bench_tick(struct bench *bench);
/* Delivers frames that nodes sent because of a call from outside, such as a `set` or a fault. */
void bench_flush(struct bench *bench);
/* The store's answer. */
void bench_stored(struct node *node, bool success);
