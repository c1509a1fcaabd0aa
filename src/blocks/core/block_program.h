/* A device's loaded blocks, and the names by which its control sources find their ports. */
#pragma once

#include "block.h"

/* Ports that were declared together. */
struct port_run {
    const char *name;
    size_t first_number, first_index, count;
};

struct port_names {
    struct port_run *runs;
    size_t run_count;
    size_t port_count;
};

/* One value of a source object. Its number object counts through `ports` from 1. */
struct control_source {
    int64_t code;
    const char *name;
    struct port_list ports;
    bool numbered;   /* else the number is ignored */
    bool takes_zero; /* number 0 may be written, and selects nothing */
};

struct control_source_table {
    struct control_source *items;
    size_t count;
};

struct block_slot {
    const struct block_type *type;
    const struct block_config *config;
    size_t offset; /* of its state among a node's */
};

/* In the order they run. */
struct block_list {
    struct block_slot *slots;
    size_t count;
};

struct block_program {
    struct block_list all;
    struct block_list live_watchers; /* those that see writes to live entries */
    size_t state_size;
    size_t port_count;
    struct control_source_table sources;
    const struct pin_layout *pins;
};

/* After every block has declared its ports. `doc` may be NULL. */
bool control_sources_load(struct block_loader *loader, const struct doc *doc,
                          struct control_source_table *table);
