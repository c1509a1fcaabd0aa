/* The two modes in which a torque, less the load, accelerates the inertia. */
#include "cohil/base/number.h"
#include "drive.h"

enum { FOLLOWS_TARGET = 1 << 12 };

static double within_limits(const struct drive *drive, double torque)
{
    return clamp(torque, drive->settings.min_torque, drive->settings.max_torque);
}

static void accelerate(struct drive *drive)
{
    const struct drive_settings *settings = &drive->settings;
    const double net = (drive->torque_demand - shaft_load(drive)) * settings->rated_torque / 1000;
    const double rate = fabs(net) / drive->config->inertia * settings->counts_per_turn / (2 * M_PI);

    drive->demand = drive->actual;
    if (rate > 0)
        motion_ramp(&drive->demand, copysign(settings->top_speed, net), rate, rate);
    else
        drive->demand.position += drive->demand.speed * STEP_TIME;
}

static unsigned limit_bit(const struct drive *drive, double asked)
{
    return within_limits(drive, asked) != asked ||
                   fabs(drive->actual.speed) >= drive->settings.top_speed
               ? STATUS_INTERNAL_LIMIT
               : 0U;
}

static void explain_torque(const struct drive *drive, struct buffer *text)
{
    buffer_printf(text, "giving %.1f %% of its rated torque, against a load of %.1f %%",
                  drive->torque_demand / 10, shaft_load(drive) / 10 + 0.0);
    if (fabs(drive->actual.speed) >= drive->settings.top_speed)
        buffer_add_text(text, ", at its highest speed");
}

/* A halt takes the torque down its slope, and then the axis stops as in other modes. */
static void tq_step(struct drive *drive)
{
    const double most = drive->settings.torque_slope * STEP_TIME;
    const double target =
        drive_is_halted(drive) ? 0 : within_limits(drive, drive->targets[TARGET_TORQUE]);
    const double change = target - drive->torque_demand;

    drive->torque_demand =
        fabs(change) > most * (1 + 1e-9) ? drive->torque_demand + copysign(most, change) : target;
    if (drive_is_halted(drive) && drive->torque_demand == 0)
        motion_brake(&drive->demand, drive_halt_ramp(drive));
    else
        accelerate(drive);
}

static unsigned tq_status(const struct drive *drive)
{
    const double asked = drive->targets[TARGET_TORQUE];
    const bool reached = drive_is_halted(drive) ? drive->actual.speed == 0 : drive->torque == asked;

    return (reached ? STATUS_TARGET_REACHED : 0U) | limit_bit(drive, asked);
}

static void tq_explain(const struct drive *drive, struct buffer *text)
{
    if (drive_is_halted(drive))
        buffer_add_text(text, "halted by bit 8 of the control word");
    else
        explain_torque(drive, text);
}

const struct drive_mode profile_torque_mode = {
    .code = 4,
    .name = "profile torque",
    .target = TARGET_TORQUE,
    .by_torque = true,
    .assumptions = ASSUMED_TORQUE_SLOPE | ASSUMED_RATED_TORQUE | ASSUMED_TOP_SPEED,
    .step = tq_step,
    .status = tq_status,
    .explain = tq_explain,
};

static void cst_enter(struct drive *drive)
{
    drive->cyclic.value = drive->torque_demand;
}

static void cst_sync(struct drive *drive)
{
    drive->cyclic.synced = true;
    drive->cyclic.value = drive->targets[TARGET_TORQUE] + drive->targets[TORQUE_OFFSET];
}

static void cst_step(struct drive *drive)
{
    drive->torque_demand = within_limits(drive, drive->cyclic.value);
    accelerate(drive);
}

static unsigned cst_status(const struct drive *drive)
{
    return (drive->at_limit_switch ? 0U : FOLLOWS_TARGET) | limit_bit(drive, drive->cyclic.value);
}

static void cst_explain(const struct drive *drive, struct buffer *text)
{
    if (!drive_explain_lack_of_sync(drive, text))
        explain_torque(drive, text);
}

const struct drive_mode cyclic_torque_mode = {
    .code = 10,
    .name = "cyclic synchronous torque",
    .target = TARGET_TORQUE,
    .by_torque = true,
    .assumptions = ASSUMED_RATED_TORQUE | ASSUMED_TOP_SPEED,
    .enter = cst_enter,
    .sync = cst_sync,
    .step = cst_step,
    .status = cst_status,
    .explain = cst_explain,
};
