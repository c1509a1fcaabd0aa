/* Keeping a node's values. */
#include "cohil/od/od.h"

#include <stdlib.h>
#include <string.h>

#include "cell.h"

/* NULL data stands for the default, which nodes share. */
struct od_bytes {
    uint8_t *data;
    size_t size;
};

void od_init(struct od *od, const struct od_dictionary *dictionary, uint8_t node_id)
{
    *od = (struct od){
        .dictionary = dictionary,
        .pages = must_allocate(dictionary->page_count, sizeof(union od_cell *)),
        .bytes = must_allocate(dictionary->bytes_count, sizeof(*od->bytes)),
        .node_id = node_id,
    };
    for (size_t i = 0; i < dictionary->relative_count; i++)
        od_store(od, dictionary->relative[i], od_default(od, dictionary->relative[i]));
}

size_t od_footprint(const struct od_dictionary *dictionary)
{
    return dictionary->page_count * PAGE_CELLS * sizeof(union od_cell) +
           dictionary->bytes_count * sizeof(struct od_bytes);
}

void od_release(struct od *od)
{
    for (size_t i = 0; od->bytes && i < od->dictionary->bytes_count; i++)
        free(od->bytes[i].data);
    for (size_t i = 0; od->pages && i < od->dictionary->page_count; i++)
        free(od->pages[i]);
    free(od->bytes);
    free(od->pages);
    od_snapshot_release(&od->identity);
    *od = (struct od){0};
}

static const union od_cell *cell_to_read(const struct od *od, uint32_t cell)
{
    const union od_cell *page = od->pages[cell / PAGE_CELLS];

    return page ? &page[cell % PAGE_CELLS] : &od->dictionary->image[cell];
}

static union od_cell *cell_to_write(struct od *od, uint32_t cell)
{
    union od_cell **page = &od->pages[cell / PAGE_CELLS];

    if (!*page) {
        *page = must_allocate(PAGE_CELLS, sizeof(**page));
        memcpy(*page, &od->dictionary->image[cell - cell % PAGE_CELLS],
               PAGE_CELLS * sizeof(**page));
    }
    return &(*page)[cell % PAGE_CELLS];
}

struct od_value od_load(const struct od *od, const struct od_entry *entry)
{
    const struct od_bytes *bytes;

    if (!od_is_bytes(entry->type))
        return (struct od_value){.bits = od_bits(od, entry)};
    bytes = &od->bytes[entry->cell];
    if (!bytes->data)
        return entry->initial;
    return (struct od_value){.bytes = bytes->data, .size = bytes->size};
}

static void store_bytes(struct od *od, const struct od_entry *entry, struct od_value value)
{
    struct od_bytes copy = {.size = value.size};

    if (od_value_equal(entry->type, value, od_load(od, entry)))
        return;
    if (!od_value_equal(entry->type, value, entry->initial))
        copy.data = must_allocate(value.size + 1, 1);
    if (copy.data && value.size > 0)
        memcpy(copy.data, value.bytes, value.size);
    free(od->bytes[entry->cell].data);
    od->bytes[entry->cell] = copy;
    od->revision += !entry->live;
}

void od_store(struct od *od, const struct od_entry *entry, struct od_value value)
{
    if (od_is_bytes(entry->type))
        store_bytes(od, entry, value);
    else
        od_store_bits(od, entry, value.bits);
}

uint64_t od_bits(const struct od *od, const struct od_entry *entry)
{
    if (!entry || od_is_bytes(entry->type))
        return 0;
    return cell_get(cell_to_read(od, entry->cell), entry->type);
}

double od_number(const struct od *od, const struct od_entry *entry)
{
    return entry ? od_to_number(entry->type, od_bits(od, entry)) : 0;
}

void od_store_bits(struct od *od, const struct od_entry *entry, uint64_t bits)
{
    if (!entry || od_is_bytes(entry->type) || od_bits(od, entry) == (bits & all_bits(entry->type)))
        return;
    od->revision += !entry->live;
    od->changes++;
    cell_put(cell_to_write(od, entry->cell), entry->type, bits);
}

void od_store_number(struct od *od, const struct od_entry *entry, double number)
{
    if (entry)
        od_store_bits(od, entry, od_from_number(entry->type, number));
}

struct od_ref od_ref(struct od *od, const struct od_entry *entry)
{
    if (!entry || !od_fits_ref(entry))
        return (struct od_ref){cell_to_write(od, SPARE_CELL), OD_I32};
    return (struct od_ref){cell_to_write(od, entry->cell), entry->type};
}

struct od_value od_default(const struct od *od, const struct od_entry *entry)
{
    struct od_value value = entry->initial;

    if (entry->plus_node_id)
        value.bits = (value.bits + od->node_id) & all_bits(entry->type);
    return value;
}

static inline bool is_at_default(const struct od *od, const struct od_entry *entry)
{
    if (!entry->plus_node_id && !od_is_bytes(entry->type) && !od->pages[entry->cell / PAGE_CELLS])
        return true;
    return od_value_equal(entry->type, od_load(od, entry), od_default(od, entry));
}

static void restore_defaults(struct od *od, uint16_t first, uint16_t last)
{
    for (const struct od_entry *entry = od_first(od->dictionary, first);
         entry && entry->index <= last; entry = od_next(od->dictionary, entry)) {
        if (!is_at_default(od, entry))
            od_store(od, entry, od_default(od, entry));
    }
}

static void apply(struct od *od, uint16_t first, uint16_t last, const struct od_snapshot *snapshot)
{
    for (size_t i = 0; i < snapshot->count; i++) {
        const struct od_saved *item = &snapshot->items[i];

        if (item->entry->index >= first && item->entry->index <= last)
            od_store(od, item->entry, item->value);
    }
}

void od_restore(struct od *od, uint16_t first, uint16_t last, const struct od_snapshot *saved)
{
    restore_defaults(od, first, last);
    apply(od, first, last, &od->identity);
    if (saved)
        apply(od, first, last, saved);
    od->revision++;
}

void od_capture(const struct od *od, uint16_t first, uint16_t last, bool with_live,
                struct od_snapshot *saved)
{
    od_snapshot_erase(saved, first, last);
    for (const struct od_entry *entry = od_first(od->dictionary, first);
         entry && entry->index <= last; entry = od_next(od->dictionary, entry)) {
        if (!od_is_writable(entry) || entry->computed || (entry->live && !with_live))
            continue;
        if (!is_at_default(od, entry))
            od_snapshot_put(saved, entry, od_load(od, entry));
    }
}
