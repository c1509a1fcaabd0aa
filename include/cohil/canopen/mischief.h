/* Misbehaviour on request: the faults of a node that show in its protocol. */
#pragma once

#include "cohil/base/random.h"
#include "cohil/canopen/canopen.h"

/* docs/canopen.md says what each does, and what counts as one occasion of it. */
enum mischief_kind {
    MISCHIEF_MUTE,
    MISCHIEF_DEAF,
    MISCHIEF_NO_HEARTBEAT,
    MISCHIEF_GUARD_TOGGLE,
    MISCHIEF_EMCY,
    MISCHIEF_SLOW_BOOT,
    MISCHIEF_NO_BOOT_UP,
    MISCHIEF_EARLY_HEARTBEAT,
    MISCHIEF_NMT_DEAF,
    MISCHIEF_SDO_DELAY,
    MISCHIEF_SDO_DOUBLE,
    MISCHIEF_SDO_DROP,
    MISCHIEF_SDO_ABORT,
    MISCHIEF_SDO_TOGGLE,
    MISCHIEF_SDO_FOUR_BYTES,
    MISCHIEF_SDO_STRAY,
    MISCHIEF_SDO_SWAP,
    MISCHIEF_PDO_STOP,
    MISCHIEF_PDO_FREEZE,
    MISCHIEF_PDO_SHORT,
    MISCHIEF_KINDS
};

/* "mute", "deaf", "no-heartbeat", ... */
extern const char *const mischief_names[MISCHIEF_KINDS];

/* A plain value, which keeps nothing of the document it was read from. */
struct mischief {
    enum mischief_kind kind;
    uint64_t delay_ms;
    const struct od_entry *object; /* only SDO transfers of this entry; NULL: all */
    unsigned pdo;                  /* only this TPDO, from 1; 0: all */
    uint32_t abort_code;
    bool has_frame;
    struct frame frame; /* the stray one */
    struct error_kind error;
    uint8_t channel;
    bool has_data;
    uint8_t data[5]; /* the manufacturer's part of the EMCY */
};

/* The kind's own fields as doc_expect_keys() takes them: "delay! object", or "". */
const char *mischief_fields(enum mischief_kind kind);
/*
 * Reads those fields from `spec` and ignores any others; the caller checks the keys. `spec` may be
 * a bare text, which has none. Changes nothing in the node.
 */
bool mischief_read(enum mischief_kind kind, const struct doc *spec, const struct canopen *canopen,
                   struct mischief *mischief, struct error *error);

/*
 * Replaces the node's mischief of that kind. The chance is asked at each occasion. Mischief lasts
 * through resets and power cycles. Starting and ending may send frames.
 */
void mischief_start(struct canopen *canopen, const struct mischief *mischief, struct chance chance);
/* Does nothing if it is not on. */
void mischief_end(struct canopen *canopen, enum mischief_kind kind);
/* Started, not ended, and with strikes left. */
bool mischief_is_on(const struct canopen *canopen, enum mischief_kind kind);
