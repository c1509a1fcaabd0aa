/* The NMT slave (CiA 301, 7.2.8 and 7.3.2): states, resets and the boot-up message. */
#include <stdlib.h>

#include "services.h"

enum command { START = 0x01, STOP, PRE_OPERATIONAL = 0x80, RESET_NODE, RESET_COMMUNICATION };
enum { COMMAND_SIZE = 2, EVERY_NODE = 0, BOOT_UP = 0x00 };

const char *const nmt_state_names[NMT_STATES] = {"off", "initialising", "pre-operational",
                                                 "operational", "stopped"};

struct nmt {
    struct timer boot;
    struct timer deafness;
    bool powering_up;
    bool in_bootloader;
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

static void boot(struct canopen *canopen)
{
    if (canopen->id == CANOPEN_NO_ID)
        return;
    if (!protocol_fault_strikes(canopen, PROTOCOL_FAULT_NO_BOOT_UP))
        heartbeat_send(canopen, BOOT_UP);
    stack_enter(canopen, NMT_PRE_OPERATIONAL);
    if (protocol_fault_strikes(canopen, PROTOCOL_FAULT_EARLY_HEARTBEAT))
        heartbeat_send(canopen, nmt_state_code(canopen));
    if (stack_value(canopen, canopen->dialect->roles[ROLE_AUTOSTART]) &&
        canopen->status.state == NMT_PRE_OPERATIONAL)
        stack_enter(canopen, NMT_OPERATIONAL);
}

static void initialise(struct canopen *canopen, bool whole_node)
{
    stack_enter(canopen, NMT_INITIALISING);
    canopen->id = lss_pending_id(canopen);
    canopen->od->node_id = canopen->id;
    if (whole_node) {
        store_load(canopen, 0, INDEX_LAST);
        errors_forget(canopen);
    } else {
        store_load(canopen, COMMUNICATION_FIRST, COMMUNICATION_LAST);
    }
    od_store_bits(canopen->od, canopen->dialect->roles[ROLE_NODE_ID], canopen->id);
    stack_reset_services(canopen);
    if (whole_node)
        canopen->host.reset_application(canopen->context);
    stack_retune(canopen);
}

/* Without delay, for some masters send their first request right behind the reset. */
static void boot_unless_slow(struct canopen *canopen)
{
    const struct protocol_fault *slow = protocol_fault_strikes(canopen, PROTOCOL_FAULT_SLOW_BOOT);

    if (slow)
        timer_start(canopen, &canopen->nmt->boot, slow->delay_ms);
    else
        boot(canopen);
}

void nmt_reset_communication(struct canopen *canopen)
{
    initialise(canopen, false);
    boot_unless_slow(canopen);
}

void canopen_power_on(struct canopen *canopen)
{
    *canopen->nmt = (struct nmt){0};
    lss_power_on(canopen);
    initialise(canopen, true);
    canopen->nmt->powering_up = true;
    timer_start(canopen, &canopen->nmt->boot, 0);
}

void canopen_power_off(struct canopen *canopen)
{
    *canopen->nmt = (struct nmt){0};
    stack_enter(canopen, NMT_OFF);
    errors_forget(canopen);
    stack_reset_services(canopen);
}

static bool obey(struct canopen *canopen, uint8_t command)
{
    switch (command) {
    case START:
        stack_enter(canopen, NMT_OPERATIONAL);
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
        boot_unless_slow(canopen);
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
        boot_unless_slow(canopen);
    else
        boot(canopen);
    nmt->powering_up = false;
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
