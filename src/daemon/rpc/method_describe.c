/* The methods that show a node or a model as a whole, as a front panel does. */
#include <string.h>

#include "cohil/base/name.h"
#include "cohil/formats/long_job.h"
#include "method.h"
#include "terminal_json.h"

enum { MOST_DESCRIBED = 256 };

static cJSON *add_terminal(cJSON *rows, const struct signal *signal)
{
    cJSON *row = terminal_row(signal);

    cJSON_AddItemToArray(rows, row);
    long_job_progress();
    return row;
}

static void add_pin(cJSON *rows, struct node *node, struct pin *pin)
{
    add_terminal(
        rows, &(struct signal){.kind = SIGNAL_PIN, .bench = node->bench, .node = node, .pin = pin});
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
        row = add_terminal(rows, &signal);
        cJSON_AddStringToObject(row, "pdo", pdo);
        cJSON_AddBoolToObject(row, "valid", valid);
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
        add_terminal(
            rows,
            &(struct signal){.kind = SIGNAL_PORT, .bench = call->bench, .port = &model->ports[i]});
    return result;
}

static cJSON *describe_signals(const struct call *call, const struct doc *names)
{
    const size_t count = doc_several(names);
    struct signal *signals;
    cJSON *result, *rows;

    if (count > MOST_DESCRIBED) {
        error_set(call->error, NOWHERE, "'signals' takes at most %d names", MOST_DESCRIBED);
        return NULL;
    }
    signals = ARENA_ARRAY(call->arena, struct signal, count);
    for (size_t i = 0; i < count; i++) {
        const char *name = "";

        if (!doc_text(doc_one_of(names, i), &name, call->error) ||
            !signal_find(call->bench, name, NOWHERE, &signals[i], call->error))
            return NULL;
    }
    result = cJSON_CreateObject();
    rows = cJSON_AddArrayToObject(result, "signals");
    for (size_t i = 0; i < count; i++)
        add_terminal(rows, &signals[i]);
    return result;
}

static cJSON *describe(struct call *call)
{
    const struct doc *signals = doc_get(call->params, "signals");
    struct node *node = NULL;
    const char *model = NULL;

    if (!call_node(call, &node) || !call_text(call, "model", &model))
        return NULL;
    if ((node != NULL) + (model != NULL) + (signals != NULL) != 1) {
        error_set(call->error, NOWHERE,
                  "describe needs either 'node' or 'model', or else 'signals'");
        return NULL;
    }
    if (signals)
        return describe_signals(call, signals);
    return node ? describe_node(node) : describe_model(call, model);
}

const struct control_method describe_method = {"describe", "node model signals", describe};

static cJSON *models(struct call *call)
{
    cJSON *rows = cJSON_CreateArray();
    const struct model *model;

    for (size_t i = 0; (model = plant_model(call->bench->plant, i)); i++) {
        cJSON *row = json_add_row(rows);

        cJSON_AddStringToObject(row, "model", model->name);
        cJSON_AddStringToObject(row, "kind", model_kind(model));
        if (model->pump)
            cJSON_AddStringToObject(row, "pump", model->pump->name);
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
    if (signal->kind == SIGNAL_OBJECT)
        signal->pin = blocks_output_of(signal->node->blocks, signal->entry);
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
