/* What the bench, its buses and its nodes ask of each other, and nobody else needs. */
#pragma once

#include "cohil/sim/bench.h"

/* What a claimed name stands for. The plant finds its models itself. */
struct bench_name {
    unsigned line;
    struct node *node;
    const struct doc *path; /* of a signal, if the name is from the section `names` */
};

/* NULL if it is not claimed. */
struct bench_name *bench_find_name(const struct bench *bench, const char *name);

void bench_tell_frame(struct bench *bench, const struct bus_event *event);
void bench_tell_bit_rate(struct bench *bench, struct node *node);

struct bus *bus_create(struct bench *bench, const char *name, struct bus_settings settings);
void bus_destroy(struct bus *bus);
void bus_attach(struct bus *bus, struct node *node);
/* The node's identifiers or its bit rate have changed. */
void bus_retune(struct bus *bus, struct node *node);
/* Only queues the frame. */
void bus_transmit(struct bus *bus, struct node *node, const struct frame *frame);
/* Lets a paced wire run through the millisecond that follows now_ms. */
void bus_run_wire(struct bus *bus);
/* Queues the delayed and background frames that are due. */
void bus_tick(struct bus *bus);
/* Delivers all that need not wait for the wire. False if there was nothing. */
bool bus_drain(struct bus *bus);
/* At the end of a tick. */
void bus_measure(struct bus *bus);

struct node *node_create(const char *name, const struct device *device, struct bus *bus,
                         const struct canopen_settings *settings);
void node_destroy(struct node *node);
/* Starts or stops the node, as its switch and its supply say. */
void node_follow_power(struct node *node);
void node_tick(struct node *node, uint64_t now_ms);

static inline bool node_is_connected(const struct node *node)
{
    return node->running && node->in_tune && !node->cut && !node->bus_off;
}
