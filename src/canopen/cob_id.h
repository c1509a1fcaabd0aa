/* COB-IDs: an identifier as the dictionary holds it, with three flags on top. */
#pragma once

#include "cohil/base/frame.h"
#include "cohil/od/od.h"

#define COB_UNUSED 0x80000000U
#define COB_FLAG 0x40000000U /* a PDO's "no RTR"; for SYNC and TIME, "produce" */
#define COB_EXTENDED 0x20000000U
#define COB_ADDRESS (COB_EXTENDED | FRAME_MAX_EXTENDED_ID)

/* The predefined connection set. */
enum {
    COB_NMT = 0x000,
    COB_SYNC = 0x080,
    COB_EMCY = 0x080,
    COB_TIME = 0x100,
    COB_HEARTBEAT = 0x700,
    COB_LSS_ANSWER = 0x7E4,
    COB_LSS_REQUEST = 0x7E5,
};

/* An empty frame on that identifier. */
static inline struct frame cob_frame(uint32_t cob)
{
    const bool extended = cob & COB_EXTENDED;

    return (struct frame){.id = cob & (extended ? FRAME_MAX_EXTENDED_ID : FRAME_MAX_ID),
                          .extended = extended};
}

/* Ignores the two top flags. */
static inline bool cob_matches(uint32_t cob, const struct frame *frame)
{
    const struct frame own = cob_frame(cob);

    return frame->id == own.id && frame->extended == own.extended;
}

static inline bool cob_carries(uint32_t cob, const struct frame *frame)
{
    return cob_matches(cob, frame) && !frame->remote;
}

/* Identifier 0 is what an EDS without a default comes to. */
static inline bool cob_is_valid(uint32_t cob)
{
    return !(cob & COB_UNUSED) && (cob & COB_ADDRESS) != 0;
}

struct canopen;

struct cob_change {
    bool was_active, is_active; /* the service, before and after the write */
    const char *way_out;        /* how to make it inactive: "set bit 31" */
    bool is_sdo;
};

/*
 * An identifier in use cannot move, and a restricted one can be taken only if it is the default.
 * A strict node refuses that one even for a service that is switched off.
 */
enum od_abort cob_check(const struct canopen *canopen, const struct od_write *write,
                        struct cob_change change);
/* The same, for a service that bit 31 switches off. */
enum od_abort cob_check_valid(const struct canopen *canopen, const struct od_write *write,
                              bool is_sdo);
