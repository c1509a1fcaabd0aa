/* Profile position mode: set-points, their handshake, and a buffer for one more. */
#include "cohil/base/number.h"
#include "drive.h"

enum { NEW_SET_POINT = 1 << 4, AT_ONCE = 1 << 5, RELATIVE = 1 << 6, ACKNOWLEDGED = 1 << 12 };
enum { FROM_TARGET, FROM_DEMAND, FROM_ACTUAL, RELATIVE_OPTION_BITS = 3 };

static void enter(struct drive *drive)
{
    drive->positioning.now.target = drive->demand.position;
}

static double relative_base(const struct drive *drive)
{
    const struct positioning *positioning = &drive->positioning;

    switch (block_count(&drive->block, POSITIONING_OPTION, 0) & RELATIVE_OPTION_BITS) {
    case FROM_DEMAND:
        return round(drive->demand.position);
    case FROM_ACTUAL:
        return round(drive->actual.position);
    default:
        return round((positioning->has_next ? positioning->next : positioning->now).target);
    }
}

static void fill_in(struct drive *drive, struct set_point *point)
{
    const struct drive_settings *settings = &drive->settings;
    const double asked = point->base + drive->targets[TARGET_POSITION];

    point->target =
        clamp(clamp(asked, settings->min_position, settings->max_position), INT32_MIN, INT32_MAX);
    point->beyond_limits = point->target != asked;
    point->ramps = settings->profile;
}

static void start_move(struct drive *drive)
{
    drive->positioning.moving = true;
    drive->positioning.has_next = false;
    drive->planned = false;
    drive->settled_ms = 0;
}

/* While the buffer is full, a set-point that could only wait is not taken. */
static void take_set_point(struct drive *drive)
{
    struct positioning *positioning = &drive->positioning;
    const bool waits = positioning->moving && !(drive->control & AT_ONCE);
    struct set_point *point = waits ? &positioning->next : &positioning->now;

    if (waits && positioning->has_next)
        return;
    point->base = drive->control & RELATIVE ? relative_base(drive) : 0;
    fill_in(drive, point);
    positioning->fresh = point;
    positioning->acknowledged = true;
    if (waits)
        positioning->has_next = true;
    else
        start_move(drive);
}

static void command(struct drive *drive, unsigned rising)
{
    if (rising & NEW_SET_POINT)
        take_set_point(drive);
    if (!(drive->control & NEW_SET_POINT)) {
        drive->positioning.acknowledged = false;
        drive->positioning.fresh = NULL;
    }
}

/* One SYNC applies several RPDOs, and that with the control word may be the first. */
static void sync_set_point(struct drive *drive)
{
    if (drive->positioning.fresh)
        fill_in(drive, drive->positioning.fresh);
}

static bool is_in_window(const struct drive *drive)
{
    return fabs(drive->positioning.now.target - drive->actual.position) <=
           drive->settings.position.size;
}

static void step(struct drive *drive)
{
    struct positioning *positioning = &drive->positioning;

    positioning->fresh = NULL;
    count_while(&drive->settled_ms, is_in_window(drive));
    if (!positioning->moving) {
        motion_brake(&drive->demand, drive->settings.profile.deceleration);
        positioning->now.target = drive->demand.position;
    } else if (drive_move_to(drive, positioning->now.target, &positioning->now.ramps)) {
        positioning->moving = false;
        if (positioning->has_next) {
            positioning->now = positioning->next;
            start_move(drive);
        }
    }
}

static bool has_arrived(const struct drive *drive)
{
    return !drive->positioning.moving && drive->demand.speed == 0 && is_in_window(drive) &&
           drive->settled_ms >= drive->settings.position.ms;
}

static unsigned status(const struct drive *drive)
{
    const struct positioning *positioning = &drive->positioning;
    const bool reached = drive_is_halted(drive) ? drive->actual.speed == 0 : has_arrived(drive);

    return (reached ? STATUS_TARGET_REACHED : 0U) |
           (positioning->acknowledged || positioning->has_next ? ACKNOWLEDGED : 0U) |
           (positioning->now.beyond_limits ? STATUS_INTERNAL_LIMIT : 0U);
}

static void explain(const struct drive *drive, struct buffer *text)
{
    const struct positioning *positioning = &drive->positioning;
    const double target = positioning->now.target;

    if (positioning->moving || drive->lost_ground)
        buffer_printf(text, drive_is_halted(drive) ? "halted on its way to %.0f" : "moving to %.0f",
                      target);
    else if (drive->control & NEW_SET_POINT)
        buffer_printf(text, "standing at %.0f; bit 4 must fall and rise for a new set-point",
                      target);
    else
        buffer_printf(text, "standing at %.0f, until bit 4 brings a new set-point", target);
    if (positioning->now.beyond_limits)
        buffer_add_text(text, "; the target lay beyond a software position limit");
}

const struct drive_mode profile_position_mode = {
    .code = 1,
    .name = "profile position",
    .target = TARGET_POSITION,
    .holds_position = true,
    .assumptions = ASSUMED_SPEED | ASSUMED_RAMP,
    .enter = enter,
    .command = command,
    .sync = sync_set_point,
    .step = step,
    .status = status,
    .explain = explain,
};
