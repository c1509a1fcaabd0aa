/* The heartbeat protocol (CiA 301, 7.2.8.3.2.2): the producer of 1017h, the consumers of 1016h. */
#include <stdlib.h>

#include "services.h"

enum { GUARD_TOGGLE = 0x80 };

struct consumer {
    uint8_t producer; /* 0: not in use */
    uint16_t limit_ms;
    struct timer timer;
};

struct heartbeat {
    struct timer producer;
    size_t count;
    struct consumer consumers[]; /* by sub-index, from 1 */
};

void heartbeat_send(struct canopen *canopen, uint8_t state_code)
{
    const struct frame frame = {.id = COB_HEARTBEAT + canopen->id, .size = 1, .data = {state_code}};

    stack_send(canopen, &frame);
}

static void restart_producer(struct canopen *canopen)
{
    const uint32_t period = stack_value(canopen, canopen->objects->heartbeat_time);

    timer_set(canopen, &canopen->heartbeat->producer, stack_has_booted(canopen) ? period : 0);
}

static struct consumer consumer_from(uint64_t bits)
{
    const struct consumer consumer = {.producer = (uint8_t)(bits >> 16),
                                      .limit_ms = (uint16_t)bits};

    if (consumer.limit_ms == 0 || consumer.producer > CANOPEN_MAX_ID)
        return (struct consumer){0};
    return consumer;
}

static struct consumer consumer_at(const struct canopen *canopen, size_t sub)
{
    return consumer_from(
        stack_value(canopen, integer_sub(canopen->objects->consumers, (unsigned)sub)));
}

static void reset(struct canopen *canopen)
{
    for (size_t i = 0; i < canopen->heartbeat->count; i++)
        canopen->heartbeat->consumers[i] = consumer_at(canopen, i + 1);
}

static void entered(struct canopen *canopen, enum nmt_state previous)
{
    if (!stack_has_booted(canopen))
        reset(canopen);
    if (!stack_has_booted(canopen) || previous == NMT_INITIALISING)
        restart_producer(canopen);
}

static void tick(struct canopen *canopen)
{
    struct heartbeat *heartbeat = canopen->heartbeat;

    for (size_t i = 0; i < heartbeat->count; i++) {
        if (timer_expired(canopen, &heartbeat->consumers[i].timer))
            error_set_active(canopen, ERROR_HEARTBEAT, heartbeat->consumers[i].producer, true);
    }
    if (!timer_expired(canopen, &heartbeat->producer))
        return;
    if (!protocol_fault_strikes(canopen, PROTOCOL_FAULT_NO_HEARTBEAT))
        heartbeat_send(canopen, nmt_state_code(canopen));
    restart_producer(canopen);
}

/* Neither a boot-up nor a guarding answer with its toggle bit is a heartbeat. */
static bool is_heartbeat(const struct canopen *canopen, const struct frame *frame)
{
    return frame->id > COB_HEARTBEAT && frame->data[0] != 0 && !(frame->data[0] & GUARD_TOGGLE) &&
           (frame->size == 1 || !canopen->strict);
}

static void receive(struct canopen *canopen, const struct frame *frame)
{
    if (!is_heartbeat(canopen, frame) || !stack_has_booted(canopen))
        return;
    for (size_t i = 0; i < canopen->heartbeat->count; i++) {
        struct consumer *consumer = &canopen->heartbeat->consumers[i];

        if (!cob_carries(COB_HEARTBEAT + consumer->producer, frame))
            continue;
        timer_allow(canopen, &consumer->timer, consumer->limit_ms);
        error_set_active(canopen, ERROR_HEARTBEAT, consumer->producer, false);
    }
}

static bool is_consumer(const struct canopen *canopen, const struct od_entry *entry)
{
    return entry->object == canopen->objects->consumers && entry->sub > 0;
}

static enum od_abort check(const struct canopen *canopen, const struct od_write *write)
{
    const uint8_t producer = consumer_from(write->value.bits).producer;

    if (!is_consumer(canopen, write->entry) || producer == 0)
        return OD_OK;
    for (size_t sub = 1; sub <= canopen->heartbeat->count; sub++) {
        if (sub != write->entry->sub && consumer_at(canopen, sub).producer == producer)
            return od_refuse(write, OD_ABORT_INCOMPATIBLE, "1016.%02zX already watches node %u",
                             sub, producer);
    }
    return OD_OK;
}

static void written(struct canopen *canopen, const struct od_write *write)
{
    struct consumer *consumer;

    if (write->entry == canopen->objects->heartbeat_time)
        restart_producer(canopen);
    if (!is_consumer(canopen, write->entry))
        return;
    consumer = &canopen->heartbeat->consumers[write->entry->sub - 1];
    error_set_active(canopen, ERROR_HEARTBEAT, consumer->producer, false);
    *consumer = consumer_at(canopen, write->entry->sub);
    stack_retune(canopen);
}

static void channels(const struct canopen *canopen, const struct channel_visitor *visitor)
{
    visit_sent(visitor, COB_HEARTBEAT + canopen->id, USE_HEARTBEAT);
    for (size_t i = 0; i < canopen->heartbeat->count; i++) {
        const uint8_t producer = canopen->heartbeat->consumers[i].producer;

        if (producer != 0)
            visit_heard(visitor, COB_HEARTBEAT + producer, USE_NONE);
    }
}

static void create(struct canopen *canopen)
{
    const struct od_object *object = canopen->objects->consumers;
    const size_t count = object && object->count > 0 ? object->entries[object->count - 1].sub : 0;

    canopen->heartbeat =
        must_allocate(1, sizeof(struct heartbeat) + count * sizeof(struct consumer));
    canopen->heartbeat->count = count;
}

static void destroy(struct canopen *canopen)
{
    free(canopen->heartbeat);
}

const struct service heartbeat_service = {
    .create = create,
    .destroy = destroy,
    .reset = reset,
    .entered = entered,
    .tick = tick,
    .receive = receive,
    .channels = channels,
    .check = check,
    .written = written,
};
