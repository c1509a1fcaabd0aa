#include "pruning.h"

#include <stdlib.h>
#include <string.h>

bool place_of_error(const struct error *error, const char *file, struct place *place)
{
    const size_t length = file ? strlen(file) : 0;
    char *end;

    if (!file || strncmp(error->text, file, length) != 0 || error->text[length] != ':')
        return false;
    place->line = (unsigned)strtoul(error->text + length + 1, &end, 10);
    place->column = *end == ':' ? (unsigned)strtoul(end + 1, NULL, 10) : 0;
    return place->column > 0;
}

static bool is_after(struct place a, struct place b)
{
    return a.line != b.line ? a.line > b.line : a.column > b.column;
}

const struct doc_item *doc_item_at(const struct doc *doc, struct place place)
{
    const struct doc_item *found = NULL;

    for (const struct doc_item *item = doc->items; item && item < doc->items + doc->count; item++)
        if (!is_after((item->key ? item->key : item->value)->place, place))
            found = item;
    return found;
}

const struct doc *doc_without(struct arena *arena, const struct doc *doc,
                              const struct doc_item *const *path, size_t depth)
{
    struct doc *copy = doc_new(arena, doc->kind, doc->place);

    for (const struct doc_item *item = doc->items; item < doc->items + doc->count; item++) {
        if (item != *path)
            doc_add(arena, copy, item->key, item->value);
        else if (depth > 1)
            doc_add(arena, copy, item->key, doc_without(arena, item->value, path + 1, depth - 1));
    }
    return copy;
}
