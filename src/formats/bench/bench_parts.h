/* The stages of loading a bench. */
#pragma once

#include "cohil/formats/bench_file.h"
#include "cohil/formats/device_file.h"

struct bench_loader {
    struct bench *bench;
    struct device_library library;
    bool strict;           /* for the nodes that do not say */
    const char *behaviour; /* --behaviour, or NULL */
    bool behaviour_used;
    struct error *error;
};

/* The bench's document, laid over those that it extends. NULL after an error. */
const struct doc *bench_read(struct arena *arena, const struct bench_request *request,
                             struct error *error);
/* `base` may be NULL. */
const struct doc *bench_merge(struct arena *arena, const struct doc *base, const struct doc *over);

/* A NULL `doc` leaves the rate as it is. */
bool bench_read_bit_rate(const struct doc *doc, uint32_t *bit_rate, struct error *error);

/* Adds and commissions one item of `nodes`. */
bool bench_load_node(struct bench_loader *loader, struct doc_item item);
/* Adds what `--node DEVICE@ID` asks for. */
bool bench_load_node_option(struct bench_loader *loader, const char *option);

/* Writes a node's `objects`, as whoever commissioned the unit did. */
bool bench_write_objects(struct bench_loader *loader, struct node *node, const struct doc *objects);
