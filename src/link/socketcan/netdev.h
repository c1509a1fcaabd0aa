/* What the kernel knows of a network interface, and the settings of a CAN controller. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum netdev_state {
    NETDEV_MISSING,
    NETDEV_DOWN,
    NETDEV_BUS_OFF,
    NETDEV_PASSIVE,
    NETDEV_WARNING,
    NETDEV_ACTIVE,
    NETDEV_STATES
};

struct netdev {
    enum netdev_state state; /* one without a controller is active whenever it is up */
    int index;
    bool is_can;
    bool has_controller; /* and so a bit rate; vcan has none */
    bool lacks_restart;  /* its driver is known to refuse a restart time */
};

/* `fd` is any socket. */
struct netdev netdev_look_up(int fd, const char *name);

/* These are for a controller that is up. 0 stands for unknown, and for no restart. */
uint32_t netdev_bit_rate(const char *name);
uint32_t netdev_restart_ms(const char *name);

/* Whether this process has the privilege for the following. */
bool netdev_may_change(void);
bool netdev_set_up(const struct netdev *device, bool up);
/* Asks the kernel, and disturbs nothing. For a controller that is up. */
bool netdev_refuses_restart(const struct netdev *device);
/* For a controller that is down. */
bool netdev_set_bit_rate(const struct netdev *device, uint32_t bit_rate);
bool netdev_set_restart_ms(const struct netdev *device, uint32_t restart_ms);
