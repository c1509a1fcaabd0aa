/* The client's side of expedited and segmented SDO transfers (CiA 301), as a pure machine. */
#pragma once

#include "cohil/base/frame.h"
#include "cohil/od/abort.h"

#include <stddef.h>

enum sdo_outcome {
    SDO_UNDER_WAY,
    SDO_DONE,
    SDO_REFUSED, /* the server aborted */
    SDO_GIVEN_UP /* the client did */
};

struct sdo_client {
    uint8_t node_id;
    uint16_t index;
    uint8_t sub;
    const uint8_t *source; /* what a download sends */
    uint8_t *sink;         /* where an upload goes; NULL for a download */
    size_t size;           /* of either */

    size_t done;  /* bytes so far */
    bool unsized; /* an expedited upload did not say how many of its four bytes count */
    bool has_promise;
    size_t promised; /* the size that the server announced */
    bool in_segments, toggle;
    enum sdo_outcome outcome;
    uint32_t abort_code;
};

/* The first request of a client whose first six fields are set, and the others zero. */
struct frame sdo_client_start(const struct sdo_client *client);
/* Takes any frame of the bus. True if `request` is to be sent. */
bool sdo_client_receive(struct sdo_client *client, const struct frame *frame,
                        struct frame *request);
/* Ends the transfer, and gives the abort to send. */
struct frame sdo_client_give_up(struct sdo_client *client, enum od_abort code);
