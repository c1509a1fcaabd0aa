/* What one service asks of another. */
#pragma once

#include "stack.h"

/* Takes the id that LSS has pending, reloads the communication objects, and boots. */
void nmt_reset_communication(struct canopen *canopen);
/* It is off, still booting or in its bootloader. A node that only lacks an id is not. */
bool nmt_is_deaf(const struct canopen *canopen);
/* If only its boot time makes it so, puts the frame by until that is over. */
void nmt_defer(struct canopen *canopen, const struct frame *frame);
/* The state as heartbeats and guarding answers give it. */
uint8_t nmt_state_code(const struct canopen *canopen);

/* Takes the stored id and bit rate. */
void lss_power_on(struct canopen *canopen);
uint8_t lss_pending_id(const struct canopen *canopen);
/* It is changing its bit rate, and must send nothing. */
bool lss_is_switching(const struct canopen *canopen);
void lss_stored(struct canopen *canopen, bool success);

/* A real unit finishes a save before it resets, so one that is under way counts. */
const struct canopen_memory *store_newest(const struct canopen *canopen);
/* Gives those objects their power-on values. */
void store_load(struct canopen *canopen, uint16_t first, uint16_t last);
/* Ends in lss_stored(), perhaps before it returns. */
void store_address(struct canopen *canopen, uint8_t id, uint32_t bit_rate);

struct store_progress {
    unsigned requests; /* moves with each one */
    bool busy;
    bool failed; /* the latest that ended */
};

struct store_progress store_progress(const struct canopen *canopen);
void sdo_stored(struct canopen *canopen, bool success);

/* 1020h follows each write but of process data, each load, and each range saved or restored. */
void verify_note_write(struct canopen *canopen, const struct od_write *write);
void verify_note_load(struct canopen *canopen, bool whole_node);
void verify_note_store(struct canopen *canopen, struct save_range range, bool save,
                       struct od_snapshot *saved);

/* The entry takes a program's image or commands. */
bool program_owns(const struct canopen *canopen, const struct od_entry *entry);
/* Before a download's first byte: refuses an image out of turn, and may lower the size limit. */
enum od_abort program_admit(const struct canopen *canopen, const struct od_write *write,
                            size_t *limit);
/* The node is reset or loses power: flashing breaks off, and valid programs start. */
void programs_restart(struct canopen *canopen);

enum { EMCY_DETAIL_SIZE = 5 };

void error_set_active(struct canopen *canopen, enum stack_error error, uint8_t channel,
                      bool active);
/* canopen_raise() with the manufacturer's part of the EMCY given. */
void error_raise_detailed(struct canopen *canopen, struct active_error error,
                          const uint8_t detail[EMCY_DETAIL_SIZE]);
void errors_forget(struct canopen *canopen);
/* An entry of 1003h that CiA 301 has no value for, since fewer errors are logged. */
bool errors_lack_entry(const struct canopen *canopen, const struct od_entry *entry);

void emcy_send(struct canopen *canopen, uint16_t code, uint8_t error_register,
               const uint8_t detail[EMCY_DETAIL_SIZE]);
/* Sends what has waited, as far as the state and the inhibit time allow. */
void emcy_flush(struct canopen *canopen);

void heartbeat_send(struct canopen *canopen, uint8_t state_code);

bool sync_window_has_closed(const struct canopen *canopen);
void rpdo_sync(struct canopen *canopen);
/* `counter` is 0 if the SYNC has none. */
void tpdo_sync(struct canopen *canopen, uint8_t counter);
/* Sends the event-driven TPDOs whose values have changed or were signalled. */
void tpdo_watch(struct canopen *canopen);

/* For a node that has had faults. `entry` is what an SDO fault may be narrowed to. */
const struct protocol_fault *protocol_fault_try(struct canopen *canopen,
                                                enum protocol_fault_kind kind,
                                                const struct od_entry *entry);

/* One occasion for the kind, in a transfer of that entry: the fault if it strikes, else NULL. */
static inline const struct protocol_fault *protocol_fault_strikes_sdo(struct canopen *canopen,
                                                                      enum protocol_fault_kind kind,
                                                                      const struct od_entry *entry)
{
    return canopen->faults ? protocol_fault_try(canopen, kind, entry) : NULL;
}

/* The same, for the kinds that cannot be narrowed. */
static inline const struct protocol_fault *protocol_fault_strikes(struct canopen *canopen,
                                                                  enum protocol_fault_kind kind)
{
    return protocol_fault_strikes_sdo(canopen, kind, NULL);
}

/* And for those that may be narrowed to one TPDO. */
bool protocol_fault_strikes_pdo(struct canopen *canopen, enum protocol_fault_kind kind,
                                unsigned number);
