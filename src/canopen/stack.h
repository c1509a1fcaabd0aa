/* What the services of one node share: their state, one clock, and one shape. */
#pragma once

#include "cob_id.h"
#include "cohil/base/number.h"
#include "cohil/canopen/frame_use.h"
#include "cohil/canopen/protocol_fault.h"
#include "description.h"

struct timer {
    uint64_t due_ms;
    bool running;
};

/* An identifier that a service uses. */
struct channel {
    uint32_t cob;
    bool heard, sent;
    struct canopen_frame_use usage;
};

struct channel_visitor {
    void (*visit)(void *context, const struct channel *channel);
    void *context;
};

/* Any function may be NULL. */
struct service {
    void (*create)(struct canopen *canopen);
    void (*destroy)(struct canopen *canopen);
    /* Communication starts over, or ends: forget what was under way, and read the objects anew. */
    void (*reset)(struct canopen *canopen);
    /* The node is in a new NMT state. */
    void (*entered)(struct canopen *canopen, enum nmt_state previous);
    /* Some timer is due. Must ask timer_expired() of each of its own that may be running. */
    void (*tick)(struct canopen *canopen);
    /* Sees every frame that the node hears, and picks its own. */
    void (*receive)(struct canopen *canopen, const struct frame *frame);
    void (*channels)(const struct canopen *canopen, const struct channel_visitor *visitor);
    /* As in struct od_observer, for the communication objects and those with a role. */
    enum od_abort (*check)(const struct canopen *canopen, const struct od_write *write);
    void (*written)(struct canopen *canopen, const struct od_write *write);
};

extern const struct service nmt_service, lss_service, store_service, error_service, emcy_service,
    heartbeat_service, guarding_service, sync_service, time_service, rpdo_service, tpdo_service,
    sdo_service, sdo_outbox_service, program_service, protocol_fault_service;

struct pdo_table {
    void *first, *end;
    size_t size; /* of each */
};

struct canopen {
    uint64_t now_ms;
    uint64_t next_due_ms;   /* no timer is due before this */
    uint64_t others_due_ms; /* the same, but for those that the TPDOs' own tick runs */
    size_t watching_tpdos;  /* those that look for a change in every tick */
    struct canopen_status status;
    uint8_t id;
    uint32_t bit_rate;
    bool strict;
    bool bus_off;
    bool application_unsaved; /* a setting above 1FFFh was written since the last save or load */
    enum boot_pace pace;      /* of the frame in hand */
    unsigned halted_programs; /* stopped or cleared by 1F51h */
    bool hastened;
    struct node_options options;
    struct tpdo_changes tpdo_changes;

    struct od *od;
    const struct canopen_dialect *dialect;
    const struct communication_objects *objects;
    struct canopen_host host;
    void *context;
    struct od_observer observer;

    /* Each is private to the file of its name. */
    struct nmt *nmt;
    struct lss *lss;
    struct store *store;
    struct errors *errors;
    struct emcy *emcy;
    struct heartbeat *heartbeat;
    struct guarding *guarding;
    struct sync *sync;
    struct time_stamp *time_stamp;
    struct pdo_table rpdos, tpdos;
    struct sdo *sdo;
    struct sdo_outbox *sdo_outbox;
    struct program *programs;
    struct protocol_fault_slot *faults;
};

void stack_send(struct canopen *canopen, const struct frame *frame);
void stack_retune(const struct canopen *canopen);
void stack_reset_services(struct canopen *canopen);
void stack_enter(struct canopen *canopen, enum nmt_state state);
void stack_each_channel(const struct canopen *canopen, const struct channel_visitor *visitor);

static inline uint32_t stack_value(const struct canopen *canopen, const struct od_entry *entry)
{
    return (uint32_t)od_bits(canopen->od, entry);
}

static inline bool stack_has_booted(const struct canopen *canopen)
{
    return canopen->status.state >= NMT_PRE_OPERATIONAL;
}

/* The states in which SDO, SYNC, TIME and EMCY work. */
static inline bool stack_is_talking(const struct canopen *canopen)
{
    return canopen->status.state == NMT_PRE_OPERATIONAL || canopen->status.state == NMT_OPERATIONAL;
}

static inline bool write_changes(const struct od_write *write)
{
    return write->value.bits != write->old_bits;
}

/* The bench's own settings are no master's mistakes. */
static inline bool is_strict(const struct canopen *canopen, const struct od_write *write)
{
    return canopen->strict && write->origin == OD_FROM_SDO;
}

static inline void visit_heard(const struct channel_visitor *visitor, uint32_t cob,
                               enum canopen_use use)
{
    visitor->visit(visitor->context, &(struct channel){cob, .heard = true, .usage.use = use});
}

static inline void visit_sent(const struct channel_visitor *visitor, uint32_t cob,
                              enum canopen_use use)
{
    visitor->visit(visitor->context, &(struct channel){cob, .sent = true, .usage.use = use});
}

static inline void stack_wake_at(struct canopen *canopen, uint64_t due_ms)
{
    if (due_ms < canopen->next_due_ms)
        canopen->next_due_ms = due_ms;
    if (due_ms < canopen->others_due_ms)
        canopen->others_due_ms = due_ms;
}

/* A delay of 0 runs out in the next tick. */
static inline void timer_start(struct canopen *canopen, struct timer *timer, uint64_t delay_ms)
{
    *timer = (struct timer){canopen->now_ms + delay_ms, true};
    stack_wake_at(canopen, timer->due_ms);
}

static inline void timer_stop(struct timer *timer)
{
    timer->running = false;
}

/* For the times in the dictionary, where 0 means "off". */
static inline void timer_set(struct canopen *canopen, struct timer *timer, uint64_t delay_ms)
{
    if (delay_ms > 0)
        timer_start(canopen, timer, delay_ms);
    else
        timer_stop(timer);
}

/* The same for a time within which a frame must come: one in its last millisecond is not late. */
static inline void timer_allow(struct canopen *canopen, struct timer *timer, uint64_t limit_ms)
{
    timer_set(canopen, timer, limit_ms > 0 ? limit_ms + 1 : 0);
}

/* Inhibit times count 100 microseconds, and are never cut short. */
static inline void timer_inhibit(struct canopen *canopen, struct timer *timer,
                                 const struct od_entry *entry)
{
    timer_set(canopen, timer, ((uint64_t)stack_value(canopen, entry) + 9) / 10);
}

/* True once. A timer that runs on keeps the node from sleeping past it. */
static inline bool timer_expired(struct canopen *canopen, struct timer *timer)
{
    if (!timer->running)
        return false;
    timer->running = timer->due_ms > canopen->now_ms;
    if (timer->running)
        stack_wake_at(canopen, timer->due_ms);
    return !timer->running;
}
