/* How one device file is laid over another. */
#include "cohil/base/name.h"
#include "device_parts.h"
#include "formats/yaml/doc_index.h"

enum level { LEVEL_FILE, LEVEL_OBJECTS, LEVEL_OTHER };

static const struct doc *merge(struct arena *arena, const struct doc *base, const struct doc *over,
                               enum level level);

static const struct doc *join(struct arena *arena, const struct doc *first,
                              const struct doc *second)
{
    struct doc *list = doc_new(arena, DOC_LIST, second->place);

    for (size_t i = 0; i < first->count; i++)
        doc_add(arena, list, NULL, first->items[i].value);
    for (size_t i = 0; i < second->count; i++)
        doc_add(arena, list, NULL, second->items[i].value);
    return list;
}

static bool is_limit(const char *key)
{
    return name_equal(key, "values") || name_equal(key, "range");
}

static const struct doc *merge_value(struct arena *arena, const struct doc *base,
                                     const struct doc_item *over, enum level level)
{
    const char *key = over->key->text;

    if (level == LEVEL_OBJECTS && is_limit(key))
        return over->value;
    if (level != LEVEL_FILE)
        return merge(arena, base, over->value, level);
    if (name_equal(key, "blocks") && base->kind == DOC_LIST && over->value->kind == DOC_LIST)
        return join(arena, base, over->value);
    return merge(arena, base, over->value,
                 name_equal(key, "objects") ? LEVEL_OBJECTS : LEVEL_OTHER);
}

static void add_inherited(struct arena *arena, struct doc *into, const struct doc *base,
                          const struct doc *over, enum level level)
{
    struct doc_index amended = doc_index_make(over);
    const bool new_limits = level == LEVEL_OBJECTS && (doc_index_find(&amended, "values") ||
                                                       doc_index_find(&amended, "range"));

    for (size_t i = 0; i < base->count; i++) {
        const struct doc_item *old = &base->items[i];
        const struct doc_item *new = doc_index_find(&amended, old->key->text);

        if (!new && !(new_limits && is_limit(old->key->text)))
            doc_add(arena, into, old->key, old->value);
        else if (new &&new->value->kind != DOC_NULL)
            doc_add(arena, into, new->key, merge_value(arena, old->value, new, level));
    }
    doc_index_release(&amended);
}

static void add_new(struct arena *arena, struct doc *into, const struct doc *base,
                    const struct doc *over)
{
    struct doc_index inherited = doc_index_make(base);

    for (size_t i = 0; i < over->count; i++) {
        if (!doc_index_find(&inherited, over->items[i].key->text))
            doc_add(arena, into, over->items[i].key, over->items[i].value);
    }
    doc_index_release(&inherited);
}

static const struct doc *merge(struct arena *arena, const struct doc *base, const struct doc *over,
                               enum level level)
{
    struct doc *merged;

    if (!base || base->kind != DOC_MAP || over->kind != DOC_MAP)
        return over;
    merged = doc_new(arena, DOC_MAP, over->place);
    add_inherited(arena, merged, base, over, level);
    add_new(arena, merged, base, over);
    return merged;
}

const struct doc *device_merge(struct arena *arena, const struct doc *base, const struct doc *over)
{
    return merge(arena, base, over, LEVEL_FILE);
}

const struct doc *device_merge_objects(struct arena *arena, const struct doc *base,
                                       const struct doc *over)
{
    return merge(arena, base, over, LEVEL_OBJECTS);
}
