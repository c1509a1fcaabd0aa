/* What the four blocks of CiA 401's generic I/O share. */
#pragma once

#include "blocks/core/block.h"

enum { IO_MAX_ROLES = 8 };

/* The first role is the process data, which must have room for every pin. */
struct io_kind {
    const struct role_spec *roles;
    size_t role_count;
    bool output, analog;
};

struct io_config {
    struct pin_list pins;
    struct role roles[IO_MAX_ROLES];
    /* Of analog channels: */
    enum pin_quantity quantity;
    double resolution; /* of one count */
    double limit;      /* either side of zero */
};

const struct io_config *io_config_load(struct block_loader *loader, const struct doc *settings,
                                       const struct io_kind *kind);

/* Whether outputs go to their error values. */
static inline bool io_is_failing(const struct canopen_status *status)
{
    return status->state == NMT_STOPPED || status->communication_errors > 0;
}

/* Adds why an output is at its error value. */
void io_explain_error_value(const struct block_host *host, struct buffer *text);
