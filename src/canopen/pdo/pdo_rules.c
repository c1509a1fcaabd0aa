/*
 * Which writes to a PDO's objects are refused (CiA 301, 7.5.2.35 to 7.5.2.38). One that changes
 * nothing is always taken, as masters repeat a whole configuration without invalidating the PDO.
 * A strict node makes no such exception for a mapping.
 */
#include "pdo.h"

/* A device cannot ask that a PDO be switched off if its COB-ID is read-only. */
static bool is_locked(const struct canopen *canopen, const struct pdo_objects *objects)
{
    return od_is_writable(objects->id) && cob_is_valid(stack_value(canopen, objects->id));
}

static enum od_abort refuse_while_valid(const struct pdo_objects *objects,
                                        const struct od_write *write, enum od_abort code)
{
    return od_refuse(write, code, "%cPDO%u is valid; first set bit 31 of %04X.01",
                     objects->transmit ? 'T' : 'R', objects->number, objects->id->index);
}

static enum od_abort check_type(const struct pdo_objects *objects, const struct od_write *write)
{
    const unsigned first_high = objects->transmit ? PDO_SYNC_RTR : PDO_FIRST_EVENT;
    const uint64_t type = write->value.bits;

    if ((type > PDO_LAST_CYCLIC && type < first_high) || type > PDO_LAST_EVENT)
        return od_refuse(write, OD_ABORT_VALUE, "it takes 0 to %d, %u to %d", PDO_LAST_CYCLIC,
                         first_high, PDO_LAST_EVENT);
    return OD_OK;
}

static enum od_abort check_dummy(const struct canopen *canopen, const struct pdo_objects *objects,
                                 const struct od_write *write, struct mapped mapped)
{
    const struct canopen_features *features = &canopen->dialect->features;

    if (objects->transmit || !features->dummy_mapping)
        return od_refuse(write, OD_ABORT_NOT_MAPPABLE, "this PDO takes no dummy entries");
    if (mapped.bits == 0 || mapped.bits > 8 * od_types[mapped.index].size ||
        mapped.bits % features->granularity != 0)
        return od_refuse(write, OD_ABORT_NOT_MAPPABLE, "dummy %04Xh cannot be %u bits long",
                         mapped.index, mapped.bits);
    return OD_OK;
}

/* Only a device that maps single bits takes part of a number. */
static bool length_fits(const struct od_entry *entry, unsigned bits, unsigned granularity)
{
    const struct od_type_info *type = &od_types[entry->type];

    if (bits == 0 || bits % granularity != 0)
        return false;
    if (type->class == OD_BYTES)
        return bits % 8 == 0 && bits / 8 <= entry->capacity;
    if (granularity == 1 && type->class != OD_REAL)
        return bits <= 8U * type->size;
    return bits == 8U * type->size;
}

static enum od_abort check_mapped(const struct canopen *canopen, const struct pdo_objects *objects,
                                  const struct od_write *write, const struct od_entry *slot,
                                  uint64_t value)
{
    const struct mapped mapped = mapped_from(value);
    const struct od_entry *entry = od_find(canopen->od->dictionary, mapped.index, mapped.sub);

    if (value != 0 && value == od_default(canopen->od, slot).bits)
        return OD_OK;
    if (mapped_is_dummy(mapped))
        return check_dummy(canopen, objects, write, mapped);
    if (!entry)
        return od_refuse(write, OD_ABORT_NO_OBJECT, "there is no %04X.%02X to map at %04X.%02X",
                         mapped.index, mapped.sub, slot->index, slot->sub);
    if (!(objects->transmit ? entry->tpdo : entry->rpdo))
        return od_refuse(write, OD_ABORT_NOT_MAPPABLE, "%s cannot be mapped into %s",
                         od_address_format(entry).text, objects->transmit ? "a TPDO" : "an RPDO");
    if (!length_fits(entry, mapped.bits, canopen->dialect->features.granularity))
        return od_refuse(write, OD_ABORT_NOT_MAPPABLE, "%s is of type %s, not %u bits long",
                         od_address_format(entry).text, od_types[entry->type].name, mapped.bits);
    return OD_OK;
}

/* Some factory mappings count entries that are empty. */
static bool is_factory_gap(const struct pdo_objects *objects, const struct od_entry *slot)
{
    return slot->initial.bits == 0 && slot->sub <= objects->count->initial.bits;
}

static enum od_abort check_length(const struct canopen *canopen, const struct pdo_objects *objects,
                                  const struct od_write *write, uint64_t count)
{
    unsigned bits = 0;

    for (unsigned sub = 1; sub <= count && sub <= UINT8_MAX; sub++) {
        const struct od_entry *slot = integer_sub(objects->mapping, sub);

        bits +=
            mapped_from(slot == write->entry ? write->value.bits : stack_value(canopen, slot)).bits;
    }
    if (bits > PDO_MAX_BITS)
        return od_refuse(write, OD_ABORT_PDO_LENGTH, "that makes %u bits, and a PDO holds %d", bits,
                         PDO_MAX_BITS);
    return OD_OK;
}

static enum od_abort check_count(const struct canopen *canopen, const struct pdo_objects *objects,
                                 const struct od_write *write)
{
    const uint64_t count = write->value.bits;

    if ((count == MPDO_SOURCE || count == MPDO_DESTINATION) && canopen->dialect->features.mpdo)
        return OD_OK;
    for (unsigned sub = 1; sub <= count; sub++) {
        if (!integer_sub(objects->mapping, sub))
            return od_refuse(write, OD_ABORT_PDO_LENGTH, "the mapping has %u entries", sub - 1);
    }
    for (unsigned sub = 1; sub <= count; sub++) {
        const struct od_entry *slot = integer_sub(objects->mapping, sub);
        const uint32_t value = stack_value(canopen, slot);
        const enum od_abort code = check_mapped(canopen, objects, write, slot, value);

        if (code != OD_OK && !(value == 0 && is_factory_gap(objects, slot)))
            return code;
    }
    return check_length(canopen, objects, write, count);
}

/* Where sub-index 0 is read-only, an entry is written straight into the mapping in force. */
static enum od_abort check_slot(const struct canopen *canopen, const struct pdo_objects *objects,
                                const struct od_write *write)
{
    const uint32_t count = stack_value(canopen, objects->count);
    enum od_abort code = OD_OK;

    if (count != 0 && od_is_writable(objects->count))
        return od_refuse(write, OD_ABORT_ACCESS,
                         "the mapping is in force; first write 0 to %04X.00", write->entry->index);
    if (write->value.bits != 0)
        code = check_mapped(canopen, objects, write, write->entry, write->value.bits);
    return code != OD_OK ? code : check_length(canopen, objects, write, count);
}

static enum od_abort check_mapping(const struct canopen *canopen, const struct pdo_objects *objects,
                                   const struct od_write *write)
{
    if (canopen->dialect->features.granularity == 0)
        return od_refuse(write, OD_ABORT_ACCESS, "the device's mappings are fixed");
    if (is_locked(canopen, objects) &&
        (is_strict(canopen, write) || !canopen->dialect->remap_while_valid))
        return refuse_while_valid(objects, write, OD_ABORT_ACCESS);
    if (write->entry == objects->count)
        return check_count(canopen, objects, write);
    return check_slot(canopen, objects, write);
}

enum od_abort pdo_check(const struct canopen *canopen, const struct pdo *pdo,
                        const struct od_write *write)
{
    const struct pdo_objects *objects = pdo->objects;
    const struct od_entry *entry = write->entry;

    if (entry->object == objects->mapping && (write_changes(write) || is_strict(canopen, write)))
        return check_mapping(canopen, objects, write);
    if (!write_changes(write))
        return OD_OK;
    if (entry == objects->id)
        return cob_check_valid(canopen, write, false);
    if (entry == objects->type)
        return check_type(objects, write);
    if (entry == objects->sync_start && write->value.bits > PDO_LAST_CYCLIC)
        return od_refuse(write, OD_ABORT_VALUE, "it takes 0 to %d", PDO_LAST_CYCLIC);
    if ((entry == objects->inhibit || entry == objects->sync_start) && objects->transmit &&
        is_locked(canopen, objects))
        return refuse_while_valid(objects, write, OD_ABORT_VALUE);
    return OD_OK;
}
