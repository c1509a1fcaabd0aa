/*
 * libsocketcan prints its failures and leaves errno in any state. So it only reads, where it should
 * succeed. Changes, which a driver may refuse, are asked for by netlink_link.c.
 */
#include "netdev.h"

#include <errno.h>
#include <libsocketcan.h>
#include <linux/capability.h>
#include <linux/ethtool.h>
#include <linux/sockios.h>
#include <net/if.h>
#include <net/if_arp.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "netlink_link.h"

/*
 * For a user who lacks the privilege to ask the kernel; others may refuse too. Adapters on a serial
 * line, such as slcan's, give no name of their own.
 */
static bool is_known_to_lack_restart(const char *driver)
{
    return strcmp(driver, "can") == 0 || strcmp(driver, "gs_usb") == 0;
}

static void identify_driver(int fd, struct ifreq *query, struct netdev *device)
{
    struct ethtool_drvinfo info = {.cmd = ETHTOOL_GDRVINFO};

    query->ifr_data = (char *)&info;
    if (ioctl(fd, SIOCETHTOOL, query) < 0)
        return;
    device->has_controller = strcmp(info.driver, "vcan") != 0 && strcmp(info.driver, "vxcan") != 0;
    device->lacks_restart = is_known_to_lack_restart(info.driver);
}

static enum netdev_state controller_state(const char *name)
{
    int state = CAN_STATE_ERROR_ACTIVE;

    can_get_state(name, &state);
    switch (state) {
    case CAN_STATE_BUS_OFF:
        return NETDEV_BUS_OFF;
    case CAN_STATE_ERROR_PASSIVE:
        return NETDEV_PASSIVE;
    case CAN_STATE_ERROR_WARNING:
        return NETDEV_WARNING;
    default:
        return NETDEV_ACTIVE;
    }
}

struct netdev netdev_look_up(int fd, const char *name)
{
    struct netdev device = {.state = NETDEV_MISSING};
    struct ifreq query = {0};

    snprintf(query.ifr_name, sizeof query.ifr_name, "%s", name);
    if (ioctl(fd, SIOCGIFHWADDR, &query) < 0)
        return device;
    device.is_can = query.ifr_hwaddr.sa_family == ARPHRD_CAN;
    if (device.is_can)
        identify_driver(fd, &query, &device);
    if (ioctl(fd, SIOCGIFINDEX, &query) < 0)
        return (struct netdev){.state = NETDEV_MISSING};
    device.index = query.ifr_ifindex;
    if (ioctl(fd, SIOCGIFFLAGS, &query) < 0 || !(query.ifr_flags & IFF_UP))
        device.state = NETDEV_DOWN;
    else
        device.state = device.has_controller ? controller_state(name) : NETDEV_ACTIVE;
    return device;
}

uint32_t netdev_bit_rate(const char *name)
{
    struct can_bittiming timing = {0};

    return can_get_bittiming(name, &timing) == 0 ? timing.bitrate : 0;
}

uint32_t netdev_restart_ms(const char *name)
{
    uint32_t restart_ms = 0;

    return can_get_restart_ms(name, &restart_ms) == 0 ? restart_ms : 0;
}

bool netdev_may_change(void)
{
    struct __user_cap_header_struct header = {.version = _LINUX_CAPABILITY_VERSION_3};
    struct __user_cap_data_struct sets[_LINUX_CAPABILITY_U32S_3] = {0};

    return syscall(SYS_capget, &header, sets) == 0 &&
           (sets[CAP_TO_INDEX(CAP_NET_ADMIN)].effective & CAP_TO_MASK(CAP_NET_ADMIN));
}

bool netdev_set_up(const struct netdev *device, bool up)
{
    return netlink_set_up(device->index, up) == 0;
}

bool netdev_set_bit_rate(const struct netdev *device, uint32_t bit_rate)
{
    const struct can_bittiming timing = {.bitrate = bit_rate};

    return netlink_set_can(device->index, IFLA_CAN_BITTIMING, &timing, sizeof timing) == 0;
}

static int ask_for_restart(const struct netdev *device, uint32_t restart_ms)
{
    return netlink_set_can(device->index, IFLA_CAN_RESTART_MS, &restart_ms, sizeof restart_ms);
}

bool netdev_set_restart_ms(const struct netdev *device, uint32_t restart_ms)
{
    return ask_for_restart(device, restart_ms) == 0;
}

/* While it is up, a driver that could do it says EBUSY. */
bool netdev_refuses_restart(const struct netdev *device)
{
    return ask_for_restart(device, 1) == EOPNOTSUPP;
}
