/* A fault as it was asked for: what goes wrong, where, and when. */
#pragma once

#include "cohil/canopen/protocol_fault.h"
#include "cohil/sim/fault.h"
#include "cohil/sim/signal.h"

enum fault_effect {
    FAULT_NONE,
    FAULT_WIRING,
    FAULT_BLOCKED,
    FAULT_STUCK,
    FAULT_OFFSET,
    FAULT_DRIFT,
    FAULT_NOISE,
    FAULT_INTERMITTENT,
    FAULT_SUPPLY,
    FAULT_NODE_CUT,
    FAULT_BUS_OFF,
    FAULT_IN_PROTOCOL,
    FAULT_LOSE,
    FAULT_DELAY,
    FAULT_BUS_CUT,
    FAULT_LOAD,
};

#define FOREVER UINT64_MAX

/* A plain value, which keeps nothing of the document it was read from. */
struct fault {
    struct bench *bench;
    enum fault_target target;
    struct bus *bus;
    struct node *node;
    struct pin *pin;      /* also the supply that a node's fault acts on */
    struct signal signal; /* of a fault on a pin, a port or an object */

    const char *kind;
    enum fault_effect effect;
    uint64_t after_ms, for_ms; /* for_ms may be FOREVER */
    uint64_t every_ms;         /* 0: once */
    struct chance chance;

    enum pin_wiring wiring;
    bool has_value;
    enum pin_quantity quantity;
    double value;     /* for a drift, in each millisecond */
    uint64_t time_ms; /* a frame's delay, or how long a loose contact stays as it is */
    struct frame_pattern pattern;
    uint32_t id;
    struct protocol_fault protocol;
};

/* Whether it meets many occasions while it is on, such as frames, and takes its chance at each. */
static inline bool fault_has_occasions(const struct fault *fault)
{
    return fault->effect == FAULT_INTERMITTENT || fault->effect == FAULT_IN_PROTOCOL ||
           fault->effect == FAULT_LOSE || fault->effect == FAULT_DELAY;
}

/* Fills in what the text names. */
bool fault_find_target(struct fault *fault, const struct doc *target, struct error *error);
