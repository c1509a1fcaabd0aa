/* What a block computes: one number, shown in an object and offered as a port. */
#pragma once

#include "blocks/core/task.h"

enum { PER_MILLE = 1000 }; /* 100 %, as logic blocks hand percentages on */

struct result {
    struct port *port;
    struct od_ref object;
};

static inline struct result result_bind(const struct block *block, size_t port, unsigned role,
                                        size_t channel)
{
    return (struct result){&block->host->ports[port], block_ref(block, role, channel)};
}

/* The port gets what the object has room for. */
static inline void result_set(struct schedule *schedule, const struct result *result, double value)
{
    port_set(schedule, result->port, od_ref_set(result->object, value));
}

/* For a refresh: a block that is off reads 0. Returns `on`. */
static inline bool result_switch(const struct result *result, bool on)
{
    result->port->used = on;
    if (!on) {
        result->port->error = false;
        result->port->value = od_ref_set(result->object, 0);
    }
    return on;
}

static inline void result_bound(const struct result *result, double low, double high)
{
    result->port->bounded = true;
    result->port->low = low;
    result->port->high = high;
}
