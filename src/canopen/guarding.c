/* Node guarding and life guarding (CiA 301, 7.2.8.3.2.1), by 100Ch and 100Dh. */
#include <stdlib.h>

#include "services.h"

enum { TOGGLE = 0x80 };

struct guarding {
    uint8_t toggle; /* of the next answer */
    struct timer life;
};

/* A device must have one of the two protocols, and uses only one at a time. */
static bool is_in_force(const struct canopen *canopen)
{
    const struct communication_objects *objects = canopen->objects;

    return (objects->guard_time || !objects->heartbeat_time) &&
           stack_value(canopen, objects->heartbeat_time) == 0;
}

static uint64_t life_time(const struct canopen *canopen)
{
    const uint64_t guard_time = (uint16_t)stack_value(canopen, canopen->objects->guard_time);

    return is_in_force(canopen) ? guard_time * stack_value(canopen, canopen->objects->life_factor)
                                : 0;
}

static void receive(struct canopen *canopen, const struct frame *frame)
{
    struct guarding *guarding = canopen->guarding;

    if (!frame->remote || !cob_matches(COB_HEARTBEAT + canopen->id, frame) ||
        !stack_has_booted(canopen) || !is_in_force(canopen))
        return;
    if (protocol_fault_strikes(canopen, PROTOCOL_FAULT_GUARD_TOGGLE))
        guarding->toggle ^= TOGGLE;
    heartbeat_send(canopen, guarding->toggle | nmt_state_code(canopen));
    guarding->toggle ^= TOGGLE;
    timer_allow(canopen, &guarding->life, life_time(canopen));
    error_set_active(canopen, ERROR_LIFE_GUARDING, 0, false);
}

static void tick(struct canopen *canopen)
{
    if (timer_expired(canopen, &canopen->guarding->life))
        error_set_active(canopen, ERROR_LIFE_GUARDING, 0, true);
}

static void written(struct canopen *canopen, const struct od_write *write)
{
    const struct communication_objects *objects = canopen->objects;

    if (write->entry != objects->guard_time && write->entry != objects->life_factor &&
        write->entry != objects->heartbeat_time)
        return;
    if (canopen->guarding->life.running)
        timer_allow(canopen, &canopen->guarding->life, life_time(canopen));
    if (life_time(canopen) == 0)
        error_set_active(canopen, ERROR_LIFE_GUARDING, 0, false);
}

static void entered(struct canopen *canopen, enum nmt_state previous)
{
    (void)previous;
    if (!stack_has_booted(canopen))
        *canopen->guarding = (struct guarding){0};
}

static void channels(const struct canopen *canopen, const struct channel_visitor *visitor)
{
    visit_heard(visitor, COB_HEARTBEAT + canopen->id, USE_HEARTBEAT);
}

static void create(struct canopen *canopen)
{
    canopen->guarding = must_allocate(1, sizeof(*canopen->guarding));
}

static void destroy(struct canopen *canopen)
{
    free(canopen->guarding);
}

const struct service guarding_service = {
    .create = create,
    .destroy = destroy,
    .entered = entered,
    .tick = tick,
    .receive = receive,
    .channels = channels,
    .written = written,
};
