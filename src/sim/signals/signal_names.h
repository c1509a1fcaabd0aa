/* The section `names`: the user's own words for signals. */
#pragma once

#include "cohil/base/name.h"
#include "cohil/sim/signal.h"

/* Models may use the names, and names may stand for their ports, so this has two steps. */
bool signal_names_declare(struct bench *bench, const struct doc *names, struct error *error);
bool signal_names_resolve(struct bench *bench, struct error *error);

/* What the word before any dot stands for, as the file has it; NULL if it is no such name. */
const struct doc *signal_names_find(const struct bench *bench, const char *text);
/* Whether the text before the first dot names anything. Unlike signal_find(), it fails quickly. */
bool signal_has_owner(const struct bench *bench, const char *text);
void signal_names_offer(const struct bench *bench, struct name_hint *hint);
