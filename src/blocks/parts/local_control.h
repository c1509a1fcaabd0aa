/*
 * What `profile-output` and `switch-output` share. Each of their outputs obeys either the bus or
 * one of the node's own inputs, which needs no master and so also works while pre-operational. A
 * type object decides which of the two blocks has a pin.
 */
#pragma once

#include "blocks/core/block.h"

/* Both blocks' roles start with these. */
enum { LOCAL_TYPE, LOCAL_CONTROL, LOCAL_ROLES };

#define LOCAL_ROLE_SPECS [LOCAL_TYPE] = {"type", 0}, [LOCAL_CONTROL] = {"control", ROLE_REQUIRED}

#define LOCAL_PIN_ROLES (1U << PIN_POWER_OUTPUT | 1U << PIN_SWITCH_OUTPUT)
#define LOCAL_PIN_PHRASE "a power or switch output"

struct local_config {
    struct port_list inputs;
    int64_t own_type;
};

struct local_control {
    struct pin *pin;
    const struct port *port; /* NULL for the bus */
    size_t input;            /* the port's place among `inputs`, or their count */
    bool owned;              /* the pin is this block's to drive */
    bool reacts_to_faults;
};

/* What governs an output, in the order of precedence. */
enum local_rule { LOCAL_HALTED, LOCAL_FAULT, LOCAL_AWAITING_START, LOCAL_FOLLOWING };

/* Reads `own-type` and `inputs`. */
bool local_config_load(struct block_loader *loader, const struct doc *settings,
                       const struct role *roles, struct local_config *config);
/* Fills in all but reacts_to_faults. A control that selects no source stands for the bus. */
void local_control_refresh(struct local_control *control, const struct local_config *config,
                           const struct block *block, size_t channel);
/* Adds the reason for any rule but LOCAL_FOLLOWING, and returns whether it did. */
bool local_control_explain(const struct local_control *control, const struct block_host *host,
                           struct buffer *text);

static inline enum local_rule local_control_rule(const struct local_control *control,
                                                 const struct canopen_status *status)
{
    if (status->state != NMT_OPERATIONAL && status->state != NMT_PRE_OPERATIONAL)
        return LOCAL_HALTED;
    if (status->errors > 0 && control->reacts_to_faults)
        return LOCAL_FAULT;
    return control->port || status->state == NMT_OPERATIONAL ? LOCAL_FOLLOWING
                                                             : LOCAL_AWAITING_START;
}
