/*
 * The device side of CiA 301 and CiA 305 for one node. It offers each service that the dictionary
 * has objects for. Time and frames are passed in, and frames come out through the host.
 */
#pragma once

#include "cohil/base/frame.h"
#include "cohil/od/od.h"
#include "dialect.h"

enum nmt_state {
    NMT_OFF,
    NMT_INITIALISING,
    NMT_PRE_OPERATIONAL,
    NMT_OPERATIONAL,
    NMT_STOPPED,
    NMT_STATES
};

/* "off", "initialising", "pre-operational", "operational", "stopped" */
extern const char *const nmt_state_names[NMT_STATES];

enum { CANOPEN_MAX_ID = 127, CANOPEN_NO_ID = 255 };

/* What outlasts a power cycle. */
struct canopen_memory {
    struct od_snapshot parameters;
    uint8_t parameters_id; /* the node id they were saved under, so that identifiers can follow */
    uint8_t id;
    uint32_t bit_rate; /* bit/s */
    /* Which of the three a master has saved, restored or stored, and so win over the bench file. */
    bool has_parameters, has_id, has_bit_rate;
};

struct canopen_host {
    /* Must not call back into this node: the frame is only queued. */
    void (*send)(void *context, const struct frame *frame);
    /* The dictionary has its power-on values again: restart the application. */
    void (*reset_application)(void *context);
    /* What canopen_each_identifier() or canopen_bit_rate() gives has changed. */
    void (*retuned)(void *context);
    /* Make this lasting, then call canopen_stored(), at once or later. One store at a time. */
    void (*store)(void *context, const struct canopen_memory *memory);
};

struct canopen_settings {
    uint8_t id;        /* as commissioned: 1-127 or CANOPEN_NO_ID */
    uint32_t bit_rate; /* as commissioned; 0 for the device's factory rate */
    bool strict;       /* refuse what CiA 301 forbids, though most devices take it */
};

/* What the application asks in every tick. */
struct canopen_status {
    enum nmt_state state;
    unsigned errors;               /* active ones, of any kind */
    unsigned communication_errors; /* of those: RPDO timeouts, heartbeats, life guarding */
    unsigned rpdo_timeouts;
    /* These two only ever count up. */
    unsigned syncs;  /* consumed, in any state; it moves once their RPDOs are applied */
    unsigned aborts; /* of the connection: a communication error, bus-off, a stop or a reset */
};

struct canopen;

/* Switched off, and already watching writes to the dictionary. */
struct canopen *canopen_create(struct od *od, const struct canopen_dialect *dialect,
                               const struct canopen_settings *settings,
                               const struct canopen_host *host, void *context);
void canopen_destroy(struct canopen *canopen);

#define CANOPEN_NODE_KEYS "boot-time self-start program-download tpdo-on-change"

/* While off: reads those keys of a bench's node over the device's, and ignores any others. */
bool canopen_configure(struct canopen *canopen, const struct doc *node, struct error *error);
/* While off: takes the dictionary's present values as the saved ones. */
void canopen_commission(struct canopen *canopen);
/* While off: takes the parts that `memory` has over the commissioned ones. */
void canopen_recall(struct canopen *canopen, const struct canopen_memory *memory);
const struct canopen_memory *canopen_memory(const struct canopen *canopen);
/* Ends the store that the host was asked for. A failed one leaves the memory as it was. */
void canopen_stored(struct canopen *canopen, bool success);

/* Loads the saved values, resets the application, and boots in the next canopen_tick(). */
void canopen_power_on(struct canopen *canopen);
void canopen_power_off(struct canopen *canopen);

/* Called every millisecond, on or off. Nearly free unless a timer is due. */
void canopen_tick(struct canopen *canopen, uint64_t now_ms);

/* What follows a reset that a frame asks for. */
enum boot_pace {
    BOOT_AT_ONCE,
    BOOT_IN_TIME, /* the node's `boot-time`; what it hears meanwhile is served after the boot-up */
};

/* Answers at once. `now_ms` is that of the last tick. */
void canopen_receive(struct canopen *canopen, const struct frame *frame, uint64_t now_ms,
                     enum boot_pace pace);

/*
 * Names each identifier that the node wants to hear; one may come twice. `confirmed` is for SDO and
 * LSS, whose clients wait for an answer.
 */
void canopen_each_identifier(const struct canopen *canopen,
                             void (*visit)(void *context, const struct frame *empty,
                                           bool confirmed),
                             void *context);
uint8_t canopen_id(const struct canopen *canopen);
uint32_t canopen_bit_rate(const struct canopen *canopen);
/* Stays valid, and up to date, as long as the node. */
const struct canopen_status *canopen_status(const struct canopen *canopen);
/* Why the SDO server sent its latest abort, in words. */
const char *canopen_refusal(const struct canopen *canopen);

/*
 * Raising sends the EMCY, notes it in 1001h and 1003h and applies 1029h; clearing sends code 0000h.
 * Both do nothing if the error is already so, or if `kind` is NULL. A reset of the application
 * forgets every error; a reset of communication keeps the application's.
 */
void canopen_raise(struct canopen *canopen, const struct error_kind *kind, uint8_t channel);
void canopen_clear(struct canopen *canopen, const struct error_kind *kind, uint8_t channel);

struct active_error {
    const struct error_kind *kind;
    uint8_t channel;
};

/* Oldest first; `index` is below canopen_status()->errors. */
struct active_error canopen_active_error(const struct canopen *canopen, size_t index);

/* An event for each TPDO that maps this entry, which is a `signalled` one. */
void canopen_signal(struct canopen *canopen, const struct od_entry *entry);

/* TPDOs whose values have changed go out behind the answer to the frame in hand, not at the tick.
 */
void canopen_hasten(struct canopen *canopen);

/* The TPDOs that a change of value alone has sent. */
struct tpdo_changes {
    uint64_t count;
    uint64_t latest_ms;
};

struct tpdo_changes canopen_tpdo_changes(const struct canopen *canopen);

/* The node's CAN controller has gone bus-off, or has recovered. */
void canopen_bus_off(struct canopen *canopen, bool off);
