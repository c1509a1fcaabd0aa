/* A kind of node, as its file describes it. All its nodes share it. */
#pragma once

#include "cohil/blocks/blocks.h"

struct device {
    const char *name;  /* "ax021901" */
    const char *title; /* one line */
    const char *vendor;
    const char *path;
    struct od_dictionary dictionary;
    struct pin_layout pins;
    double supply_min, supply_max; /* V; the node is off outside them */
    const struct canopen_dialect *dialect;
    const struct block_program *program;
    bool has_blocks;
};
