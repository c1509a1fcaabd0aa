/* Hands time, frames and writes to the services. */
#include <stdlib.h>
#include <string.h>

#include "services.h"

/* Supervision comes before the TPDOs, so that none is sent in the tick that ends the state. */
static const struct service *const services[] = {
    &store_service,      &nmt_service,     &lss_service,
    &error_service,      &emcy_service,    &heartbeat_service,
    &guarding_service,   &rpdo_service,    &sync_service,
    &time_service,       &tpdo_service,    &sdo_service,
    &sdo_outbox_service, &program_service, &protocol_fault_service,
};

#define EACH_SERVICE(function, ...)                                                                \
    for (size_t i = 0; i < COUNT_OF(services); i++) {                                              \
        if (services[i]->function)                                                                 \
            services[i]->function(__VA_ARGS__);                                                    \
    }

static bool concerns_protocol(const struct canopen *canopen, const struct od_entry *entry)
{
    for (size_t i = 0; i < OBJECT_ROLES; i++) {
        if (entry == canopen->dialect->roles[i])
            return true;
    }
    return entry->index <= COMMUNICATION_LAST;
}

static enum od_abort check_application(const struct canopen *canopen, const struct od_write *write)
{
    if (canopen->halted_programs > 0 && write->origin == OD_FROM_SDO)
        return od_refuse(write, OD_ABORT_STATE, "the program is not running; see 1F51h");
    return OD_OK;
}

static enum od_abort check(void *context, const struct od_write *write)
{
    enum od_abort code = OD_OK;

    if (!concerns_protocol(context, write->entry))
        return check_application(context, write);
    for (size_t i = 0; i < COUNT_OF(services) && code == OD_OK; i++) {
        if (services[i]->check)
            code = services[i]->check(context, write);
    }
    return code;
}

static void written(void *context, const struct od_write *write)
{
    if (!write->entry->live)
        verify_note_write(context, write);
    if (concerns_protocol(context, write->entry)) {
        EACH_SERVICE(written, context, write)
    }
}

struct canopen *canopen_create(struct od *od, const struct canopen_dialect *dialect,
                               const struct canopen_settings *settings,
                               const struct canopen_host *host, void *context)
{
    struct canopen *canopen = must_allocate(1, sizeof(*canopen));

    *canopen = (struct canopen){
        .id = settings->id,
        .bit_rate = settings->bit_rate ? settings->bit_rate : dialect->features.bit_rate,
        .strict = settings->strict,
        .options = dialect->options,
        .od = od,
        .dialect = dialect,
        .objects = &dialect->objects,
        .host = *host,
        .context = context,
        .observer = {.check = check, .written = written, .context = canopen},
    };
    EACH_SERVICE(create, canopen)
    stack_reset_services(canopen);
    od_observe(od, &canopen->observer);
    return canopen;
}

void canopen_destroy(struct canopen *canopen)
{
    if (!canopen)
        return;
    EACH_SERVICE(destroy, canopen)
    free(canopen);
}

void stack_reset_services(struct canopen *canopen)
{
    EACH_SERVICE(reset, canopen)
}

void stack_enter(struct canopen *canopen, enum nmt_state state)
{
    const enum nmt_state previous = canopen->status.state;

    if (state == previous)
        return;
    canopen->status.state = state;
    canopen->status.aborts += state == NMT_STOPPED || state == NMT_INITIALISING;
    EACH_SERVICE(entered, canopen, previous)
}

__attribute__((noinline)) static void run_timers(struct canopen *canopen)
{
    /* The usual case. In a large network, a look at every service's timers misses the cache. */
    if (canopen->now_ms < canopen->others_due_ms) {
        canopen->next_due_ms = canopen->others_due_ms;
        tpdo_service.tick(canopen);
        return;
    }
    canopen->next_due_ms = canopen->others_due_ms = UINT64_MAX;
    EACH_SERVICE(tick, canopen)
}

void canopen_tick(struct canopen *canopen, uint64_t now_ms)
{
    canopen->now_ms = now_ms;
    if (now_ms >= canopen->next_due_ms)
        run_timers(canopen);
    else if (canopen->watching_tpdos > 0)
        tpdo_watch(canopen);
}

void canopen_receive(struct canopen *canopen, const struct frame *frame, uint64_t now_ms,
                     enum boot_pace pace)
{
    struct frame padded = *frame;

    canopen->now_ms = now_ms;
    canopen->pace = pace;
    if (nmt_is_deaf(canopen)) {
        nmt_defer(canopen, frame);
        return;
    }
    if (protocol_fault_strikes(canopen, PROTOCOL_FAULT_DEAF))
        return;
    /* So that every service reads the bytes that a short frame lacks as 0. */
    if (padded.size < FRAME_MAX_DATA)
        memset(padded.data + padded.size, 0, FRAME_MAX_DATA - padded.size);
    canopen->hastened = false;
    EACH_SERVICE(receive, canopen, &padded)
    if (canopen->hastened)
        tpdo_watch(canopen);
}

void canopen_hasten(struct canopen *canopen)
{
    canopen->hastened = true;
}

void stack_send(struct canopen *canopen, const struct frame *frame)
{
    if (!lss_is_switching(canopen) && !protocol_fault_strikes(canopen, PROTOCOL_FAULT_MUTE))
        canopen->host.send(canopen->context, frame);
}

void stack_retune(const struct canopen *canopen)
{
    if (canopen->status.state != NMT_OFF)
        canopen->host.retuned(canopen->context);
}

void stack_each_channel(const struct canopen *canopen, const struct channel_visitor *visitor)
{
    if (canopen->id == CANOPEN_NO_ID) {
        lss_service.channels(canopen, visitor);
        return;
    }
    EACH_SERVICE(channels, canopen, visitor)
}

uint8_t canopen_id(const struct canopen *canopen)
{
    return canopen->id;
}

uint32_t canopen_bit_rate(const struct canopen *canopen)
{
    return canopen->bit_rate;
}

const struct canopen_status *canopen_status(const struct canopen *canopen)
{
    return &canopen->status;
}
