/* The methods that act on nodes, buses and the bench as a whole. */
#include <stdio.h>
#include <string.h>

#include "cohil/formats/eds.h"
#include "cohil/formats/long_job.h"
#include "cohil/sim/fault.h"
#include "method.h"

/* The kind decides which other keys there may be. */
static cJSON *fault(struct call *call)
{
    const struct doc *target = doc_get(call->params, "target");
    struct doc *spec = doc_new(call->arena, DOC_MAP, NOWHERE);
    const struct fault *prepared;

    if (!target || !doc_get(call->params, "kind")) {
        error_set(call->error, NOWHERE, "a fault needs 'target' and 'kind'");
        return NULL;
    }
    if (!doc_expect(target, DOC_TEXT, call->error))
        return NULL;
    for (size_t i = 0; i < call->params->count; i++) {
        const struct doc_item *item = &call->params->items[i];

        if (item->value != target)
            doc_add(call->arena, spec, item->key, item->value);
    }
    prepared = fault_prepare(call->arena, call->bench, target, spec, call->error);
    if (!prepared)
        return NULL;
    fault_apply(prepared);
    return cJSON_CreateTrue();
}

const struct control_method fault_method = {"fault", NULL, fault};

static void list_fault(void *rows, const char *target, const char *kind)
{
    cJSON *row = json_add_row(rows);

    cJSON_AddStringToObject(row, "target", target);
    cJSON_AddStringToObject(row, "kind", kind);
}

static cJSON *faults(struct call *call)
{
    cJSON *rows = cJSON_CreateArray();

    fault_each_active(call->bench, list_fault, rows);
    return rows;
}

const struct control_method faults_method = {"faults", "", faults};

/* The fields come as for doc_expect_keys(). */
static void list_kind(void *rows, const char *kind, const char *fields)
{
    cJSON *row = json_add_row(rows);
    cJSON *list;

    cJSON_AddStringToObject(row, "kind", kind);
    list = cJSON_AddArrayToObject(row, "fields");
    while (*fields) {
        size_t size = strcspn(fields, "! ");
        cJSON *field = json_add_row(list);
        char name[32];

        snprintf(name, sizeof name, "%.*s", (int)size, fields);
        cJSON_AddStringToObject(field, "field", name);
        cJSON_AddBoolToObject(field, "required", fields[size] == '!');
        fields += size + strspn(fields + size, "! ");
    }
}

static cJSON *fault_kinds(struct call *call)
{
    static const char *const names[FAULT_TARGETS] = {[FAULT_ON_PIN] = "pin",
                                                     [FAULT_ON_NODE] = "node",
                                                     [FAULT_ON_BUS] = "bus",
                                                     [FAULT_ON_PORT] = "port",
                                                     [FAULT_ON_OBJECT] = "object"};
    unsigned target = 0;
    cJSON *rows;

    if (!doc_choice(doc_get(call->params, "on"), "kind of target", names, FAULT_TARGETS, &target,
                    call->error))
        return NULL;
    rows = cJSON_CreateArray();
    fault_each_kind((enum fault_target)target, list_kind, rows);
    return rows;
}

const struct control_method fault_kinds_method = {"fault_kinds", "on!", fault_kinds};

static cJSON *power(struct call *call)
{
    struct node *node = NULL;
    bool on = false;

    if (!call_node(call, &node) || !call_flag(call, "on", &on))
        return NULL;
    node_power(node, on);
    return cJSON_CreateTrue();
}

const struct control_method power_method = {"power", "node! on!", power};

struct power_cycle {
    struct wait wait;
    struct node *node;
    uint64_t off_ms;
};

static bool has_been_off(struct wait *wait, const struct call *call)
{
    const struct power_cycle *cycle = (const struct power_cycle *)wait;

    if (call_waited_ms(call) == 0)
        node_power(cycle->node, false);
    return call_waited_ms(call) >= cycle->off_ms;
}

static void switch_on(struct wait *wait)
{
    node_power(((struct power_cycle *)wait)->node, true);
}

static cJSON *power_cycle(struct call *call)
{
    struct power_cycle *cycle = ARENA_NEW(call->arena, struct power_cycle);

    cycle->wait =
        (struct wait){.is_over = has_been_off, .result = wait_result_true, .release = switch_on};
    if (!call_node(call, &cycle->node) || !call_patience(call, "for", &cycle->off_ms))
        return NULL;
    return call_wait(call, &cycle->wait);
}

const struct control_method power_cycle_method = {"power_cycle", "node! for", power_cycle};

static cJSON *dcf(struct call *call)
{
    struct node *node = NULL;
    struct buffer text = {0};
    cJSON *result;

    if (!call_node(call, &node))
        return NULL;
    dcf_write(node, &text);
    long_job_pause();
    result = cJSON_CreateString(text.data);
    buffer_release(&text);
    return result;
}

const struct control_method dcf_method = {"dcf", "node!", dcf};

static cJSON *send_frame(struct call *call)
{
    struct bus *bus = call->bench->buses[0];
    const char *text = "";
    struct frame frame;

    if (!call_bus(call, &bus) || !call_text(call, "frame", &text) ||
        !frame_parse(text, NOWHERE, &frame, call->error))
        return NULL;
    bus_send(bus, &frame, NULL);
    return cJSON_CreateTrue();
}

const struct control_method send_method = {"send", "frame! bus", send_frame};

static cJSON *nodes(struct call *call)
{
    struct json_list rows = {0};

    for (size_t i = 0; i < call->bench->node_count; i++) {
        const struct node *node = call->bench->nodes[i];
        cJSON *row = cJSON_CreateObject();

        cJSON_AddStringToObject(row, "node", node->name);
        cJSON_AddStringToObject(row, "device", node->device->name);
        cJSON_AddStringToObject(row, "bus", node->bus->name);
        json_add_count(row, "id", canopen_id(node->canopen));
        cJSON_AddStringToObject(row, "state", nmt_state_names[node->status->state]);
        json_add_count(row, "errors", node->status->errors);
        json_list_add(&rows, row);
        long_job_progress();
    }
    return json_list_take(&rows);
}

const struct control_method nodes_method = {"nodes", "", nodes};

static cJSON *replacement_result(struct call *call, enum daemon_status status)
{
    if (status == DAEMON_OK)
        return cJSON_CreateTrue();
    call->code = status == DAEMON_BAD_INPUT ? RPC_BAD_FILE : RPC_REFUSED;
    return NULL;
}

static cJSON *reload(struct call *call)
{
    return replacement_result(call, daemon_reload(call->daemon, call->error));
}

const struct control_method reload_method = {"reload", "", reload};

static cJSON *reset(struct call *call)
{
    return replacement_result(call, daemon_reset(call->daemon, call->error));
}

const struct control_method reset_method = {"reset", "", reset};
