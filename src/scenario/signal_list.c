#include "signal_list.h"

static bool same_signal(const struct signal *a, const struct signal *b)
{
    if (a->kind != b->kind || a->node != b->node)
        return false;
    switch (a->kind) {
    case SIGNAL_OBJECT:
        return a->entry == b->entry;
    case SIGNAL_PORT:
        return a->port == b->port;
    case SIGNAL_STATE:
        return true;
    default:
        return a->pin == b->pin && a->quantity == b->quantity;
    }
}

bool signal_can_be_listed(const struct signal *signal)
{
    return signal->kind != SIGNAL_OBJECT || !od_is_bytes(signal->entry->type);
}

void signal_list_add(struct arena *arena, struct signal_list *list, const struct signal *signal)
{
    struct signal fixed = *signal;

    if (list->count == SIGNAL_LIST_MAX || !signal_can_be_listed(signal))
        return;
    if (fixed.kind == SIGNAL_PIN) {
        fixed.kind = SIGNAL_PIN_QUANTITY;
        fixed.quantity = fixed.pin->mode;
    }
    for (size_t i = 0; i < list->count; i++)
        if (same_signal(&list->signals[i], &fixed))
            return;
    list->signals = arena_grow(arena, list->signals, list->count, sizeof(fixed));
    list->signals[list->count++] = fixed;
}
