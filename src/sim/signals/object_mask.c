#include "object_mask.h"

struct object_mask {
    const struct od_entry *entry;
    struct mask mask;
    uint64_t forced, behind; /* as the mask has them, but exact at any width */
    uint64_t shown;
};

struct object_masks {
    struct od *od;
    struct od_observer observer;
    struct object_mask *items;
    size_t count;
    bool showing; /* the write under way is a mask's own */
};

static struct object_mask *find(const struct object_masks *masks, const struct od_entry *entry)
{
    for (size_t i = 0; masks && i < masks->count; i++)
        if (masks->items[i].entry == entry)
            return &masks->items[i];
    return NULL;
}

static void put_behind(struct object_mask *object, uint64_t bits)
{
    object->behind = bits;
    object->mask.behind = od_to_number(object->entry->type, bits);
}

static uint64_t bits_to_show(const struct object_mask *object)
{
    if (mask_is_faulty(&object->mask))
        return od_from_number(object->entry->type, mask_shown(&object->mask));
    return object->mask.forced ? object->forced : object->behind;
}

/* A reset, or the node itself, stores without a write. */
static void notice_store(const struct object_masks *masks, struct object_mask *object)
{
    const uint64_t bits = od_bits(masks->od, object->entry);

    if (bits != object->shown)
        put_behind(object, bits);
}

static void amend(void *context, struct od_write *write)
{
    const struct object_masks *masks = context;
    struct object_mask *object = masks->showing ? NULL : find(masks, write->entry);
    struct od_write trial = {.entry = write->entry, .origin = OD_FROM_USER};

    if (!object)
        return;
    put_behind(object, write->value.bits);
    trial.value.bits = bits_to_show(object);
    if (trial.value.bits != object->behind && od_check(masks->od, &trial) != OD_OK)
        trial.value.bits = write->old_bits;
    write->value.bits = object->shown = trial.value.bits;
}

/* What the node takes in is written, so that it acts. A value that it refuses is left. */
static void show(struct node *node, struct object_mask *object)
{
    struct od_write write = {
        .entry = object->entry, .value.bits = bits_to_show(object), .origin = OD_FROM_USER};

    if (object->entry->computed) {
        od_store_bits(&node->od, object->entry, write.value.bits);
        if (object->entry->signalled && write.value.bits != object->shown)
            canopen_signal(node->canopen, object->entry);
    } else if (write.value.bits != od_bits(&node->od, object->entry)) {
        node->masks->showing = true;
        od_write(&node->od, &write);
        node->masks->showing = false;
    }
    object->shown = od_bits(&node->od, object->entry);
}

/* Blocks find their own results as they left them. */
static void around_blocks(struct node *node, bool before)
{
    const struct object_masks *masks = node->masks;

    for (struct object_mask *object = masks->items; object < masks->items + masks->count;
         object++) {
        if (object->entry->computed && !before)
            put_behind(object, od_bits(&node->od, object->entry));
        else
            notice_store(masks, object);
        if (object->entry->computed && before)
            od_store_bits(&node->od, object->entry, object->behind);
        else
            show(node, object);
    }
}

static struct object_masks *masks_of(struct node *node)
{
    if (!node->masks) {
        node->masks = ARENA_NEW(&node->bench->arena, struct object_masks);
        node->masks->od = &node->od;
        node->masks->observer = (struct od_observer){.amend = amend, .context = node->masks};
        od_observe(&node->od, &node->masks->observer);
        node->around_blocks = around_blocks;
    }
    return node->masks;
}

/* It stays with the node once it is made, and then shows what is behind it. */
static struct object_mask *mask_of(struct node *node, const struct od_entry *entry)
{
    struct object_masks *masks = masks_of(node);
    struct object_mask *object = find(masks, entry);

    if (!object) {
        masks->items = arena_grow(&node->bench->arena, masks->items, masks->count, sizeof(*object));
        object = &masks->items[masks->count++];
        *object = (struct object_mask){.entry = entry, .shown = od_bits(&node->od, entry)};
        put_behind(object, object->shown);
    }
    notice_store(masks, object);
    return object;
}

void object_force(struct node *node, const struct od_entry *entry, uint64_t bits)
{
    struct object_mask *object = mask_of(node, entry);

    object->forced = bits;
    object->mask.forced = true;
    object->mask.forced_value = od_to_number(entry->type, bits);
    show(node, object);
}

void object_release(struct node *node, const struct od_entry *entry)
{
    struct object_mask *object;

    if (!object_is_forced(node, entry))
        return;
    object = mask_of(node, entry);
    object->mask.forced = false;
    show(node, object);
}

bool object_is_forced(const struct node *node, const struct od_entry *entry)
{
    const struct object_mask *object = find(node->masks, entry);

    return object && object->mask.forced;
}

void object_set_fault(struct node *node, const struct od_entry *entry, struct value_fault fault)
{
    struct object_mask *object = mask_of(node, entry);

    mask_set_fault(&object->mask, fault);
    show(node, object);
}

void object_each_forced(struct node *node,
                        void (*visit)(void *context, const struct signal *signal), void *context)
{
    struct signal signal = {.kind = SIGNAL_OBJECT, .bench = node->bench, .node = node};

    for (size_t i = 0; node->masks && i < node->masks->count; i++) {
        signal.entry = node->masks->items[i].entry;
        if (node->masks->items[i].mask.forced)
            visit(context, &signal);
    }
}
