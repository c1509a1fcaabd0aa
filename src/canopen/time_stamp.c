/* The TIME consumer and producer (CiA 301, 7.2.6), by 1012h. */
#include <stdlib.h>

#include "services.h"

#define CONSUME COB_UNUSED
#define PRODUCE COB_FLAG

enum { STAMP_SIZE = 6, MS_PER_DAY = 86400000, MS_MASK = 0x0FFFFFFF, PERIOD_MS = 1000 };

struct time_stamp {
    uint32_t cob;
    struct timer period;
    uint64_t offset_ms; /* from the simulated time to that since 1984, modulo 2^64 */
};

static void show(struct canopen *canopen, const struct frame *frame)
{
    od_store_bits(canopen->od, canopen->dialect->roles[ROLE_TIME_OF_DAY],
                  little_endian_get(frame->data, STAMP_SIZE));
}

static void receive(struct canopen *canopen, const struct frame *frame)
{
    struct time_stamp *stamp = canopen->time_stamp;

    if (!(stamp->cob & CONSUME) || !cob_carries(stamp->cob, frame) || !stack_is_talking(canopen))
        return;
    if (frame->size < STAMP_SIZE || (canopen->strict && frame->size > STAMP_SIZE))
        return;
    stamp->offset_ms = little_endian_get(frame->data + 4, 2) * MS_PER_DAY +
                       (little_endian_get(frame->data, 4) & MS_MASK) - canopen->now_ms;
    show(canopen, frame);
}

static void tick(struct canopen *canopen)
{
    struct time_stamp *stamp = canopen->time_stamp;
    const uint64_t time_ms = canopen->now_ms + stamp->offset_ms;
    struct frame frame;

    if (!timer_expired(canopen, &stamp->period))
        return;
    frame = cob_frame(stamp->cob);
    frame.size = STAMP_SIZE;
    little_endian_put(frame.data, 4, time_ms % MS_PER_DAY);
    little_endian_put(frame.data + 4, 2, time_ms / MS_PER_DAY);
    stack_send(canopen, &frame);
    show(canopen, &frame);
    timer_start(canopen, &stamp->period, PERIOD_MS);
}

static void refresh(struct canopen *canopen)
{
    struct time_stamp *stamp = canopen->time_stamp;

    stamp->cob = stack_value(canopen, canopen->objects->time_id);
    if ((stamp->cob & COB_ADDRESS) == 0)
        stamp->cob |= COB_TIME;
    if (!(stamp->cob & PRODUCE) || !stack_is_talking(canopen))
        timer_stop(&stamp->period);
    else if (!stamp->period.running)
        timer_start(canopen, &stamp->period, PERIOD_MS);
}

static void entered(struct canopen *canopen, enum nmt_state previous)
{
    if (previous == NMT_OFF)
        canopen->time_stamp->offset_ms = -canopen->now_ms;
    refresh(canopen);
}

static enum od_abort check(const struct canopen *canopen, const struct od_write *write)
{
    if (write->entry != canopen->objects->time_id)
        return OD_OK;
    return cob_check(canopen, write,
                     (struct cob_change){
                         .was_active = write->old_bits & (CONSUME | PRODUCE),
                         .is_active = write->value.bits & (CONSUME | PRODUCE),
                         .way_out = "clear bits 30 and 31",
                     });
}

static void written(struct canopen *canopen, const struct od_write *write)
{
    if (write->entry != canopen->objects->time_id)
        return;
    refresh(canopen);
    stack_retune(canopen);
}

static void channels(const struct canopen *canopen, const struct channel_visitor *visitor)
{
    const uint32_t cob = canopen->time_stamp->cob;

    if (cob & CONSUME)
        visit_heard(visitor, cob, USE_TIME);
    if (cob & PRODUCE)
        visit_sent(visitor, cob, USE_TIME);
}

static void create(struct canopen *canopen)
{
    canopen->time_stamp = must_allocate(1, sizeof(*canopen->time_stamp));
}

static void destroy(struct canopen *canopen)
{
    free(canopen->time_stamp);
}

const struct service time_service = {
    .create = create,
    .destroy = destroy,
    .reset = refresh,
    .entered = entered,
    .tick = tick,
    .receive = receive,
    .channels = channels,
    .check = check,
    .written = written,
};
