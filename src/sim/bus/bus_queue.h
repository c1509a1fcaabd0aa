/* Frames that wait: the lowest rank leaves first, and equal ranks in the order they came. */
#pragma once

#include "cohil/sim/bus.h"

struct waiting_frame {
    struct frame frame;
    struct node *node;
    const void *origin;
    bool is_answer; /* to a request whose sender waits for it */
    uint64_t rank;
    uint64_t arrival;
};

/* A binary heap. A zeroed queue is an empty one. */
struct bus_queue {
    struct waiting_frame *items;
    size_t count, capacity;
    uint64_t arrivals;
};

void bus_queue_add(struct bus_queue *queue, struct waiting_frame item, uint64_t rank);
/* The queue must not be empty. */
struct waiting_frame bus_queue_take(struct bus_queue *queue);
void bus_queue_release(struct bus_queue *queue);
