/* The way out for SDO answers, where faults drop, double, swap and delay them. */
#include <stdlib.h>

#include "sdo.h"

enum { MOST_DELAYED = 512 };

struct sdo_outbox {
    struct delayed {
        struct frame frame;
        struct timer timer;
    } * delayed; /* oldest first */
    size_t count;
    bool has_swapped;
    struct frame swapped;
};

static void post(struct canopen *canopen, const struct frame *frame, uint64_t delay_ms)
{
    struct sdo_outbox *outbox = canopen->sdo_outbox;

    if (delay_ms == 0) {
        stack_send(canopen, frame);
    } else if (outbox->count < MOST_DELAYED) {
        outbox->delayed = array_grow(outbox->delayed, outbox->count, sizeof(*outbox->delayed));
        outbox->delayed[outbox->count].frame = *frame;
        timer_start(canopen, &outbox->delayed[outbox->count++].timer, delay_ms);
    }
}

static void post_swapped(struct canopen *canopen, uint64_t delay_ms)
{
    if (canopen->sdo_outbox->has_swapped)
        post(canopen, &canopen->sdo_outbox->swapped, delay_ms);
    canopen->sdo_outbox->has_swapped = false;
}

void sdo_outbox_unswap(struct canopen *canopen)
{
    post_swapped(canopen, 0);
}

/* Unless one is given, the answer to an upload of 1000h that nobody asked for. */
static struct frame stray_frame(const struct canopen *canopen, const struct protocol_fault *fault,
                                const struct frame *answer)
{
    struct frame frame = *answer;

    little_endian_put(frame.data, SDO_HEADER_BYTES, 0x00100043);
    little_endian_put(frame.data + SDO_HEADER_BYTES, SDO_EXPEDITED_BYTES,
                      stack_value(canopen, od_find(canopen->od->dictionary, 0x1000, 0)));
    return fault->has_frame ? fault->frame : frame;
}

uint64_t sdo_outbox_send(struct canopen *canopen, const struct od_entry *entry,
                         const struct frame *answer)
{
    struct sdo_outbox *outbox = canopen->sdo_outbox;
    const struct protocol_fault *late, *stray;
    uint64_t delay_ms;

    if (protocol_fault_strikes_sdo(canopen, PROTOCOL_FAULT_SDO_DROP, entry))
        return 0;
    if (!outbox->has_swapped &&
        protocol_fault_strikes_sdo(canopen, PROTOCOL_FAULT_SDO_SWAP, entry)) {
        outbox->swapped = *answer;
        outbox->has_swapped = true;
        return 0;
    }
    late = protocol_fault_strikes_sdo(canopen, PROTOCOL_FAULT_SDO_DELAY, entry);
    delay_ms = late ? late->delay_ms : 0;
    stray = protocol_fault_strikes_sdo(canopen, PROTOCOL_FAULT_SDO_STRAY, entry);
    if (stray) {
        const struct frame frame = stray_frame(canopen, stray, answer);

        post(canopen, &frame, delay_ms);
    }
    post(canopen, answer, delay_ms);
    if (protocol_fault_strikes_sdo(canopen, PROTOCOL_FAULT_SDO_DOUBLE, entry))
        post(canopen, answer, delay_ms);
    post_swapped(canopen, delay_ms);
    return delay_ms;
}

static void tick(struct canopen *canopen)
{
    struct sdo_outbox *outbox = canopen->sdo_outbox;
    size_t kept = 0;

    for (size_t i = 0; i < outbox->count; i++) {
        if (timer_expired(canopen, &outbox->delayed[i].timer))
            stack_send(canopen, &outbox->delayed[i].frame);
        else
            outbox->delayed[kept++] = outbox->delayed[i];
    }
    outbox->count = kept;
}

static void entered(struct canopen *canopen, enum nmt_state previous)
{
    (void)previous;
    if (stack_is_talking(canopen))
        return;
    canopen->sdo_outbox->count = 0;
    canopen->sdo_outbox->has_swapped = false;
}

static void create(struct canopen *canopen)
{
    canopen->sdo_outbox = must_allocate(1, sizeof(*canopen->sdo_outbox));
}

static void destroy(struct canopen *canopen)
{
    free(canopen->sdo_outbox->delayed);
    free(canopen->sdo_outbox);
}

const struct service sdo_outbox_service = {
    .create = create,
    .destroy = destroy,
    .entered = entered,
    .tick = tick,
};
