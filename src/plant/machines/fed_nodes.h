/* The nodes whose supply pins a model feeds. */
#pragma once

#include "plant/model_type.h"

struct fed_nodes {
    struct pin **pins;
    size_t count;
};

/* Reads the key `feeds`, and wires those nodes to the port. */
bool fed_nodes_load(const struct model_loader *loader, struct model_port *terminal,
                    struct fed_nodes *nodes);
/* Of their outputs in the last tick, in A/V. */
double fed_nodes_conductance(const struct fed_nodes *nodes);
