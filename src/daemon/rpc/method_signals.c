/* The methods that read, write and list signals. */
#include "cohil/formats/long_job.h"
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
    bool explain = false;
    cJSON *result;

    if (!call_signal(call, &signal) || !call_flag(call, "explain", &explain))
        return NULL;
    result = cJSON_CreateObject();
    signal_add_json(&signal, result);
    if (explain)
        signal_add_meaning(&signal, result);
    return result;
}

const struct control_method get_method = {"get", "signal! explain", get};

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
    struct json_list rows;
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

    long_job_progress();
    if (listing->node && signal->node != listing->node)
        return;
    row = cJSON_CreateObject();
    buffer_clear(&listing->name);
    signal_name(signal, &listing->name);
    json_add_text(row, "signal", buffer_text(&listing->name));
    json_add_text(row, "kind", kind_name(signal));
    signal_add_json(signal, row);
    if (signal->kind == SIGNAL_OBJECT)
        json_add_text(row, "name", signal->entry->name);
    signal_add_meaning(signal, row);
    json_list_add(&listing->rows, row);
    if (signal->kind == SIGNAL_OBJECT && od_is_bytes(signal->entry->type))
        long_job_pause();
}

static cJSON *signals(struct call *call)
{
    struct node *node = NULL;
    bool all = false;
    struct listing listing;

    if (!call_node(call, &node) || !call_flag(call, "all", &all))
        return NULL;
    if (all && !node) {
        error_set(call->error, NOWHERE, "'all' lists thousands of signals, so it needs a node");
        return NULL;
    }
    listing = (struct listing){.node = node};
    signal_each(call->bench, all, list_signal, &listing);
    buffer_release(&listing.name);
    return json_list_take(&listing.rows);
}

const struct control_method signals_method = {"signals", "node all", signals};
