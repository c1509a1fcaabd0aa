/* Misbehaviour on request: the faults of a node that show in its protocol. */
#pragma once

#include "canopen.h"
#include "cohil/base/random.h"

/* docs/canopen.md says what each does, and what counts as one occasion of it. */
enum protocol_fault_kind {
    PROTOCOL_FAULT_MUTE,
    PROTOCOL_FAULT_DEAF,
    PROTOCOL_FAULT_NO_HEARTBEAT,
    PROTOCOL_FAULT_GUARD_TOGGLE,
    PROTOCOL_FAULT_EMCY,
    PROTOCOL_FAULT_SLOW_BOOT,
    PROTOCOL_FAULT_NO_BOOT_UP,
    PROTOCOL_FAULT_EARLY_HEARTBEAT,
    PROTOCOL_FAULT_NMT_DEAF,
    PROTOCOL_FAULT_SDO_DELAY,
    PROTOCOL_FAULT_SDO_DOUBLE,
    PROTOCOL_FAULT_SDO_DROP,
    PROTOCOL_FAULT_SDO_ABORT,
    PROTOCOL_FAULT_SDO_TOGGLE,
    PROTOCOL_FAULT_SDO_FOUR_BYTES,
    PROTOCOL_FAULT_SDO_STRAY,
    PROTOCOL_FAULT_SDO_SWAP,
    PROTOCOL_FAULT_PDO_STOP,
    PROTOCOL_FAULT_PDO_FREEZE,
    PROTOCOL_FAULT_PDO_SHORT,
    PROTOCOL_FAULT_FLASH_ERROR,
    PROTOCOL_FAULT_FLASH_CORRUPT,
    PROTOCOL_FAULT_FLASH_SLOW,
    PROTOCOL_FAULT_KINDS
};

/* "mute", "deaf", "no-heartbeat", ... */
extern const char *const protocol_fault_names[PROTOCOL_FAULT_KINDS];

/* A plain value, which keeps nothing of the document it was read from. */
struct protocol_fault {
    enum protocol_fault_kind kind;
    uint64_t delay_ms;
    const struct od_entry *object; /* only SDO transfers of this entry; NULL: all */
    unsigned pdo;                  /* only this TPDO, from 1; 0: all */
    uint32_t abort_code;
    unsigned flash_error; /* bits 1 to 7 of 1F57h */
    bool has_frame;
    struct frame frame; /* the stray one */
    struct error_kind error;
    uint8_t channel;
    bool has_data;
    uint8_t data[5]; /* the manufacturer's part of the EMCY */
};

/* The kind's own fields as doc_expect_keys() takes them: "delay! object", or "". */
const char *protocol_fault_fields(enum protocol_fault_kind kind);
/*
 * Reads those fields from `spec` and ignores any others; the caller checks the keys. `spec` may be
 * a bare text, which has none. Changes nothing in the node.
 */
bool protocol_fault_read(enum protocol_fault_kind kind, const struct doc *spec,
                         const struct canopen *canopen, struct protocol_fault *fault,
                         struct error *error);

/*
 * Replaces the node's fault of that kind. The chance is asked at each occasion. A fault lasts
 * through resets and power cycles. Starting and ending may send frames.
 */
void protocol_fault_start(struct canopen *canopen, const struct protocol_fault *fault,
                          struct chance chance);
/* Does nothing if it is not on. */
void protocol_fault_end(struct canopen *canopen, enum protocol_fault_kind kind);
/* Started, not ended, and with strikes left. */
bool protocol_fault_is_on(const struct canopen *canopen, enum protocol_fault_kind kind);
