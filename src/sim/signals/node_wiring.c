/* The sections `pins` and `drive` of a node in a bench file. */
#include "pin_fit.h"
#include "setting.h"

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

/* As a source, a plain value too is there again after each reset. */
static const struct doc *as_source(struct arena *arena, const struct signal *signal,
                                   const struct doc *value)
{
    struct doc *source = doc_new(arena, DOC_MAP, value->place);
    double number;

    if (value->kind != DOC_TEXT || object_takes_as_source(signal, value))
        return value;
    if (signal_parse_label(signal, value->text, &number))
        value = doc_new_text(arena, arena_printf(arena, "%.17g", number), value->place);
    doc_put(arena, source, "constant", value);
    return source;
}

bool node_drive_objects(struct node *node, const struct doc *drive, struct error *error)
{
    struct arena arena = {0};
    bool driven = doc_expect(drive, DOC_MAP, error);

    for (size_t i = 0; driven && i < doc_count(drive); i++) {
        const struct doc *name = drive->items[i].key;
        struct signal signal = {.kind = SIGNAL_OBJECT, .bench = node->bench, .node = node};

        signal.entry = od_resolve(&node->device->dictionary, name->text, name->place, error);
        driven = signal.entry &&
                 set_to(&signal, as_source(&arena, &signal, drive->items[i].value), error);
    }
    arena_release(&arena);
    return driven;
}
