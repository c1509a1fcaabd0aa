/* The `pdos` section of a device file, written out as the objects that it stands for. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "cohil/base/frame.h"
#include "cohil/base/number.h"
#include "device_parts.h"

enum { MAX_PDOS = 512, MAPPING_OFFSET = 0x200, USUAL_ENTRIES = 8, MAX_ENTRIES = 64, MAX_BITS = 64 };
enum { SUB_ID = 1, SUB_TYPE, SUB_INHIBIT, SUB_RESERVED, SUB_TIMER, SUB_SYNC_START };

static const struct direction {
    const char *key, *name;
    unsigned first_index;
    const char *usual_type;
    bool transmits;
} directions[] = {
    {"rpdo", "RPDO", 0x1400, "255", false},
    {"tpdo", "TPDO", 0x1800, "254", true},
};

static const struct {
    const char *key, *name, *type, *unit;
} parameters[] = {
    [SUB_ID] = {"id", "COB-ID", "u32", NULL},
    [SUB_TYPE] = {"type", "Transmission Type", "u8", NULL},
    [SUB_INHIBIT] = {"inhibit", "Inhibit Time", "u16", "100 us"},
    [SUB_RESERVED] = {NULL, "Compatibility Entry", "u8", NULL},
    [SUB_TIMER] = {"timer", "Event Timer", "u16", "ms"},
    [SUB_SYNC_START] = {NULL, "SYNC Start Value", "u8", NULL},
};

struct pdo {
    const struct device_loader *loader;
    const struct direction *direction;
    unsigned number;
    const struct doc *body;
    struct doc *objects;
};

static void put_text(const struct pdo *pdo, struct doc *map, const char *key, const char *text)
{
    doc_put(pdo->loader->arena, map, key, doc_new_text(pdo->loader->arena, text, pdo->body->place));
}

static struct doc *put_map(const struct pdo *pdo, struct doc *map, const char *key)
{
    struct doc *child = doc_new(pdo->loader->arena, DOC_MAP, pdo->body->place);

    doc_put(pdo->loader->arena, map, key, child);
    return child;
}

/* Gives its `subs`. */
static struct doc *put_record(const struct pdo *pdo, unsigned offset, const char *what)
{
    struct arena *arena = pdo->loader->arena;
    const unsigned index = pdo->direction->first_index + offset + pdo->number - 1;
    struct doc *record = put_map(pdo, pdo->objects, arena_printf(arena, "%04X", index));

    put_text(pdo, record, "name",
             arena_printf(arena, "%s%u %s Parameter", pdo->direction->name, pdo->number, what));
    return put_map(pdo, record, "subs");
}

static struct doc *put_entry(const struct pdo *pdo, struct doc *subs, unsigned sub,
                             const char *name, const char *type)
{
    struct doc *entry = put_map(pdo, subs, arena_printf(pdo->loader->arena, "%02X", sub));

    put_text(pdo, entry, "name", name);
    put_text(pdo, entry, "type", type);
    return entry;
}

/* [$NODEID+0x400, invalid, no-rtr]. One value, so that a file which extends this one replaces it.
 */
static const struct doc *add_id_flags(const struct pdo *pdo, const struct doc *list)
{
    static const char *const names[] = {"invalid", "no-rtr", "extended"}; /* from bit 31 down */
    static const char relative[] = "$NODEID+";
    struct arena *arena = pdo->loader->arena;
    struct error *error = pdo->loader->error;
    const struct doc *id = list->count > 0 ? list->items[0].value : list;
    const size_t skip =
        strncasecmp(id->text, relative, strlen(relative)) == 0 ? strlen(relative) : 0;
    int64_t cob;

    if (!number_parse_integer(id->text + skip, &cob) || cob < 0 || cob > FRAME_MAX_EXTENDED_ID) {
        error_set(error, id->place,
                  "expected an identifier and its flags: [$NODEID+0x400, invalid]");
        return NULL;
    }
    for (size_t i = 1; i < list->count; i++) {
        unsigned flag = 0;

        if (!doc_choice(list->items[i].value, "flag", names, COUNT_OF(names), &flag, error))
            return NULL;
        cob |= UINT32_C(1) << (31 - flag);
    }
    return doc_new_text(
        arena, arena_printf(arena, "%s0x%" PRIX64, skip ? relative : "", (uint64_t)cob), id->place);
}

static void put_parameter(const struct pdo *pdo, struct doc *subs, unsigned sub,
                          const struct doc *given)
{
    struct doc *entry = put_entry(pdo, subs, sub, parameters[sub].name, parameters[sub].type);

    if (parameters[sub].unit)
        put_text(pdo, entry, "unit", parameters[sub].unit);
    if (given)
        doc_put(pdo->loader->arena, entry, "default", given);
    else if (sub == SUB_TYPE)
        put_text(pdo, entry, "default", pdo->direction->usual_type);
}

static bool put_communication(const struct pdo *pdo)
{
    struct error *error = pdo->loader->error;
    struct doc *subs = put_record(pdo, 0, "Communication");
    unsigned highest = SUB_TIMER;
    bool reserved = false;

    if (!doc_unsigned(doc_get(pdo->body, "subs"), SUB_TYPE, SUB_SYNC_START, &highest, error) ||
        !doc_bool(doc_get(pdo->body, "reserved"), &reserved, error))
        return false;
    if (highest == SUB_RESERVED)
        return doc_fail(doc_get(pdo->body, "subs"), error, "expected 2, 3, 5 or 6");
    for (unsigned sub = SUB_ID; sub <= SUB_SYNC_START; sub++) {
        const char *key = parameters[sub].key;
        const struct doc *given = key ? doc_get(pdo->body, key) : NULL;

        if (given && sub > highest)
            return doc_fail(given, error, "'%s' is sub-index %u, and 'subs' is %u", key, sub,
                            highest);
        if (sub == SUB_ID && given && given->kind == DOC_LIST &&
            !(given = add_id_flags(pdo, given)))
            return false;
        if (sub <= highest && (sub != SUB_RESERVED || reserved))
            put_parameter(pdo, subs, sub, given);
    }
    return true;
}

/* A number too large for an index, or a zero, is the mapping entry itself. */
static bool is_raw(const char *text, uint32_t *raw)
{
    int64_t number;

    if (!number_parse_integer(text, &number) || number < 0 || number > UINT32_MAX)
        return false;
    *raw = (uint32_t)number;
    return number == 0 || number > UINT16_MAX;
}

static bool parse_mapped(const struct pdo *pdo, const struct doc *doc, uint32_t *raw)
{
    struct error *error = pdo->loader->error;
    const struct od_entry *entry;

    if (!doc_expect(doc, DOC_TEXT, error))
        return false;
    if (is_raw(doc->text, raw))
        return true;
    entry = od_resolve(&pdo->loader->device->dictionary, doc->text, doc->place, error);
    if (!entry)
        return false;
    if (!(pdo->direction->transmits ? entry->tpdo : entry->rpdo))
        return doc_fail(doc, error, "%s cannot be mapped here: it lacks 'pdo: %s'", doc->text,
                        pdo->direction->transmits ? "tx" : "rx");
    if (od_is_bytes(entry->type))
        return doc_fail(doc, error, "%s has no fixed length; write the entry as a raw number",
                        doc->text);
    *raw =
        (uint32_t)entry->index << 16 | (uint32_t)entry->sub << 8 | od_types[entry->type].size * 8U;
    return true;
}

static bool put_mapping(const struct pdo *pdo)
{
    struct arena *arena = pdo->loader->arena;
    struct error *error = pdo->loader->error;
    const struct doc *map = doc_get(pdo->body, "map");
    struct doc *subs = put_record(pdo, MAPPING_OFFSET, "Mapping"), *entry;
    unsigned room = USUAL_ENTRIES, used = (unsigned)doc_several(map), bits = 0;

    if (!doc_unsigned(doc_get(pdo->body, "entries"), 1, MAX_ENTRIES, &room, error))
        return false;
    if (used > room)
        return doc_fail(map, error, "%u entries, and 'entries' makes room for %u", used, room);
    if (!doc_unsigned(doc_get(pdo->body, "used"), 0, used, &used, error))
        return false;
    entry = put_entry(pdo, subs, 0, "Number of Mapped Objects", "u8");
    put_text(pdo, entry, "access", "rw");
    put_text(pdo, entry, "default", arena_printf(arena, "%u", used));
    for (unsigned i = 0; i < room; i++) {
        uint32_t raw = 0;

        if (i < doc_several(map) && !parse_mapped(pdo, doc_one_of(map, i), &raw))
            return false;
        bits += i < used ? raw & UINT8_MAX : 0;
        entry = put_entry(pdo, subs, i + 1, arena_printf(arena, "Mapped Object %u", i + 1), "u32");
        put_text(pdo, entry, "default", arena_printf(arena, "%u", raw));
    }
    if (bits > MAX_BITS)
        return doc_fail(map, error, "this maps %u bits, and a PDO holds %d", bits, MAX_BITS);
    return true;
}

static bool parse_key(const struct doc *key, struct pdo *pdo)
{
    for (size_t i = 0; i < COUNT_OF(directions); i++) {
        const size_t length = strlen(directions[i].key);
        unsigned long number;
        char *end;

        if (strncasecmp(key->text, directions[i].key, length) != 0 || key->text[length] < '1')
            continue;
        number = strtoul(key->text + length, &end, 10);
        pdo->direction = &directions[i];
        pdo->number = (unsigned)number;
        if (!*end && number <= MAX_PDOS)
            return true;
    }
    return doc_fail(key, pdo->loader->error,
                    "expected rpdoN or tpdoN with N from 1 to %d, not '%s'", MAX_PDOS, key->text);
}

const struct doc *device_pdo_objects(const struct device_loader *loader, const struct doc *pdos)
{
    struct doc *objects = doc_new(loader->arena, DOC_MAP, NOWHERE);

    if (!doc_expect(pdos, DOC_MAP, loader->error))
        return NULL;
    for (size_t i = 0; i < doc_count(pdos); i++) {
        struct pdo pdo = {.loader = loader, .body = pdos->items[i].value, .objects = objects};

        if (!parse_key(pdos->items[i].key, &pdo) ||
            !doc_expect_keys(pdo.body, "id! type inhibit timer subs reserved map used entries",
                             loader->error) ||
            !put_communication(&pdo) || !put_mapping(&pdo))
            return NULL;
    }
    return objects;
}
