#include "block.h"

enum { MAX_MEANINGS = 256 };

bool meanings_load(struct block_loader *loader, const struct doc *doc, const char *const *names,
                   size_t count, struct meanings *meanings)
{
    struct meaning *items;

    if (!doc)
        return true;
    if (!doc_expect(doc, DOC_MAP, loader->error))
        return false;
    if (doc->count > MAX_MEANINGS)
        return doc_fail(doc, loader->error, "more than %d meanings", MAX_MEANINGS);
    items = ARENA_ARRAY(loader->arena, struct meaning, doc->count);
    for (size_t i = 0; i < doc->count; i++) {
        const struct doc_item item = doc->items[i];

        if (!doc_integer(item.key, INT32_MIN, UINT32_MAX, &items[i].code, loader->error) ||
            !doc_choice(item.value, "meaning", names, count, &items[i].index, loader->error))
            return false;
        for (size_t earlier = 0; earlier < i; earlier++) {
            if (items[earlier].code == items[i].code)
                return doc_fail(item.key, loader->error, "%s already has a meaning",
                                item.key->text);
        }
    }
    *meanings = (struct meanings){items, doc->count};
    return true;
}

unsigned meaning_of(const struct meanings *meanings, double code, unsigned otherwise)
{
    for (size_t i = 0; i < meanings->count; i++) {
        if ((double)meanings->items[i].code == code)
            return meanings->items[i].index;
    }
    return otherwise;
}
