/* How one device file is laid over another. */
#include "cohil/base/name.h"
#include "cohil/base/number.h"
#include "cohil/formats/eds.h"
#include "device_parts.h"
#include "formats/yaml/doc_index.h"

/* LEVEL_SECTION is `objects` itself, and LEVEL_OBJECTS all below it. */
enum level { LEVEL_FILE, LEVEL_SECTION, LEVEL_OBJECTS, LEVEL_OTHER };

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

static bool is_from_eds(const struct doc *doc)
{
    return doc->place.file && eds_is_path(doc->place.file);
}

static bool is_compound(const struct doc *object)
{
    return doc_get(object, "count") || doc_get(object, "subs");
}

/* The mapping with another value for one key, or without the key if that is NULL. */
static const struct doc *with(struct arena *arena, const struct doc *map, const char *key,
                              const struct doc *value)
{
    struct doc *copy = doc_new(arena, DOC_MAP, map->place);

    for (size_t i = 0; i < map->count; i++) {
        const bool is_other = !name_equal(map->items[i].key->text, key);

        if (is_other || value)
            doc_add(arena, copy, map->items[i].key, is_other ? map->items[i].value : value);
    }
    return copy;
}

/* The inherited object, with no other number of entries than `over` gives it. */
static const struct doc *resize(struct arena *arena, const struct doc *base, const struct doc *over)
{
    const struct doc *subs = doc_get(base, "subs"), *count = doc_get(over, "count");
    struct doc *kept = doc_new(arena, DOC_MAP, base->place);
    int64_t highest;

    if (!count || !number_parse_integer(count->text, &highest))
        return with(arena, base, "count", NULL);
    for (size_t i = 0; subs && subs->kind == DOC_MAP && i < subs->count; i++) {
        uint32_t sub;

        if (number_parse_hex(subs->items[i].key->text, 2, &sub) && sub > 0 && sub <= highest)
            doc_add(arena, kept, subs->items[i].key, subs->items[i].value);
    }
    return with(arena, base, "subs", kept);
}

/*
 * An EDS was not written with the other file in mind. Where the two cannot be joined, the inherited
 * size gives way, and then all that is inherited.
 */
static const struct doc *merge_object(struct arena *arena, const struct doc *base,
                                      const struct doc_item *over)
{
    const struct doc *joined = merge(arena, base, over->value, LEVEL_OBJECTS), *resized;

    if (base->kind != DOC_MAP || !(is_from_eds(base) || is_from_eds(over->value)))
        return joined;
    if (is_from_eds(over->value) && is_compound(base) && !is_compound(over->value))
        return over->value;
    if (device_object_is_sound(arena, (struct doc_item){over->key, joined}))
        return joined;
    resized = merge(arena, resize(arena, base, over->value), over->value, LEVEL_OBJECTS);
    if (device_object_is_sound(arena, (struct doc_item){over->key, resized}))
        return resized;
    return device_object_is_sound(arena, *over) ? over->value : joined;
}

static bool is_among(const struct doc *bit_rate, const struct doc *list)
{
    double wanted = 0, each = 0;
    struct error ignored;

    doc_quantity(bit_rate, DIM_BIT_RATE, &wanted, &ignored);
    for (size_t i = 0; i < doc_several(list); i++) {
        if (doc_quantity(doc_one_of(list, i), DIM_BIT_RATE, &each, &ignored) && each == wanted)
            return true;
    }
    return false;
}

/* So does a factory bit rate that the EDS does not list. */
static const struct doc *merge_canopen(struct arena *arena, const struct doc *base,
                                       const struct doc *over)
{
    const struct doc *factory = doc_get(base, "bit-rate"), *list = doc_get(over, "bit-rates");

    if (is_from_eds(over) && factory && list && !is_among(factory, list))
        base = with(arena, base, "bit-rate", NULL);
    return merge(arena, base, over, LEVEL_OTHER);
}

static const struct doc *merge_value(struct arena *arena, const struct doc *base,
                                     const struct doc_item *over, enum level level)
{
    const char *key = over->key->text;

    if (level == LEVEL_SECTION)
        return merge_object(arena, base, over);
    if (level == LEVEL_OBJECTS && is_limit(key))
        return over->value;
    if (level != LEVEL_FILE)
        return merge(arena, base, over->value, level);
    if (name_equal(key, "blocks") && base->kind == DOC_LIST && over->value->kind == DOC_LIST)
        return join(arena, base, over->value);
    if (name_equal(key, "canopen"))
        return merge_canopen(arena, base, over->value);
    return merge(arena, base, over->value,
                 name_equal(key, "objects") ? LEVEL_SECTION : LEVEL_OTHER);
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
    return merge(arena, base, over, LEVEL_SECTION);
}
