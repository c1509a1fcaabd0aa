#include "tuner.h"

uint32_t tuner_stored_bit_rate(const struct bus *bus)
{
    uint32_t common = 0;

    for (size_t i = 0; i < bus->node_count; i++) {
        const struct canopen_memory *memory = canopen_memory(bus->nodes[i]->canopen);

        if (!memory->has_bit_rate || (i > 0 && memory->bit_rate != common))
            return 0;
        common = memory->bit_rate;
    }
    return common;
}

/* The rate that every running node is at, or 0. */
static uint32_t running_bit_rate(const struct bus *bus)
{
    uint32_t common = 0;

    for (size_t i = 0; i < bus->node_count; i++) {
        const struct node *node = bus->nodes[i];

        if (!node->running)
            continue;
        if (common != 0 && node->bit_rate != common)
            return 0;
        common = node->bit_rate;
    }
    return common;
}

static void complain(struct ev_loop *loop, ev_timer *timer, int events)
{
    const struct adapter *adapter = timer->data;
    const struct link *link = adapter->link;
    const struct bus *bus = link->only_bus;

    (void)loop, (void)events;
    if (!adapter->device.has_controller && bus->settings.bit_rate == 0)
        return;
    warn_at(&link->host->warnings, NOWHERE,
            "a node has changed its bit rate, but %s keeps its own: %s %s", link->address,
            bus->name,
            adapter->attachment.retune ? "has nodes at different rates" : "has no `retune: true`");
}

void tuner_follow(struct tuner *tuner)
{
    struct adapter *adapter = tuner->adapter;
    struct ev_loop *loop = adapter->link->host->loop;
    uint32_t bit_rate = running_bit_rate(adapter->link->only_bus);

    if (!adapter->attachment.retune || bit_rate == 0) {
        ev_timer_start(loop, &tuner->complaint);
        return;
    }
    ev_timer_stop(loop, &tuner->complaint);
    adapter_set_bit_rate(adapter, bit_rate);
}

void tuner_start(struct tuner *tuner, struct adapter *adapter)
{
    tuner->adapter = adapter;
    ev_timer_init(&tuner->complaint, complain, 0, 0);
    tuner->complaint.data = adapter;
}

void tuner_stop(struct tuner *tuner)
{
    ev_timer_stop(tuner->adapter->link->host->loop, &tuner->complaint);
}
