#include "adapter.h"

#include <linux/can/raw.h>
#include <math.h>
#include <sys/socket.h>

#include "error_frame.h"

static const double PATROL_SECONDS = 0.05;
/* One report in this time, after a burst of ten. */
static const double REPORT_SECONDS = 5, BURST_SECONDS = 50;

static const char *const state_names[NETDEV_STATES] = {
    "missing", "down", "bus-off", "error-passive", "error-warning", "error-active",
};

static struct adapter_setup setup_of(const struct adapter *self)
{
    const struct link *link = self->link;
    uint64_t restart_ms = self->attachment.restart_ms;

    return (struct adapter_setup){link->address, self->bit_rate,
                                  restart_ms < UINT32_MAX ? (uint32_t)restart_ms : UINT32_MAX,
                                  &link->host->warnings, &link->host->notes};
}

static bool is_running_controller(const struct netdev *device)
{
    return device->has_controller && device->state > NETDEV_DOWN;
}

static void describe_trouble(const struct adapter *self, struct error *message)
{
    struct adapter_setup setup = setup_of(self);

    error_set(message, NOWHERE, "%s is %s", setup.name, state_names[self->device.state]);
    if (self->device.state == NETDEV_DOWN) {
        error_append(message, "; waiting for it. To bring it up:");
        adapter_advise_setup(&setup, &self->device, message);
    } else if (self->device.state == NETDEV_MISSING) {
        error_append(message, "; waiting for it");
    } else {
        error_append(message, "; check the wiring, the termination and everyone's bit rate");
    }
    if (self->device.state == NETDEV_BUS_OFF && self->device.has_controller &&
        self->restart_due == 0 && netdev_restart_ms(setup.name) == 0) {
        error_append(message, ". It will not restart by itself. To restart it:");
        adapter_advise_setup(&setup, &self->device, message);
    }
}

static void report(struct adapter *self)
{
    const struct link_host *host = self->link->host;
    double now = monotonic_seconds();
    struct error message;

    if (self->reported == self->device.state || self->quiet_until > now + BURST_SECONDS)
        return;
    self->quiet_until = fmax(self->quiet_until, now) + REPORT_SECONDS;
    self->reported = self->device.state;
    if (self->device.state == NETDEV_ACTIVE) {
        warn_at(&host->notes, NOWHERE, "%s is up and error-active", self->link->address);
        return;
    }
    describe_trouble(self, &message);
    warn_at(&host->warnings, NOWHERE, "%s", message.text);
}

/* A restart by hand passes through "down", and the nodes are back only once the bus is. */
static void tell_nodes(struct adapter *self)
{
    struct bus *bus = self->link->only_bus;
    bool off =
        self->device.state == NETDEV_BUS_OFF || (self->nodes_off && !adapter_is_on_bus(self));

    if (off == self->nodes_off)
        return;
    self->nodes_off = off;
    for (size_t i = 0; i < bus->node_count; i++)
        node_bus_off(bus->nodes[i], off);
    bench_flush(bus->bench);
}

static bool must_restart_it(const struct adapter *self)
{
    return self->attachment.configure && self->attachment.restart_ms > 0 &&
           self->device.has_controller && netdev_may_change() &&
           netdev_restart_ms(self->link->address) == 0;
}

static void publish(struct adapter *self)
{
    struct ev_loop *loop = self->link->host->loop;

    self->link->state = state_names[self->device.state];
    if (self->device.state != NETDEV_BUS_OFF)
        self->restart_due = 0;
    else if (!self->nodes_off && must_restart_it(self))
        self->restart_due = monotonic_seconds() + (double)self->attachment.restart_ms / 1000;
    report(self);
    if (self->device.state == NETDEV_ACTIVE && self->reported == NETDEV_ACTIVE)
        ev_timer_stop(loop, &self->patrol);
    else
        adapter_suspect(self);
}

/* The kernel takes a socket's filters away together with its interface. */
static bool bind_socket(int fd, int index)
{
    static const struct can_filter everything;
    static const can_err_mask_t errors = ERROR_FRAMES_WANTED;
    struct sockaddr_can address = {.can_family = AF_CAN, .can_ifindex = index};

    setsockopt(fd, SOL_CAN_RAW, CAN_RAW_FILTER, &everything, sizeof everything);
    setsockopt(fd, SOL_CAN_RAW, CAN_RAW_ERR_FILTER, &errors, sizeof errors);
    return bind(fd, (struct sockaddr *)&address, sizeof address) == 0;
}

/* 0 once its interface has gone, even if another now has the same index. */
static int bound_index(int fd)
{
    struct sockaddr_can address = {0};
    socklen_t size = sizeof address;

    getsockname(fd, (struct sockaddr *)&address, &size);
    return address.can_ifindex;
}

/* Only a newcomer is set up: one that somebody has taken down stays down. */
static struct netdev welcome(struct adapter *self, struct netdev device)
{
    struct adapter_setup setup = setup_of(self);

    if (!device.is_can)
        return (struct netdev){.state = NETDEV_MISSING};
    if (self->attachment.configure)
        adapter_set_up(&setup, &device);
    if (bind_socket(self->fd, device.index)) {
        struct netdev now = netdev_look_up(self->fd, setup.name);

        if (now.index == device.index)
            return now;
    }
    return (struct netdev){.state = NETDEV_MISSING};
}

static void check_bit_rate(const struct adapter *self, const struct netdev *device)
{
    struct adapter_setup setup = setup_of(self);

    if (self->retuned)
        adapter_retune(&setup, device);
    else if (self->link->only_bus->settings.bit_rate != 0)
        adapter_check_bit_rate(&setup, device);
}

static void look(struct adapter *self)
{
    struct netdev device = netdev_look_up(self->fd, self->link->address);

    if (device.state != NETDEV_MISSING && device.index != bound_index(self->fd))
        device = welcome(self, device);
    else if (!device.has_controller && device.state == NETDEV_ACTIVE &&
             self->device.state > NETDEV_DOWN)
        device.state = self->device.state; /* error frames are all there is to go by */
    if (self->device.state <= NETDEV_DOWN && is_running_controller(&device))
        check_bit_rate(self, &device);
    self->device = device;
}

void adapter_inspect(struct adapter *adapter)
{
    look(adapter);
    publish(adapter);
    tell_nodes(adapter);
}

void adapter_suspect(struct adapter *adapter)
{
    if (!ev_is_active(&adapter->patrol))
        ev_timer_again(adapter->link->host->loop, &adapter->patrol);
}

void adapter_take_error_frame(struct adapter *adapter, const struct can_frame *frame)
{
    adapter->link->frames_dropped += error_frame_is_overrun(frame);
    if (adapter->device.state <= NETDEV_DOWN)
        return;
    adapter->device.state = error_frame_state(frame, adapter->device.state);
    publish(adapter);
    tell_nodes(adapter);
}

static void on_patrol(struct ev_loop *loop, ev_timer *timer, int events)
{
    struct adapter *self = timer->data;

    (void)loop, (void)events;
    if (self->restart_due != 0 && monotonic_seconds() >= self->restart_due) {
        self->restart_due = monotonic_seconds() + (double)self->attachment.restart_ms / 1000;
        if (netdev_set_up(&self->device, false))
            netdev_set_up(&self->device, true);
    }
    adapter_inspect(self);
}

static void take_bit_rate(struct adapter *self, uint32_t bit_rate)
{
    struct bus *bus = self->link->only_bus;

    self->bit_rate = bit_rate;
    if (bus->settings.bit_rate != 0)
        bus_set_bit_rate(bus, bit_rate);
}

void adapter_set_bit_rate(struct adapter *adapter, uint32_t bit_rate)
{
    struct adapter_setup setup = setup_of(adapter);

    setup.bit_rate = bit_rate;
    if (is_running_controller(&adapter->device) && !adapter_retune(&setup, &adapter->device))
        return;
    adapter->retuned = true;
    take_bit_rate(adapter, bit_rate);
}

bool adapter_open(struct adapter *adapter, struct link *link, int fd,
                  const struct bus_attachment *attachment, struct error *error)
{
    struct netdev device = netdev_look_up(fd, link->address);

    if (device.state != NETDEV_MISSING && !device.is_can)
        return fail(error, "cannot attach to %s: it is not a CAN interface", link->address);
    *adapter = (struct adapter){
        .link = link, .fd = fd, .attachment = *attachment, .reported = NETDEV_ACTIVE};
    ev_timer_init(&adapter->patrol, on_patrol, 0, PATROL_SECONDS);
    adapter->patrol.data = adapter;
    return true;
}

void adapter_start(struct adapter *adapter, uint32_t stored_bit_rate)
{
    const struct link *link = adapter->link;
    struct error message;

    adapter->retuned = adapter->attachment.retune && stored_bit_rate != 0;
    take_bit_rate(adapter, adapter->retuned ? stored_bit_rate : bus_bit_rate(link->only_bus));
    look(adapter);
    if (adapter->device.state == NETDEV_MISSING) {
        error_set(&message, NOWHERE, "there is no CAN interface '%s'; waiting for it.",
                  link->address);
        adapter_advise_missing(link->address, &message);
        warn_at(&link->host->warnings, NOWHERE, "%s", message.text);
        adapter->reported = NETDEV_MISSING;
    }
    publish(adapter);
}

void adapter_close(struct adapter *adapter)
{
    ev_timer_stop(adapter->link->host->loop, &adapter->patrol);
}
