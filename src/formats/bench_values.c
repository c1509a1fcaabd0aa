/* What a bench file puts on its nodes: objects, pins, driven objects and faults. */
#include "bench_parts.h"
#include "cohil/sim/fault.h"
#include "cohil/sim/signal.h"

typedef bool item_loader(struct bench_loader *loader, struct node *node, struct doc_item item);

/* A mapping, or a list of them so that a key can come twice. */
static bool load_each(struct bench_loader *loader, struct node *node, const struct doc *maps,
                      item_loader *load)
{
    for (size_t i = 0; i < doc_several(maps); i++) {
        const struct doc *map = doc_one_of(maps, i);

        if (!doc_expect(map, DOC_MAP, loader->error))
            return false;
        for (size_t j = 0; j < map->count; j++) {
            if (!load(loader, node, map->items[j]))
                return false;
        }
    }
    return true;
}

static bool write_object(struct bench_loader *loader, struct node *node, struct doc_item item)
{
    struct error *error = loader->error, why = {""};
    struct od_write write = {.origin = OD_FROM_BENCH, .why = &why};
    enum od_abort code;

    write.entry = od_resolve(&node->device->dictionary, item.key->text, item.key->place, error);
    if (!write.entry)
        return false;
    if (item.value->kind == DOC_MAP)
        return doc_fail(item.value, error, "expected a value; a source goes under 'drive'");
    if (!doc_expect(item.value, DOC_TEXT, error) ||
        !od_value_parse(write.entry->type, item.value->text, item.value->place,
                        &loader->bench->arena, &write.value, error))
        return false;
    code = od_write(&node->od, &write);
    if (code != OD_OK)
        return doc_fail(item.value, error, "%s.%s refuses %s: %s (abort %08Xh)", node->name,
                        od_address_format(write.entry).text, item.value->text,
                        *why.text ? why.text : od_abort_text(code), (unsigned)code);
    return true;
}

bool bench_write_objects(struct bench_loader *loader, struct node *node, const struct doc *objects)
{
    return load_each(loader, node, objects, write_object);
}

static bool apply(struct bench_loader *loader, const struct signal *signal, const struct doc *value)
{
    const struct setting *setting =
        setting_prepare(&loader->bench->arena, signal, value, loader->error);
    struct error why;

    return setting &&
           (setting_apply(setting, &why) || doc_fail(value, loader->error, "%s", why.text));
}

static bool wire_pin(struct bench_loader *loader, struct node *node, struct doc_item item)
{
    const char *name = arena_printf(&loader->bench->arena, "%s.%s", node->name, item.key->text);
    struct signal signal;

    if (!signal_find(loader->bench, name, item.key->place, &signal, loader->error))
        return false;
    if (signal.kind != SIGNAL_PIN && signal.kind != SIGNAL_PIN_QUANTITY)
        return doc_fail(item.key, loader->error, "'%s' is not a pin", item.key->text);
    return apply(loader, &signal, item.value);
}

static bool drive_object(struct bench_loader *loader, struct node *node, struct doc_item item)
{
    struct signal signal = {.kind = SIGNAL_OBJECT, .bench = loader->bench, .node = node};

    signal.entry =
        od_resolve(&node->device->dictionary, item.key->text, item.key->place, loader->error);
    if (!signal.entry)
        return false;
    if (item.value->kind != DOC_MAP)
        return doc_fail(item.value, loader->error,
                        "expected a source; a plain value goes under 'objects'");
    return apply(loader, &signal, item.value);
}

bool bench_wire_node(struct bench_loader *loader, struct node *node, const struct doc *body)
{
    return load_each(loader, node, doc_get(body, "pins"), wire_pin) &&
           load_each(loader, node, doc_get(body, "drive"), drive_object);
}

static bool start_fault(struct bench_loader *loader, struct node *node, struct doc_item item)
{
    const struct fault *fault =
        fault_prepare(&loader->bench->arena, loader->bench, item.key, item.value, loader->error);

    (void)node;
    if (fault)
        fault_apply(fault);
    return fault != NULL;
}

bool bench_load_faults(struct bench_loader *loader, const struct doc *faults)
{
    return load_each(loader, NULL, faults, start_fault);
}
