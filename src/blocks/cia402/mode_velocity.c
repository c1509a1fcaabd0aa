/* The two modes that ramp to a speed: velocity mode (vl), and profile velocity mode. */
#include "cohil/base/number.h"
#include "drive.h"

enum { ENABLE_RAMP = 1 << 4, UNLOCK_RAMP = 1 << 5, USE_REFERENCE = 1 << 6 };
enum { RAMP_RUNS = ENABLE_RAMP | UNLOCK_RAMP | USE_REFERENCE };
enum { STANDING = 1 << 12, SLIPPING = 1 << 13 };

static void explain_speed(const struct drive *drive, double asked, double limited, double unit,
                          struct buffer *text)
{
    const double shown = limited * drive->settings.speed_sign / unit;
    const char *doing = drive->demand.speed == limited ? "running at" : "ramping to";

    if (drive_is_halted(drive))
        buffer_add_text(text, "halted by bit 8 of the control word");
    else if (asked == 0)
        buffer_add_text(text, "its target velocity is 0");
    else
        buffer_printf(text, "%s a velocity of %.0f%s", drive->stalled ? "asked for" : doing, shown,
                      asked == limited ? "" : ", which is its limit");
}

static double vl_asked(const struct drive *drive)
{
    return drive->targets[VL_TARGET] * drive->settings.vl_unit * drive->settings.speed_sign;
}

static double vl_limited(const struct drive *drive)
{
    const double asked = vl_asked(drive);

    if (asked == 0)
        return 0;
    return copysign(clamp(fabs(asked), drive->settings.vl_min, drive->settings.vl.speed), asked);
}

static void vl_step(struct drive *drive)
{
    const struct ramps *ramps = &drive->settings.vl;
    double speed = drive->control & USE_REFERENCE ? vl_limited(drive) : 0;

    if (!(drive->control & UNLOCK_RAMP))
        speed = drive->demand.speed;
    if (drive_is_halted(drive))
        motion_brake(&drive->demand, drive_halt_ramp(drive));
    else if (!(drive->control & ENABLE_RAMP))
        motion_brake(&drive->demand, drive->settings.vl_quick_stop);
    else
        motion_ramp(&drive->demand, speed, ramps->acceleration, ramps->deceleration);
}

static unsigned vl_status(const struct drive *drive)
{
    const double limited = vl_limited(drive);

    return (drive->actual.speed == (drive_is_halted(drive) ? 0 : limited) ? STATUS_TARGET_REACHED
                                                                          : 0U) |
           (limited != vl_asked(drive) ? STATUS_INTERNAL_LIMIT : 0U);
}

static void vl_explain(const struct drive *drive, struct buffer *text)
{
    if ((drive->control & RAMP_RUNS) != RAMP_RUNS)
        buffer_add_text(text, "its ramp runs only with bits 4, 5 and 6 of the control word set");
    else
        explain_speed(drive, vl_asked(drive), vl_limited(drive), drive->settings.vl_unit, text);
}

const struct drive_mode velocity_mode = {
    .code = 2,
    .name = "velocity",
    .target = VL_TARGET,
    .assumptions = ASSUMED_VL_RAMP,
    .step = vl_step,
    .status = vl_status,
    .explain = vl_explain,
};

static double pv_asked(const struct drive *drive)
{
    return drive->targets[TARGET_VELOCITY] * drive->settings.speed_unit *
           drive->settings.speed_sign;
}

static double pv_limited(const struct drive *drive)
{
    return clamp(pv_asked(drive), -drive->settings.max_speed, drive->settings.max_speed);
}

static bool is_in_window(const struct drive *drive)
{
    return fabs(drive->actual.speed - pv_asked(drive)) <= drive->settings.velocity.size;
}

static bool is_turning(const struct drive *drive)
{
    return fabs(drive->actual.speed) > drive->settings.standstill.size;
}

static void pv_step(struct drive *drive)
{
    const struct ramps *ramps = &drive->settings.profile;

    count_while(&drive->settled_ms, is_in_window(drive));
    count_while(&drive->turning_ms, is_turning(drive));
    if (drive_is_halted(drive))
        motion_brake(&drive->demand, drive_halt_ramp(drive));
    else
        motion_ramp(&drive->demand, pv_limited(drive), ramps->acceleration, ramps->deceleration);
}

static unsigned pv_status(const struct drive *drive)
{
    const struct drive_settings *settings = &drive->settings;
    const bool reached = drive_is_halted(drive)
                             ? drive->actual.speed == 0
                             : is_in_window(drive) && drive->settled_ms >= settings->velocity.ms;
    const bool turning = is_turning(drive) && drive->turning_ms >= settings->standstill.ms;

    return (reached ? STATUS_TARGET_REACHED : 0U) | (turning ? 0U : STANDING) |
           (pv_limited(drive) != pv_asked(drive) ? STATUS_INTERNAL_LIMIT : 0U) |
           (fabs(drive->demand.speed - drive->actual.speed) > settings->max_slippage ? SLIPPING
                                                                                     : 0U);
}

static void pv_explain(const struct drive *drive, struct buffer *text)
{
    explain_speed(drive, pv_asked(drive), pv_limited(drive), drive->settings.speed_unit, text);
}

const struct drive_mode profile_velocity_mode = {
    .code = 3,
    .name = "profile velocity",
    .target = TARGET_VELOCITY,
    .assumptions = ASSUMED_RAMP,
    .step = pv_step,
    .status = pv_status,
    .explain = pv_explain,
};
