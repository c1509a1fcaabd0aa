#include "inner.h"

static void release_outputs(struct node *node)
{
    for (size_t i = 0; i < node->device->pins.count; i++)
        node->pins[i].drive = (struct pin_drive){.kind = DRIVE_OFF};
}

static void on_send(void *context, const struct frame *frame)
{
    struct node *node = context;

    bus_transmit(node->bus, node, frame);
}

static void on_reset_application(void *context)
{
    struct node *node = context;

    release_outputs(node);
    blocks_restart(node->blocks);
    blocks_refresh(node->blocks);
}

static void on_retuned(void *context)
{
    struct node *node = context;

    if (node->canopen)
        bus_retune(node->bus, node);
}

static void on_store(void *context, const struct canopen_memory *memory)
{
    struct node *node = context;
    const struct bench_store *store = &node->bench->store;

    if (store->save)
        store->save(store->context, node, memory);
    else
        bench_stored(node, true);
}

static const struct canopen_host host = {
    .send = on_send,
    .reset_application = on_reset_application,
    .retuned = on_retuned,
    .store = on_store,
};

struct node *node_create(const char *name, const struct device *device, struct bus *bus,
                         const struct canopen_settings *settings)
{
    /* Side by side, as every tick reads each node. */
    struct node *node = ARENA_NEW(&bus->bench->arena, struct node);

    *node = (struct node){
        .name = name, .device = device, .bench = bus->bench, .bus = bus, .switched_on = true};
    od_init(&node->od, &device->dictionary, settings->id);
    node->canopen = canopen_create(&node->od, device->dialect, settings, &host, node);
    node->status = canopen_status(node->canopen);
    node->pins = pins_create(&device->pins);
    pins_report_to(node->pins, &node->schedule.due);
    node->blocks =
        blocks_create(device->program, &node->od, node->canopen, node->pins, &node->schedule);
    bus_attach(bus, node);
    return node;
}

void node_destroy(struct node *node)
{
    blocks_destroy(node->blocks);
    pins_destroy(node->pins, &node->device->pins);
    canopen_destroy(node->canopen);
    od_release(&node->od);
}

static double supply_voltage(const struct node *node)
{
    return node->pins[node->device->pins.supply].value[PIN_VOLTAGE];
}

static bool has_power(const struct node *node)
{
    const double supply = supply_voltage(node);

    return node->switched_on && supply >= node->device->supply_min &&
           supply <= node->device->supply_max;
}

static void set_running(struct node *node, bool running)
{
    node->running = running;
    pins_power(node->pins, running);
    if (running) {
        canopen_power_on(node->canopen);
        bus_retune(node->bus, node);
    } else {
        canopen_power_off(node->canopen);
        release_outputs(node);
    }
}

void node_follow_power(struct node *node)
{
    if (has_power(node) != node->running)
        set_running(node, !node->running);
}

void node_power(struct node *node, bool on)
{
    node->switched_on = on;
    if (node->bench->started)
        node_follow_power(node);
}

static void run_application(struct node *node)
{
    node_follow_power(node);
    pins_tick(node->pins, &node->device->pins);
    if (node->around_blocks)
        node->around_blocks(node, true);
    if (node->running)
        blocks_tick(node->blocks);
    if (node->around_blocks)
        node->around_blocks(node, false);
}

/* A node without power never is: only its blocks take what is due off the schedule. */
static bool is_at_rest(const struct node *node)
{
    return node->schedule.due == 0 && !node->around_blocks &&
           schedule_is_current(&node->schedule, &node->od, node->status);
}

void node_tick(struct node *node, uint64_t now_ms)
{
    if (is_at_rest(node))
        node->schedule.ticks++;
    else
        run_application(node);
    canopen_tick(node->canopen, now_ms);
}

void node_bus_off(struct node *node, bool off)
{
    if (node->bus_off == off)
        return;
    node->bus_off = off;
    canopen_bus_off(node->canopen, off);
}

void node_explain(struct node *node, const struct pin *pin, struct buffer *text)
{
    if (!node->switched_on) {
        buffer_add_text(text, "the node is switched off");
    } else if (!node->running) {
        buffer_printf(text, "the node is off, with a supply of %s",
                      quantity_format(supply_voltage(node), DIM_VOLTAGE).text);
    } else {
        blocks_refresh(node->blocks);
        if (!blocks_explain(node->blocks, pin, text))
            buffer_add_text(text, "no function block drives it");
    }
}
