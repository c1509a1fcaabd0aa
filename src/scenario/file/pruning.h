/* For a loader that stops at its first error: takes that entry out, so that it finds the next. */
#pragma once

#include "cohil/base/doc.h"

enum { MOST_ROUNDS = 30 };

/* False for a place in another file. */
bool place_of_error(const struct error *error, const char *file, struct place *place);
/* The item of a list or mapping in which the place lies, or NULL. */
const struct doc_item *doc_item_at(const struct doc *doc, struct place place);
/* A copy that lacks the last item of the path, each of which is in the one before. */
const struct doc *doc_without(struct arena *arena, const struct doc *doc,
                              const struct doc_item *const *path, size_t depth);
