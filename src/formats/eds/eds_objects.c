/* The objects of an EDS, from their sections. */
#include <stdlib.h>

#include "cohil/base/number.h"
#include "cohil/formats/device_file.h"
#include "eds_parts.h"

enum { ERROR_HISTORY = 0x1003 };

/* The sections of one index. Any may be missing. */
struct family {
    uint16_t index;
    struct place place;
    const struct doc *head, *names, *values;
    const struct doc *subs[UINT8_MAX + 1];
    size_t sub_count;
};

static struct eds_entry *add_entry(struct eds_reader *reader, struct eds_object *object, size_t sub)
{
    object->entries =
        arena_grow(reader->arena, object->entries, object->count, sizeof(*object->entries));
    object->entries[object->count] =
        (struct eds_entry){.index = object->index, .sub = (uint8_t)sub, .place = object->place};
    return &object->entries[object->count++];
}

/* [1A00Name] and [1A00Value] have lines SUB=TEXT, with SUB in decimal. */
static void amend_compact(struct eds_reader *reader, const struct doc *lines, bool are_names,
                          struct eds_object *object)
{
    for (size_t i = 0; lines && i < lines->count; i++) {
        const struct doc_item *line = &lines->items[i];
        int64_t sub;

        if (!number_parse_integer(line->key->text, &sub) || *line->value->text == '\0')
            continue;
        if (sub < 0 || (size_t)sub >= object->count)
            eds_repair(reader, line->key->place, "ignored this line: %04X has no sub-index %s",
                       object->index, line->key->text);
        else if (are_names)
            object->entries[sub].name = line->value->text;
        else
            eds_take_parameter(reader, line->value, &object->entries[sub]);
    }
}

/* In a mapping, sub-index 0 is not the room but how much of it is used. */
static void count_mapped(struct eds_object *object)
{
    struct eds_entry *count = &object->entries[0];

    if (!eds_is_mapping(object->index) || count->has_default)
        return;
    count->has_default = true;
    while (count->initial.value.bits + 1 < object->count &&
           object->entries[count->initial.value.bits + 1].initial.value.bits != 0)
        count->initial.value.bits++;
}

/* A compact array's count is read-only, but writing 0 to 1003h's clears the errors in it. */
static void add_count(struct eds_reader *reader, struct eds_object *object)
{
    struct eds_entry *count = add_entry(reader, object, 0);

    count->type = OD_U8;
    count->has_default = object->index == ERROR_HISTORY;
    count->access = count->has_default ? OD_RW : OD_RO;
}

static void read_compact(struct eds_reader *reader, const struct family *family, uint32_t count,
                         struct eds_object *object)
{
    struct eds_entry pattern = {.index = object->index, .sub = 1};

    if (count > UINT8_MAX) {
        eds_repair(reader, object->place, "CompactSubObj is above %d; took that", UINT8_MAX);
        count = UINT8_MAX;
    }
    add_count(reader, object);
    eds_read_entry(reader, family->head, true, &pattern);
    pattern.name = NULL;
    for (; object->count <= count; pattern.sub++)
        *add_entry(reader, object, pattern.sub) = pattern;
    if (eds_is_mapping(object->index))
        object->entries[0].access = pattern.access;
    if (family->subs[0])
        eds_read_entry(reader, family->subs[0], true, &object->entries[0]);
    amend_compact(reader, family->names, true, object);
    amend_compact(reader, family->values, false, object);
    count_mapped(object);
}

static void supply_count(struct eds_reader *reader, struct eds_object *object)
{
    const struct eds_entry *count = &object->entries[0];

    if (count->sub > 0 || count->has_default)
        return;
    count_mapped(object);
    eds_repair(reader, count->place, "%04X.00 has no DefaultValue; counted the entries",
               object->index);
}

/* Sub-indices are hexadecimal, but these run 9, 10, 11 up to the very number in sub-index 0. */
static bool counts_in_decimal(const struct family *family)
{
    const struct doc *stated = eds_get(family->subs[0], "DefaultValue");
    int64_t highest;

    if (!stated || !number_parse_integer(stated->text, &highest) || highest < 10 || highest > 99 ||
        family->sub_count != (size_t)highest + 1)
        return false;
    for (int64_t sub = 1; sub <= highest; sub++) {
        if (!family->subs[sub / 10 * 16 + sub % 10])
            return false;
    }
    return true;
}

static void renumber(struct eds_reader *reader, struct family *family)
{
    eds_repair(reader, family->place, "the sub-indices of %04X are decimal; read sub10 as 0Ah",
               family->index);
    for (size_t sub = 10; sub < COUNT_OF(family->subs); sub++)
        family->subs[sub] = sub < family->sub_count ? family->subs[sub / 10 * 16 + sub % 10] : NULL;
}

static void read_subs(struct eds_reader *reader, const struct family *family,
                      struct eds_object *object)
{
    const uint32_t stated = eds_number(reader, eds_get(family->head, "SubNumber"), 0);
    enum od_type sibling = 0;

    if (family->head && stated != family->sub_count)
        eds_repair(reader, object->place, "%04X has %zu entries, but its SubNumber is %u",
                   object->index, family->sub_count, stated);
    if (!family->subs[0])
        eds_repair(reader, object->place, "%04X has no sub-index 0; added it", object->index);
    if (!family->subs[0] && object->index == ERROR_HISTORY)
        add_count(reader, object);
    for (size_t sub = 0; sub < COUNT_OF(family->subs); sub++) {
        struct eds_entry *entry = family->subs[sub] ? add_entry(reader, object, sub) : NULL;

        if (!entry)
            continue;
        entry->type = sibling;
        eds_read_entry(reader, family->subs[sub], true, entry);
        if (sub > 0 && object->shape == OD_ARRAY)
            sibling = entry->type;
    }
    supply_count(reader, object);
}

static void read_variable(struct eds_reader *reader, const struct family *family, uint32_t code,
                          struct eds_object *object)
{
    struct eds_entry *entry = add_entry(reader, object, 0);

    if (code == OD_ARRAY || code == OD_RECORD)
        eds_repair(reader, object->place, "%04X has no sub-indices; made it a variable",
                   object->index);
    object->shape = OD_VARIABLE;
    entry->type = code == EDS_DOMAIN ? OD_DOMAIN : 0;
    eds_read_entry(reader, family->head, false, entry);
}

/* Leaves the object without entries if its sections describe nothing. */
static void read_object(struct eds_reader *reader, const struct family *family,
                        struct eds_object *object)
{
    const struct doc *name = eds_get(family->head, "ParameterName");
    const uint32_t code = eds_number(reader, eds_get(family->head, "ObjectType"), OD_VARIABLE);
    const uint32_t compact = eds_number(reader, eds_get(family->head, "CompactSubObj"), 0);
    const bool compound = code == OD_ARRAY || code == OD_RECORD || code == EDS_DEFSTRUCT;

    *object = (struct eds_object){
        .index = family->index,
        .place = family->place,
        .name = name ? name->text : arena_printf(reader->arena, "Object %04X", family->index),
        .shape = code == OD_ARRAY ? OD_ARRAY : OD_RECORD};
    if (family->sub_count > 0 && !compound)
        eds_repair(reader, object->place, "%04X has sub-indices but %s; made it a record",
                   object->index, family->head ? "another ObjectType" : "no section of its own");
    if (compact > 0 && family->sub_count == (family->subs[0] != NULL))
        read_compact(reader, family, compact, object);
    else if (family->sub_count > 0)
        read_subs(reader, family, object);
    else if (doc_count(family->head) > 0 && code != 0 &&
             (!compound || eds_get(family->head, "DataType")))
        read_variable(reader, family, code, object);
    else
        eds_repair(reader, object->place, "left out %04X, which has no entries", object->index);
}

/* Takes the sections of the next index from `*at` on; false if there are no more. */
static bool next_family(const struct doc *sections, size_t *at, struct family *family)
{
    *family = (struct family){0};
    for (; *at < sections->count; ++*at) {
        const struct doc *section = sections->items[*at].value;
        struct od_address address;
        const enum eds_section_kind kind =
            eds_section_kind(sections->items[*at].key->text, &address);

        if (kind == EDS_OTHER || address.index == 0)
            continue;
        if (family->index != 0 && address.index != family->index)
            break;
        if (family->index == 0)
            family->place = section->place;
        family->index = address.index;
        family->sub_count += kind == EDS_SUB;
        if (kind == EDS_SUB)
            family->subs[address.sub] = section;
        else if (kind == EDS_OBJECT)
            family->head = section;
        else
            *(kind == EDS_NAMES ? &family->names : &family->values) = section;
    }
    return family->index != 0;
}

bool eds_read_objects(struct eds_reader *reader, struct eds_objects *objects)
{
    struct family family;
    size_t at = 0, entries = 0;

    reader->zero_limits_are_blank = eds_has_blank_zero_limits(reader);
    while (next_family(reader->sections, &at, &family)) {
        if (counts_in_decimal(&family))
            renumber(reader, &family);
        objects->items =
            arena_grow(reader->arena, objects->items, objects->count, sizeof(*objects->items));
        read_object(reader, &family, &objects->items[objects->count]);
        entries += objects->items[objects->count].count;
        if (entries > DEVICE_MAX_ENTRIES)
            return fail_at(reader->error, family.place, "a device has at most %d entries",
                           DEVICE_MAX_ENTRIES);
        objects->count += objects->items[objects->count].count > 0;
    }
    return objects->count > 0 ||
           doc_fail(reader->sections, reader->error, "the file describes no object%s",
                    eds_section(reader, "Device") && eds_section(reader, "File")
                        ? ": it is an EDS for DeviceNet or EtherNet/IP, not for CANopen"
                        : "");
}

static int compare_index(const void *index, const void *object)
{
    return *(const uint16_t *)index - ((const struct eds_object *)object)->index;
}

struct eds_object *eds_find_object(const struct eds_objects *objects, uint16_t index)
{
    return bsearch(&index, objects->items, objects->count, sizeof(*objects->items), compare_index);
}
