/* Frames on their way between the programs' sockets and the buses. */
#include <errno.h>
#include <linux/can/error.h>
#include <sys/socket.h>

#include "link/exec/bcm/bcm.h"
#include "link/kernel_frame.h"
#include "virtual_kernel.h"

struct virtual_adapter *virtual_traffic_adapter(struct virtual_can *self, int index)
{
    struct virtual_adapter *adapter;

    if (index < WIRE_FIRST_INDEX || index >= WIRE_FIRST_INDEX + (int)self->name_count)
        return NULL;
    adapter = self->names[index - WIRE_FIRST_INDEX].adapter;
    return adapter->bus ? adapter : NULL;
}

bool virtual_traffic_reaches(struct virtual_can *self, const struct virtual_adapter *adapter,
                             int index)
{
    return index == 0 || virtual_traffic_adapter(self, index) == adapter;
}

uint64_t virtual_traffic_stamp(const struct virtual_can *self)
{
    return self->link.host->stamp_now(self->link.host);
}

void virtual_traffic_offer(struct virtual_socket *socket, const void *data, size_t size,
                           struct wire_delivery delivery)
{
    struct link *link = &socket->owner->link;

    link->deliveries++;
    if (!virtual_socket_offer(socket, data, size, delivery) && link->frames_dropped++ == 0)
        warn_at(&link->host->warnings, NOWHERE,
                "a CAN socket of the command is not being read, and loses frames");
}

void virtual_traffic_tell_down(struct virtual_socket *socket)
{
    virtual_traffic_offer(socket, "", 0, (struct wire_delivery){.error = ENETDOWN});
}

void virtual_traffic_flush(struct virtual_can *self)
{
    for (struct virtual_socket *each = self->sockets; each; each = each->next)
        virtual_socket_flush(each);
}

static bool wants(const struct virtual_socket *socket, const struct virtual_socket *sender,
                  canid_t id)
{
    return socket->protocol == CAN_RAW && socket->bound &&
           (socket != sender || socket->options.own_messages) &&
           raw_options_accept(&socket->options, id);
}

static void deliver(struct virtual_can *self, const struct virtual_adapter *adapter,
                    const struct virtual_socket *sender, const struct can_frame *frame,
                    uint64_t stamp_us)
{
    if (sender && !sender->options.loopback)
        return;
    for (struct virtual_socket *each = self->sockets; each; each = each->next) {
        const struct wire_delivery delivery = {
            .stamp_us = stamp_us,
            .index = each->index ? each->index : adapter->index,
            .flags = (int16_t)((sender ? MSG_DONTROUTE : 0) | (each == sender ? MSG_CONFIRM : 0))};

        if (wants(each, sender, frame->can_id) &&
            virtual_traffic_reaches(self, adapter, each->index))
            virtual_traffic_offer(each, frame, sizeof *frame, delivery);
    }
    if (!(frame->can_id & CAN_ERR_FLAG))
        bcm_hear(self, adapter, frame, stamp_us);
}

static struct virtual_adapter *adapter_on(struct virtual_can *self, const struct bus *bus)
{
    for (size_t i = 0; i < self->adapter_count; i++)
        if (self->adapters[i].bus == bus && self->adapters[i].index != 0)
            return &self->adapters[i];
    return NULL;
}

/* On a paced bus a frame can outlive its sender, so the origin is never used unchecked. */
static const struct virtual_socket *find_sender(const struct virtual_can *self, const void *origin)
{
    const struct virtual_socket *each = origin ? self->sockets : NULL;

    while (each && each != origin)
        each = each->next;
    return each;
}

static void count(struct adapter_count *count, const struct can_frame *frame)
{
    count->frames++;
    count->bytes += frame->can_id & CAN_RTR_FLAG ? 0 : frame->can_dlc;
}

void virtual_traffic_hear(struct virtual_can *self, const struct bus_event *event,
                          uint64_t stamp_us)
{
    struct virtual_adapter *adapter = adapter_on(self, event->bus);
    const struct virtual_socket *sender = find_sender(self, event->origin);
    const struct can_frame frame = frame_to_kernel(&event->frame);

    if (!adapter || !virtual_adapter_hears(adapter))
        return;
    if (!sender)
        count(&adapter->received, &frame);
    deliver(self, adapter, sender, &frame, stamp_us);
}

/* A controller that nobody acknowledges counts up to error-passive, and stays there. */
static int hold(struct virtual_can *self, struct virtual_adapter *adapter)
{
    static const struct can_frame report = {
        .can_id = CAN_ERR_FLAG | CAN_ERR_CRTL | CAN_ERR_ACK,
        .can_dlc = CAN_ERR_DLC,
        .data = {[1] = CAN_ERR_CRTL_TX_PASSIVE, [6] = ADAPTER_PASSIVE_ERRORS}};
    const enum can_state before = virtual_adapter_state(adapter);
    const bool taken = virtual_adapter_hold(adapter);

    if (virtual_adapter_state(adapter) != before)
        deliver(self, adapter, NULL, &report, virtual_traffic_stamp(self));
    return taken ? 0 : -ENOBUFS;
}

int virtual_traffic_send(struct virtual_socket *socket, struct virtual_adapter *adapter,
                         const struct can_frame *frame)
{
    struct virtual_can *self = socket->owner;

    if (frame->can_dlc > CAN_MAX_DLEN)
        return -EINVAL;
    if (!adapter->up)
        return -ENETDOWN;
    if (!virtual_adapter_can_send(adapter))
        return hold(self, adapter);
    adapter->held = 0;
    count(&adapter->sent, frame);
    /* As on vcan, programs can fake an error for each other. It is nothing a bus carries. */
    if ((frame->can_id & CAN_ERR_FLAG) || (adapter->modes & CAN_CTRLMODE_LOOPBACK)) {
        deliver(self, adapter, socket, frame, virtual_traffic_stamp(self));
    } else {
        const struct frame carried = frame_from_kernel(frame);

        bus_send(adapter->bus, &carried, socket);
    }
    return 0;
}
