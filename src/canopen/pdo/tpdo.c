/* Transmit PDOs (CiA 301, 7.2.2), by 1800h to 1BFFh: what makes each one go out. */
#include "mpdo.h"

struct tpdo {
    struct pdo pdo;
    struct mpdo_list list;
    bool running;       /* it is usable, and the node operational */
    bool watching;      /* a change of value sends it */
    bool due;           /* an event has happened, and it has not gone out since */
    uint8_t syncs_left; /* 0: it waits for the SYNC start value */
    bool has_sample, has_shown;
    struct timer event, inhibit;
    uint64_t event_bits;
    uint64_t sample; /* the data when it last went out, or was latched for an RTR */
    uint64_t shown;  /* what the bus last saw of it */
};

#define EACH_TPDO(item, canopen) EACH_PDO(tpdo, item, (canopen)->tpdos)

static bool is_event_driven(const struct tpdo *tpdo)
{
    return tpdo->pdo.type >= PDO_FIRST_EVENT || tpdo->pdo.multiplexed;
}

static void send_data(struct canopen *canopen, struct tpdo *tpdo, uint64_t data)
{
    const unsigned number = tpdo->pdo.objects->number;
    struct frame frame = cob_frame(tpdo->pdo.cob);

    if (protocol_fault_strikes_pdo(canopen, PROTOCOL_FAULT_PDO_STOP, number))
        return;
    if (!tpdo->has_shown || !protocol_fault_strikes_pdo(canopen, PROTOCOL_FAULT_PDO_FREEZE, number))
        tpdo->shown = data;
    tpdo->has_shown = true;
    frame.size = tpdo->pdo.size;
    if (protocol_fault_strikes_pdo(canopen, PROTOCOL_FAULT_PDO_SHORT, number))
        frame.size--;
    little_endian_put(frame.data, frame.size, tpdo->shown);
    stack_send(canopen, &frame);
}

static bool send_multiplexed(struct canopen *canopen, struct tpdo *tpdo)
{
    bool has_sent = false;

    for (size_t i = 0; i < tpdo->list.count; i++) {
        struct mpdo_item *item = &tpdo->list.items[i];
        const uint64_t data = mpdo_pack(canopen, &tpdo->pdo, &item->field);

        if (!tpdo->due && (data == item->sent || item->field.entry->signalled))
            continue;
        item->sent = data;
        send_data(canopen, tpdo, data);
        has_sent = true;
    }
    return has_sent;
}

static bool send_mapped(struct canopen *canopen, struct tpdo *tpdo)
{
    const uint64_t data = pdo_pack(canopen->od, &tpdo->pdo);

    if (!tpdo->due && ((data ^ tpdo->sample) & tpdo->event_bits) == 0)
        return false;
    tpdo->sample = data;
    send_data(canopen, tpdo, data);
    return true;
}

/* Sends it if it is due or has changed. */
static bool send_news(struct canopen *canopen, struct tpdo *tpdo)
{
    const bool has_sent =
        tpdo->pdo.multiplexed ? send_multiplexed(canopen, tpdo) : send_mapped(canopen, tpdo);

    tpdo->due = false;
    return has_sent;
}

static void restart_event_timer(struct canopen *canopen, struct tpdo *tpdo)
{
    const bool is_timed = tpdo->running && is_event_driven(tpdo);

    timer_set(canopen, &tpdo->event, is_timed ? stack_value(canopen, tpdo->pdo.objects->timer) : 0);
}

static void serve_event(struct canopen *canopen, struct tpdo *tpdo)
{
    const bool was_due = tpdo->due;

    if (tpdo->inhibit.running || !send_news(canopen, tpdo))
        return;
    if (!was_due)
        canopen->tpdo_changes =
            (struct tpdo_changes){canopen->tpdo_changes.count + 1, canopen->now_ms};
    timer_inhibit(canopen, &tpdo->inhibit, tpdo->pdo.objects->inhibit);
    restart_event_timer(canopen, tpdo);
}

struct tpdo_changes canopen_tpdo_changes(const struct canopen *canopen)
{
    return canopen->tpdo_changes;
}

void tpdo_watch(struct canopen *canopen)
{
    EACH_TPDO (tpdo, canopen) {
        if (tpdo->watching || (tpdo->due && is_event_driven(tpdo)))
            serve_event(canopen, tpdo);
    }
}

static bool carries(const struct tpdo *tpdo, const struct od_entry *entry)
{
    for (size_t i = 0; i < tpdo->pdo.field_count; i++) {
        if (tpdo->pdo.fields[i].entry == entry)
            return true;
    }
    for (size_t i = 0; i < tpdo->list.count; i++) {
        if (tpdo->list.items[i].field.entry == entry)
            return true;
    }
    return false;
}

void canopen_signal(struct canopen *canopen, const struct od_entry *entry)
{
    EACH_TPDO (tpdo, canopen) {
        if (tpdo->running && carries(tpdo, entry)) {
            tpdo->due = true;
            stack_wake_at(canopen, canopen->now_ms);
        }
    }
}

/* It starts no other service's timer, so that they need no tick when one of these runs out. */
static void tick(struct canopen *canopen)
{
    const uint64_t others_due_ms = canopen->others_due_ms;

    EACH_TPDO (tpdo, canopen) {
        if (!tpdo->running || !is_event_driven(tpdo))
            continue;
        timer_expired(canopen, &tpdo->inhibit);
        tpdo->due |= timer_expired(canopen, &tpdo->event);
        if (tpdo->due || tpdo->watching)
            serve_event(canopen, tpdo);
    }
    canopen->others_due_ms = others_due_ms;
}

/* The SYNC whose counter is the start value is the first on which the PDO goes out. */
static bool has_turn(const struct canopen *canopen, struct tpdo *tpdo, uint8_t counter)
{
    if (tpdo->syncs_left == 0) {
        const uint32_t start = counter ? stack_value(canopen, tpdo->pdo.objects->sync_start) : 0;

        if (start != 0 && start != counter)
            return false;
        tpdo->syncs_left = start != 0 ? 1 : tpdo->pdo.type;
    }
    if (--tpdo->syncs_left > 0)
        return false;
    tpdo->syncs_left = tpdo->pdo.type;
    return true;
}

void tpdo_sync(struct canopen *canopen, uint8_t counter)
{
    EACH_TPDO (tpdo, canopen) {
        if (!tpdo->running || is_event_driven(tpdo))
            continue;
        if (tpdo->pdo.type == PDO_SYNC_RTR) {
            tpdo->sample = pdo_pack(canopen->od, &tpdo->pdo);
            tpdo->has_sample = true;
        } else if (tpdo->pdo.type == PDO_ACYCLIC) {
            send_news(canopen, tpdo);
        } else if (pdo_is_synchronous(&tpdo->pdo) && has_turn(canopen, tpdo, counter)) {
            send_data(canopen, tpdo, pdo_pack(canopen->od, &tpdo->pdo));
        }
    }
}

static void serve_request(struct canopen *canopen, struct tpdo *tpdo)
{
    if (is_event_driven(tpdo)) {
        tpdo->due = true;
        serve_event(canopen, tpdo);
    } else if (tpdo->pdo.type != PDO_SYNC_RTR) {
        send_data(canopen, tpdo, pdo_pack(canopen->od, &tpdo->pdo));
    } else if (tpdo->has_sample) {
        send_data(canopen, tpdo, tpdo->sample);
    }
}

static void receive(struct canopen *canopen, const struct frame *frame)
{
    if (!frame->remote)
        return;
    EACH_TPDO (tpdo, canopen) {
        if (tpdo->running && !(tpdo->pdo.cob & COB_FLAG) && cob_matches(tpdo->pdo.cob, frame))
            serve_request(canopen, tpdo);
    }
}

/* One that goes out on starting does so in the next tick, once the application has run. */
static void restart(struct canopen *canopen, struct tpdo *tpdo)
{
    canopen->watching_tpdos -= tpdo->watching;
    *tpdo = (struct tpdo){
        .pdo = tpdo->pdo, .list = tpdo->list, .event_bits = pdo_event_bits(&tpdo->pdo)};
    tpdo->running = pdo_is_usable(&tpdo->pdo) && canopen->status.state == NMT_OPERATIONAL;
    tpdo->due = tpdo->running && (canopen->options.tpdo_on_change || !is_event_driven(tpdo));
    tpdo->watching = tpdo->due && is_event_driven(tpdo) && tpdo->event_bits != 0;
    canopen->watching_tpdos += tpdo->watching;
    if (tpdo->due)
        stack_wake_at(canopen, canopen->now_ms);
    restart_event_timer(canopen, tpdo);
}

static void reconfigure(struct canopen *canopen, struct tpdo *tpdo)
{
    pdo_refresh(canopen, &tpdo->pdo);
    mpdo_list_refresh(canopen, &tpdo->pdo, &tpdo->list);
    restart(canopen, tpdo);
}

static void entered(struct canopen *canopen, enum nmt_state previous)
{
    (void)previous;
    EACH_TPDO (tpdo, canopen)
        restart(canopen, tpdo);
}

static enum od_abort check(const struct canopen *canopen, const struct od_write *write)
{
    return pdo_table_check(canopen, &canopen->tpdos, write);
}

static bool depends_on(const struct tpdo *tpdo, const struct od_entry *entry)
{
    return pdo_owns(&tpdo->pdo, entry) ||
           (tpdo->pdo.multiplexed == MPDO_SOURCE && mpdo_is_scanner(entry));
}

static void written(struct canopen *canopen, const struct od_write *write)
{
    EACH_TPDO (tpdo, canopen) {
        if (write->entry == tpdo->pdo.objects->timer) {
            restart_event_timer(canopen, tpdo);
        } else if (depends_on(tpdo, write->entry) && write_changes(write)) {
            reconfigure(canopen, tpdo);
            stack_retune(canopen);
        }
    }
}

static void channels(const struct canopen *canopen, const struct channel_visitor *visitor)
{
    pdo_table_channels(&canopen->tpdos, visitor);
}

static void reset(struct canopen *canopen)
{
    EACH_TPDO (tpdo, canopen)
        reconfigure(canopen, tpdo);
}

static void create(struct canopen *canopen)
{
    canopen->tpdos = pdo_table_create(canopen->objects->tpdos,
                                      canopen->dialect->features.tpdo_count, sizeof(struct tpdo));
}

static void destroy(struct canopen *canopen)
{
    EACH_TPDO (tpdo, canopen)
        mpdo_list_release(&tpdo->list);
    pdo_table_destroy(&canopen->tpdos);
}

const struct service tpdo_service = {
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
