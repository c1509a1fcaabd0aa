/*
 * What a block last saw of a port, so that it can skip its work while that stays the same. A port's
 * limits are left out: they change only with a setting, and then every block is refreshed.
 */
#pragma once

#include "blocks/core/block.h"

struct port_memo {
    const struct port *port;
    double value;
    bool used, error;
};

/* One that has seen nothing yet, as NaN equals no value. */
static inline struct port_memo port_memo_of(const struct port *port)
{
    return (struct port_memo){.port = port, .value = NAN};
}

static inline bool port_memo_is_stale(const struct port_memo *memo)
{
    const struct port *port = memo->port;

    return port->value != memo->value || port->used != memo->used || port->error != memo->error;
}

static inline void port_memo_take(struct port_memo *memo)
{
    memo->value = memo->port->value;
    memo->used = memo->port->used;
    memo->error = memo->port->error;
}
