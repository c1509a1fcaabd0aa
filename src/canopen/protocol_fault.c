/* Which misbehaviours a node has on. Each service asks here at the occasions that are its own. */
#include <stdlib.h>

#include "services.h"

/* A node gets its slots, one for each kind, with its first protocol fault. */
struct protocol_fault_slot {
    bool on;
    struct protocol_fault fault;
    struct chance chance;
};

static struct protocol_fault_slot *slot_if_on(const struct canopen *canopen,
                                              enum protocol_fault_kind kind)
{
    return canopen->faults && canopen->faults[kind].on ? &canopen->faults[kind] : NULL;
}

const struct protocol_fault *protocol_fault_try(struct canopen *canopen,
                                                enum protocol_fault_kind kind,
                                                const struct od_entry *entry)
{
    struct protocol_fault_slot *slot = slot_if_on(canopen, kind);

    if (!slot || (slot->fault.object && slot->fault.object != entry))
        return NULL;
    return chance_strikes(&slot->chance) ? &slot->fault : NULL;
}

bool protocol_fault_strikes_pdo(struct canopen *canopen, enum protocol_fault_kind kind,
                                unsigned number)
{
    const struct protocol_fault_slot *slot = slot_if_on(canopen, kind);

    return slot && (slot->fault.pdo == 0 || slot->fault.pdo == number) &&
           protocol_fault_strikes(canopen, kind);
}

static void raise_emcy(struct canopen *canopen)
{
    const struct protocol_fault *fault = protocol_fault_strikes(canopen, PROTOCOL_FAULT_EMCY);

    if (fault && fault->has_data)
        error_raise_detailed(canopen, (struct active_error){&fault->error, fault->channel},
                             fault->data);
    else if (fault)
        canopen_raise(canopen, &fault->error, fault->channel);
}

void protocol_fault_start(struct canopen *canopen, const struct protocol_fault *fault,
                          struct chance chance)
{
    if (!canopen->faults)
        canopen->faults = must_allocate(PROTOCOL_FAULT_KINDS, sizeof(*canopen->faults));
    protocol_fault_end(canopen, fault->kind);
    canopen->faults[fault->kind] = (struct protocol_fault_slot){true, *fault, chance};
    if (fault->kind == PROTOCOL_FAULT_EMCY && stack_has_booted(canopen))
        raise_emcy(canopen);
}

void protocol_fault_end(struct canopen *canopen, enum protocol_fault_kind kind)
{
    struct protocol_fault_slot *slot = slot_if_on(canopen, kind);

    if (!slot)
        return;
    slot->on = false;
    if (kind == PROTOCOL_FAULT_EMCY)
        canopen_clear(canopen, &slot->fault.error, slot->fault.channel);
}

bool protocol_fault_is_on(const struct canopen *canopen, enum protocol_fault_kind kind)
{
    const struct protocol_fault_slot *slot = slot_if_on(canopen, kind);

    return slot && slot->chance.left > 0;
}

/* This is the last service to hear of a state, so 1029h may go on to another one. */
static void entered(struct canopen *canopen, enum nmt_state previous)
{
    if (previous == NMT_INITIALISING && stack_has_booted(canopen))
        raise_emcy(canopen);
}

static void destroy(struct canopen *canopen)
{
    free(canopen->faults);
}

const struct service protocol_fault_service = {.destroy = destroy, .entered = entered};
