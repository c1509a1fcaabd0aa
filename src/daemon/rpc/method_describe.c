/* The methods that show a node or a model as a whole, as a front panel does. */
#include <string.h>

#include "cohil/base/name.h"
#include "cohil/formats/long_job.h"
#include "method.h"
#include "signal_json.h"

/* What pins, ports and mapped objects have in common. */
static cJSON *add_terminal(cJSON *rows, const struct signal *signal, const char *name)
{
    cJSON *row = signal_row(signal);

    cJSON_AddItemToArray(rows, row);
    cJSON_AddStringToObject(row, "name", name);
    signal_add_short_json(signal, row);
    signal_add_meaning(signal, row);
    signal_add_wiring(signal, row);
    long_job_progress();
    return row;
}

/* `range` stays only where it says something else. */
static void add_range(cJSON *row, const struct signal *signal, double low, double high)
{
    double usual_low, usual_high;

    if (signal_range(signal, &usual_low, &usual_high) && usual_low == low && usual_high == high)
        cJSON_DeleteItemFromObject(row, "range");
    cJSON_AddNumberToObject(row, "low", low);
    cJSON_AddNumberToObject(row, "high", high);
}

static const char *role_name(const struct pin *pin)
{
    if (pin_is_driven(pin))
        return "output";
    if (pin->spec->role == PIN_INPUT)
        return "input";
    return pin->spec->role == PIN_SUPPLY ? "supply" : "temperature";
}

static const char *level_name(enum switch_level level)
{
    if (level == SWITCH_OPEN)
        return "open";
    return level == SWITCH_ON ? "on" : "off";
}

static void add_reason(cJSON *row, struct node *node, const struct pin *pin)
{
    struct buffer text = {0};

    node_explain(node, pin, &text);
    cJSON_AddStringToObject(row, "why", buffer_text(&text));
    buffer_release(&text);
}

static void add_motor(cJSON *row, const struct pin *pin)
{
    cJSON *motor = cJSON_AddObjectToObject(row, "motor");

    cJSON_AddStringToObject(motor, "state", motor_state_names[(size_t)pin->value[PIN_STATE]]);
    for (enum pin_quantity each = PIN_LOAD; each < PIN_STATE; each++)
        cJSON_AddNumberToObject(motor, pin_quantity_name(pin->spec, each), pin->value[each]);
}

static void add_pin(cJSON *rows, struct node *node, struct pin *pin)
{
    struct signal signal = {.kind = SIGNAL_PIN, .bench = node->bench, .node = node, .pin = pin};
    cJSON *row = add_terminal(rows, &signal, pin->spec->name);

    cJSON_AddStringToObject(row, "role", role_name(pin));
    cJSON_AddBoolToObject(row, "settable", !pin_is_driven(pin));
    if (pin->spec->role == PIN_MOTOR)
        add_motor(row, pin);
    if (pin->fed)
        cJSON_AddTrueToObject(row, "driven");
    if (pin->digital)
        cJSON_AddTrueToObject(row, "digital");
    else if (pin->low < pin->high)
        add_range(row, &signal, pin->low, pin->high);
    if (pin_is_driven(pin))
        add_reason(row, node, pin);
    else if (pin->digital)
        cJSON_AddStringToObject(row, "level", level_name(pin_level(pin)));
}

static void add_error(cJSON *row, const struct node *node, struct active_error error)
{
    const struct pin *pin = blocks_blame(node->blocks, error);

    cJSON_AddStringToObject(row, "text", error.kind->text ? error.kind->text : error.kind->name);
    json_add_count(row, "code", error.kind->code);
    json_add_count(row, "channel", error.channel);
    if (pin)
        cJSON_AddStringToObject(row, "pin", pin->spec->name);
}

static void list_errors(struct json_list *rows, const struct node *node)
{
    for (size_t i = 0; i < node->status->errors; i++) {
        cJSON *row = cJSON_CreateObject();

        json_add_text(row, "node", node->name);
        add_error(row, node, canopen_active_error(node->canopen, i));
        json_list_add(rows, row);
    }
}

static cJSON *errors(struct call *call)
{
    struct json_list rows = {0};
    struct node *node = NULL;

    if (!call_node(call, &node))
        return NULL;
    for (size_t i = 0; i < call->bench->node_count; i++) {
        if (!node || node == call->bench->nodes[i])
            list_errors(&rows, call->bench->nodes[i]);
        long_job_progress();
    }
    return json_list_take(&rows);
}

const struct control_method errors_method = {"errors", "node", errors};

enum { RPDO_MAPPING = 0x1600, TPDO_MAPPING = 0x1A00, PDOS = 0x200 };
enum { FIRST_OBJECT = 0x1000 }; /* below it are data types, mapped as gaps */

/* CiA 301: a mapping has a count, then index, sub-index and length; its COB-ID is 200h before. */
static void add_mapped(cJSON *rows, struct node *node, const struct od_object *mapping,
                       const char *pdo)
{
    const struct od_dictionary *dictionary = &node->device->dictionary;
    const struct od_entry *cob_id = od_find(dictionary, (uint16_t)(mapping->index - PDOS), 1);
    const struct od_entry *count = od_sub(mapping, 0), *field;
    const bool valid = cob_id && !(od_load(&node->od, cob_id).bits >> 31);

    for (unsigned sub = 1;
         count && sub <= od_load(&node->od, count).bits && (field = od_sub(mapping, sub)); sub++) {
        const uint64_t bits = od_load(&node->od, field).bits;
        const struct signal signal = {
            .kind = SIGNAL_OBJECT,
            .bench = node->bench,
            .node = node,
            .entry = od_find(dictionary, (uint16_t)(bits >> 16), (uint8_t)(bits >> 8))};
        cJSON *row;

        if (!signal.entry || signal.entry->index < FIRST_OBJECT)
            continue;
        row = add_terminal(rows, &signal, signal.entry->name);
        cJSON_AddStringToObject(row, "pdo", pdo);
        cJSON_AddBoolToObject(row, "valid", valid);
        cJSON_AddBoolToObject(row, "settable", signal_is_settable(&signal));
    }
}

static void add_pdos(cJSON *rows, struct node *node, unsigned first, const char *kind)
{
    for (unsigned i = 0; i < PDOS; i++) {
        const struct od_object *mapping =
            od_find_object(&node->device->dictionary, (uint16_t)(first + i));
        char pdo[sizeof "RPDO512"];

        if (!mapping)
            continue;
        snprintf(pdo, sizeof pdo, "%.4s%u", kind, i + 1);
        add_mapped(rows, node, mapping, pdo);
    }
}

static cJSON *describe_node(struct node *node)
{
    cJSON *result = cJSON_CreateObject();
    cJSON *rows;

    cJSON_AddStringToObject(result, "title", node->device->title ? node->device->title : "");
    cJSON_AddBoolToObject(result, "on", node->switched_on);
    cJSON_AddStringToObject(result, "state", nmt_state_names[node->status->state]);
    rows = cJSON_AddArrayToObject(result, "errors");
    for (size_t i = 0; i < node->status->errors; i++)
        add_error(json_add_row(rows), node, canopen_active_error(node->canopen, i));
    rows = cJSON_AddArrayToObject(result, "pins");
    for (size_t i = 0; i < node->device->pins.count; i++)
        add_pin(rows, node, &node->pins[i]);
    rows = cJSON_AddArrayToObject(result, "mapped");
    add_pdos(rows, node, TPDO_MAPPING, "TPDO");
    add_pdos(rows, node, RPDO_MAPPING, "RPDO");
    return result;
}

static void add_port(cJSON *rows, struct bench *bench, struct model_port *port)
{
    struct signal signal = {.kind = SIGNAL_PORT, .bench = bench, .port = port};
    cJSON *row = add_terminal(rows, &signal, port->name);
    double constant;

    cJSON_AddBoolToObject(row, "settable", signal_is_settable(&signal));
    if (port->on_off)
        cJSON_AddTrueToObject(row, "digital");
    if (port->source && !source_is_constant(port->source, &constant))
        cJSON_AddTrueToObject(row, "driven");
    if (port->low > -PLANT_LARGEST && port->high < PLANT_LARGEST)
        add_range(row, &signal, port->low, port->high);
}

static const struct model *need_model(const struct call *call, const char *name)
{
    const struct model *model = plant_find_model(call->bench->plant, name);
    struct name_hint hint = {.wrong = name};

    if (model)
        return model;
    for (size_t i = 0; (model = plant_model(call->bench->plant, i)); i++)
        name_hint_offer(&hint, model->name);
    name_hint_error(&hint, "model", NOWHERE, call->error);
    return NULL;
}

static cJSON *describe_model(const struct call *call, const char *name)
{
    const struct model *model = need_model(call, name);
    cJSON *result, *rows;

    if (!model)
        return NULL;
    result = cJSON_CreateObject();
    rows = cJSON_AddArrayToObject(result, "ports");
    for (size_t i = 0; i < model->port_count; i++)
        add_port(rows, call->bench, &model->ports[i]);
    return result;
}

static cJSON *describe(struct call *call)
{
    struct node *node = NULL;
    const char *model = NULL;

    if (!call_node(call, &node) || !call_text(call, "model", &model))
        return NULL;
    if (!node != !model)
        return node ? describe_node(node) : describe_model(call, model);
    error_set(call->error, NOWHERE, "describe needs either 'node' or 'model'");
    return NULL;
}

const struct control_method describe_method = {"describe", "node model", describe};

static cJSON *models(struct call *call)
{
    cJSON *rows = cJSON_CreateArray();
    const struct model *model;

    for (size_t i = 0; (model = plant_model(call->bench->plant, i)); i++) {
        cJSON *row = json_add_row(rows);

        cJSON_AddStringToObject(row, "model", model->name);
        cJSON_AddStringToObject(row, "kind", model_kind(model));
    }
    return rows;
}

const struct control_method models_method = {"models", "", models};

/* A node's name gives a signal without a pin. */
static bool find_outputs(const struct call *call, const char *target, struct signal *signal)
{
    if (!signal_text_is_name(call->bench, target) && !strchr(target, '.')) {
        *signal =
            (struct signal){.node = bench_need_node(call->bench, target, NOWHERE, call->error)};
        return signal->node != NULL;
    }
    if (!signal_find(call->bench, target, NOWHERE, signal, call->error))
        return false;
    return (signal->pin && pin_is_driven(signal->pin)) ||
           fail(call->error, "'%s' is not an output", target);
}

static cJSON *why(struct call *call)
{
    const char *target = "";
    struct signal found;
    cJSON *rows;

    if (!call_text(call, "target", &target) || !find_outputs(call, target, &found))
        return NULL;
    rows = cJSON_CreateArray();
    for (size_t i = 0; i < found.node->device->pins.count; i++) {
        struct pin *pin = &found.node->pins[i];

        if (found.pin ? pin == found.pin : pin_is_driven(pin))
            add_pin(rows, found.node, pin);
    }
    return rows;
}

const struct control_method why_method = {"why", "target!", why};
