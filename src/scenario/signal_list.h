/* The signals that a scenario involves, each once, for plots and recordings. */
#pragma once

#include "cohil/sim/signal.h"

enum { SIGNAL_LIST_MAX = 256 };

struct signal_list {
    struct signal *signals;
    size_t count;
};

/* A bare pin is watched as the quantity of its present mode. Strings and any too many are not. */
void signal_list_add(struct arena *arena, struct signal_list *list, const struct signal *signal);
/* False for a string or domain. */
bool signal_can_be_listed(const struct signal *signal);
