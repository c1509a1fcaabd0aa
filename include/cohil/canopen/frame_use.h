/* What a frame is to one node, by its present settings: for whoever puts frames into words. */
#pragma once

#include "canopen.h"

enum canopen_use {
    USE_NONE,
    USE_NMT,
    USE_SYNC,
    USE_TIME,
    USE_EMCY,
    USE_RPDO,
    USE_TPDO,
    USE_SDO_REQUEST,
    USE_SDO_ANSWER,
    USE_HEARTBEAT, /* its own: also the boot-up, and node guarding both ways */
    USE_LSS_REQUEST,
    USE_LSS_ANSWER,
};

enum { PDO_MAX_FIELDS = 64 };

struct pdo_field {
    const struct od_entry *entry; /* NULL for a dummy */
    uint8_t offset, bits;
};

struct canopen_frame_use {
    enum canopen_use use;
    unsigned number;  /* of the PDO or SDO channel, from 1 */
    bool multiplexed; /* an MPDO: node id, index, sub-index, four bytes; it has no fields */
    const struct pdo_field *fields; /* valid until the node next runs */
    size_t field_count;
};

/* Looks only at the identifier. What the node sends on comes before what it listens to. */
struct canopen_frame_use canopen_frame_use(const struct canopen *canopen,
                                           const struct frame *frame);

/* The field as bits of its entry's type, for od_value_format(). Bytes the frame lacks read 0. */
uint64_t pdo_field_value(const struct pdo_field *field, const struct frame *frame);
