/* A mapping's keys in sorted order, so that a large one is searched quickly. */
#pragma once

#include "cohil/base/doc.h"

/* Valid while the mapping gains no item. */
struct doc_index {
    const struct doc_item **items;
    size_t count;
};

struct doc_index doc_index_make(const struct doc *map);
/* In any letter case; NULL if it is absent. */
const struct doc_item *doc_index_find(const struct doc_index *index, const char *key);
void doc_index_release(struct doc_index *index);

/* For a mapping whose keys were computed: none may come twice. */
bool doc_check_unique(const struct doc *map, struct error *error);
