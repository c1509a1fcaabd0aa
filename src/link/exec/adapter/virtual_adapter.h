/* The CAN adapter through which the programs of `cohil exec` are on a bus. */
#pragma once

#include <linux/can/netlink.h>
#include <net/if.h>

#include "cohil/sim/bench.h"

enum { ADAPTER_PASSIVE_ERRORS = 128 };

struct adapter_count {
    uint64_t frames, bytes;
};

struct virtual_adapter {
    char *bus_name;
    struct bus *bus; /* NULL while a reload has left none of that name */
    const struct warner *warnings;
    int index; /* of its first name */
    bool up;
    /*
     * No program has brought it up or down. It is up for those that expect so, and yet takes what
     * a start-up script does to an interface that is down or missing.
     */
    bool fresh;
    bool added;                  /* by `ip link add` */
    struct can_bittiming timing; /* as a program has set it, or zeroed */
    uint32_t stated_rate;        /* by the bench file */
    uint32_t modes;              /* CAN_CTRLMODE_* */
    uint32_t restart_ms;
    uint32_t queue_length;
    uint32_t held; /* frames that could not go out */
    struct adapter_count received, sent;
};

/* An adapter has its bus's name, and perhaps that of the bus's SocketCAN interface. */
struct adapter_name {
    char text[IFNAMSIZ];
    int index;
    struct virtual_adapter *adapter;
};

void virtual_adapter_init(struct virtual_adapter *adapter, struct bus *bus,
                          const struct warner *warnings);
void virtual_adapter_release(struct virtual_adapter *adapter);
/* Finds its bus in a new bench, and keeps its settings. */
void virtual_adapter_attach(struct virtual_adapter *adapter, const struct bench *bench);

void virtual_adapter_set_up(struct virtual_adapter *adapter, bool up);
/* 0, or -errno. */
int virtual_adapter_set_timing(struct virtual_adapter *adapter, struct can_bittiming timing);
struct can_bittiming virtual_adapter_timing(const struct virtual_adapter *adapter);
/* IFF_* */
uint32_t virtual_adapter_flags(const struct virtual_adapter *adapter);
enum can_state virtual_adapter_state(const struct virtual_adapter *adapter);

bool virtual_adapter_hears(const struct virtual_adapter *adapter);
bool virtual_adapter_can_send(const struct virtual_adapter *adapter);
/* Takes a frame that cannot go out. False if its queue is full. */
bool virtual_adapter_hold(struct virtual_adapter *adapter);
