/* What a fault goes on: a pin, an object, a model's port, a node or a bus. */
#include <string.h>

#include "cohil/base/name.h"
#include "fault_kind.h"

static bool find_signal(struct fault *fault, const struct doc *target, struct error *error)
{
    const struct signal *signal = &fault->signal;

    if (!signal_find(fault->bench, target->text, target->place, &fault->signal, error))
        return false;
    fault->target = signal->pin ? FAULT_ON_PIN : signal->port ? FAULT_ON_PORT : FAULT_ON_OBJECT;
    fault->node = signal->node;
    fault->pin = signal->pin;
    if (signal->kind == SIGNAL_OBJECT && od_is_bytes(signal->entry->type))
        return doc_fail(target, error, "%s is not a number, so it cannot have a fault",
                        target->text);
    /* The name of a pin's quantity is the user's word for that wire. */
    if (signal->pin && !strchr(target->text, '.'))
        fault->signal.kind = SIGNAL_PIN;
    return (signal->kind != SIGNAL_PIN_QUANTITY && signal->kind != SIGNAL_STATE) ||
           doc_fail(target, error,
                    "a fault goes on a pin, an object, a model, a node or a bus, and %s is none "
                    "of them",
                    target->text);
}

/* A model stands for its result, if it has only one. */
static bool find_result(struct fault *fault, const struct model *model, const struct doc *target,
                        struct error *error)
{
    struct model_port *port = model->port_count == 1 ? model->ports : NULL;
    size_t results = 0;

    for (size_t i = 0; i < model->port_count; i++)
        if (model->ports[i].role != PORT_INPUT && results++ == 0)
            port = &model->ports[i];
    fault->target = FAULT_ON_PORT;
    fault->signal = (struct signal){.kind = SIGNAL_PORT, .bench = fault->bench, .port = port};
    return (port && results <= 1) ||
           doc_fail(target, error, "say which port of the model is at fault, such as %s.%s",
                    model->name, (port ? port : model->ports)->name);
}

static void offer_name(void *hint, const struct signal *signal)
{
    name_hint_offer(hint, signal_given_name(signal));
}

bool fault_find_target(struct fault *fault, const struct doc *target, struct error *error)
{
    struct bench *bench = fault->bench;
    const struct model *model = plant_find_model(bench->plant, target->text);
    struct name_hint hint = {.wrong = target->text};

    if (strchr(target->text, '.') || signal_text_is_name(bench, target->text))
        return find_signal(fault, target, error);
    if (model)
        return find_result(fault, model, target, error);
    fault->node = bench_find_node(bench, target->text);
    fault->bus = bench_find_bus(bench, target->text);
    fault->target = fault->node ? FAULT_ON_NODE : FAULT_ON_BUS;
    if (fault->node || fault->bus)
        return true;
    for (size_t i = 0; i < bench->bus_count; i++)
        name_hint_offer(&hint, bench->buses[i]->name);
    for (size_t i = 0; i < bench->node_count; i++)
        name_hint_offer(&hint, bench->nodes[i]->name);
    for (size_t i = 0; (model = plant_model(bench->plant, i)); i++)
        name_hint_offer(&hint, model->name);
    signal_each_named(bench, offer_name, &hint);
    return fail_unknown(&hint, "node or bus", target->place, error);
}
