#include "signal_list.h"

bool signal_is_same(const struct signal *a, const struct signal *b)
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
        if (signal_is_same(&list->signals[i], &fixed))
            return;
    list->signals = arena_grow(arena, list->signals, list->count, sizeof(fixed));
    list->signals[list->count++] = fixed;
}

void signal_explain(const struct signal *signal, struct buffer *text)
{
    signal_format(signal, text);
    if (signal_is_forced(signal)) {
        buffer_add_text(text, " (forced)");
    } else if (signal->pin && pin_is_driven(signal->pin)) {
        buffer_add_text(text, " (");
        node_explain(signal->node, signal->pin, text);
        buffer_add_char(text, ')');
    }
}
