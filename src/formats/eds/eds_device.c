/* An EDS or DCF in the form of a device file. */
#include "cohil/formats/device_file.h"
#include "cohil/formats/text_file.h"
#include "eds_parts.h"

static struct doc *put_map(struct arena *arena, struct doc *map, const char *key,
                           struct place place)
{
    struct doc *inner = doc_new(arena, DOC_MAP, place);

    doc_put(arena, map, key, inner);
    return inner;
}

static void put_text(struct arena *arena, struct doc *map, const char *key, const char *text)
{
    doc_put(arena, map, key, doc_new_text(arena, text, map->place));
}

static void put_flag(struct arena *arena, struct doc *map, const char *key, bool flag)
{
    put_text(arena, map, key, flag ? "true" : "false");
}

static const struct doc *value_doc(struct arena *arena, const struct eds_entry *entry,
                                   struct eds_value value)
{
    struct buffer text = {0};
    const struct doc *doc;

    buffer_add_text(&text, value.plus_node_id ? "$NODEID+" : "");
    od_value_format(entry->type, value.value, &text);
    doc = doc_new_text(arena, text.data, entry->place);
    buffer_release(&text);
    return doc;
}

/* A configuration tool writes every default, so the node must take it. */
static void put_limits(struct arena *arena, struct doc *map, const struct eds_entry *entry)
{
    const struct doc *low = value_doc(arena, entry, (struct eds_value){.value.bits = entry->low});
    const struct doc *high = value_doc(arena, entry, (struct eds_value){.value.bits = entry->high});
    struct doc *list = doc_new(arena, DOC_LIST, entry->place);

    if (eds_default_is_off_limits(entry)) {
        doc_add(arena, list, NULL, value_doc(arena, entry, entry->initial));
        doc_add(arena, list, NULL,
                doc_new_text(arena, arena_printf(arena, "%s..%s", low->text, high->text),
                             entry->place));
        doc_put(arena, map, "values", list);
    } else {
        doc_add(arena, list, NULL, low);
        doc_add(arena, list, NULL, high);
        doc_put(arena, map, "range", list);
    }
}

static void put_entry(struct arena *arena, struct doc *map, const struct eds_entry *entry)
{
    static const char *const directions[2][2] = {{"none", "rx"}, {"tx", "both"}};
    const size_t room = entry->capacity > 0 && entry->capacity <= OD_MAX_BYTES ? entry->capacity
                                                                               : DEVICE_STRING_SIZE;

    put_text(arena, map, "type", od_types[entry->type].name);
    put_text(arena, map, "access", od_access_names[entry->access]);
    put_text(arena, map, "pdo", directions[entry->tpdo][entry->rpdo]);
    put_flag(arena, map, "live", entry->live);
    if (entry->has_default)
        doc_put(arena, map, "default", value_doc(arena, entry, entry->initial));
    if (entry->default_assumed)
        put_flag(arena, map, "default-assumed", true);
    if (entry->type != OD_DOMAIN && entry->initial.value.size > room)
        put_text(arena, map, "size", arena_printf(arena, "%zu", entry->initial.value.size));
    else if (room != DEVICE_STRING_SIZE)
        put_text(arena, map, "size", arena_printf(arena, "%zu", room));
    if (entry->has_limits)
        put_limits(arena, map, entry);
}

static void put_object(struct arena *arena, struct doc *objects, const struct eds_object *object)
{
    struct doc *body =
        put_map(arena, objects, arena_printf(arena, "%04X", object->index), object->place);
    struct doc *subs;

    put_text(arena, body, "name", object->name);
    if (object->shape == OD_VARIABLE) {
        put_entry(arena, body, &object->entries[0]);
        return;
    }
    put_text(arena, body, "shape", object->shape == OD_ARRAY ? "array" : "record");
    subs = put_map(arena, body, "subs", object->place);
    for (size_t i = 0; i < object->count; i++) {
        const struct eds_entry *entry = &object->entries[i];
        struct doc *sub =
            put_map(arena, subs, arena_printf(arena, "%02X", entry->sub), entry->place);

        if (entry->name)
            put_text(arena, sub, "name", entry->name);
        put_entry(arena, sub, entry);
    }
}

/* Every master asks for the device type first. */
static void put_objects(struct eds_reader *reader, struct doc *root,
                        const struct eds_objects *objects)
{
    struct doc *map = put_map(reader->arena, root, "objects", root->place);
    struct eds_entry type = {.place = root->place, .type = OD_U32, .access = OD_RO};

    if (!eds_find_object(objects, 0x1000)) {
        eds_repair(reader, root->place, "the device type 1000h is missing; took 0");
        put_object(reader->arena, map,
                   &(struct eds_object){0x1000, root->place, "Device Type", OD_VARIABLE, &type, 1});
    }
    for (size_t i = 0; i < objects->count; i++)
        put_object(reader->arena, map, &objects->items[i]);
}

/* With CompactPDO, the PDOs that are counted but not described exist all the same. */
static void put_compact_pdos(struct eds_reader *reader, struct doc *pdos,
                             const struct eds_objects *objects, uint16_t first)
{
    struct arena *arena = reader->arena;
    const struct doc *info = eds_section(reader, "DeviceInfo");
    const uint32_t subs = eds_number(reader, eds_get(info, "CompactPDO"), 0);
    const bool sent = first == EDS_TPDO;
    const uint16_t end = (uint16_t)(first + EDS_PDOS);
    int64_t missing = eds_number(reader, eds_get(info, sent ? "NrOfTXPDO" : "NrOfRXPDO"), 0);

    for (uint16_t index = first; index < end; index++)
        missing -= eds_find_object(objects, index) != NULL;
    for (uint16_t index = first; subs > 0 && missing > 0 && index < end; index++) {
        const struct eds_entry id = {.place = pdos->place, .type = OD_U32};
        struct doc *pdo;

        if (eds_find_object(objects, index))
            continue;
        pdo = put_map(arena, pdos,
                      arena_printf(arena, "%cpdo%d", sent ? 't' : 'r', index - first + 1),
                      pdos->place);
        doc_put(arena, pdo, "id", value_doc(arena, &id, eds_standard_default(index, 1)));
        put_text(arena, pdo, "subs",
                 subs >= 0x20   ? "6"
                 : subs >= 0x10 ? "5"
                 : subs >= 4    ? "3"
                                : "2");
        missing--;
    }
}

static void put_bit_rates(struct eds_reader *reader, struct doc *canopen)
{
    struct arena *arena = reader->arena;
    const struct doc *info = eds_section(reader, "DeviceInfo");
    struct doc *list = doc_new(arena, DOC_LIST, canopen->place);

    for (size_t i = 0; i < CANOPEN_BIT_RATES; i++) {
        const unsigned kilobits = canopen_bit_rates[i] / 1000;
        const char *text = arena_printf(arena, "%u kbit/s", kilobits);
        const bool chosen = canopen_bit_rates[i] == reader->bit_rate;

        if (chosen)
            put_text(arena, canopen, "bit-rate", text);
        if (chosen ||
            eds_number(reader, eds_get(info, arena_printf(arena, "BaudRate_%u", kilobits)), 0))
            doc_add(arena, list, NULL, doc_new_text(arena, text, list->place));
    }
    if (list->count > 0)
        doc_put(arena, canopen, "bit-rates", list);
}

static bool allows_dummies(struct eds_reader *reader)
{
    const struct doc *usage = eds_section(reader, "DummyUsage");

    for (size_t i = 0; i < doc_count(usage); i++) {
        if (eds_number(reader, usage->items[i].value, 0))
            return true;
    }
    return !usage;
}

static void put_heading(struct eds_reader *reader, struct doc *root,
                        const struct eds_objects *objects)
{
    struct arena *arena = reader->arena;
    const struct doc *info = eds_section(reader, "DeviceInfo");
    struct doc *canopen = put_map(arena, root, "canopen", info ? info->place : root->place);

    put_text(arena, root, "version", "1");
    if (eds_get(info, "ProductName"))
        doc_put(arena, root, "title", eds_get(info, "ProductName"));
    if (eds_get(info, "VendorName"))
        doc_put(arena, root, "vendor", eds_get(info, "VendorName"));
    put_bit_rates(reader, canopen);
    put_flag(arena, canopen, "lss", eds_number(reader, eds_get(info, "LSS_Supported"), 1));
    put_flag(arena, canopen, "mpdo", eds_number(reader, eds_get(info, "GroupMessaging"), 0));
    put_flag(arena, canopen, "dummy-mapping", allows_dummies(reader));
    put_text(arena, canopen, "granularity",
             arena_printf(arena, "%u", eds_granularity(reader, objects)));
}

static const struct doc *convert(struct eds_reader *reader)
{
    struct doc *root = doc_new(reader->arena, DOC_MAP, reader->sections->place);
    struct doc *pdos = put_map(reader->arena, root, "pdos", root->place);
    struct eds_objects objects = {0};

    if (!eds_read_objects(reader, &objects))
        return NULL;
    eds_cross_check(reader, &objects);
    put_heading(reader, root, &objects);
    put_objects(reader, root, &objects);
    put_compact_pdos(reader, pdos, &objects, EDS_RPDO);
    put_compact_pdos(reader, pdos, &objects, EDS_TPDO);
    return root;
}

const struct doc *eds_read_text(struct arena *arena, const char *name, const char *text,
                                const struct warner *warner, struct error *error)
{
    struct eds_reader reader = {
        .arena = arena, .name = arena_text(arena, name), .warner = warner, .error = error};
    const struct doc *root = eds_open_text(&reader, text) ? convert(&reader) : NULL;

    eds_close(&reader);
    return root;
}

const struct doc *eds_read_file(struct arena *arena, const char *path, const struct warner *warner,
                                struct error *error)
{
    struct buffer text = {0};
    const struct doc *root = NULL;

    if (text_file_read(path, EDS_MAX_SIZE, &text, error))
        root = eds_read_text(arena, path, buffer_text(&text), warner, error);
    buffer_release(&text);
    return root;
}
