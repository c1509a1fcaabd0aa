/* Ports read as normalised signals: 0 at the first limit, 1 at the second, and nothing beyond. */
#pragma once

#include "blocks/core/block.h"
#include "cohil/base/number.h"

struct normalised_input {
    const struct port *port;
    bool inverted;
};

/* What a channel's source and inversion objects select. */
static inline struct normalised_input normalised_select(const struct block_host *host,
                                                        const struct role *source,
                                                        const struct role *invert, size_t channel)
{
    return (struct normalised_input){
        .port = control_source_port(host, role_number(host->od, source, channel, NAN), 1),
        .inverted = role_number(host->od, invert, channel, 0) != 0,
    };
}

static inline double normalise(double value, double at_zero, double at_one)
{
    return at_zero == at_one ? 0 : clamp((value - at_zero) / (at_one - at_zero), 0, 1);
}

/* A port without limits is already normalised. An unused one gives 0, inverted or not. */
static inline double normalised_read(const struct normalised_input *input)
{
    const struct port *port = input->port;
    double signal;

    if (!port->used)
        return 0;
    signal =
        port->bounded ? normalise(port->value, port->low, port->high) : clamp(port->value, 0, 1);
    return input->inverted ? 1 - signal : signal;
}
