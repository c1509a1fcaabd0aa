/* The steps that put frames on a bus and ask nothing back: `send`, `nmt` and `replay`. */
#include "cohil/formats/frame_log.h"
#include "cohil/formats/text_file.h"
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
    return step_bus(scenario, step, &sending->bus, error);
}

static enum verdict play_send(struct scenario *scenario, struct step *step)
{
    const struct sending *sending = step->data;

    for (size_t i = 0; i < sending->count; i++)
        player_send(scenario, sending->bus, &sending->frames[i]);
    return VERDICT_PASSED;
}

const struct step_type send_step = {
    .keyword = "send",
    .options = "bus",
    .load = load_send,
    .play = play_send,
};

struct nmt_order {
    uint8_t command;
    struct bus *bus; /* for all nodes; NULL: on every bus */
    struct node **nodes;
    size_t node_count;
};

static bool load_nmt_command(const struct doc *doc, uint8_t *command, struct error *error)
{
    static const char *const names[] = {"start", "stop", "pre-operational", "reset-node",
                                        "reset-communication"};
    static const uint8_t codes[] = {0x01, 0x02, 0x80, 0x81, 0x82};
    unsigned choice = 0;

    if (!doc_choice(doc, "NMT command", names, COUNT_OF(names), &choice, error))
        return false;
    *command = codes[choice];
    return true;
}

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
        return load_nmt_command(step->argument, &order->command, error) &&
               step_bus(scenario, step, &order->bus, error);
    if (bus)
        return doc_fail(bus, error, "'bus' is for a command to all nodes");
    return doc_single(step->argument, "NMT command", &item, error) &&
           load_nmt_command(item.key, &order->command, error) &&
           load_nmt_nodes(scenario, item.value, order, error);
}

static enum verdict play_nmt(struct scenario *scenario, struct step *step)
{
    const struct nmt_order *order = step->data;
    const struct bench *bench = scenario->bench;
    struct frame frame = {.size = 2, .data = {order->command}};

    for (size_t i = 0; i < bench->bus_count && order->node_count == 0; i++)
        if (!order->bus || order->bus == bench->buses[i])
            player_send(scenario, bench->buses[i], &frame);
    for (size_t i = 0; i < order->node_count; i++) {
        frame.data[1] = canopen_id(order->nodes[i]->canopen);
        player_send(scenario, order->nodes[i]->bus, &frame);
    }
    return VERDICT_PASSED;
}

const struct step_type nmt_step = {
    .keyword = "nmt",
    .options = "bus",
    .load = load_nmt,
    .play = play_nmt,
};

struct replay {
    struct frame_log log;
    struct pattern_list only, except;
    struct bus *bus; /* NULL: by the interface's name */
    size_t next;
};

/* Frames that are out of order in the log keep their place, and go out at once. */
static uint64_t due_ms(const struct frame_log *log, size_t index)
{
    uint64_t first_us = log->frames[0].time_us, time_us = log->frames[index].time_us;

    return time_us > first_us ? (time_us - first_us + 500) / 1000 : 0;
}

static bool load_replay(struct scenario *scenario, struct step *step, struct error *error)
{
    struct arena *arena = &scenario->arena;
    struct replay *replay = step->data = ARENA_NEW(arena, struct replay);
    const struct doc *file = step->argument;

    if (!doc_expect(file, DOC_TEXT, error) || !step_bus(scenario, step, &replay->bus, error) ||
        !patterns_load(arena, doc_get(step->doc, "only"), &replay->only, error) ||
        !patterns_load(arena, doc_get(step->doc, "except"), &replay->except, error))
        return false;
    if (!frame_log_read(arena, path_beside(arena, scenario->path, file->text), &replay->log,
                        error)) {
        error_append(error, " (replayed by %s:%u)", scenario->path, file->place.line);
        return false;
    }
    if (replay->log.count == 0)
        return doc_fail(file, error, "'%s' holds no frames", file->text);
    step->longest_ms = due_ms(&replay->log, replay->log.count - 1);
    return true;
}

static void begin_replay(struct scenario *scenario, struct step *step)
{
    struct replay *replay = step->data;

    (void)scenario;
    replay->next = 0;
}

static void replay_frame(struct scenario *scenario, const struct replay *replay,
                         const struct logged_frame *logged)
{
    struct bus *bus = replay->bus ? replay->bus : bench_find_bus(scenario->bench, logged->bus);
    const struct frame *frame = &logged->frame;

    if (!bus)
        bus = scenario->bench->buses[0];
    if (patterns_match(&replay->except, frame))
        return;
    if (replay->only.count ? patterns_match(&replay->only, frame) : !decode_sender(bus, frame))
        player_send(scenario, bus, frame);
}

static enum verdict play_replay(struct scenario *scenario, struct step *step)
{
    struct replay *replay = step->data;

    for (; replay->next < replay->log.count; replay->next++) {
        if (due_ms(&replay->log, replay->next) > step_elapsed_ms(scenario, step))
            return VERDICT_PENDING;
        replay_frame(scenario, replay, &replay->log.frames[replay->next]);
    }
    return VERDICT_PASSED;
}

const struct step_type replay_step = {
    .keyword = "replay",
    .options = "bus only except",
    .load = load_replay,
    .begin = begin_replay,
    .play = play_replay,
};
