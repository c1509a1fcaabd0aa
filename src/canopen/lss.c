/* The LSS slave (CiA 305): finding a node by its identity, and setting its id and bit rate. */
#include <stdlib.h>

#include "services.h"

enum command {
    SWITCH_GLOBAL = 0x04,
    CONFIGURE_ID = 0x11,
    CONFIGURE_BIT_TIMING = 0x13,
    ACTIVATE_BIT_TIMING = 0x15,
    STORE = 0x17,
    SELECT_FIRST = 0x40,
    SELECT_LAST = 0x43,
    SELECTED = 0x44,
    IDENTIFY_FIRST = 0x46,
    IDENTIFY_LAST = 0x4B,
    IDENTIFY_UNCONFIGURED = 0x4C,
    IDENTIFIED = 0x4F,
    UNCONFIGURED = 0x50,
    FASTSCAN = 0x51,
    INQUIRE_FIRST = 0x5A,
    INQUIRE_LAST = 0x5D,
    INQUIRE_ID = 0x5E,
};

enum mode { WAITING, CONFIGURATION };
enum result { DONE, REFUSED, STORAGE_FAILED };
enum { SHORT_ANSWER_SIZE = 3, FASTSCAN_RESET = 0x80, PART_BITS = 32 };

struct lss {
    uint8_t pending_id;
    uint32_t pending_bit_rate;
    struct timer switch_over, silence;
    /* What a reset of communication forgets. */
    struct dialogue {
        enum mode mode;
        unsigned selected, identified; /* requests of a sequence that have matched so far */
        unsigned scanned_part;
        bool storing;
        bool is_terse; /* the master sends only the bytes that count */
    } dialogue;
};

static uint32_t identity(const struct canopen *canopen, unsigned part)
{
    return stack_value(canopen, canopen->objects->identity[part]);
}

static uint32_t number_in(const struct frame *request)
{
    return (uint32_t)little_endian_get(request->data + 1, 4);
}

static void answer(struct canopen *canopen, uint8_t command, uint32_t value)
{
    struct frame frame = {.id = COB_LSS_ANSWER, .size = FRAME_MAX_DATA, .data = {command}};

    little_endian_put(frame.data + 1, 4, value);
    if (command <= STORE && canopen->dialect->lss_short_answers && canopen->lss->dialogue.is_terse)
        frame.size = SHORT_ANSWER_SIZE;
    stack_send(canopen, &frame);
}

static bool is_unconfigured(const struct canopen *canopen)
{
    return canopen->id == CANOPEN_NO_ID && canopen->lss->pending_id == CANOPEN_NO_ID;
}

static void switch_global(struct canopen *canopen, uint8_t mode)
{
    struct lss *lss = canopen->lss;
    const bool leaves = mode == WAITING && lss->dialogue.mode == CONFIGURATION;
    const bool gets_first_id = canopen->id == CANOPEN_NO_ID && lss->pending_id != CANOPEN_NO_ID;

    if (mode > CONFIGURATION)
        return;
    lss->dialogue.mode = mode;
    if (leaves && (gets_first_id || canopen->dialect->lss_reset_on_leaving))
        nmt_reset_communication(canopen);
}

/* Counts the matching requests of a sequence that came in order; true at the last of them. */
static bool follow(unsigned *matched, unsigned step, bool matches, unsigned steps)
{
    *matched = matches && (step == 0 || step == *matched) ? step + 1 : 0;
    return *matched == steps;
}

static void switch_selective(struct canopen *canopen, unsigned part, uint32_t number)
{
    struct dialogue *dialogue = &canopen->lss->dialogue;

    if (follow(&dialogue->selected, part, number == identity(canopen, part), IDENTITY_PARTS)) {
        dialogue->mode = CONFIGURATION;
        answer(canopen, SELECTED, 0);
    }
}

/* Vendor and product, then a lower and an upper bound each for revision and serial number. */
static void identify(struct canopen *canopen, unsigned step, uint32_t number)
{
    static const struct {
        unsigned part;
        bool may_be_below, may_be_above;
    } steps[] = {{0, false, false}, {1, false, false}, {2, true, false},
                 {2, false, true},  {3, true, false},  {3, false, true}};
    const uint32_t own = identity(canopen, steps[step].part);
    const bool matches =
        number == own || (number < own ? steps[step].may_be_below : steps[step].may_be_above);

    if (follow(&canopen->lss->dialogue.identified, step, matches, COUNT_OF(steps)))
        answer(canopen, IDENTIFIED, 0);
}

static void fastscan(struct canopen *canopen, const struct frame *request)
{
    struct dialogue *dialogue = &canopen->lss->dialogue;
    const unsigned lowest_bit = request->data[5], part = request->data[6], next = request->data[7];

    if (lowest_bit == FASTSCAN_RESET) {
        dialogue->scanned_part = 0;
        answer(canopen, IDENTIFIED, 0);
        return;
    }
    if (lowest_bit >= PART_BITS || part != dialogue->scanned_part || next >= IDENTITY_PARTS ||
        (number_in(request) ^ identity(canopen, part)) >> lowest_bit != 0)
        return;
    dialogue->scanned_part = next;
    if (lowest_bit == 0 && next < part)
        dialogue->mode = CONFIGURATION;
    answer(canopen, IDENTIFIED, 0);
}

static enum result configure_id(struct canopen *canopen, uint8_t id)
{
    if (id == 0 || (id > CANOPEN_MAX_ID && id != CANOPEN_NO_ID))
        return REFUSED;
    canopen->lss->pending_id = id;
    return DONE;
}

static enum result configure_bit_timing(struct canopen *canopen, uint8_t table, uint8_t index)
{
    if (table != 0 || !dialect_has_bit_rate(canopen->dialect, index))
        return REFUSED;
    canopen->lss->pending_bit_rate = canopen_bit_rates[index];
    return DONE;
}

static void switch_bit_rate(struct canopen *canopen)
{
    canopen->bit_rate = canopen->lss->pending_bit_rate;
    stack_retune(canopen);
}

static void enter_for_switch(struct canopen *canopen, enum nmt_state state)
{
    if (canopen->dialect->lss_stop_while_switching && canopen->status.state != NMT_INITIALISING)
        stack_enter(canopen, state);
}

/* The node is silent for the delay before the switch, and for as long again after it. */
static void activate_bit_timing(struct canopen *canopen, uint64_t delay_ms)
{
    timer_set(canopen, &canopen->lss->switch_over, delay_ms);
    timer_set(canopen, &canopen->lss->silence, 2 * delay_ms);
    enter_for_switch(canopen, NMT_STOPPED);
    if (delay_ms == 0) {
        switch_bit_rate(canopen);
        enter_for_switch(canopen, NMT_PRE_OPERATIONAL);
    }
}

void lss_stored(struct canopen *canopen, bool success)
{
    if (canopen->lss->dialogue.storing)
        answer(canopen, STORE, success ? DONE : STORAGE_FAILED);
    canopen->lss->dialogue.storing = false;
}

static void serve_configuration(struct canopen *canopen, const struct frame *request)
{
    struct lss *lss = canopen->lss;
    const uint8_t command = request->data[0];

    lss->dialogue.is_terse = request->size < FRAME_MAX_DATA;
    if (command == CONFIGURE_ID) {
        answer(canopen, command, configure_id(canopen, request->data[1]));
    } else if (command == CONFIGURE_BIT_TIMING) {
        answer(canopen, command, configure_bit_timing(canopen, request->data[1], request->data[2]));
    } else if (command == ACTIVATE_BIT_TIMING) {
        activate_bit_timing(canopen, little_endian_get(request->data + 1, 2));
    } else if (command == STORE) {
        lss->dialogue.storing = true;
        store_address(canopen, lss->pending_id, lss->pending_bit_rate);
    } else if (command >= INQUIRE_FIRST && command <= INQUIRE_LAST) {
        answer(canopen, command, identity(canopen, command - INQUIRE_FIRST));
    } else if (command == INQUIRE_ID) {
        answer(canopen, command, canopen->id);
    }
}

static void receive(struct canopen *canopen, const struct frame *frame)
{
    const uint8_t command = frame->data[0];

    if (!cob_carries(COB_LSS_REQUEST, frame) || !canopen->dialect->features.lss)
        return;
    if (command == SWITCH_GLOBAL)
        switch_global(canopen, frame->data[1]);
    else if (command >= IDENTIFY_FIRST && command <= IDENTIFY_LAST)
        identify(canopen, command - IDENTIFY_FIRST, number_in(frame));
    else if (command == IDENTIFY_UNCONFIGURED && is_unconfigured(canopen))
        answer(canopen, UNCONFIGURED, 0);
    else if (canopen->lss->dialogue.mode == CONFIGURATION)
        serve_configuration(canopen, frame);
    else if (command >= SELECT_FIRST && command <= SELECT_LAST)
        switch_selective(canopen, command - SELECT_FIRST, number_in(frame));
    else if (command == FASTSCAN && is_unconfigured(canopen))
        fastscan(canopen, frame);
}

static void tick(struct canopen *canopen)
{
    if (timer_expired(canopen, &canopen->lss->switch_over))
        switch_bit_rate(canopen);
    if (timer_expired(canopen, &canopen->lss->silence))
        enter_for_switch(canopen, NMT_PRE_OPERATIONAL);
}

void lss_power_on(struct canopen *canopen)
{
    const struct canopen_memory *memory = store_newest(canopen);

    *canopen->lss = (struct lss){.pending_id = memory->id, .pending_bit_rate = memory->bit_rate};
    canopen->bit_rate = memory->bit_rate;
}

uint8_t lss_pending_id(const struct canopen *canopen)
{
    return canopen->lss->pending_id;
}

bool lss_is_switching(const struct canopen *canopen)
{
    return canopen->lss->silence.running;
}

static void channels(const struct canopen *canopen, const struct channel_visitor *visitor)
{
    if (!canopen->dialect->features.lss)
        return;
    visit_heard(visitor, COB_LSS_REQUEST, USE_LSS_REQUEST);
    visit_sent(visitor, COB_LSS_ANSWER, USE_LSS_ANSWER);
}

static void reset(struct canopen *canopen)
{
    canopen->lss->dialogue = (struct dialogue){0};
}

static void create(struct canopen *canopen)
{
    canopen->lss = must_allocate(1, sizeof(*canopen->lss));
}

static void destroy(struct canopen *canopen)
{
    free(canopen->lss);
}

const struct service lss_service = {
    .create = create,
    .destroy = destroy,
    .reset = reset,
    .tick = tick,
    .receive = receive,
    .channels = channels,
};
