/* A node of a recorded bus, and its settings as far as the bench and the log show them. */
#pragma once

#include "cohil/sim/node.h"
#include "sdo_trace.h"

enum {
    PEER_SYNC = 0x1005,
    PEER_TIME = 0x1012,
    PEER_EMCY = 0x1014,
    PEER_SDO_SERVER = 0x1200,
    PEER_SDO_CLIENT = 0x1280,
    PEER_RPDO = 0x1400,
    PEER_TPDO = 0x1800,
    PEER_PDOS = 0x200, /* also how far a mapping lies behind its PDO */
};

#define PEER_COB_UNUSED 0x80000000U
#define PEER_COB_EXTENDED 0x20000000U

/* The entries that say what a frame is, in dictionary order. */
struct peer_settings {
    struct peer_setting {
        uint16_t index;
        uint8_t sub;
        uint32_t value;
    } * items;
    size_t count;
};

struct peer {
    uint8_t id;
    const char *name;
    struct node *node; /* NULL if the bench lacks it */
    struct peer_settings present, saved;
    struct od_snapshot saved_parameters; /* of the node, from 2000h on */
    bool has_changed;                    /* since it booted */
    bool keeps_parameters;               /* the next boot-up follows a reset of communication */
    struct sdo_trace *channels;          /* of SDO, by number from 0 */
    size_t channel_count;
};

/* Start as {.id, .name, .node}. */
void peer_start(struct peer *peer);
void peer_release(struct peer *peer);

/* Its predefined identifiers move with it. */
void peer_change_id(struct peer *peer, uint8_t id);

/* False if nothing has shown it. */
bool peer_setting(const struct peer *peer, unsigned index, unsigned sub, uint32_t *value);
/* Valid until the next call. */
struct sdo_trace *peer_channel(struct peer *peer, size_t number);

/* Both tell whether frames may mean something else from now on. */
bool peer_learn(struct peer *peer, struct od_address address, uint64_t bits, bool was_written);
bool peer_boot(struct peer *peer);
