#include "cohil/od/dictionary.h"

#include <math.h>

void od_dictionary_link(struct od_dictionary *dictionary)
{
    for (size_t i = 0; i < dictionary->count; i++) {
        struct od_object *object = &dictionary->objects[i];

        for (size_t j = 0; j < object->count; j++) {
            object->entries[j].object = object;
            object->entries[j].index = object->index;
        }
    }
}

/* The position of the first object at or after the index. */
static size_t position_of(const struct od_dictionary *dictionary, uint16_t index)
{
    size_t low = 0;
    size_t high = dictionary->count;

    while (low < high) {
        const size_t middle = (low + high) / 2;

        if (dictionary->objects[middle].index < index)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

const struct od_object *od_find_object(const struct od_dictionary *dictionary, uint16_t index)
{
    const size_t at = position_of(dictionary, index);

    if (at == dictionary->count || dictionary->objects[at].index != index)
        return NULL;
    return &dictionary->objects[at];
}

const struct od_entry *od_sub(const struct od_object *object, unsigned sub)
{
    if (!object)
        return NULL;
    /* Gaps only ever move an entry forward. */
    for (size_t end = sub < object->count ? sub + 1 : object->count; end > 0; end--) {
        const struct od_entry *entry = &object->entries[end - 1];

        if (entry->sub <= sub)
            return entry->sub == sub ? entry : NULL;
    }
    return NULL;
}

const struct od_entry *od_find(const struct od_dictionary *dictionary, uint16_t index, uint8_t sub)
{
    return od_sub(od_find_object(dictionary, index), sub);
}

static const struct od_entry *first_from(const struct od_dictionary *dictionary, size_t at)
{
    while (at < dictionary->count && dictionary->objects[at].count == 0)
        at++;
    return at < dictionary->count ? dictionary->objects[at].entries : NULL;
}

const struct od_entry *od_first(const struct od_dictionary *dictionary, uint16_t index)
{
    return first_from(dictionary, position_of(dictionary, index));
}

const struct od_entry *od_after(const struct od_dictionary *dictionary,
                                const struct od_object *object)
{
    return first_from(dictionary, (size_t)(object - dictionary->objects) + 1);
}

void od_mark_computed(struct od_dictionary *dictionary, const struct od_entry *entry)
{
    struct od_object *object;
    struct od_entry *own;

    if (!entry)
        return;
    object = &dictionary->objects[position_of(dictionary, entry->index)];
    own = &object->entries[entry - object->entries];
    own->computed = true;
    own->live = true;
}

static const struct od_span *find_span(enum od_type type, struct od_labels among, uint64_t bits)
{
    if (od_types[type].class == OD_REAL && isnan(od_to_number(type, bits)))
        return NULL;
    for (size_t i = 0; i < among.count; i++) {
        const struct od_span *span = &among.spans[i];

        if (od_compare(type, bits, span->low) >= 0 && od_compare(type, bits, span->high) <= 0)
            return span;
    }
    return NULL;
}

const struct od_span *od_span_of(const struct od_entry *entry, uint64_t bits)
{
    return find_span(entry->type, (struct od_labels){entry->spans, entry->span_count}, bits);
}

struct od_labels od_labels_of(const struct od_entry *entry)
{
    return entry->labels ? *entry->labels : (struct od_labels){entry->spans, entry->span_count};
}

const char *od_label(const struct od_entry *entry, uint64_t bits)
{
    const struct od_span *span = find_span(entry->type, od_labels_of(entry), bits);

    return span ? span->label : NULL;
}
