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
bool signal_is_same(const struct signal *a, const struct signal *b);
/* Adds its value, and for an output what governs it now. */
void signal_explain(const struct signal *signal, struct buffer *text);
