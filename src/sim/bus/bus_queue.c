#include "bus_queue.h"

#include <stdlib.h>

enum { FIRST_CAPACITY = 256 };

static bool goes_before(const struct waiting_frame *a, const struct waiting_frame *b)
{
    return a->rank != b->rank ? a->rank < b->rank : a->arrival < b->arrival;
}

void bus_queue_add(struct bus_queue *queue, struct waiting_frame item, uint64_t rank)
{
    size_t at = queue->count++;

    if (at == queue->capacity) {
        queue->capacity = at > 0 ? 2 * at : FIRST_CAPACITY;
        queue->items = must_resize(queue->items, queue->capacity, sizeof(item));
    }
    item.rank = rank;
    item.arrival = queue->arrivals++;
    for (; at > 0 && goes_before(&item, &queue->items[(at - 1) / 2]); at = (at - 1) / 2)
        queue->items[at] = queue->items[(at - 1) / 2];
    queue->items[at] = item;
}

struct waiting_frame bus_queue_take(struct bus_queue *queue)
{
    struct waiting_frame *items = queue->items;
    const struct waiting_frame first = items[0], last = items[--queue->count];
    size_t at = 0;

    for (size_t child = 1; child < queue->count; child = 2 * at + 1) {
        if (child + 1 < queue->count && goes_before(&items[child + 1], &items[child]))
            child++;
        if (!goes_before(&items[child], &last))
            break;
        items[at] = items[child];
        at = child;
    }
    items[at] = last;
    return first;
}

void bus_queue_release(struct bus_queue *queue)
{
    free(queue->items);
    *queue = (struct bus_queue){0};
}
