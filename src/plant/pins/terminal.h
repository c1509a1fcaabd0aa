/* What lies behind a node's pins: what is applied to each, its fault, and each output's load. */
#pragma once

#include "load.h"

/* What the outside puts on an input, before any fault. */
struct applied {
    double value[PIN_QUANTITIES];
    bool floating;
    bool at_supply;
};

struct faulty {
    struct pin_fault fault;
    struct applied held; /* as they were when it got stuck */
    struct pin_drive held_drive;
};

/*
 * A load rests by itself, beside the tasks of blocks: it moves without power too, and in a node
 * that is awake for other reasons, each settled coil would cost a step of 100 instructions.
 */
struct output {
    struct pin *pin;
    struct pin_drive seen; /* the drive of the last step */
    bool settled;
    bool nominal; /* nothing was wired to it */
    bool unloaded;
    double draw; /* W, from the supply */
    struct load load;
};

struct harness {
    struct pin *pins, *supply, *ambient;
    size_t count;
    struct output *outputs;
    size_t output_count;
    double supply_seen, ambient_seen;
    bool powered;
    uint64_t *due, unheard; /* the second takes the reports until someone wants them */
};

struct terminal {
    struct harness *harness;
    struct faulty *faulty; /* NULL while all is well */
    struct output *output; /* NULL for an input */
    struct applied applied;
};

/* Gives the output its nominal load. */
void output_init(struct output *output, struct pin *pin);
/* One millisecond. */
void output_step(struct output *output, const struct harness *harness);
void pin_add_offsets(struct pin *pin, const struct pin_fault *fault);
