/* Lets an adapter follow its bus's nodes to another bit rate, where the bench allows that. */
#pragma once

#include "adapter.h"

struct tuner {
    struct adapter *adapter;
    ev_timer complaint; /* after the tick, since nodes that switch together tell one by one */
};

/* The bit rate that a master has stored in every node of the bus, or 0. */
uint32_t tuner_stored_bit_rate(const struct bus *bus);

void tuner_start(struct tuner *tuner, struct adapter *adapter);
void tuner_stop(struct tuner *tuner);
/* A node has changed its bit rate. */
void tuner_follow(struct tuner *tuner);
