/* The `objects` section of a device file: variables, arrays and records. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cohil/base/number.h"
#include "cohil/formats/long_job.h"
#include "device_parts.h"

#define ENTRY_KEYS "type access default range values pdo live unit size default-assumed"

enum { SUBS = 256, MAX_COUNT = 254 };
enum { FIRST_PDO_INDEX = 0x1400, LAST_PDO_INDEX = 0x1BFF };

/* An array or record while its keys are gathered. */
struct draft {
    struct entry_keys keys[SUBS];
    bool present[SUBS];
    unsigned count; /* its `count`, or 0 */
};

bool device_parse_index(const struct doc *key, uint16_t *index, struct error *error)
{
    struct od_address address;

    if (!od_address_parse(key->text, key->place, &address, error))
        return false;
    if (address.has_sub)
        return doc_fail(key, error, "expected an index alone; single entries go under 'subs'");
    *index = address.index;
    return true;
}

static void take(const struct doc **slot, const struct doc *map, const char *key)
{
    const struct doc *value = doc_get(map, key);

    if (value)
        *slot = value;
}

/* Lays the mapping over the keys, for the entry at `position` among the `count` that it covers. */
static bool take_keys(struct entry_keys *keys, const struct doc *map, size_t position, size_t count,
                      struct error *error)
{
    const struct doc *initial = doc_get(map, "default");

    if (initial && initial->kind == DOC_LIST) {
        if (initial->count != count)
            return doc_fail(initial, error, "%zu defaults for %zu %s", initial->count, count,
                            count == 1 ? "entry" : "entries");
        initial = initial->items[position].value;
    }
    if (initial)
        keys->initial = initial;
    if (doc_get(map, "range") || doc_get(map, "values")) {
        keys->range = doc_get(map, "range");
        keys->values = doc_get(map, "values");
    }
    take(&keys->type, map, "type");
    take(&keys->access, map, "access");
    take(&keys->pdo, map, "pdo");
    take(&keys->live, map, "live");
    take(&keys->unit, map, "unit");
    take(&keys->size, map, "size");
    return true;
}

/* "07" or "02..04". */
static bool parse_subs(const struct doc *key, uint32_t *first, uint32_t *last, struct error *error)
{
    const char *text = key->text;
    const bool run = strlen(text) == strlen("02..04") && strncmp(text + 2, "..", 2) == 0;

    if ((!run && strlen(text) != 2) || !number_parse_hex(text, 2, first) ||
        !number_parse_hex(run ? text + 4 : text, 2, last) || *last < *first)
        return doc_fail(key, error,
                        "expected a sub-index of two hexadecimal digits, such as 0A, or a run such "
                        "as 01..04, not '%s'",
                        text);
    return true;
}

static bool mark_subs(struct draft *draft, struct doc_item item, struct error *error)
{
    uint32_t first, last;

    if (!parse_subs(item.key, &first, &last, error) ||
        !doc_expect_keys(item.value, "name " ENTRY_KEYS, error))
        return false;
    if (draft->count > 0 && last > draft->count)
        return doc_fail(item.key, error, "sub-index %02X is beyond the object's count of %u", last,
                        draft->count);
    for (uint32_t sub = first; sub <= last; sub++)
        draft->present[sub] = true;
    return true;
}

static bool amend_subs(struct draft *draft, struct doc_item item, struct error *error)
{
    uint32_t first, last;

    if (!parse_subs(item.key, &first, &last, error))
        return false;
    for (uint32_t sub = first; sub <= last; sub++) {
        if (!take_keys(&draft->keys[sub], item.value, sub - first, last - first + 1, error))
            return false;
        take(&draft->keys[sub].name, item.value, "name");
    }
    return true;
}

static size_t count_present(const struct draft *draft)
{
    size_t count = 0;

    for (size_t sub = 0; sub < SUBS; sub++)
        count += draft->present[sub];
    return count;
}

static bool gather(struct draft *draft, const struct doc *body, struct error *error)
{
    const struct doc *subs = doc_get(body, "subs");
    size_t position = 0, count;

    if (!doc_unsigned(doc_get(body, "count"), 1, MAX_COUNT, &draft->count, error) ||
        !doc_expect(subs, DOC_MAP, error))
        return false;
    for (size_t sub = 0; sub <= draft->count; sub++)
        draft->present[sub] = true;
    for (size_t i = 0; i < doc_count(subs); i++) {
        if (!mark_subs(draft, subs->items[i], error))
            return false;
    }
    count = count_present(draft) - 1;
    for (size_t sub = 1; sub < SUBS; sub++) {
        if (draft->present[sub] && !take_keys(&draft->keys[sub], body, position++, count, error))
            return false;
    }
    for (size_t i = 0; i < doc_count(subs); i++) {
        if (!amend_subs(draft, subs->items[i], error))
            return false;
    }
    return true;
}

static bool add_entry(const struct device_loader *loader, struct od_object *object,
                      const struct entry_keys *keys, struct od_entry entry, struct place place)
{
    if (!keys->type && !entry.type)
        return fail_at(loader->error, place, "the key 'type' is missing for %04X.%02X",
                       object->index, entry.sub);
    entry.index = object->index;
    if (!doc_text(keys->name, &entry.name, loader->error) ||
        !device_load_entry(loader, keys, &entry))
        return false;
    if (!entry.name)
        entry.name = arena_printf(loader->arena, "%s %u", object->name, entry.sub);
    object->entries[object->count++] = entry;
    return true;
}

static bool add_entries(const struct device_loader *loader, struct od_object *object,
                        const struct draft *draft, struct place place)
{
    struct od_entry highest = {
        .name = "Highest sub-index supported", .type = OD_U8, .access = OD_RO};

    highest.initial.bits = SUBS - 1;
    while (!draft->present[highest.initial.bits])
        highest.initial.bits--;
    object->entries = ARENA_ARRAY(loader->arena, struct od_entry, count_present(draft));
    for (size_t sub = 0; sub < SUBS; sub++) {
        const struct od_entry plain = {.sub = (uint8_t)sub, .access = OD_RW};

        if (draft->present[sub] &&
            !add_entry(loader, object, &draft->keys[sub], sub == 0 ? highest : plain, place))
            return false;
    }
    return true;
}

static bool load_compound(const struct device_loader *loader, const struct doc *body,
                          struct od_object *object)
{
    static const char *const shapes[] = {[OD_ARRAY] = "array", [OD_RECORD] = "record"};
    unsigned shape = doc_get(body, "count") ? OD_ARRAY : OD_RECORD;
    struct draft draft = {0};

    if (!doc_choice(doc_get(body, "shape"), "shape", shapes, COUNT_OF(shapes), &shape,
                    loader->error))
        return false;
    object->shape = (enum od_shape)shape;
    return gather(&draft, body, loader->error) && add_entries(loader, object, &draft, body->place);
}

static bool load_variable(const struct device_loader *loader, const struct doc *body,
                          struct od_object *object)
{
    struct entry_keys keys = {0};

    if (doc_get(body, "shape"))
        return doc_fail(doc_get(body, "shape"), loader->error, "'shape' needs 'count' or 'subs'");
    object->shape = OD_VARIABLE;
    object->entries = ARENA_NEW(loader->arena, struct od_entry);
    return take_keys(&keys, body, 0, 1, loader->error) &&
           add_entry(loader, object, &keys,
                     (struct od_entry){.name = object->name, .access = OD_RW}, body->place);
}

static bool load_object(const struct device_loader *loader, struct doc_item item,
                        struct od_object *object)
{
    const struct doc *body = item.value;

    *object = (struct od_object){0};
    if (body->kind == DOC_NULL)
        return doc_fail(item.key, loader->error,
                        "object %s is empty, and none is inherited that this could remove",
                        item.key->text);
    if (!device_parse_index(item.key, &object->index, loader->error) ||
        !doc_expect_keys(body, "name! count shape subs " ENTRY_KEYS, loader->error) ||
        !doc_text(doc_get(body, "name"), &object->name, loader->error))
        return false;
    if (doc_get(body, "count") || doc_get(body, "subs"))
        return load_compound(loader, body, object);
    return load_variable(loader, body, object);
}

bool device_object_is_sound(struct arena *arena, struct doc_item item)
{
    struct error ignored;
    struct od_object object;

    return load_object(&(struct device_loader){.arena = arena, .error = &ignored}, item, &object);
}

/* A later file's default replaces the guess, and so has another place than the mark. */
bool device_default_is_assumed(const struct device_loader *loader, const struct od_entry *entry)
{
    char key[sizeof("FFFF")];
    const struct doc *body, *mark, *initial;

    snprintf(key, sizeof(key), "%04X", entry->index);
    body = doc_get(loader->objects, key);
    snprintf(key, sizeof(key), "%02X", entry->sub);
    if (entry->object->shape != OD_VARIABLE)
        body = doc_get(doc_get(body, "subs"), key);
    mark = doc_get(body, "default-assumed");
    initial = doc_get(body, "default");
    return mark && (!initial || initial->place.file == mark->place.file);
}

static int compare_objects(const void *a, const void *b)
{
    return ((const struct od_object *)a)->index - ((const struct od_object *)b)->index;
}

/* Leaves the dictionary in order, and so ready to be searched. */
static bool add_objects(const struct device_loader *loader, const struct doc *objects)
{
    struct od_dictionary *dictionary = &loader->device->dictionary;
    struct od_object *all =
        ARENA_ARRAY(loader->arena, struct od_object, dictionary->count + objects->count);
    size_t entries = 0;

    for (size_t i = 0; i < dictionary->count; i++)
        all[i] = dictionary->objects[i];
    dictionary->objects = all;
    for (size_t i = 0; i < objects->count; i++) {
        long_job_pause();
        if (!load_object(loader, objects->items[i], &all[dictionary->count]))
            return false;
        entries += all[dictionary->count++].count;
        if (entries > DEVICE_MAX_ENTRIES)
            return doc_fail(objects->items[i].key, loader->error, "a device has at most %d entries",
                            DEVICE_MAX_ENTRIES);
    }
    qsort(all, dictionary->count, sizeof(*all), compare_objects);
    return true;
}

/* The PDOs come second, since a mapping needs the sizes of the entries that it names. */
bool device_load_dictionary(const struct device_loader *loader, const struct doc *objects,
                            const struct doc *pdos)
{
    struct doc *plain = doc_new(loader->arena, DOC_MAP, NOWHERE);
    struct doc *of_pdos = doc_new(loader->arena, DOC_MAP, NOWHERE);
    const struct doc *implied;

    if (!doc_expect(objects, DOC_MAP, loader->error))
        return false;
    for (size_t i = 0; i < doc_count(objects); i++) {
        const struct doc_item *item = &objects->items[i];
        uint16_t index;

        if (!device_parse_index(item->key, &index, loader->error))
            return false;
        doc_add(loader->arena,
                index >= FIRST_PDO_INDEX && index <= LAST_PDO_INDEX ? of_pdos : plain, item->key,
                item->value);
    }
    if (!add_objects(loader, plain))
        return false;
    implied = device_pdo_objects(loader, pdos);
    if (!implied || !add_objects(loader, device_merge_objects(loader->arena, implied, of_pdos)))
        return false;
    od_dictionary_link(&loader->device->dictionary);
    return true;
}
