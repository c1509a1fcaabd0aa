/* The signals that a scenario involves, each once, for plots and recordings. */
#pragma once

#include "cohil/sim/signal.h"

enum { WATCH_MAX_SIGNALS = 256 };

struct watch_list {
    struct signal *signals;
    size_t count;
};

/* A bare pin is watched as the quantity of its present mode. Strings and any too many are not. */
void watch_add(struct arena *arena, struct watch_list *list, const struct signal *signal);
/* False for a string or domain. */
bool watch_is_possible(const struct signal *signal);
