/* Reads a PDO's parameters, and packs and unpacks its data. */
#include "pdo.h"

#include <stdlib.h>

static uint64_t low_bits(unsigned count)
{
    return count < PDO_MAX_BITS ? ((uint64_t)1 << count) - 1 : UINT64_MAX;
}

uint64_t pdo_field_value(const struct pdo_field *field, const struct frame *frame)
{
    const uint64_t data = little_endian_get(frame->data, frame->size);
    const struct od_type_info *type = field->entry ? &od_types[field->entry->type] : NULL;
    uint64_t value = data >> field->offset & low_bits(field->bits);

    if (!type || type->class == OD_BYTES)
        return value;
    if (type->class == OD_SIGNED && value >> (field->bits - 1))
        value |= ~low_bits(field->bits);
    return value & low_bits(8U * type->size);
}

uint64_t pdo_field_read(const struct od *od, const struct pdo_field *field)
{
    struct od_value value;

    if (!field->entry)
        return 0;
    value = od_load(od, field->entry);
    if (value.size > 0)
        value.bits = little_endian_get(value.bytes,
                                       value.size < FRAME_MAX_DATA ? value.size : FRAME_MAX_DATA);
    return value.bits & low_bits(field->bits);
}

enum od_abort pdo_field_write(struct od *od, const struct pdo_field *field,
                              const struct frame *frame)
{
    uint8_t bytes[FRAME_MAX_DATA];
    struct od_write write = {
        .entry = field->entry, .value.bits = pdo_field_value(field, frame), .origin = OD_FROM_PDO};

    if (od_is_bytes(field->entry->type)) {
        little_endian_put(bytes, sizeof(bytes), write.value.bits);
        write.value = (struct od_value){.bytes = bytes, .size = (field->bits + 7U) / 8};
    }
    return od_write(od, &write);
}

uint64_t pdo_pack(const struct od *od, const struct pdo *pdo)
{
    uint64_t data = 0;

    for (size_t i = 0; i < pdo->field_count; i++)
        data |= pdo_field_read(od, &pdo->fields[i]) << pdo->fields[i].offset;
    return data;
}

void pdo_unpack(struct od *od, const struct pdo *pdo, const struct frame *frame)
{
    for (size_t i = 0; i < pdo->field_count; i++) {
        if (pdo->fields[i].entry)
            pdo_field_write(od, &pdo->fields[i], frame);
    }
    od_finish_pdo(od);
}

/* An entry that the dictionary lacks becomes a gap, and a mapping that overflows maps nothing. */
static void read_mapping(const struct canopen *canopen, struct pdo *pdo, uint32_t count)
{
    const uint32_t most = count < PDO_MAX_FIELDS ? count : PDO_MAX_FIELDS;
    unsigned offset = 0;

    pdo->fields = must_allocate(most, sizeof(*pdo->fields));
    for (unsigned sub = 1; sub <= most; sub++) {
        const struct mapped mapped =
            mapped_from(stack_value(canopen, integer_sub(pdo->objects->mapping, sub)));

        if (mapped.bits == 0)
            continue;
        if (offset + mapped.bits > PDO_MAX_BITS) {
            pdo->field_count = 0;
            return;
        }
        pdo->fields[pdo->field_count++] = (struct pdo_field){
            .entry = mapped_is_dummy(mapped)
                         ? NULL
                         : od_find(canopen->od->dictionary, mapped.index, mapped.sub),
            .offset = (uint8_t)offset,
            .bits = mapped.bits,
        };
        offset += mapped.bits;
    }
    pdo->size = (uint8_t)((offset + 7) / 8);
}

uint64_t pdo_event_bits(const struct pdo *pdo)
{
    uint64_t bits = 0;

    for (size_t i = 0; i < pdo->field_count; i++) {
        const struct pdo_field *field = &pdo->fields[i];

        if (field->entry && !field->entry->signalled)
            bits |= low_bits(field->bits) << field->offset;
    }
    return pdo->multiplexed ? UINT64_MAX : bits;
}

void pdo_refresh(const struct canopen *canopen, struct pdo *pdo)
{
    const struct pdo_objects *objects = pdo->objects;
    const uint32_t count = stack_value(canopen, objects->count);

    free(pdo->fields);
    *pdo = (struct pdo){
        .objects = objects,
        .cob = stack_value(canopen, objects->id),
        .type = objects->type ? (uint8_t)stack_value(canopen, objects->type) : PDO_LAST_EVENT,
        .multiplexed = count >= MPDO_SOURCE ? (uint8_t)count : 0,
    };
    if (!cob_is_valid(pdo->cob))
        return;
    if (!pdo->multiplexed)
        read_mapping(canopen, pdo, count);
    else
        pdo->size = FRAME_MAX_DATA;
}

bool pdo_owns(const struct pdo *pdo, const struct od_entry *entry)
{
    return entry->object == pdo->objects->id->object || entry->object == pdo->objects->mapping;
}
