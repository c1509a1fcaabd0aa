/* A set of texts, for saying each thing once. A zeroed set is an empty one. */
#pragma once

#include "error.h"

struct text_set {
    void *tree;
};

/* Keeps a copy. False if it was there already. */
bool text_set_add(struct text_set *set, const char *text);
bool text_set_has(const struct text_set *set, const char *text);
void text_set_release(struct text_set *set);

/* Passes each warning on the first time that it comes. Start as {.next = warner}. */
struct warn_once {
    const struct warner *next;
    struct text_set said;
    struct warner warner;
};

const struct warner *warn_once_warner(struct warn_once *once);
