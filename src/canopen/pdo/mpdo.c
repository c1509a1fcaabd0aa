#include "mpdo.h"

#include <stdlib.h>

enum { SCANNER_FIRST = 0x1FA0, DISPATCHER_FIRST = 0x1FD0, DISPATCHER_LAST = 0x1FFF };
enum {
    DESTINATION_MODE = 0x80,
    EVERY_NODE = 0,
    DATA_OFFSET = 32,
    DATA_BITS = 32,
    MOST_ITEMS = 254
};

static bool fits(const struct od_entry *entry)
{
    return entry && od_fits_ref(entry);
}

static struct pdo_field field_of(const struct od_entry *entry)
{
    return (struct pdo_field){entry, DATA_OFFSET, DATA_BITS};
}

/* A list's entry stands for this many sub-indices in a row. */
static unsigned block_size(uint64_t top_byte)
{
    return (uint8_t)top_byte > 0 ? (uint8_t)top_byte : 1;
}

static void add(struct mpdo_list *list, const struct od_entry *entry)
{
    if (!fits(entry) || !entry->tpdo || list->count == MOST_ITEMS)
        return;
    list->items = array_grow(list->items, list->count, sizeof(*list->items));
    list->items[list->count++] = (struct mpdo_item){.field = field_of(entry)};
}

bool mpdo_is_scanner(const struct od_entry *entry)
{
    return entry->index >= SCANNER_FIRST && entry->index < DISPATCHER_FIRST;
}

static void add_scanned(const struct canopen *canopen, struct mpdo_list *list)
{
    const struct od_dictionary *dictionary = canopen->od->dictionary;

    for (const struct od_entry *entry = od_first(dictionary, SCANNER_FIRST);
         entry && mpdo_is_scanner(entry); entry = od_next(dictionary, entry)) {
        const uint32_t value = entry->sub > 0 ? stack_value(canopen, entry) : 0;
        const struct od_object *object = od_find_object(dictionary, (uint16_t)(value >> 8));

        for (unsigned i = 0; i < block_size(value >> 24); i++)
            add(list, od_sub(object, (uint8_t)value + i));
    }
}

void mpdo_list_refresh(const struct canopen *canopen, const struct pdo *pdo, struct mpdo_list *list)
{
    const struct mapped first =
        mapped_from(stack_value(canopen, integer_sub(pdo->objects->mapping, 1)));

    mpdo_list_release(list);
    if (pdo->multiplexed == MPDO_SOURCE)
        add_scanned(canopen, list);
    else if (pdo->multiplexed == MPDO_DESTINATION)
        add(list, od_find(canopen->od->dictionary, first.index, first.sub));
}

void mpdo_list_release(struct mpdo_list *list)
{
    free(list->items);
    *list = (struct mpdo_list){0};
}

uint64_t mpdo_pack(const struct canopen *canopen, const struct pdo *pdo,
                   const struct pdo_field *field)
{
    const uint8_t address =
        pdo->multiplexed == MPDO_SOURCE ? canopen->id : DESTINATION_MODE | EVERY_NODE;

    return address | (uint64_t)field->entry->index << 8 | (uint64_t)field->entry->sub << 24 |
           pdo_field_read(canopen->od, field) << DATA_OFFSET;
}

static bool deliver(struct canopen *canopen, const struct od_entry *entry,
                    const struct frame *frame)
{
    const struct pdo_field field = field_of(entry);

    if (!fits(entry) || !entry->rpdo || pdo_field_write(canopen->od, &field, frame) != OD_OK)
        return false;
    od_finish_pdo(canopen->od);
    return true;
}

/* From the top: block size, own index and sub-index, the sender's index, sub-index and id. */
static void dispatch(struct canopen *canopen, uint16_t index, uint8_t sub,
                     const struct frame *frame)
{
    const struct od_dictionary *dictionary = canopen->od->dictionary;

    for (const struct od_entry *entry = od_first(dictionary, DISPATCHER_FIRST);
         entry && entry->index <= DISPATCHER_LAST; entry = od_next(dictionary, entry)) {
        const uint64_t route = od_bits(canopen->od, entry);
        const unsigned step = (unsigned)sub - (uint8_t)(route >> 8);

        if (entry->sub > 0 && (uint8_t)route == frame->data[0] &&
            (uint16_t)(route >> 16) == index && step < block_size(route >> 56))
            deliver(canopen,
                    od_sub(od_find_object(dictionary, (uint16_t)(route >> 40)),
                           (uint8_t)(route >> 32) + step),
                    frame);
    }
}

void mpdo_consume(struct canopen *canopen, const struct pdo *pdo, const struct frame *frame)
{
    const bool has_destination = frame->data[0] & DESTINATION_MODE;
    const unsigned id = frame->data[0] & CANOPEN_MAX_ID;
    const uint16_t index = (uint16_t)little_endian_get(frame->data + 1, 2);
    const uint8_t sub = frame->data[3];

    if (has_destination != (pdo->multiplexed == MPDO_DESTINATION))
        return;
    if (!has_destination)
        dispatch(canopen, index, sub, frame);
    else if (id == EVERY_NODE || id == canopen->id)
        error_set_active(canopen, ERROR_MPDO_DESTINATION, 0,
                         !deliver(canopen, od_find(canopen->od->dictionary, index, sub), frame));
}
