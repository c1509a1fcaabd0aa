#include "doc_index.h"

#include <stdlib.h>
#include <strings.h>

static int compare_with_key(const void *key, const void *item)
{
    return strcasecmp(key, (*(const struct doc_item *const *)item)->key->text);
}

static int compare_items(const void *a, const void *b)
{
    const struct doc_item *first = *(const struct doc_item *const *)a;
    const struct doc_item *second = *(const struct doc_item *const *)b;
    const int order = compare_with_key(first->key->text, b);

    return order != 0 ? order : (first > second) - (first < second);
}

struct doc_index doc_index_make(const struct doc *map)
{
    struct doc_index index = {must_allocate(map->count + 1, sizeof(struct doc_item *)), map->count};

    for (size_t i = 0; i < map->count; i++)
        index.items[i] = &map->items[i];
    qsort(index.items, index.count, sizeof(struct doc_item *), compare_items);
    return index;
}

const struct doc_item *doc_index_find(const struct doc_index *index, const char *key)
{
    const struct doc_item **found =
        bsearch(key, index->items, index->count, sizeof(struct doc_item *), compare_with_key);

    return found ? *found : NULL;
}

void doc_index_release(struct doc_index *index)
{
    free(index->items);
}

bool doc_check_unique(const struct doc *map, struct error *error)
{
    struct doc_index index = doc_index_make(map);
    bool unique = true;

    for (size_t i = 1; unique && i < index.count; i++) {
        const struct doc *first = index.items[i - 1]->key, *second = index.items[i]->key;

        if (strcasecmp(first->text, second->text) == 0)
            unique = doc_fail(second, error, "repeated key '%s'; it is also on line %u",
                              second->text, first->place.line);
    }
    doc_index_release(&index);
    return unique;
}
