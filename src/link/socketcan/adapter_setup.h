/* Gives an interface the settings that the bench asks for, or tells the user what to run. */
#pragma once

#include "cohil/base/error.h"
#include "netdev.h"

struct adapter_setup {
    const char *name;
    uint32_t bit_rate;
    uint32_t restart_ms;
    const struct warner *warnings, *notes;
};

/* Leaves it up, and does not disturb one that is already as wanted. False after a warning. */
bool adapter_set_up(const struct adapter_setup *setup, const struct netdev *device);
/* Changes nothing but the bit rate of a controller that is up. False after a warning. */
bool adapter_retune(const struct adapter_setup *setup, const struct netdev *device);
/* Warns if a controller that is up runs at another bit rate. */
void adapter_check_bit_rate(const struct adapter_setup *setup, const struct netdev *device);

/* Each appends lines of commands to a message. */
void adapter_advise_setup(const struct adapter_setup *setup, const struct netdev *device,
                          struct error *message);
void adapter_advise_missing(const char *name, struct error *message);
