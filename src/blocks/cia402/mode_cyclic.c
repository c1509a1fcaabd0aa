/* The modes in which the master plans the motion, and hands over a piece of it at each SYNC. */
#include "cohil/base/number.h"
#include "drive.h"

enum { ENABLE_INTERPOLATION = 1 << 4, FOLLOWS_TARGET = 1 << 12 };

static void aim_at(struct drive *drive, double asked)
{
    const struct drive_settings *settings = &drive->settings;
    const double target = clamp(asked, settings->min_position, settings->max_position);

    drive->cyclic = (struct cyclic){.synced = true,
                                    .beyond_limits = target != asked,
                                    .value = target,
                                    .steps_left = settings->period_ms ? settings->period_ms
                                                                      : drive->sync_interval_ms};
}

/* A straight line to the target, which takes one period: the short way, as counts go round. */
static void interpolate(struct drive *drive)
{
    struct cyclic *cyclic = &drive->cyclic;
    double distance = cyclic->value - drive->demand.position;

    if (!cyclic->synced) {
        motion_brake(&drive->demand, drive->settings.profile.deceleration);
        return;
    }
    if (fabs(distance) > COUNTER_RANGE / 2)
        distance = remainder(distance, COUNTER_RANGE);
    if (cyclic->steps_left == 0) {
        drive->demand.speed = 0;
        return;
    }
    distance /= cyclic->steps_left--;
    drive->demand = (struct motion){drive->demand.position + distance, distance / STEP_TIME};
}

static unsigned following_bits(const struct drive *drive)
{
    return (drive->at_limit_switch ? 0U : FOLLOWS_TARGET) |
           (drive->cyclic.beyond_limits ? STATUS_INTERNAL_LIMIT : 0U);
}

static void explain_position(const struct drive *drive, struct buffer *text)
{
    if (!drive_explain_lack_of_sync(drive, text))
        buffer_printf(text, "following its target of %.0f%s", drive->cyclic.value,
                      drive->cyclic.beyond_limits ? ", which is a software position limit" : "");
}

static bool is_interpolating(const struct drive *drive)
{
    return (drive->control & ENABLE_INTERPOLATION) && !drive_is_halted(drive);
}

static void ip_sync(struct drive *drive)
{
    if (is_interpolating(drive))
        aim_at(drive, drive->targets[INTERPOLATION_DATA]);
}

static void ip_step(struct drive *drive)
{
    if (is_interpolating(drive)) {
        interpolate(drive);
        return;
    }
    drive->cyclic = (struct cyclic){0};
    motion_brake(&drive->demand, drive_halt_ramp(drive));
}

static unsigned ip_status(const struct drive *drive)
{
    const bool stands = drive->actual.speed == 0 && !drive->lost_ground;

    return (stands ? STATUS_TARGET_REACHED : 0U) |
           (drive->control & ENABLE_INTERPOLATION ? following_bits(drive) : 0U);
}

static void ip_explain(const struct drive *drive, struct buffer *text)
{
    if (drive_is_halted(drive))
        buffer_add_text(text, "halted by bit 8 of the control word");
    else if (!is_interpolating(drive))
        buffer_add_text(text, "standing until bit 4 of the control word enables interpolation");
    else
        explain_position(drive, text);
}

const struct drive_mode interpolated_position_mode = {
    .code = 7,
    .name = "interpolated position",
    .target = INTERPOLATION_DATA,
    .holds_position = true,
    .assumptions = ASSUMED_PERIOD,
    .sync = ip_sync,
    .step = ip_step,
    .status = ip_status,
    .explain = ip_explain,
};

static void csp_sync(struct drive *drive)
{
    aim_at(drive, drive->targets[TARGET_POSITION] + drive->targets[POSITION_OFFSET]);
}

const struct drive_mode cyclic_position_mode = {
    .code = 8,
    .name = "cyclic synchronous position",
    .target = TARGET_POSITION,
    .holds_position = true,
    .assumptions = ASSUMED_PERIOD,
    .sync = csp_sync,
    .step = interpolate,
    .status = following_bits,
    .explain = explain_position,
};

static void csv_enter(struct drive *drive)
{
    drive->cyclic.value = drive->demand.speed;
}

static void csv_sync(struct drive *drive)
{
    const struct drive_settings *settings = &drive->settings;
    const double asked = (drive->targets[TARGET_VELOCITY] + drive->targets[VELOCITY_OFFSET]) *
                         settings->speed_unit * settings->speed_sign;
    const double speed = clamp(asked, -settings->max_speed, settings->max_speed);

    drive->cyclic =
        (struct cyclic){.synced = true, .beyond_limits = speed != asked, .value = speed};
}

static void csv_step(struct drive *drive)
{
    drive->demand.speed = drive->cyclic.value;
    drive->demand.position += drive->cyclic.value * STEP_TIME;
}

static void csv_explain(const struct drive *drive, struct buffer *text)
{
    const struct drive_settings *settings = &drive->settings;

    if (!drive_explain_lack_of_sync(drive, text))
        buffer_printf(text, "following its target velocity of %.0f%s",
                      drive->cyclic.value * settings->speed_sign / settings->speed_unit + 0.0,
                      drive->cyclic.beyond_limits ? ", which is its limit" : "");
}

const struct drive_mode cyclic_velocity_mode = {
    .code = 9,
    .name = "cyclic synchronous velocity",
    .target = TARGET_VELOCITY,
    .enter = csv_enter,
    .sync = csv_sync,
    .step = csv_step,
    .status = following_bits,
    .explain = csv_explain,
};
