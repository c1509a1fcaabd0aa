/* The method that lists a node's dictionary, a page at a time so that no tick waits for it. */
#include "cohil/formats/device_file.h"
#include "cohil/formats/long_job.h"
#include "method.h"
#include "signal_json.h"

enum { PAGE_SIZE = 64 };

static void add_value(cJSON *row, const char *key, const struct od_entry *entry,
                      struct od_value value)
{
    json_add(row, key, object_short_json(entry->type, value));
}

static void add_spans(cJSON *row, const struct od_entry *entry)
{
    cJSON *spans = cJSON_AddArrayToObject(row, "allowed");

    for (size_t i = 0; i < entry->span_count; i++) {
        const struct od_span *span = &entry->spans[i];
        cJSON *item = json_add_row(spans);

        add_value(item, "min", entry, (struct od_value){.bits = span->low});
        add_value(item, "max", entry, (struct od_value){.bits = span->high});
        if (span->label)
            cJSON_AddStringToObject(item, "label", span->label);
    }
}

static void add_entry(cJSON *row, const struct od *od, const struct od_entry *entry)
{
    cJSON_AddStringToObject(row, "object", od_address_format(entry).text);
    cJSON_AddStringToObject(row, "name", entry->name);
    if (entry->object->shape != OD_VARIABLE)
        cJSON_AddStringToObject(row, "parent", entry->object->name);
    cJSON_AddStringToObject(row, "type", od_types[entry->type].name);
    cJSON_AddStringToObject(row, "access", od_access_names[entry->access]);
    cJSON_AddBoolToObject(row, "computed", entry->computed);
    if (entry->unit)
        cJSON_AddStringToObject(row, "unit", entry->unit);
    add_value(row, "value", entry, od_load(od, entry));
    object_add_meaning(row, entry, od_load(od, entry));
    add_value(row, "default", entry, od_default(od, entry));
    if (entry->span_count > 0)
        add_spans(row, entry);
}

static bool is_changed(const struct od *od, const struct od_entry *entry)
{
    return !od_value_equal(entry->type, od_load(od, entry), od_default(od, entry));
}

static cJSON *list_page(const struct od *od, const struct od_entry *entry, bool only_changed)
{
    cJSON *result = cJSON_CreateObject();
    cJSON *rows = cJSON_AddArrayToObject(result, "objects");

    for (size_t count = 0; entry; entry = od_next(od->dictionary, entry)) {
        long_job_progress();
        if (only_changed && !is_changed(od, entry))
            continue;
        if (count++ == PAGE_SIZE) {
            cJSON_AddStringToObject(result, "next", od_address_format(entry).text);
            break;
        }
        add_entry(json_add_row(rows), od, entry);
    }
    return result;
}

static cJSON *objects(struct call *call)
{
    const struct od_entry *first;
    struct node *node = NULL;
    const char *from = NULL;
    bool changed = false;

    if (!call_node(call, &node) || !call_text(call, "from", &from) ||
        !call_flag(call, "changed", &changed))
        return NULL;
    first = from ? od_resolve(node->od.dictionary, from, NOWHERE, call->error)
                 : od_first(node->od.dictionary, 0);
    return from && !first ? NULL : list_page(&node->od, first, changed);
}

const struct control_method objects_method = {"objects", "node! from changed", objects};
