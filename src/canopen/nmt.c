/* The NMT slave (CiA 301, 7.2.8 and 7.3.2): states, resets, the boot-up, and self-start. */
#include <stdlib.h>

#include "services.h"

enum command { START = 0x01, STOP, PRE_OPERATIONAL = 0x80, RESET_NODE, RESET_COMMUNICATION };
enum { COMMAND_SIZE = 2, EVERY_NODE = 0, BOOT_UP = 0x00 };
enum { WAIT_FOR_MASTER = 1 << 2 }; /* in 1F80h */
enum { MOST_DEFERRED = 256 };

const char *const nmt_state_names[NMT_STATES] = {"off", "initialising", "pre-operational",
                                                 "operational", "stopped"};

struct nmt {
    struct timer boot;
    struct timer deafness;
    bool powering_up;
    bool in_bootloader;
    bool defers; /* some masters send their first request right behind the reset */
    struct frame *deferred;
    size_t deferred_count;
};

uint8_t nmt_state_code(const struct canopen *canopen)
{
    static const uint8_t codes[NMT_STATES] = {
        [NMT_PRE_OPERATIONAL] = 0x7F, [NMT_OPERATIONAL] = 0x05, [NMT_STOPPED] = 0x04};

    return codes[canopen->status.state];
}

bool nmt_is_deaf(const struct canopen *canopen)
{
    const struct nmt *nmt = canopen->nmt;

    return canopen->status.state == NMT_OFF || nmt->boot.running || nmt->deafness.running ||
           nmt->in_bootloader;
}

void nmt_defer(struct canopen *canopen, const struct frame *frame)
{
    struct nmt *nmt = canopen->nmt;

    if (!nmt->defers || nmt->deafness.running || nmt->deferred_count == MOST_DEFERRED)
        return;
    nmt->deferred = array_grow(nmt->deferred, nmt->deferred_count, sizeof(*frame));
    nmt->deferred[nmt->deferred_count++] = *frame;
}

/* One of them may be another reset, which defers the rest again. */
static void serve_deferred(struct canopen *canopen)
{
    struct nmt *nmt = canopen->nmt;
    struct frame *frames = nmt->deferred;
    const size_t count = nmt->deferred_count;

    nmt->defers = false;
    nmt->deferred = NULL;
    nmt->deferred_count = 0;
    for (size_t i = 0; i < count; i++)
        canopen_receive(canopen, &frames[i], canopen->now_ms, BOOT_IN_TIME);
    free(frames);
}

static void start(struct canopen *canopen)
{
    if (canopen->halted_programs == 0)
        stack_enter(canopen, NMT_OPERATIONAL);
}

static bool starts_itself(const struct canopen *canopen)
{
    const struct od_entry *startup = canopen->objects->nmt_startup;

    return stack_value(canopen, canopen->dialect->roles[ROLE_AUTOSTART]) ||
           (canopen->options.self_start && startup &&
            !(stack_value(canopen, startup) & WAIT_FOR_MASTER));
}

static void boot(struct canopen *canopen)
{
    if (canopen->id == CANOPEN_NO_ID)
        return;
    if (!protocol_fault_strikes(canopen, PROTOCOL_FAULT_NO_BOOT_UP))
        heartbeat_send(canopen, BOOT_UP);
    stack_enter(canopen, NMT_PRE_OPERATIONAL);
    if (protocol_fault_strikes(canopen, PROTOCOL_FAULT_EARLY_HEARTBEAT))
        heartbeat_send(canopen, nmt_state_code(canopen));
    if (starts_itself(canopen) && canopen->status.state == NMT_PRE_OPERATIONAL)
        start(canopen);
}

static void initialise(struct canopen *canopen, bool whole_node)
{
    stack_enter(canopen, NMT_INITIALISING);
    canopen->id = lss_pending_id(canopen);
    canopen->od->node_id = canopen->id;
    if (whole_node) {
        store_load(canopen, 0, INDEX_LAST);
        errors_forget(canopen);
        programs_restart(canopen);
    } else {
        store_load(canopen, COMMUNICATION_FIRST, COMMUNICATION_LAST);
    }
    verify_note_load(canopen, whole_node);
    od_store_bits(canopen->od, canopen->dialect->roles[ROLE_NODE_ID], canopen->id);
    stack_reset_services(canopen);
    if (whole_node)
        canopen->host.reset_application(canopen->context);
    stack_retune(canopen);
}

static void begin_boot(struct canopen *canopen, enum boot_pace pace)
{
    const struct protocol_fault *slow = protocol_fault_strikes(canopen, PROTOCOL_FAULT_SLOW_BOOT);
    struct nmt *nmt = canopen->nmt;

    nmt->defers = !slow && pace == BOOT_IN_TIME && canopen->options.boot_ms > 0;
    if (slow || nmt->defers)
        timer_start(canopen, &nmt->boot, slow ? slow->delay_ms : canopen->options.boot_ms);
    else
        boot(canopen);
}

void nmt_reset_communication(struct canopen *canopen)
{
    initialise(canopen, false);
    begin_boot(canopen, canopen->pace);
}

static void forget(struct nmt *nmt)
{
    free(nmt->deferred);
    *nmt = (struct nmt){0};
}

void canopen_power_on(struct canopen *canopen)
{
    forget(canopen->nmt);
    lss_power_on(canopen);
    initialise(canopen, true);
    canopen->nmt->powering_up = true;
    timer_start(canopen, &canopen->nmt->boot, 0);
}

void canopen_power_off(struct canopen *canopen)
{
    forget(canopen->nmt);
    stack_enter(canopen, NMT_OFF);
    errors_forget(canopen);
    programs_restart(canopen);
    stack_reset_services(canopen);
}

static bool obey(struct canopen *canopen, uint8_t command)
{
    switch (command) {
    case START:
        start(canopen);
        return true;
    case STOP:
        stack_enter(canopen, NMT_STOPPED);
        return true;
    case PRE_OPERATIONAL:
        stack_enter(canopen, NMT_PRE_OPERATIONAL);
        return true;
    case RESET_NODE:
    case RESET_COMMUNICATION:
        initialise(canopen, command == RESET_NODE);
        begin_boot(canopen, canopen->pace);
        return true;
    default:
        return false;
    }
}

static void receive(struct canopen *canopen, const struct frame *frame)
{
    const struct protocol_fault *deaf;

    if (!cob_carries(COB_NMT, frame) || !stack_has_booted(canopen))
        return;
    if (frame->size < COMMAND_SIZE || (canopen->strict && frame->size > COMMAND_SIZE))
        return;
    if (frame->data[1] != EVERY_NODE && frame->data[1] != canopen->id)
        return;
    if (obey(canopen, frame->data[0]) &&
        (deaf = protocol_fault_strikes(canopen, PROTOCOL_FAULT_NMT_DEAF)))
        timer_set(canopen, &canopen->nmt->deafness, deaf->delay_ms);
}

static void tick(struct canopen *canopen)
{
    struct nmt *nmt = canopen->nmt;

    timer_expired(canopen, &nmt->deafness);
    if (!timer_expired(canopen, &nmt->boot))
        return;
    /* Only now, since a bench starts its faults after it has switched its nodes on. */
    if (nmt->powering_up)
        begin_boot(canopen, BOOT_AT_ONCE);
    else
        boot(canopen);
    nmt->powering_up = false;
    serve_deferred(canopen);
}

static void written(struct canopen *canopen, const struct od_write *write)
{
    if (write->entry != canopen->dialect->roles[ROLE_BOOTLOADER] || write->value.bits == 0 ||
        !stack_has_booted(canopen))
        return;
    canopen->nmt->in_bootloader = true;
    stack_enter(canopen, NMT_INITIALISING);
}

static void channels(const struct canopen *canopen, const struct channel_visitor *visitor)
{
    (void)canopen;
    visit_heard(visitor, COB_NMT, USE_NMT);
}

static void create(struct canopen *canopen)
{
    canopen->nmt = must_allocate(1, sizeof(*canopen->nmt));
}

static void destroy(struct canopen *canopen)
{
    forget(canopen->nmt);
    free(canopen->nmt);
}

const struct service nmt_service = {
    .create = create,
    .destroy = destroy,
    .tick = tick,
    .receive = receive,
    .channels = channels,
    .written = written,
};
