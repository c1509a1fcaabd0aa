#include <stdlib.h>
#include <string.h>

#include "cohil/od/od.h"

static uint32_t rank(const struct od_entry *entry)
{
    return (uint32_t)entry->index << 8 | entry->sub;
}

static struct od_value own_copy(const struct od_entry *entry, struct od_value value)
{
    uint8_t *bytes;

    if (!od_is_bytes(entry->type))
        return (struct od_value){.bits = value.bits};
    bytes = must_allocate(value.size + 1, 1);
    if (value.size > 0)
        memcpy(bytes, value.bytes, value.size);
    return (struct od_value){.bytes = bytes, .size = value.size};
}

static void release_value(struct od_saved *item)
{
    free((void *)item->value.bytes);
}

void od_snapshot_put(struct od_snapshot *snapshot, const struct od_entry *entry,
                     struct od_value value)
{
    const struct od_saved item = {entry, own_copy(entry, value)};
    size_t at = snapshot->count;

    /* From the back, because entries mostly come in order. */
    while (at > 0 && rank(snapshot->items[at - 1].entry) > rank(entry))
        at--;
    if (at > 0 && rank(snapshot->items[at - 1].entry) == rank(entry)) {
        release_value(&snapshot->items[at - 1]);
        snapshot->items[at - 1] = item;
        return;
    }
    snapshot->items = array_grow(snapshot->items, snapshot->count, sizeof(item));
    memmove(&snapshot->items[at + 1], &snapshot->items[at], (snapshot->count - at) * sizeof(item));
    snapshot->items[at] = item;
    snapshot->count++;
}

void od_snapshot_erase(struct od_snapshot *snapshot, uint16_t first, uint16_t last)
{
    size_t kept = 0;

    for (size_t i = 0; i < snapshot->count; i++) {
        struct od_saved *item = &snapshot->items[i];

        if (item->entry->index >= first && item->entry->index <= last)
            release_value(item);
        else
            snapshot->items[kept++] = *item;
    }
    snapshot->count = kept;
}

void od_snapshot_copy(struct od_snapshot *to, const struct od_snapshot *from)
{
    struct od_snapshot copy = {0};

    for (size_t i = 0; i < from->count; i++)
        od_snapshot_put(&copy, from->items[i].entry, from->items[i].value);
    od_snapshot_release(to);
    *to = copy;
}

void od_snapshot_release(struct od_snapshot *snapshot)
{
    for (size_t i = 0; i < snapshot->count; i++)
        release_value(&snapshot->items[i]);
    free(snapshot->items);
    *snapshot = (struct od_snapshot){0};
}
