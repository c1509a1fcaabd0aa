/* Where one part of an EDS contradicts another. */
#include <stdlib.h>

#include "cohil/base/name.h"
#include "eds_parts.h"

enum { FIRST_OBJECT = 0x1000 }; /* below it lie the definitions of types */
enum { PDO_BITS = 64, FIRST_MPDO_COUNT = 0xFE };

static void check_list(struct eds_reader *reader, const struct doc *list,
                       const struct eds_objects *objects, bool *listed)
{
    for (size_t i = 0; list && i < list->count; i++) {
        const struct doc_item *line = &list->items[i];
        const struct eds_object *object;
        uint32_t index;

        if (name_equal(line->key->text, "SupportedObjects") || *line->value->text == '\0')
            continue;
        index = eds_number(reader, line->value, 0);
        object = index <= UINT16_MAX ? eds_find_object(objects, (uint16_t)index) : NULL;
        if (object)
            listed[object - objects->items] = true;
        else
            eds_repair(reader, line->key->place, "%04X is listed but not described; left it out",
                       index);
    }
}

static void check_lists(struct eds_reader *reader, const struct eds_objects *objects)
{
    static const char *const lists[] = {"MandatoryObjects", "OptionalObjects",
                                        "ManufacturerObjects"};
    bool *listed = must_allocate(objects->count, sizeof(*listed));
    bool has_lists = false;

    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        const struct doc *list = eds_section(reader, "%s", lists[i]);

        has_lists |= list != NULL;
        check_list(reader, list, objects, listed);
    }
    for (size_t i = 0; i < objects->count && has_lists; i++) {
        if (!listed[i] && objects->items[i].index >= FIRST_OBJECT)
            eds_repair(reader, objects->items[i].place, "%04X is in no list of objects; kept it",
                       objects->items[i].index);
    }
    free(listed);
}

static struct eds_entry *mapped_entry(const struct eds_objects *objects, uint64_t mapping)
{
    const struct eds_object *object = eds_find_object(objects, (uint16_t)(mapping >> 16));

    for (size_t i = 0; object && i < object->count; i++) {
        if (object->entries[i].sub == (uint8_t)(mapping >> 8))
            return &object->entries[i];
    }
    return NULL;
}

/* What the unit maps from the factory is mappable, whatever its own section says. */
static void check_mapped(struct eds_reader *reader, const struct eds_objects *objects,
                         const struct eds_entry *mapping)
{
    const uint64_t bits = mapping->initial.value.bits;
    const bool sent = mapping->index >= EDS_TPDO_MAPPING;
    struct eds_entry *entry = mapped_entry(objects, bits);

    if (bits >> 16 < OD_TYPE_END)
        return;
    if (!entry || (sent ? entry->access == OD_WO : entry->access < OD_WO)) {
        eds_repair(reader, mapping->place, "%04X.%02X maps %08llXh, which cannot be %s",
                   mapping->index, mapping->sub, (unsigned long long)bits,
                   sent ? "read" : "written");
        return;
    }
    if (!(sent ? entry->tpdo : entry->rpdo))
        eds_repair(reader, entry->place, "%04X.%02X is mapped by %04X; made it mappable",
                   entry->index, entry->sub, mapping->index);
    entry->tpdo |= sent;
    entry->rpdo |= !sent;
    entry->live |= !sent;
}

/* Whether an entry of an object is part of a default mapping. */
static bool is_mapped_by_default(const struct eds_object *object, const struct eds_entry *entry)
{
    const struct eds_entry *count = &object->entries[0];

    return eds_is_mapping(object->index) && entry->sub > 0 &&
           (count->sub > 0 || !count->has_default || entry->sub <= count->initial.value.bits);
}

static void check_mapping(struct eds_reader *reader, const struct eds_objects *objects,
                          const struct eds_object *object)
{
    unsigned bits = 0;

    for (const struct eds_entry *entry = object->entries; entry < object->entries + object->count;
         entry++) {
        if (!is_mapped_by_default(object, entry))
            continue;
        check_mapped(reader, objects, entry);
        bits += (uint8_t)entry->initial.value.bits;
    }
    if (bits > PDO_BITS && object->entries[0].initial.value.bits < FIRST_MPDO_COUNT)
        eds_repair(reader, object->place,
                   "%04X maps %u bits, but a PDO has %d; it carries nothing until it is remapped",
                   object->index, bits, PDO_BITS);
}

void eds_cross_check(struct eds_reader *reader, const struct eds_objects *objects)
{
    const struct doc *modules = eds_get(eds_section(reader, "SupportedModules"), "NrOfEntries");

    if (eds_number(reader, modules, 0) > 0)
        eds_repair(reader, modules->place, "left out the objects that modules add");
    check_lists(reader, objects);
    for (size_t i = 0; i < objects->count; i++)
        check_mapping(reader, objects, &objects->items[i]);
}

/* The greatest granularity up to `bits` under which the object's entries work as described. */
static uint32_t granularity_for(const struct eds_object *object, uint32_t bits)
{
    for (const struct eds_entry *entry = object->entries; entry < object->entries + object->count;
         entry++) {
        const unsigned mapped =
            is_mapped_by_default(object, entry) ? (uint8_t)entry->initial.value.bits : 0;
        const unsigned mappable = entry->tpdo || entry->rpdo ? 8U * od_types[entry->type].size : 0;

        if (bits == 0 && eds_is_mapping(object->index) && entry->access == OD_RW &&
            entry == &object->entries[object->count - 1])
            bits = 8;
        if (bits > 0 && (mapped % bits != 0 || mappable % bits != 0))
            bits = mapped % 8 != 0 ? 1 : 8;
    }
    return bits;
}

/* It is the smallest length that can be mapped, but some write the greatest: 64. */
uint32_t eds_granularity(struct eds_reader *reader, const struct eds_objects *objects)
{
    const struct doc *doc = eds_get(eds_section(reader, "DeviceInfo"), "Granularity");
    const uint32_t stated = eds_number(reader, doc, 1);
    uint32_t bits = stated > PDO_BITS ? 8 : stated;

    for (size_t i = 0; i < objects->count; i++)
        bits = granularity_for(&objects->items[i], bits);
    if (doc && bits != stated)
        eds_repair(reader, doc->place, "a Granularity of %u does not fit the mappings; took %u",
                   stated, bits);
    return bits;
}
