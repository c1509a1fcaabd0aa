/* The methods that read, write and list signals. */
#include "method.h"
#include "signal_json.h"

static bool call_signal(const struct call *call, struct signal *signal)
{
    const char *name = "";

    return call_text(call, "signal", &name) &&
           signal_find(call->bench, name, NOWHERE, signal, call->error);
}

static cJSON *get(struct call *call)
{
    struct signal signal;
    cJSON *result;

    if (!call_signal(call, &signal))
        return NULL;
    result = cJSON_CreateObject();
    signal_add_json(&signal, result);
    return result;
}

const struct control_method get_method = {"get", "signal!", get};

static cJSON *set(struct call *call)
{
    const struct setting *setting;
    struct signal signal;

    if (!call_signal(call, &signal))
        return NULL;
    setting = setting_prepare(call->arena, &signal, doc_get(call->params, "value"), call->error);
    return setting && setting_apply(setting, call->error) ? cJSON_CreateTrue() : NULL;
}

const struct control_method set_method = {"set", "signal! value!", set};

struct listing {
    const struct node *node; /* or NULL for all */
    struct buffer name;
    cJSON *rows;
};

static const char *kind_name(const struct signal *signal)
{
    static const char *const names[] = {
        [SIGNAL_PIN] = "pin",       [SIGNAL_PIN_QUANTITY] = "quantity",
        [SIGNAL_OBJECT] = "object", [SIGNAL_STATE] = "state",
        [SIGNAL_PORT] = "port",
    };

    return names[signal->kind];
}

static void list_signal(void *context, const struct signal *signal)
{
    struct listing *listing = context;
    cJSON *row;

    if (listing->node && signal->node != listing->node)
        return;
    row = json_add_row(listing->rows);
    buffer_clear(&listing->name);
    signal_name(signal, &listing->name);
    cJSON_AddStringToObject(row, "signal", buffer_text(&listing->name));
    cJSON_AddStringToObject(row, "kind", kind_name(signal));
    signal_add_json(signal, row);
    if (signal->kind == SIGNAL_OBJECT)
        cJSON_AddStringToObject(row, "name", signal->entry->name);
}

static cJSON *signals(struct call *call)
{
    struct node *node = NULL;
    bool all = false;
    struct listing listing;

    if (!call_node(call, &node) || !doc_bool(doc_get(call->params, "all"), &all, call->error))
        return NULL;
    if (all && !node) {
        error_set(call->error, NOWHERE, "'all' lists thousands of signals, so it needs a node");
        return NULL;
    }
    listing = (struct listing){.node = node, .rows = cJSON_CreateArray()};
    signal_each(call->bench, all, list_signal, &listing);
    buffer_release(&listing.name);
    return listing.rows;
}

const struct control_method signals_method = {"signals", "node all", signals};
