/*
 * Looks after the interface that a raw socket is for: waits for it, sets it up, binds the socket
 * whenever it appears, and keeps the bus's nodes in step with its controller.
 */
#pragma once

#include <linux/can.h>

#include "adapter_setup.h"
#include "cohil/formats/bench_file.h"
#include "cohil/link/clock.h"
#include "cohil/link/link.h"

struct adapter {
    struct link *link; /* has the interface's name, the bus and the host */
    int fd;
    struct bus_attachment attachment;
    struct netdev device;
    uint32_t bit_rate;  /* that it should have */
    bool retuned;       /* that is the nodes' doing, not the bench file's */
    ev_timer patrol;    /* runs until the state is active */
    bool nodes_off;     /* they have been told of a bus-off */
    double restart_due; /* when the daemon is to restart the controller; 0 if it is not */
    enum netdev_state reported;
    double quiet_until; /* moves on with each report, so that a flapping bus fills no log */
};

/* Changes nothing yet. False if the interface is there but not for CAN. */
bool adapter_open(struct adapter *adapter, struct link *link, int fd,
                  const struct bus_attachment *attachment, struct error *error);
/*
 * Sets the interface up, or waits for it. A stored bit rate other than 0 wins over the bus's, if
 * the attachment allows retuning.
 */
void adapter_start(struct adapter *adapter, uint32_t stored_bit_rate);
void adapter_close(struct adapter *adapter);

static inline bool adapter_is_on_bus(const struct adapter *adapter)
{
    return adapter->device.state > NETDEV_BUS_OFF;
}

/* The socket has had an error. These two may make nodes send, so not from within a listener. */
void adapter_inspect(struct adapter *adapter);
void adapter_take_error_frame(struct adapter *adapter, const struct can_frame *frame);
/* The same, but soon, and from anywhere. */
void adapter_suspect(struct adapter *adapter);
/* For the bus too, unless the controller cannot follow. */
void adapter_set_bit_rate(struct adapter *adapter, uint32_t bit_rate);
