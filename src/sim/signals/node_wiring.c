/* The sections `pins` and `drive` of a node in a bench file. */
#include "cohil/plant/formula.h"
#include "pin_fit.h"

static bool set_to(const struct signal *signal, const struct doc *value, struct error *error)
{
    struct arena arena = {0};
    const struct setting *setting = setting_prepare(&arena, signal, value, error);
    bool done = setting && setting_apply(setting, error);

    arena_release(&arena);
    return done;
}

/* Once all is wired, since a pin may be given several things. */
static void warn_of_misfits(struct node *node, const struct doc *pins, const struct warner *warner)
{
    for (size_t i = 0; i < doc_count(pins); i++) {
        const struct doc *name = pins->items[i].key;
        struct signal signal;
        struct error advice;

        if (signal_find_in_node(node, name->text, name->place, &signal, &advice) &&
            pin_misfits(&signal, &advice))
            warn_at(warner, name->place, "%s", advice.text);
    }
}

bool node_wire_pins(struct node *node, const struct doc *pins, const struct warner *warner,
                    struct error *error)
{
    if (!doc_expect(pins, DOC_MAP, error))
        return false;
    for (size_t i = 0; i < doc_count(pins); i++) {
        const struct doc *name = pins->items[i].key;
        struct signal signal;

        if (!signal_find_in_node(node, name->text, name->place, &signal, error))
            return false;
        if (!signal.pin)
            return doc_fail(name, error, "'%s' is no pin; objects go under 'objects' or 'drive'",
                            name->text);
        if (!set_to(&signal, pins->items[i].value, error))
            return false;
    }
    warn_of_misfits(node, pins, warner);
    return true;
}

bool node_drive_objects(struct node *node, const struct doc *drive, struct error *error)
{
    if (!doc_expect(drive, DOC_MAP, error))
        return false;
    for (size_t i = 0; i < doc_count(drive); i++) {
        const struct doc *name = drive->items[i].key, *value = drive->items[i].value;
        struct signal signal = {.kind = SIGNAL_OBJECT, .bench = node->bench, .node = node};
        struct doc key = {.kind = DOC_TEXT, .text = "constant"};
        struct doc_item item = {&key, value};
        struct doc constant = {
            .kind = DOC_MAP, .place = value->place, .text = "", .count = 1, .items = &item};
        bool plain = value->kind == DOC_TEXT && !signal_text_is_name(node->bench, value->text) &&
                     !formula_is_in(value->text);

        signal.entry = od_resolve(&node->device->dictionary, name->text, name->place, error);
        /* As a source, a plain value too is there again after each reset. */
        if (!signal.entry || !set_to(&signal, plain ? &constant : value, error))
            return false;
    }
    return true;
}
