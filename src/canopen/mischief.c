/* Which misbehaviours a node has on. Each service asks here at the occasions that are its own. */
#include <stdlib.h>

#include "services.h"

/* A node gets its slots, one for each kind, with its first mischief. */
struct mischief_slot {
    bool on;
    struct mischief mischief;
    struct chance chance;
};

static struct mischief_slot *slot_if_on(const struct canopen *canopen, enum mischief_kind kind)
{
    return canopen->mischief && canopen->mischief[kind].on ? &canopen->mischief[kind] : NULL;
}

const struct mischief *mischief_strikes(struct canopen *canopen, enum mischief_kind kind)
{
    struct mischief_slot *slot = slot_if_on(canopen, kind);

    return slot && chance_strikes(&slot->chance) ? &slot->mischief : NULL;
}

const struct mischief *mischief_strikes_sdo(struct canopen *canopen, enum mischief_kind kind,
                                            const struct od_entry *entry)
{
    const struct mischief_slot *slot = slot_if_on(canopen, kind);

    if (!slot || (slot->mischief.object && slot->mischief.object != entry))
        return NULL;
    return mischief_strikes(canopen, kind);
}

bool mischief_strikes_pdo(struct canopen *canopen, enum mischief_kind kind, unsigned number)
{
    const struct mischief_slot *slot = slot_if_on(canopen, kind);

    return slot && (slot->mischief.pdo == 0 || slot->mischief.pdo == number) &&
           mischief_strikes(canopen, kind);
}

static void raise_emcy(struct canopen *canopen)
{
    const struct mischief *mischief = mischief_strikes(canopen, MISCHIEF_EMCY);

    if (mischief && mischief->has_data)
        error_raise_detailed(canopen, (struct active_error){&mischief->error, mischief->channel},
                             mischief->data);
    else if (mischief)
        canopen_raise(canopen, &mischief->error, mischief->channel);
}

void mischief_start(struct canopen *canopen, const struct mischief *mischief, struct chance chance)
{
    if (!canopen->mischief)
        canopen->mischief = must_allocate(MISCHIEF_KINDS, sizeof(*canopen->mischief));
    mischief_end(canopen, mischief->kind);
    canopen->mischief[mischief->kind] = (struct mischief_slot){true, *mischief, chance};
    if (mischief->kind == MISCHIEF_EMCY && stack_has_booted(canopen))
        raise_emcy(canopen);
}

void mischief_end(struct canopen *canopen, enum mischief_kind kind)
{
    struct mischief_slot *slot = slot_if_on(canopen, kind);

    if (!slot)
        return;
    slot->on = false;
    if (kind == MISCHIEF_EMCY)
        canopen_clear(canopen, &slot->mischief.error, slot->mischief.channel);
}

bool mischief_is_on(const struct canopen *canopen, enum mischief_kind kind)
{
    const struct mischief_slot *slot = slot_if_on(canopen, kind);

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
    free(canopen->mischief);
}

const struct service mischief_service = {.destroy = destroy, .entered = entered};
