/* A node's PDO as its present settings make it, for whoever describes it to other tools. */
#pragma once

#include "cohil/canopen/frame_use.h"
#include "log_decoder.h"

struct pdo_description {
    struct node *node;
    bool is_sent, multiplexed;
    unsigned number;
    struct frame frame; /* its identifier and size */
    unsigned period_ms; /* of its event timer, or 0 */
    size_t count;       /* of the values; gaps are none */
    struct pdo_value {
        uint8_t offset, bits;
        struct decoded_value value;
    } values[PDO_MAX_FIELDS];
};

/* Visits those that are valid, RPDOs first. */
void pdo_describe_each(struct node *node,
                       void (*visit)(void *context, const struct pdo_description *pdo),
                       void *context);
