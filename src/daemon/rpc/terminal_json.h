/* A signal with all that a front panel needs to draw it and to offer a knob for it. */
#pragma once

#include "cohil/daemon/json.h"
#include "cohil/sim/signal.h"

cJSON *terminal_row(const struct signal *signal);
/* Whether something is connected to an input now: a source, a wire or a plain value. */
bool terminal_is_wired(const struct pin *pin);
