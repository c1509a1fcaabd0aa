/* A node's `objects` in a bench file: the unit as commissioned. */
#include "bench_parts.h"
#include "cohil/sim/signal.h"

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
        !object_value_parse(write.entry, item.value->text, item.value->place, &loader->bench->arena,
                            &write.value, error))
        return false;
    code = od_write(&node->od, &write);
    if (code != OD_OK)
        return doc_fail(item.value, error, "%s.%s refuses %s: %s (abort %08Xh)", node->name,
                        od_address_format(write.entry).text, item.value->text,
                        *why.text ? why.text : od_abort_text(code), (unsigned)code);
    return true;
}

/* A mapping, or a list of them so that an object can be written twice. */
bool bench_write_objects(struct bench_loader *loader, struct node *node, const struct doc *objects)
{
    for (size_t i = 0; i < doc_several(objects); i++) {
        const struct doc *map = doc_one_of(objects, i);

        if (!doc_expect(map, DOC_MAP, loader->error))
            return false;
        for (size_t j = 0; j < map->count; j++) {
            if (!write_object(loader, node, map->items[j]))
                return false;
        }
    }
    return true;
}
