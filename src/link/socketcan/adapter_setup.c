#include "adapter_setup.h"

#include <inttypes.h>

static bool can_restart(const struct netdev *device)
{
    if (device->state != NETDEV_DOWN && netdev_may_change())
        return !netdev_refuses_restart(device);
    return !device->lacks_restart;
}

void adapter_advise_setup(const struct adapter_setup *setup, const struct netdev *device,
                          struct error *message)
{
    if (device->has_controller && device->state != NETDEV_DOWN)
        error_append(message, "\n    sudo ip link set %s down", setup->name);
    error_append(message, "\n    sudo ip link set %s up", setup->name);
    if (device->has_controller)
        error_append(message, " type can bitrate %" PRIu32, setup->bit_rate);
    if (device->has_controller && setup->restart_ms > 0 && can_restart(device))
        error_append(message,
                     " restart-ms %" PRIu32 "\nLeave restart-ms out if the driver refuses it.",
                     setup->restart_ms);
}

void adapter_advise_missing(const char *name, struct error *message)
{
    error_append(message,
                 " To make a virtual one:\n"
                 "    sudo modprobe vcan\n"
                 "    sudo ip link add dev %s type vcan\n"
                 "    sudo ip link set up %s\n"
                 "To do without, which needs no root, leave the interface out and use\n"
                 "    --socketcand 29536     for python-can and other socketcand clients\n"
                 "    cohil exec -- COMMAND  for SocketCAN programs",
                 name, name);
}

static bool give_up(const struct adapter_setup *setup, const struct netdev *device, const char *why)
{
    struct error message;

    error_set(&message, NOWHERE, "cannot set %s up: %s. By hand, it is:", setup->name, why);
    adapter_advise_setup(setup, device, &message);
    warn_at(setup->warnings, NOWHERE, "%s", message.text);
    return false;
}

/* A controller's clock may not divide evenly, and CAN tolerates half a percent. */
static bool is_near(uint32_t actual, uint32_t wanted)
{
    return (actual > wanted ? actual - wanted : wanted - actual) <= wanted / 200;
}

static bool apply(const struct adapter_setup *setup, const struct netdev *device, bool with_restart)
{
    bool was_up = device->state != NETDEV_DOWN;

    if (!netdev_may_change())
        return give_up(setup, device, "that needs CAP_NET_ADMIN");
    if (was_up && !netdev_set_up(device, false))
        return give_up(setup, device, "the kernel refuses");
    if (device->has_controller && !netdev_set_bit_rate(device, setup->bit_rate)) {
        if (was_up)
            netdev_set_up(device, true);
        return give_up(setup, device, "the kernel refuses that bit rate");
    }
    /* Some drivers cannot restart by themselves. The daemon then does it for them. */
    if (device->has_controller && with_restart)
        netdev_set_restart_ms(device, setup->restart_ms);
    if (!netdev_set_up(device, true))
        return give_up(setup, device, "the kernel refuses");
    if (device->has_controller)
        warn_at(setup->notes, NOWHERE, "set %s to %" PRIu32 " bit/s", setup->name, setup->bit_rate);
    return true;
}

static bool is_as_wanted(const struct adapter_setup *setup, const struct netdev *device)
{
    if (device->state == NETDEV_DOWN)
        return false;
    if (!device->has_controller)
        return true;
    return is_near(netdev_bit_rate(setup->name), setup->bit_rate) &&
           (netdev_restart_ms(setup->name) == setup->restart_ms || !can_restart(device));
}

bool adapter_set_up(const struct adapter_setup *setup, const struct netdev *device)
{
    return is_as_wanted(setup, device) || apply(setup, device, true);
}

bool adapter_retune(const struct adapter_setup *setup, const struct netdev *device)
{
    return is_near(netdev_bit_rate(setup->name), setup->bit_rate) || apply(setup, device, false);
}

void adapter_check_bit_rate(const struct adapter_setup *setup, const struct netdev *device)
{
    uint32_t actual = netdev_bit_rate(setup->name);
    struct error message;

    if (actual == 0 || is_near(actual, setup->bit_rate))
        return;
    error_set(&message, NOWHERE,
              "%s runs at %" PRIu32 " bit/s, but the bench says %" PRIu32 ". To change it:",
              setup->name, actual, setup->bit_rate);
    adapter_advise_setup(setup, device, &message);
    warn_at(setup->warnings, NOWHERE, "%s", message.text);
}
