/* A device's function blocks, as a node sees them. blocks/core/block.h tells how to write one. */
#pragma once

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

/* One node's running blocks. They watch writes to the dictionary from the moment they exist. */
struct blocks;

struct blocks *blocks_create(const struct block_program *program, struct od *od,
                             struct canopen *canopen, struct pin *pins);
/* The bytes that their states and ports take. */
size_t blocks_footprint(const struct block_program *program);
void blocks_destroy(struct blocks *blocks);
/* Forgets all state, as at power-up. */
void blocks_restart(struct blocks *blocks);
/* Brings what blocks derive from settings, such as a pin's mode, up to date. A tick does so too. */
void blocks_refresh(struct blocks *blocks);
/* One millisecond, while the node has power. */
void blocks_tick(struct blocks *blocks);
/* Adds what governs an output now: "disabled by its enable input". False if no block drives it. */
bool blocks_explain(const struct blocks *blocks, const struct pin *pin, struct buffer *text);
/* The pin that an active error is about, or NULL. */
const struct pin *blocks_blame(const struct blocks *blocks, struct active_error error);
/* What one count of the entry is worth, as of the last refresh: 1 mV. False if no block knows. */
bool blocks_worth(const struct blocks *blocks, const struct od_entry *entry,
                  struct quantity *count);
