/* The steps that put frames on a bus and ask nothing back: `send` and `nmt`. */
#include "scenario/player.h"

struct sending {
    struct bus *bus;
    struct frame *frames;
    size_t count;
};

static bool load_send(struct scenario *scenario, struct step *step, struct error *error)
{
    struct sending *sending = step->data = ARENA_NEW(&scenario->arena, struct sending);

    sending->bus = scenario->bench->buses[0];
    sending->count = doc_several(step->argument);
    sending->frames = ARENA_ARRAY(&scenario->arena, struct frame, sending->count);
    for (size_t i = 0; i < sending->count; i++) {
        const struct doc *text = doc_one_of(step->argument, i);

        if (!doc_expect(text, DOC_TEXT, error) ||
            !frame_parse(text->text, text->place, &sending->frames[i], error))
            return false;
    }
    return step_bus(scenario, step, &sending->bus, error) && background_load(scenario, step, error);
}

static enum verdict play_send(struct scenario *scenario, struct step *step)
{
    const struct sending *sending = step->data;

    for (size_t i = 0; i < sending->count; i++)
        if (!background_send(scenario, step, sending->bus, &sending->frames[i]))
            return player_fail(scenario, step->doc->place);
    return VERDICT_PASSED;
}

const struct step_type send_step = {
    .keyword = "send",
    .options = "bus every",
    .load = load_send,
    .begin = background_restart,
    .play = play_send,
};

struct nmt_order {
    uint8_t command;
    struct bus *bus; /* for all nodes; NULL: on every bus */
    struct node **nodes;
    size_t node_count;
};

static bool load_nmt_nodes(struct scenario *scenario, const struct doc *names,
                           struct nmt_order *order, struct error *error)
{
    order->node_count = doc_several(names);
    order->nodes = ARENA_ARRAY(&scenario->arena, struct node *, order->node_count);
    if (order->node_count == 0)
        return doc_fail(names, error, "expected a node, or a list of nodes");
    for (size_t i = 0; i < order->node_count; i++) {
        const struct doc *name = doc_one_of(names, i);

        if (!doc_expect(name, DOC_TEXT, error))
            return false;
        order->nodes[i] = bench_need_node(scenario->bench, name->text, name->place, error);
        if (!order->nodes[i])
            return false;
    }
    return true;
}

static bool load_nmt(struct scenario *scenario, struct step *step, struct error *error)
{
    struct nmt_order *order = step->data = ARENA_NEW(&scenario->arena, struct nmt_order);
    const struct doc *bus = doc_get(step->doc, "bus");
    struct doc_item item;

    if (step->argument->kind == DOC_TEXT)
        return nmt_command_read(step->argument, &order->command, error) &&
               step_bus(scenario, step, &order->bus, error);
    if (bus)
        return doc_fail(bus, error, "'bus' is for a command to all nodes");
    return doc_single(step->argument, "NMT command", &item, error) &&
           nmt_command_read(item.key, &order->command, error) &&
           load_nmt_nodes(scenario, item.value, order, error);
}

static enum verdict play_nmt(struct scenario *scenario, struct step *step)
{
    const struct nmt_order *order = step->data;

    if (order->node_count == 0)
        nmt_command_all(scenario->bench, order->bus, order->command, scenario);
    for (size_t i = 0; i < order->node_count; i++)
        nmt_command_node(order->nodes[i], order->command, scenario);
    return VERDICT_PASSED;
}

const struct step_type nmt_step = {
    .keyword = "nmt",
    .options = "bus",
    .load = load_nmt,
    .play = play_nmt,
};
