/* A signal with all that a front panel needs to draw it and to offer a knob for it. */
#pragma once

#include "cohil/daemon/json.h"
#include "cohil/sim/signal.h"

cJSON *terminal_row(const struct signal *signal);
