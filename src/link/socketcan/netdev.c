/*
 * libsocketcan prints its failures and leaves errno in any state. So it is called only where it
 * should succeed, and nothing is concluded from errno.
 */
#include "netdev.h"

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

static bool has_controller(int fd, struct ifreq *query)
{
    struct ethtool_drvinfo info = {.cmd = ETHTOOL_GDRVINFO};

    query->ifr_data = (char *)&info;
    return ioctl(fd, SIOCETHTOOL, query) == 0 && strcmp(info.driver, "vcan") != 0 &&
           strcmp(info.driver, "vxcan") != 0;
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
    device.has_controller = device.is_can && has_controller(fd, &query);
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

bool netdev_set_up(const char *name, bool up)
{
    return (up ? can_do_start(name) : can_do_stop(name)) == 0;
}

bool netdev_set_bit_rate(const char *name, uint32_t bit_rate)
{
    return can_set_bitrate(name, bit_rate) == 0;
}

bool netdev_set_restart_ms(const char *name, uint32_t restart_ms)
{
    return can_set_restart_ms(name, restart_ms) == 0;
}
