/* Vector's DBC, in which other CAN tools look up what a frame holds. docs/logs.md has more. */
#pragma once

#include "cohil/sim/bus.h"

/* Adds the valid PDOs of the bus's nodes, by their present settings. */
void dbc_write(const struct bus *bus, const struct warner *warner, struct buffer *text);
