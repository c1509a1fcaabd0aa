/* The EMCY producer (CiA 301, 7.2.7), by 1014h and 1015h. */
#include <stdlib.h>
#include <string.h>

#include "services.h"

enum { MOST_WAITING = 32 };

struct emcy {
    struct timer inhibit;
    uint8_t (*waiting)[FRAME_MAX_DATA]; /* oldest first */
    size_t count;
};

/* Many an EDS gives 1014h no default, or forgets the node id in it. */
static uint32_t emcy_id(const struct canopen *canopen)
{
    const uint32_t cob = stack_value(canopen, canopen->objects->emcy_id);

    return cob == 0 || cob == COB_EMCY ? (uint32_t)COB_EMCY + canopen->id : cob;
}

static void drop_oldest(struct emcy *emcy)
{
    emcy->count--;
    memmove(emcy->waiting[0], emcy->waiting[1], emcy->count * sizeof(emcy->waiting[0]));
}

void emcy_flush(struct canopen *canopen)
{
    struct emcy *emcy = canopen->emcy;

    if (canopen->status.state == NMT_STOPPED || !cob_is_valid(emcy_id(canopen)))
        emcy->count = 0;
    while (emcy->count > 0 && stack_is_talking(canopen) && !canopen->bus_off &&
           !emcy->inhibit.running) {
        struct frame frame = cob_frame(emcy_id(canopen));

        frame.size = FRAME_MAX_DATA;
        memcpy(frame.data, emcy->waiting[0], FRAME_MAX_DATA);
        drop_oldest(emcy);
        stack_send(canopen, &frame);
        timer_inhibit(canopen, &emcy->inhibit, canopen->objects->emcy_inhibit);
    }
}

void emcy_send(struct canopen *canopen, uint16_t code, uint8_t error_register,
               const uint8_t detail[EMCY_DETAIL_SIZE])
{
    struct emcy *emcy = canopen->emcy;
    uint8_t *data;

    if (emcy->count == MOST_WAITING)
        drop_oldest(emcy);
    emcy->waiting = array_grow(emcy->waiting, emcy->count, sizeof(*emcy->waiting));
    data = emcy->waiting[emcy->count++];
    little_endian_put(data, 2, code);
    data[2] = error_register;
    memcpy(data + 3, detail, EMCY_DETAIL_SIZE);
    emcy_flush(canopen);
}

static void tick(struct canopen *canopen)
{
    if (timer_expired(canopen, &canopen->emcy->inhibit))
        emcy_flush(canopen);
}

static void entered(struct canopen *canopen, enum nmt_state previous)
{
    (void)previous;
    emcy_flush(canopen);
}

static enum od_abort check(const struct canopen *canopen, const struct od_write *write)
{
    if (write->entry != canopen->objects->emcy_id)
        return OD_OK;
    if (write_changes(write) && (write->value.bits & COB_FLAG))
        return od_refuse(write, OD_ABORT_VALUE, "bit 30 is reserved");
    return cob_check_valid(canopen, write, false);
}

static void channels(const struct canopen *canopen, const struct channel_visitor *visitor)
{
    if (cob_is_valid(emcy_id(canopen)))
        visit_sent(visitor, emcy_id(canopen), USE_EMCY);
}

static void reset(struct canopen *canopen)
{
    canopen->emcy->count = 0;
    timer_stop(&canopen->emcy->inhibit);
}

static void create(struct canopen *canopen)
{
    canopen->emcy = must_allocate(1, sizeof(*canopen->emcy));
}

static void destroy(struct canopen *canopen)
{
    free(canopen->emcy->waiting);
    free(canopen->emcy);
}

const struct service emcy_service = {
    .create = create,
    .destroy = destroy,
    .reset = reset,
    .entered = entered,
    .tick = tick,
    .channels = channels,
    .check = check,
};
