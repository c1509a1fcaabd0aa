#include <search.h>

#include "cohil/base/number.h"
#include "cohil/canopen/frame_use.h"
#include "scenario/player.h"

struct image_value {
    const struct node *node;
    const struct od_entry *entry;
    uint64_t bits;
};

struct assignment {
    const struct doc *name;
    struct signal object;
    struct image_value value;
    struct frame rpdo; /* the empty frame of the one that maps it, while the step plays */
};

struct assignments {
    struct assignment *items;
    size_t count;
};

static int compare_addresses(const void *a, const void *b)
{
    return ((uintptr_t)a > (uintptr_t)b) - ((uintptr_t)a < (uintptr_t)b);
}

static int compare_values(const void *a, const void *b)
{
    const struct image_value *one = a, *other = b;

    return one->node != other->node ? compare_addresses(one->node, other->node)
                                    : compare_addresses(one->entry, other->entry);
}

static void keep_value(void *value)
{
    (void)value;
}

void process_image_release(struct process_image *image)
{
    tdestroy(image->values, keep_value);
}

static void image_put(struct process_image *image, const struct image_value *value)
{
    const struct image_value **found = tsearch(value, &image->values, compare_values);

    if (found)
        *found = value;
}

/* An object that no `pdo` has named keeps the value that it has. */
static uint64_t image_get(const struct process_image *image, const struct node *node,
                          const struct od_entry *entry)
{
    const struct image_value wanted = {.node = node, .entry = entry};
    const struct image_value *const *found = tfind(&wanted, &image->values, compare_values);
    struct od_value present;

    if (found)
        return (*found)->bits;
    present = od_load(&node->od, entry);
    if (od_is_bytes(entry->type))
        return little_endian_get(present.bytes, present.size < 8 ? present.size : 8);
    return present.bits;
}

bool pdo_find_object(struct bench *bench, const struct doc *name, struct signal *object,
                     struct error *error)
{
    if (!signal_find(bench, name->text, name->place, object, error))
        return false;
    if (object->kind != SIGNAL_OBJECT)
        return doc_fail(name, error, "a PDO carries objects, such as boom.7300.01, and %s is none",
                        name->text);
    return object->entry->rpdo ||
           doc_fail(name, error, "no RPDO can map %s (%s)", name->text, object->entry->name);
}

static const struct pdo_field *field_of(const struct frame *frame, const struct signal *object)
{
    const struct canopen_frame_use usage = canopen_frame_use(object->node->canopen, frame);

    for (size_t i = 0; usage.use == USE_RPDO && i < usage.field_count; i++)
        if (usage.fields[i].entry == object->entry)
            return &usage.fields[i];
    return NULL;
}

bool pdo_carries(const struct frame *frame, const struct signal *object)
{
    return field_of(frame, object) != NULL;
}

static bool load_assignment(struct scenario *scenario, const struct doc_item *item,
                            struct assignment *assignment, struct error *error)
{
    const struct signal *object = &assignment->object;
    struct od_value value;

    assignment->name = item->key;
    if (!pdo_find_object(scenario->bench, item->key, &assignment->object, error) ||
        !doc_expect(item->value, DOC_TEXT, error) ||
        !object_value_parse(object->entry, item->value->text, item->value->place, &scenario->arena,
                            &value, error))
        return false;
    if (od_is_bytes(object->entry->type)) {
        if (value.size > FRAME_MAX_DATA)
            return doc_fail(item->value, error, "a PDO holds at most %d bytes", FRAME_MAX_DATA);
        value.bits = little_endian_get(value.bytes, value.size);
    }
    assignment->value = (struct image_value){object->node, object->entry, value.bits};
    signal_list_add(&scenario->arena, &scenario->watched, object);
    return true;
}

static bool load_pdo(struct scenario *scenario, struct step *step, struct error *error)
{
    struct assignments *all = step->data = ARENA_NEW(&scenario->arena, struct assignments);
    const struct doc *entries = step_entries(scenario, step, error);

    if (!entries)
        return false;
    all->count = entries->count;
    all->items = ARENA_ARRAY(&scenario->arena, struct assignment, all->count);
    for (size_t i = 0; i < all->count; i++)
        if (!load_assignment(scenario, &entries->items[i], &all->items[i], error))
            step_complain_of_entry(scenario, &entries->items[i], error);
    return background_load(scenario, step, error);
}

struct search {
    const struct assignments *all;
    struct assignment *assignment;
    const struct pdo_field *field;
    size_t carried; /* by that field's RPDO, of the step's objects */
};

static size_t count_carried(const struct assignments *all, const struct node *node,
                            const struct frame *frame)
{
    const struct canopen_frame_use usage = canopen_frame_use(node->canopen, frame);
    size_t count = 0;

    for (const struct assignment *item = all->items; item < all->items + all->count; item++)
        for (size_t i = 0; item->object.node == node && i < usage.field_count; i++)
            count += usage.fields[i].entry == item->object.entry;
    return count;
}

/* A control word that is in every RPDO must not go out ahead of the target that it starts. */
static void take_if_best(void *context, const struct frame *empty, bool confirmed)
{
    struct search *search = context;
    const struct signal *object = &search->assignment->object;
    const struct pdo_field *field = confirmed ? NULL : field_of(empty, object);
    const size_t carried = field ? count_carried(search->all, object->node, empty) : 0;

    if (carried <= search->carried)
        return;
    search->field = field;
    search->carried = carried;
    search->assignment->rpdo = *empty;
}

static uint64_t in_place(const struct pdo_field *field, uint64_t bits)
{
    return (field->bits < 64 ? bits & ((UINT64_C(1) << field->bits) - 1) : bits) << field->offset;
}

/* A mapping may be narrower than its object. */
static bool fits(const struct pdo_field *field, const struct image_value *value)
{
    const enum od_type type = value->entry->type;
    struct frame frame = {.size = FRAME_MAX_DATA};

    little_endian_put(frame.data, FRAME_MAX_DATA, in_place(field, value->bits));
    return od_is_bytes(type) ||
           od_value_equal(type, (struct od_value){.bits = pdo_field_value(field, &frame)},
                          (struct od_value){.bits = value->bits});
}

static bool find_rpdo(const struct assignments *all, struct assignment *assignment,
                      struct failure *failure)
{
    const struct node *node = assignment->object.node;
    struct search search = {.all = all, .assignment = assignment};

    canopen_each_identifier(node->canopen, take_if_best, &search);
    if (search.field && fits(search.field, &assignment->value))
        return true;
    buffer_printf(&failure->expected, "an RPDO can carry the value of %s", assignment->name->text);
    if (search.field)
        buffer_printf(&failure->actual, "it is mapped with only %u bits", search.field->bits);
    else
        buffer_printf(&failure->actual, "no valid RPDO maps it now; %s is %s", node->name,
                      nmt_state_names[node->status->state]);
    return false;
}

static void pack(const struct process_image *image, const struct node *node, struct frame *frame)
{
    const struct canopen_frame_use usage = canopen_frame_use(node->canopen, frame);
    unsigned end = 0;
    uint64_t data = 0;

    for (const struct pdo_field *field = usage.fields; field < usage.fields + usage.field_count;
         field++) {
        if (field->entry)
            data |= in_place(field, image_get(image, node, field->entry));
        end = (unsigned)field->offset + field->bits;
    }
    frame->size = (uint8_t)((end + 7) / 8);
    little_endian_put(frame->data, frame->size, data);
}

static bool is_first_of_its_rpdo(const struct assignments *all, const struct assignment *item)
{
    for (const struct assignment *other = all->items; other < item; other++)
        if (other->object.node == item->object.node && other->rpdo.id == item->rpdo.id &&
            other->rpdo.extended == item->rpdo.extended)
            return false;
    return true;
}

/* Whichever RPDOs they are: one that kept the old value would undo the step. */
static void update_cyclic_frames(struct scenario *scenario, const struct signal *object)
{
    for (size_t i = 0; i < scenario->background.count; i++) {
        struct cyclic_frame *cyclic = &scenario->background.frames[i];

        if (cyclic->step->type == &pdo_step && cyclic->bus == object->node->bus &&
            pdo_carries(&cyclic->frame, object))
            pack(&scenario->image, object->node, &cyclic->frame);
    }
}

static enum verdict play_pdo(struct scenario *scenario, struct step *step)
{
    const struct assignments *all = step->data;
    struct assignment *const end = all->items + all->count;

    for (struct assignment *item = all->items; item < end; item++) {
        if (!find_rpdo(all, item, &scenario->failure))
            return player_fail(scenario, item->name->place);
        image_put(&scenario->image, &item->value);
    }
    for (const struct assignment *item = all->items; item < end; item++) {
        const struct node *node = item->object.node;
        struct frame frame = item->rpdo;

        update_cyclic_frames(scenario, &item->object);
        if (!is_first_of_its_rpdo(all, item))
            continue;
        pack(&scenario->image, node, &frame);
        if (!background_send(scenario, step, node->bus, &frame))
            return player_fail(scenario, item->name->place);
    }
    return VERDICT_PASSED;
}

const struct step_type pdo_step = {
    .keyword = "pdo",
    .options = "every",
    .load = load_pdo,
    .begin = background_restart,
    .play = play_pdo,
};
