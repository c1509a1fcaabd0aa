/* One simulated unit: a dictionary, a CANopen stack, pins and function blocks. */
#pragma once

#include "device.h"

struct bench;
struct bus;

struct node {
    /* All that the tick of a node at rest reads comes first, to share cache lines. */
    struct schedule schedule;
    struct canopen *canopen;
    const struct canopen_status *status;
    void (*around_blocks)(struct node *node, bool before); /* keeps them so; NULL without any */
    struct od od;

    const char *name;
    const struct device *device;
    struct bench *bench;
    struct bus *bus;
    struct pin *pins; /* laid out by device->pins */
    struct blocks *blocks;
    struct object_masks *masks; /* its forced and faulted objects, or NULL */
    bool switched_on;           /* its power switch */
    bool running;               /* switched on, and the supply is within its limits */
    bool cut;                   /* its CAN wire: it neither hears nor is heard */
    bool bus_off;
    bool in_tune;      /* it is at the bus's bit rate */
    uint32_t bit_rate; /* its own, as the bus last saw it */
    bool announcing;   /* its boot-up frame waits for a paced bus */
};

/* Takes effect at once; the node boots in the next tick. */
void node_power(struct node *node, bool on);
void node_bus_off(struct node *node, bool off);
/* Adds what governs an output pin now, in words. */
void node_explain(struct node *node, const struct pin *pin, struct buffer *text);
