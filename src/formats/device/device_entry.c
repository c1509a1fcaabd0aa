/* One entry of a device file's dictionary: its type, access, default and limits. */
#include <stdlib.h>
#include <string.h>

#include "device_parts.h"

enum { MAX_SPANS = 1024 };
enum { MAPS_TX = 1, MAPS_RX = 2 };

static const char NODE_ID[] = "$NODEID";

const char *const od_access_names[OD_RW + 1] = {
    [OD_CONST] = "const", [OD_RO] = "ro", [OD_WO] = "wo", [OD_RW] = "rw"};

static bool load_type(const struct doc *doc, struct od_entry *entry, struct error *error)
{
    const char *names[OD_TYPE_END];
    unsigned type = entry->type;

    for (size_t i = 0; i < OD_TYPE_END; i++)
        names[i] = od_types[i].name;
    if (!doc_choice(doc, "type", names, OD_TYPE_END, &type, error))
        return false;
    entry->type = (enum od_type)type;
    return true;
}

static bool load_access(const struct entry_keys *keys, struct od_entry *entry, struct error *error)
{
    static const char *const mappings[] = {"none", [MAPS_TX] = "tx", [MAPS_RX] = "rx",
                                           [MAPS_TX | MAPS_RX] = "both"};
    unsigned access = entry->access, maps = 0;

    if (!doc_choice(keys->access, "access", od_access_names, COUNT_OF(od_access_names), &access,
                    error) ||
        !doc_choice(keys->pdo, "PDO direction", mappings, COUNT_OF(mappings), &maps, error))
        return false;
    entry->access = (enum od_access)access;
    entry->tpdo = (maps & MAPS_TX) && access != OD_WO;
    entry->rpdo = (maps & MAPS_RX) && od_is_writable(entry);
    if (maps && !entry->tpdo && !entry->rpdo)
        return doc_fail(keys->pdo, error, "an entry that is %s cannot have 'pdo: %s'",
                        od_access_names[access], mappings[maps]);
    return true;
}

static bool parse_number(const struct device_loader *loader, const struct od_entry *entry,
                         const char *text, struct place place, uint64_t *bits)
{
    struct od_value value;

    if (!od_value_parse(entry->type, text, place, loader->arena, &value, loader->error))
        return false;
    *bits = value.bits;
    return true;
}

/* "$NODEID" or "$NODEID+0x180". */
static bool load_relative(const struct device_loader *loader, const struct doc *doc,
                          struct od_entry *entry)
{
    const char *rest = doc->text + strlen(NODE_ID);

    rest += strspn(rest, " ");
    if (od_types[entry->type].class == OD_REAL || (*rest && *rest != '+'))
        return doc_fail(doc, loader->error, "expected $NODEID or $NODEID+NUMBER, for an integer");
    entry->plus_node_id = true;
    return !*rest || parse_number(loader, entry, rest + 1 + strspn(rest + 1, " "), doc->place,
                                  &entry->initial.bits);
}

static bool load_default(const struct device_loader *loader, const struct doc *doc,
                         struct od_entry *entry)
{
    if (!doc || doc->kind == DOC_NULL)
        return true;
    if (!doc_expect(doc, DOC_TEXT, loader->error))
        return false;
    if (!od_is_bytes(entry->type) && strncasecmp(doc->text, NODE_ID, strlen(NODE_ID)) == 0)
        return load_relative(loader, doc, entry);
    return od_value_parse(entry->type, doc->text, doc->place, loader->arena, &entry->initial,
                          loader->error);
}

static bool load_size(const struct entry_keys *keys, struct od_entry *entry, struct error *error)
{
    unsigned size = entry->type == OD_DOMAIN ? OD_MAX_BYTES : DEVICE_STRING_SIZE;

    if (!od_is_bytes(entry->type))
        return !keys->size || doc_fail(keys->size, error, "only strings and domains have a 'size'");
    if (!doc_unsigned(keys->size, 1, OD_MAX_BYTES, &size, error))
        return false;
    if (entry->initial.size > size)
        return doc_fail(keys->initial, error, "the default has %zu bytes, and 'size' is %u",
                        entry->initial.size, size);
    entry->capacity = size;
    return true;
}

static bool parse_span(const struct device_loader *loader, const struct od_entry *entry,
                       const char *low, const char *high, struct place place, struct od_span *span)
{
    if (!parse_number(loader, entry, low, place, &span->low) ||
        !parse_number(loader, entry, high, place, &span->high))
        return false;
    if (od_compare(entry->type, span->low, span->high) > 0)
        return fail_at(loader->error, place, "%s is above %s; the lowest comes first", low, high);
    return true;
}

static bool load_range(const struct device_loader *loader, const struct doc *range,
                       struct od_entry *entry)
{
    struct od_span *span = ARENA_NEW(loader->arena, struct od_span);

    if (range->kind != DOC_LIST || range->count != 2)
        return doc_fail(range, loader->error, "expected [lowest, highest]");
    entry->spans = span;
    entry->span_count = 1;
    return parse_span(loader, entry, range->items[0].value->text, range->items[1].value->text,
                      range->place, span);
}

/* "7" or "1..4", in a list, or as the key of its meaning. */
static bool load_value(const struct device_loader *loader, const struct od_entry *entry,
                       struct doc_item item, struct od_span *span)
{
    const struct doc *doc = item.key ? item.key : item.value;
    const char *dots = strstr(doc->text, "..");
    const char *low =
        dots ? arena_copy(loader->arena, doc->text, (size_t)(dots - doc->text)) : doc->text;

    return doc_expect(doc, DOC_TEXT, loader->error) &&
           parse_span(loader, entry, low, dots ? dots + 2 : low, doc->place, span) &&
           (!item.key || doc_text(item.value, &span->label, loader->error));
}

static int compare_spans(const void *a, const void *b, void *type)
{
    return od_compare(*(const enum od_type *)type, ((const struct od_span *)a)->low,
                      ((const struct od_span *)b)->low);
}

static bool load_values(const struct device_loader *loader, const struct doc *values,
                        struct od_entry *entry)
{
    struct od_span *spans;

    if (values->count == 0 || values->count > MAX_SPANS)
        return doc_fail(values, loader->error,
                        "expected 1 to %d values, as in [0, 10..20] or {0: off, 1: on}", MAX_SPANS);
    spans = ARENA_ARRAY(loader->arena, struct od_span, values->count);
    for (size_t i = 0; i < values->count; i++) {
        if (!load_value(loader, entry, values->items[i], &spans[i]))
            return false;
    }
    qsort_r(spans, values->count, sizeof(*spans), compare_spans, &entry->type);
    for (size_t i = 1; i < values->count; i++) {
        if (od_compare(entry->type, spans[i - 1].high, spans[i].low) >= 0)
            return doc_fail(values, loader->error, "the value %.10g is listed twice",
                            od_to_number(entry->type, spans[i].low));
    }
    entry->spans = spans;
    entry->span_count = values->count;
    return true;
}

static bool load_limits(const struct device_loader *loader, const struct entry_keys *keys,
                        struct od_entry *entry)
{
    const struct doc *limits = keys->values ? keys->values : keys->range;

    if (!limits || limits->kind == DOC_NULL)
        return true;
    if (keys->values && keys->range)
        return doc_fail(keys->range, loader->error, "an entry has 'range' or 'values', not both");
    if (od_is_bytes(entry->type))
        return doc_fail(limits, loader->error, "only numbers have limits, and this is of type %s",
                        od_types[entry->type].name);
    return keys->values ? load_values(loader, limits, entry) : load_range(loader, limits, entry);
}

/* Real devices have such defaults, so it is no error. */
static void doubt_default(const struct device_loader *loader, const struct entry_keys *keys,
                          const struct od_entry *entry)
{
    const struct doc *limits = keys->values ? keys->values : keys->range;

    if (limits && entry->span_count > 0 && od_is_writable(entry) && !entry->plus_node_id &&
        !od_span_of(entry, entry->initial.bits))
        warn_at(loader->warner, (keys->initial ? keys->initial : limits)->place,
                "the default of %04X.%02X, %.10g, is outside its limits", entry->index, entry->sub,
                od_to_number(entry->type, entry->initial.bits));
}

bool device_load_entry(const struct device_loader *loader, const struct entry_keys *keys,
                       struct od_entry *entry)
{
    if (!load_type(keys->type, entry, loader->error) || !load_access(keys, entry, loader->error) ||
        !doc_bool(keys->live, &entry->live, loader->error) ||
        !doc_text(keys->unit, &entry->unit, loader->error) ||
        !load_default(loader, keys->initial, entry) || !load_size(keys, entry, loader->error) ||
        !load_limits(loader, keys, entry))
        return false;
    doubt_default(loader, keys, entry);
    return true;
}
