/* The SYNC consumer and producer (CiA 301, 7.2.5), by 1005h, 1006h, 1007h and 1019h. */
#include <stdlib.h>

#include "services.h"

enum { US_PER_MS = 1000, HIGHEST_OVERFLOW = 240 };

struct sync {
    uint32_t cob;
    struct timer period;
    uint32_t surplus_us; /* by which the running period was rounded up */
    uint8_t counter;     /* of the latest one produced */
    bool has_come;
    uint64_t came_ms;
};

static uint32_t overflow(const struct canopen *canopen)
{
    const uint32_t value = stack_value(canopen, canopen->objects->sync_overflow);

    return value > 1 ? value : 0;
}

bool sync_window_has_closed(const struct canopen *canopen)
{
    const uint32_t window_us = stack_value(canopen, canopen->objects->sync_window);
    const struct sync *sync = canopen->sync;

    return window_us > 0 && sync->has_come &&
           (canopen->now_ms - sync->came_ms) * US_PER_MS > window_us;
}

static void consume(struct canopen *canopen, uint8_t counter)
{
    canopen->sync->has_come = true;
    canopen->sync->came_ms = canopen->now_ms;
    if (canopen->status.state == NMT_OPERATIONAL) {
        tpdo_sync(canopen, counter);
        rpdo_sync(canopen);
    }
    canopen->status.syncs++;
}

/* A period that is no whole number of milliseconds is kept on average. */
static void start_period(struct canopen *canopen)
{
    struct sync *sync = canopen->sync;
    const uint64_t period_us = stack_value(canopen, canopen->objects->sync_period);
    const uint64_t wait_us = (period_us < US_PER_MS ? US_PER_MS : period_us) - sync->surplus_us;
    const uint64_t wait_ms = (wait_us + US_PER_MS - 1) / US_PER_MS;
    const bool produces = (sync->cob & COB_FLAG) && period_us > 0 && stack_is_talking(canopen);

    sync->surplus_us = (uint32_t)(wait_ms * US_PER_MS - wait_us);
    timer_set(canopen, &sync->period, produces ? wait_ms : 0);
}

static void restart(struct canopen *canopen)
{
    uint32_t cob = stack_value(canopen, canopen->objects->sync_id);

    if ((cob & COB_ADDRESS) == 0)
        cob |= COB_SYNC;
    *canopen->sync = (struct sync){.cob = cob};
    start_period(canopen);
}

static void tick(struct canopen *canopen)
{
    struct sync *sync = canopen->sync;
    const unsigned highest = overflow(canopen);
    struct frame frame;

    if (!timer_expired(canopen, &sync->period))
        return;
    frame = cob_frame(sync->cob);
    if (highest > 0) {
        sync->counter = (uint8_t)(sync->counter % highest + 1);
        frame.data[frame.size++] = sync->counter;
    }
    stack_send(canopen, &frame);
    start_period(canopen);
    consume(canopen, frame.data[0]);
}

/* A device without 1019h predates the counter, and overlooks it. */
static void receive(struct canopen *canopen, const struct frame *frame)
{
    bool counted, fits;

    if (!cob_carries(canopen->sync->cob, frame) || !stack_is_talking(canopen))
        return;
    counted = overflow(canopen) > 0;
    fits = frame->size == counted || !(canopen->objects->sync_overflow || canopen->strict);
    error_set_active(canopen, ERROR_SYNC_LENGTH, 0, !fits);
    if (fits)
        consume(canopen, counted ? frame->data[0] : 0);
}

static void entered(struct canopen *canopen, enum nmt_state previous)
{
    if (!stack_is_talking(canopen) || previous == NMT_INITIALISING || previous == NMT_STOPPED)
        restart(canopen);
}

static enum od_abort check_overflow(const struct canopen *canopen, const struct od_write *write)
{
    if (write->value.bits == 1 || write->value.bits > HIGHEST_OVERFLOW)
        return od_refuse(write, OD_ABORT_VALUE, "it takes 0, or 2 to %d", HIGHEST_OVERFLOW);
    if (stack_value(canopen, canopen->objects->sync_period) != 0)
        return od_refuse(write, OD_ABORT_STATE, "it can change only while 1006h is 0");
    return OD_OK;
}

static enum od_abort check(const struct canopen *canopen, const struct od_write *write)
{
    if (write->entry == canopen->objects->sync_overflow && write_changes(write))
        return check_overflow(canopen, write);
    if (write->entry != canopen->objects->sync_id)
        return OD_OK;
    return cob_check(canopen, write,
                     (struct cob_change){
                         .was_active = write->old_bits & write->value.bits & COB_FLAG,
                         .is_active = true,
                         .way_out = "clear bit 30",
                     });
}

static void written(struct canopen *canopen, const struct od_write *write)
{
    const struct communication_objects *objects = canopen->objects;

    if ((write->entry != objects->sync_id && write->entry != objects->sync_period) ||
        !write_changes(write))
        return;
    restart(canopen);
    stack_retune(canopen);
}

static void channels(const struct canopen *canopen, const struct channel_visitor *visitor)
{
    visit_heard(visitor, canopen->sync->cob, USE_SYNC);
}

static void create(struct canopen *canopen)
{
    canopen->sync = must_allocate(1, sizeof(*canopen->sync));
}

static void destroy(struct canopen *canopen)
{
    free(canopen->sync);
}

const struct service sync_service = {
    .create = create,
    .destroy = destroy,
    .reset = restart,
    .entered = entered,
    .tick = tick,
    .receive = receive,
    .channels = channels,
    .check = check,
    .written = written,
};
