/* A device's function blocks, as a node sees them. blocks/core/block.h tells how to write one. */
#pragma once

#include <stddef.h>
#include <string.h>

#include "cohil/base/buffer.h"
#include "cohil/canopen/canopen.h"
#include "cohil/plant/pin.h"

/* What blocks are wired to while a device loads. */
struct block_context {
    struct arena *arena;
    struct od_dictionary *dictionary;
    const struct canopen_dialect *dialect;
    const struct pin_layout *pins;
};

/* The `blocks` and `sources` sections of a device file, resolved. Either may be NULL. */
struct block_program;

const struct block_program *block_program_load(const struct block_context *context,
                                               const struct doc *blocks, const struct doc *sources,
                                               struct error *error);

/* What a node's blocks have to do. The node holds it, so that one at rest need look no further. */
struct schedule {
    uint64_t due;   /* a set of tasks, as blocks/core/task.h has them, and WAKE_OUTSIDE */
    uint64_t ticks; /* that are over, with power: also those in which the blocks rested */
    /* As the last tick found them: */
    uint32_t revision, changes;
    struct canopen_status status;
};

/* The counts of SYNCs and aborts are left out: a block that reads them must be ticked always. */
static inline bool schedule_is_current(const struct schedule *schedule, const struct od *od,
                                       const struct canopen_status *status)
{
    return schedule->revision == od->revision && schedule->changes == od->changes &&
           memcmp(&schedule->status, status, offsetof(struct canopen_status, syncs)) == 0;
}

/* One node's running blocks. They watch writes to the dictionary from the moment they exist. */
struct blocks;

struct blocks *blocks_create(const struct block_program *program, struct od *od,
                             struct canopen *canopen, struct pin *pins, struct schedule *schedule);
/* The bytes that their states and ports take. */
size_t blocks_footprint(const struct block_program *program);
void blocks_destroy(struct blocks *blocks);
/* Forgets all state, as at power-up. */
void blocks_restart(struct blocks *blocks);
/* Brings what blocks derive from settings, such as a pin's mode, up to date. A tick does so too. */
void blocks_refresh(struct blocks *blocks);
/* One millisecond with power. Changes nothing while the schedule is current and has none due. */
void blocks_tick(struct blocks *blocks);
/* Adds what governs an output now: "disabled by its enable input". False if no block drives it. */
bool blocks_explain(const struct blocks *blocks, const struct pin *pin, struct buffer *text);
/* The output that a computed entry tells of, as a drive's position does of its motor; or NULL. */
struct pin *blocks_output_of(const struct blocks *blocks, const struct od_entry *entry);
/* The pin that an active error is about, or NULL. */
const struct pin *blocks_blame(const struct blocks *blocks, struct active_error error);
/* What one count of the entry is worth, as of the last refresh: 1 mV. False if no block knows. */
bool blocks_worth(const struct blocks *blocks, const struct od_entry *entry,
                  struct quantity *count);
