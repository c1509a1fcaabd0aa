/* How one bench file is laid over another. */
#include "bench_parts.h"
#include "cohil/base/name.h"
#include "formats/yaml/doc_index.h"

/* Where in the file a mapping is. A thing is a model, or what is on a pin, object or fault target.
 */
enum part { PART_FILE, PART_NODES, PART_NODE, PART_THINGS, PART_THING, PART_OBJECTS, PART_OTHER };

static const struct doc *merge(struct arena *arena, const struct doc *base, const struct doc *over,
                               enum part part);

static bool is_one_of(const char *key, const char *const *keys)
{
    while (*keys && !name_equal(*keys, key))
        keys++;
    return *keys != NULL;
}

#define IS_ONE_OF(key, ...) is_one_of(key, (const char *const[]){__VA_ARGS__, NULL})
#define SENSORS "map", "ntc", "wheel", "threshold"

static enum part part_under(enum part part, const char *key)
{
    if (part == PART_FILE && name_equal(key, "nodes"))
        return PART_NODES;
    if (part == PART_NODE && name_equal(key, "objects"))
        return PART_OBJECTS;
    if ((part == PART_FILE && name_equal(key, "models")) ||
        (part == PART_NODE && IS_ONE_OF(key, "pins", "drive")))
        return PART_THINGS;
    return part == PART_NODES ? PART_NODE : part == PART_THINGS ? PART_THING : PART_OTHER;
}

/* Whether it can be added to a source, as a sensor or noise can. A lag with keys is the model. */
static bool is_stage(const struct doc_item *item)
{
    return IS_ONE_OF(item->key->text, SENSORS, "noise", "bounce", "repeat", "hold") ||
           (name_equal(item->key->text, "lag") && item->value->kind != DOC_MAP);
}

/* A sine in place of a ramp, or a motor in place of a cylinder, keeps nothing of the other. */
static bool is_another_kind(const struct doc *base, const struct doc *over, enum part part)
{
    const struct doc *kind = doc_get(over, "kind"), *old_kind = doc_get(base, "kind");

    if (kind && old_kind)
        return !name_equal(kind->text, old_kind->text);
    if (part != PART_THING && (part != PART_OTHER || !source_is_in(base) || !source_is_in(over)))
        return false;
    for (size_t i = 0; i < over->count; i++) {
        const struct doc_item *item = &over->items[i];

        if (item->value->kind != DOC_NULL && !doc_get(base, item->key->text) &&
            (part == PART_THING ? !source_is_in(base) || !is_stage(item)
                                : source_is_in(&(struct doc){
                                      .kind = DOC_MAP, .count = 1, .items = over->items + i})))
            return true;
    }
    return false;
}

static const struct doc *merge_value(struct arena *arena, const struct doc *base,
                                     const struct doc_item *over, enum part part)
{
    const bool in_source = part == PART_THING || part == PART_OTHER;

    /* One point amends a curve, and more are a curve of their own. */
    if (in_source && IS_ONE_OF(over->key->text, "map", "table") && over->value->count > 1)
        return over->value;
    return merge(arena, base, over->value, part_under(part, over->key->text));
}

static bool is_displaced_sensor(const char *key, const struct doc *over, enum part part)
{
    if (part != PART_THING || !IS_ONE_OF(key, SENSORS))
        return false;
    for (size_t i = 0; i < over->count; i++)
        if (IS_ONE_OF(over->items[i].key->text, SENSORS) && over->items[i].value->kind != DOC_NULL)
            return true;
    return false;
}

/* Keys keep their places, since objects are written and nodes run in file order. */
static const struct doc *merge_maps(struct arena *arena, const struct doc *base,
                                    const struct doc *over, enum part part)
{
    struct doc *merged = doc_new(arena, DOC_MAP, over->place);
    struct doc_index old = doc_index_make(base), new = doc_index_make(over);

    for (size_t i = 0; i < base->count; i++) {
        const struct doc_item *item = &base->items[i];
        const struct doc_item *amended = doc_index_find(&new, item->key->text);

        if (amended && amended->value->kind != DOC_NULL)
            doc_add(arena, merged, amended->key, merge_value(arena, item->value, amended, part));
        else if (amended ? part == PART_FILE : !is_displaced_sensor(item->key->text, over, part))
            doc_add(arena, merged, item->key, item->value);
    }
    for (size_t i = 0; i < over->count; i++)
        if (!doc_index_find(&old, over->items[i].key->text))
            doc_add(arena, merged, over->items[i].key, over->items[i].value);
    doc_index_release(&old);
    doc_index_release(&new);
    return merged;
}

/* A list of objects is a sequence of writes, so the new ones come after it. */
static const struct doc *join(struct arena *arena, const struct doc *base, const struct doc *over)
{
    struct doc *list = doc_new(arena, DOC_LIST, over->place);

    for (size_t i = 0; i < doc_several(base); i++)
        doc_add(arena, list, NULL, doc_one_of(base, i));
    for (size_t i = 0; i < doc_several(over); i++)
        doc_add(arena, list, NULL, doc_one_of(over, i));
    return list;
}

static const struct doc *merge(struct arena *arena, const struct doc *base, const struct doc *over,
                               enum part part)
{
    if (part == PART_OBJECTS && (base->kind == DOC_LIST || over->kind == DOC_LIST))
        return join(arena, base, over);
    if (base->kind != DOC_MAP || over->kind != DOC_MAP || is_another_kind(base, over, part))
        return over;
    return merge_maps(arena, base, over, part);
}

const struct doc *bench_merge(struct arena *arena, const struct doc *base, const struct doc *over)
{
    return base ? merge(arena, base, over, PART_FILE) : over;
}
