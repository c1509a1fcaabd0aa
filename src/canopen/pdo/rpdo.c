/* Receive PDOs (CiA 301, 7.2.2), by 1400h to 17FFh, and the watch on their timing. */
#include "mpdo.h"

struct rpdo {
    struct pdo pdo;
    struct timer deadline;
    bool late;
    bool waiting; /* for the next SYNC */
    struct frame frame;
};

#define EACH_RPDO(item, canopen) EACH_PDO(rpdo, item, (canopen)->rpdos)

/* 0 if the RPDO is not watched. */
static uint64_t time_allowed(const struct canopen *canopen, const struct rpdo *rpdo)
{
    const struct od_entry *const *roles = canopen->dialect->roles;
    const struct od_entry *enable = roles[ROLE_RPDO_TIMEOUT_ENABLE];
    const uint64_t limit_ms = stack_value(canopen, rpdo->pdo.objects->timer);

    if (!pdo_is_usable(&rpdo->pdo) || limit_ms == 0 || (enable && !stack_value(canopen, enable)))
        return 0;
    return limit_ms + stack_value(canopen, roles[ROLE_RPDO_TIMEOUT_DELAY]);
}

static void set_late(struct canopen *canopen, struct rpdo *rpdo, bool late)
{
    if (rpdo->late == late)
        return;
    rpdo->late = late;
    if (late)
        canopen->status.rpdo_timeouts++;
    else
        canopen->status.rpdo_timeouts--;
    error_set_active(canopen, ERROR_RPDO_TIMEOUT, 0, canopen->status.rpdo_timeouts > 0);
}

static void set_short(struct canopen *canopen, const struct rpdo *rpdo, bool is_short)
{
    error_set_active(canopen, ERROR_RPDO_SHORT, (uint8_t)rpdo->pdo.objects->number, is_short);
}

static void restart_watch(struct canopen *canopen, struct rpdo *rpdo)
{
    const uint64_t limit_ms = time_allowed(canopen, rpdo);
    const bool watches = canopen->status.state == NMT_OPERATIONAL &&
                         (rpdo->deadline.running || canopen->dialect->rpdo_timeout_from_start);

    timer_allow(canopen, &rpdo->deadline, watches ? limit_ms : 0);
    if (limit_ms == 0)
        set_late(canopen, rpdo, false);
}

static void take(struct canopen *canopen, struct rpdo *rpdo, const struct frame *frame)
{
    if (frame->size < rpdo->pdo.size) {
        set_short(canopen, rpdo, true);
        return;
    }
    set_short(canopen, rpdo, false);
    if (pdo_is_synchronous(&rpdo->pdo) && sync_window_has_closed(canopen))
        return;
    timer_allow(canopen, &rpdo->deadline, time_allowed(canopen, rpdo));
    set_late(canopen, rpdo, false);
    if (rpdo->pdo.multiplexed) {
        mpdo_consume(canopen, &rpdo->pdo, frame);
    } else if (pdo_is_synchronous(&rpdo->pdo)) {
        rpdo->frame = *frame;
        rpdo->waiting = true;
    } else {
        pdo_unpack(canopen->od, &rpdo->pdo, frame);
    }
}

static void receive(struct canopen *canopen, const struct frame *frame)
{
    EACH_RPDO (rpdo, canopen) {
        if (pdo_is_usable(&rpdo->pdo) && cob_carries(rpdo->pdo.cob, frame) &&
            canopen->status.state == NMT_OPERATIONAL)
            take(canopen, rpdo, frame);
    }
}

void rpdo_sync(struct canopen *canopen)
{
    EACH_RPDO (rpdo, canopen) {
        if (rpdo->waiting)
            pdo_unpack(canopen->od, &rpdo->pdo, &rpdo->frame);
        rpdo->waiting = false;
    }
}

static void tick(struct canopen *canopen)
{
    EACH_RPDO (rpdo, canopen) {
        if (timer_expired(canopen, &rpdo->deadline))
            set_late(canopen, rpdo, true);
    }
}

static void entered(struct canopen *canopen, enum nmt_state previous)
{
    (void)previous;
    EACH_RPDO (rpdo, canopen) {
        rpdo->waiting = false;
        timer_stop(&rpdo->deadline);
        if (canopen->status.state == NMT_OPERATIONAL)
            restart_watch(canopen, rpdo);
    }
}

static enum od_abort check(const struct canopen *canopen, const struct od_write *write)
{
    return pdo_table_check(canopen, &canopen->rpdos, write);
}

static void reconfigure(struct canopen *canopen, struct rpdo *rpdo)
{
    pdo_refresh(canopen, &rpdo->pdo);
    rpdo->waiting = false;
    set_short(canopen, rpdo, false);
    restart_watch(canopen, rpdo);
    stack_retune(canopen);
}

static void written(struct canopen *canopen, const struct od_write *write)
{
    const struct od_entry *const *roles = canopen->dialect->roles;
    const bool affects_all =
        write_changes(write) && (write->entry == roles[ROLE_RPDO_TIMEOUT_ENABLE] ||
                                 write->entry == roles[ROLE_RPDO_TIMEOUT_DELAY]);

    EACH_RPDO (rpdo, canopen) {
        if (affects_all || write->entry == rpdo->pdo.objects->timer)
            restart_watch(canopen, rpdo);
        else if (pdo_owns(&rpdo->pdo, write->entry) && write_changes(write))
            reconfigure(canopen, rpdo);
    }
}

static void channels(const struct canopen *canopen, const struct channel_visitor *visitor)
{
    pdo_table_channels(&canopen->rpdos, visitor);
}

static void reset(struct canopen *canopen)
{
    canopen->status.rpdo_timeouts = 0;
    EACH_RPDO (rpdo, canopen) {
        *rpdo = (struct rpdo){.pdo = rpdo->pdo};
        pdo_refresh(canopen, &rpdo->pdo);
    }
}

static void create(struct canopen *canopen)
{
    canopen->rpdos = pdo_table_create(canopen->objects->rpdos,
                                      canopen->dialect->features.rpdo_count, sizeof(struct rpdo));
}

static void destroy(struct canopen *canopen)
{
    pdo_table_destroy(&canopen->rpdos);
}

const struct service rpdo_service = {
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
