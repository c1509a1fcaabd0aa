/* An input that is given one quantity and measures another reads nothing, which puzzles people. */
#pragma once

#include "cohil/sim/signal.h"

/* True, and says which object to change, if nothing on the pin is what it is set up to measure. */
bool pin_misfits(const struct signal *signal, struct error *advice);
/* For a pin that was just set: warns of that after the next tick, when its mode is up to date. */
void pin_check_fit_soon(const struct signal *signal);
