#include "virtual_adapter.h"

#include <linux/if.h>
#include <stdlib.h>

#include "bit_timing.h"

enum { QUEUE_LENGTH = 1000 };

void virtual_adapter_init(struct virtual_adapter *adapter, struct bus *bus,
                          const struct warner *warnings)
{
    *adapter = (struct virtual_adapter){.bus_name = must_copy_text(bus->name),
                                        .bus = bus,
                                        .warnings = warnings,
                                        .up = true,
                                        .fresh = true,
                                        .stated_rate = bus->settings.bit_rate,
                                        .queue_length = QUEUE_LENGTH};
}

void virtual_adapter_release(struct virtual_adapter *adapter)
{
    free(adapter->bus_name);
}

static void warn_of_other_rates(const struct virtual_adapter *adapter)
{
    const struct bus *bus = adapter->bus;

    for (size_t i = 0; i < bus->node_count; i++) {
        const struct node *node = bus->nodes[i];

        if (node->bit_rate == adapter->timing.bitrate)
            continue;
        warn_at(adapter->warnings, NOWHERE,
                "%s: the command has set %g kbit/s, but %s is at %g kbit/s%s", bus->name,
                adapter->timing.bitrate / 1e3, node->name, node->bit_rate / 1e3,
                adapter->stated_rate ? ", and so off the bus"
                                     : ". It is heard only because the bus states no bit-rate");
        return;
    }
}

/* The bus follows, so that a master can go after nodes whose rate it has changed by LSS. */
static void tune_bus(const struct virtual_adapter *adapter)
{
    if (adapter->timing.bitrate == 0)
        return;
    if (adapter->stated_rate != 0)
        bus_set_bit_rate(adapter->bus, adapter->timing.bitrate);
    warn_of_other_rates(adapter);
}

void virtual_adapter_attach(struct virtual_adapter *adapter, const struct bench *bench)
{
    adapter->bus = bench_find_bus(bench, adapter->bus_name);
    if (!adapter->bus)
        return;
    adapter->stated_rate = adapter->bus->settings.bit_rate;
    tune_bus(adapter);
}

void virtual_adapter_set_up(struct virtual_adapter *adapter, bool up)
{
    adapter->fresh = false;
    adapter->up = up;
    if (!up)
        adapter->held = 0;
}

int virtual_adapter_set_timing(struct virtual_adapter *adapter, struct can_bittiming timing)
{
    const int result = bit_timing_complete(&timing);

    if (result < 0)
        return result;
    adapter->timing = timing;
    tune_bus(adapter);
    return 0;
}

struct can_bittiming virtual_adapter_timing(const struct virtual_adapter *adapter)
{
    struct can_bittiming timing = {.bitrate = bus_bit_rate(adapter->bus)};

    if (adapter->timing.bitrate != 0)
        return adapter->timing;
    bit_timing_complete(&timing);
    return timing;
}

uint32_t virtual_adapter_flags(const struct virtual_adapter *adapter)
{
    return IFF_NOARP | IFF_ECHO | (adapter->up ? IFF_UP | IFF_RUNNING | IFF_LOWER_UP : 0);
}

/* At a rate that is neither the bench file's nor any node's, nobody understands it. */
static bool is_alone(const struct virtual_adapter *adapter)
{
    const struct bus *bus = adapter->bus;

    if (adapter->timing.bitrate == 0 || adapter->stated_rate == 0 ||
        adapter->timing.bitrate == adapter->stated_rate)
        return false;
    for (size_t i = 0; i < bus->node_count; i++)
        if (bus->nodes[i]->running && bus->nodes[i]->bit_rate == adapter->timing.bitrate)
            return false;
    return true;
}

enum can_state virtual_adapter_state(const struct virtual_adapter *adapter)
{
    if (!adapter->up)
        return CAN_STATE_STOPPED;
    if (adapter->held > 0 && !(adapter->modes & CAN_CTRLMODE_LISTENONLY) && is_alone(adapter))
        return CAN_STATE_ERROR_PASSIVE;
    return CAN_STATE_ERROR_ACTIVE;
}

bool virtual_adapter_hears(const struct virtual_adapter *adapter)
{
    return adapter->up && !(adapter->modes & CAN_CTRLMODE_LOOPBACK) && !is_alone(adapter);
}

bool virtual_adapter_can_send(const struct virtual_adapter *adapter)
{
    return (adapter->modes & CAN_CTRLMODE_LOOPBACK) ||
           (!(adapter->modes & CAN_CTRLMODE_LISTENONLY) && !is_alone(adapter));
}

/* The controller has room for one more than the queue. One that tries only once never fills. */
bool virtual_adapter_hold(struct virtual_adapter *adapter)
{
    if (adapter->held > adapter->queue_length)
        return false;
    adapter->held = adapter->modes & CAN_CTRLMODE_ONE_SHOT ? 1 : adapter->held + 1;
    return true;
}
