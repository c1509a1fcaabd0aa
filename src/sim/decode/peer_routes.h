/* Whose frame each identifier is on a recorded bus, and what lies where in a PDO. */
#pragma once

#include "decode_services.h"
#include "peer.h"

struct pdo_layout {
    bool multiplexed;
    size_t field_count;
    struct pdo_field fields[PDO_MAX_FIELDS];
    bool is_gap[PDO_MAX_FIELDS];
    struct decoded_value values[]; /* of the fields that are no gaps */
};

struct peer_route {
    uint32_t identifier;
    enum { ROUTE_NONE, ROUTE_PREDEFINED, ROUTE_HEARD, ROUTE_SENT } claim; /* the last wins */
    enum canopen_use use;
    uint8_t id;                /* of the peer */
    uint16_t number;           /* of the PDO or SDO channel, from 1 */
    struct pdo_layout *layout; /* NULL until it is needed */
};

/* Zeroed, it is out of date. */
struct peer_routes {
    bool up_to_date;
    struct peer_route standard[FRAME_MAX_ID + 1];
    struct peer_route *extended;
    size_t extended_count;
};

/* `peers` are by id, from 0. NULL or USE_NONE if it is nobody's. Valid until the next call. */
struct peer_route *peer_route_find(struct peer_routes *routes, const struct peer *peers,
                                   const struct frame *frame);
/* It has no fields if the mapping is not known. */
struct pdo_layout *peer_route_layout(struct peer_route *route, const struct peer *peer);
void peer_routes_release(struct peer_routes *routes);
