/*
 * A frame passes the faults, may be held back by one, waits for its turn, and is then delivered to
 * the listeners and the nodes. What they send in answer waits behind it.
 */
#include <stdlib.h>

#include "bus_load.h"
#include "bus_queue.h"
#include "bus_routes.h"
#include "sim/inner.h"

enum {
    USUAL_BIT_RATE = 125000,
    MAX_WAITING = 16384, /* for a paced wire, and again for a delay */
    /* Nodes set up to answer each other's answers would never let the bus rest. */
    MAX_ECHOES = 1024,
    MAX_ECHOES_PER_NODE = 64,
    BOOT_UP_FIRST_ID = 0x701,
    BOOT_UP_LAST_ID = 0x77F,
};

static const uint64_t NS_PER_US = 1000, NS_PER_MS = 1000000, NS_PER_S = 1000000000;

struct wire {
    bool busy;
    struct waiting_frame carried;
    uint64_t free_at_ns; /* counted from now_ms */
};

struct bus_inner {
    struct bus_queue waiting, delayed;
    struct wire wire;
    double background_bits; /* that are owed */
    bool hearing_a_node;
    size_t echoes; /* nodes' answers to nodes, since the last tick or frame from outside */
    bool echoes_reported;
    struct bus_routes routes;
    struct bus_load load;
};

struct bus *bus_create(struct bench *bench, const char *name, struct bus_settings settings)
{
    struct bus *bus = must_allocate(1, sizeof(*bus));

    *bus = (struct bus){.name = name,
                        .index = bench->bus_count,
                        .bench = bench,
                        .settings = settings,
                        .inner = must_allocate(1, sizeof(*bus->inner))};
    return bus;
}

void bus_destroy(struct bus *bus)
{
    bus_queue_release(&bus->inner->waiting);
    bus_queue_release(&bus->inner->delayed);
    bus_routes_release(&bus->inner->routes);
    free(bus->inner);
    free(bus->nodes);
    free(bus);
}

void bus_attach(struct bus *bus, struct node *node)
{
    bus->nodes = array_grow(bus->nodes, bus->node_count, sizeof(struct node *));
    bus->nodes[bus->node_count++] = node;
    bus_retune(bus, node);
}

static bool is_in_tune(const struct bus *bus, const struct node *node)
{
    return bus->settings.bit_rate == 0 || bus->settings.bit_rate == node->bit_rate;
}

void bus_retune(struct bus *bus, struct node *node)
{
    const uint32_t before = node->bit_rate;

    bus->inner->routes.stale = true;
    node->bit_rate = canopen_bit_rate(node->canopen);
    node->in_tune = is_in_tune(bus, node);
    if (node->bit_rate != before && node->running && bus->bench->started)
        bench_tell_bit_rate(bus->bench, node);
}

uint32_t bus_bit_rate(const struct bus *bus)
{
    if (bus->settings.bit_rate > 0)
        return bus->settings.bit_rate;
    return bus->node_count > 0 ? bus->nodes[0]->bit_rate : USUAL_BIT_RATE;
}

void bus_set_bit_rate(struct bus *bus, uint32_t bit_rate)
{
    bus->settings.bit_rate = bit_rate;
    for (size_t i = 0; i < bus->node_count; i++)
        bus->nodes[i]->in_tune = is_in_tune(bus, bus->nodes[i]);
}

/* The arbitration field, bit for bit: base identifier, RTR or SRR, IDE, extension, RTR. */
static uint64_t arbitration_rank(const struct frame *frame)
{
    if (!frame->extended)
        return (uint64_t)frame->id << 21 | (uint64_t)frame->remote << 20;
    return (uint64_t)(frame->id >> 18) << 21 | 3U << 19 | (frame->id & 0x3FFFF) << 1 |
           frame->remote;
}

static bool is_boot_up(const struct waiting_frame *item)
{
    const struct frame *frame = &item->frame;

    return item->node && !frame->extended && frame->id >= BOOT_UP_FIRST_ID &&
           frame->id <= BOOT_UP_LAST_ID && frame->size == 1 && frame->data[0] == 0;
}

/* A node sends nothing before its boot-up has gone out, however urgent. */
static void wait_for_wire(struct bus *bus, const struct waiting_frame *item)
{
    static const struct frame last_boot_up = {.id = BOOT_UP_LAST_ID};
    const bool held_back = item->node && item->node->announcing;

    bus_queue_add(&bus->inner->waiting, *item,
                  arbitration_rank(held_back ? &last_boot_up : &item->frame));
    if (is_boot_up(item))
        item->node->announcing = true;
}

static void wait_for_turn(struct bus *bus, const struct waiting_frame *item)
{
    if (!bus->settings.pacing)
        bus_queue_add(&bus->inner->waiting, *item, 0);
    else if (bus->inner->waiting.count < MAX_WAITING)
        wait_for_wire(bus, item);
    else
        bus->stats.frames_dropped++;
}

static bool strikes(struct chance *chance, const struct frame_pattern *pattern,
                    const struct frame *frame)
{
    return chance->left > 0 && (!*pattern->text || frame_matches(frame, pattern)) &&
           chance_strikes(chance);
}

static void submit(struct bus *bus, const struct waiting_frame *item)
{
    struct bus_faults *faults = &bus->faults;

    if (strikes(&faults->lose, &faults->lose_pattern, &item->frame))
        bus->stats.frames_lost++;
    else if (!strikes(&faults->delay, &faults->delay_pattern, &item->frame))
        wait_for_turn(bus, item);
    else if (bus->inner->delayed.count < MAX_WAITING)
        bus_queue_add(&bus->inner->delayed, *item, bus->bench->now_ms + faults->delay_ms);
    else
        bus->stats.frames_dropped++;
}

void bus_send(struct bus *bus, const struct frame *frame, const void *origin)
{
    bus->stats.frames_rx++;
    bus->inner->echoes = 0;
    submit(bus, &(struct waiting_frame){.frame = *frame, .origin = origin});
    bench_flush(bus->bench);
}

static bool echoes_without_end(struct bus *bus, const struct node *node, const struct frame *frame)
{
    struct bus_inner *inner = bus->inner;

    if (!inner->hearing_a_node ||
        ++inner->echoes <= MAX_ECHOES + MAX_ECHOES_PER_NODE * bus->node_count)
        return false;
    if (!inner->echoes_reported)
        bench_warn(bus->bench, "%s: nodes answer each other without end; dropped %s from %s",
                   bus->name, frame_format(frame).text, node->name);
    inner->echoes_reported = true;
    return true;
}

void bus_transmit(struct bus *bus, struct node *node, const struct frame *frame)
{
    if (!node_is_connected(node))
        return;
    bus->stats.frames_tx++;
    if (echoes_without_end(bus, node, frame))
        bus->stats.frames_dropped++;
    else
        submit(bus, &(struct waiting_frame){
                        .frame = *frame, .node = node, .is_answer = bus->inner->routes.answering});
}

static void watch_for_rivals(struct bus *bus, const struct bus_event *event)
{
    const struct node *rival = bus_routes_rival(&bus->inner->routes, event);

    if (rival)
        bench_warn(bus->bench, "%s: %s and %s both send on identifier %03Xh", bus->name,
                   rival->name, event->node->name, event->frame.id);
}

static void deliver(struct bus *bus, const struct waiting_frame *item, uint64_t after_us)
{
    const struct bus_event event = {.bus = bus,
                                    .frame = item->frame,
                                    .time_us = bus->bench->now_ms * 1000 + after_us,
                                    .node = item->node,
                                    .origin = item->origin};
    const bool cut = bus->faults.cut;

    bus->inner->load.all.now += frame_bits(&item->frame);
    bus->stats.frames_lost += cut;
    if (item->node)
        watch_for_rivals(bus, &event);
    if (!cut || !item->node)
        bench_tell_frame(bus->bench, &event);
    if (cut && !item->node)
        return;
    bus->inner->hearing_a_node = item->node != NULL;
    if (bus_routes_deliver(&bus->inner->routes, &event) || item->is_answer)
        bus->inner->load.confirmed.now += frame_bits(&item->frame);
    bus->inner->hearing_a_node = false;
}

bool bus_drain(struct bus *bus)
{
    struct bus_queue *waiting = &bus->inner->waiting;

    if (bus->settings.pacing || waiting->count == 0)
        return false;
    while (waiting->count > 0) {
        const struct waiting_frame item = bus_queue_take(waiting);

        deliver(bus, &item, 0);
    }
    return true;
}

/* Puts the winner on the wire. The frames of a node that has left the bus go with it. */
static bool arbitrate(struct bus *bus, struct wire *wire)
{
    while (!wire->busy && bus->inner->waiting.count > 0) {
        wire->carried = bus_queue_take(&bus->inner->waiting);
        if (is_boot_up(&wire->carried))
            wire->carried.node->announcing = false;
        wire->busy = !wire->carried.node || node_is_connected(wire->carried.node);
        if (wire->busy)
            wire->free_at_ns += frame_bits(&wire->carried.frame) * NS_PER_S / bus_bit_rate(bus);
    }
    return wire->busy;
}

void bus_run_wire(struct bus *bus)
{
    struct wire *wire = &bus->inner->wire;

    if (!bus->settings.pacing)
        return;
    while (arbitrate(bus, wire) && wire->free_at_ns <= NS_PER_MS) {
        wire->busy = false;
        deliver(bus, &wire->carried, wire->free_at_ns / NS_PER_US);
    }
    wire->free_at_ns = wire->busy ? wire->free_at_ns - NS_PER_MS : 0;
}

static void add_background(struct bus *bus)
{
    const uint32_t id = bus->faults.background_id;
    const struct waiting_frame filler = {
        .frame = {.id = id, .extended = id > FRAME_MAX_ID, .size = FRAME_MAX_DATA}, .origin = bus};
    double *owed = &bus->inner->background_bits;

    *owed += bus->faults.background_load / 100 * bus_bit_rate(bus) / 1000;
    while (*owed >= frame_bits(&filler.frame)) {
        *owed -= frame_bits(&filler.frame);
        wait_for_turn(bus, &filler);
    }
}

void bus_tick(struct bus *bus)
{
    struct bus_queue *delayed = &bus->inner->delayed;

    bus->inner->echoes = 0;
    while (delayed->count > 0 && delayed->items[0].rank <= bus->bench->now_ms) {
        const struct waiting_frame item = bus_queue_take(delayed);

        wait_for_turn(bus, &item);
    }
    if (bus->faults.background_load > 0)
        add_background(bus);
}

void bus_measure(struct bus *bus)
{
    bus_load_update(&bus->inner->load, bus, bus->inner->waiting.count);
}
