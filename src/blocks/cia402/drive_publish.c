/* What a drive shows of itself, in its objects and at its motor. */
#include "drive.h"

enum { SWITCH_BITS = 1 << NEGATIVE_LIMIT | 1 << POSITIVE_LIMIT | 1 << HOME_SWITCH };

static inline void show(const struct drive *drive, enum drive_role role, double number)
{
    if (drive->present >> role & 1)
        signed_ref_set(drive->refs[role], number);
}

/* Some masters trust the last TPDO, and look at it before the next tick. */
static void announce(const struct drive *drive, enum drive_role role)
{
    const struct od_entry *entry = block_entry(&drive->block, role, 0);

    if (!entry)
        return;
    canopen_signal(drive->host->canopen, entry);
    canopen_hasten(drive->host->canopen);
}

static inline void show_status(struct drive *drive)
{
    const unsigned status = drive_statusword(drive);

    if (status == drive->shown.status)
        return;
    drive->shown.status = status;
    od_ref_set(drive->refs[STATUSWORD], status);
    announce(drive, STATUSWORD);
}

static void show_position(struct drive *drive)
{
    const double demand = drive->demand.position, actual = drive->actual.position;

    show(drive, POSITION_DEMAND, demand);
    show(drive, POSITION_DEMAND_INTERNAL, demand * drive->settings.direction);
    show(drive, POSITION_ACTUAL, actual);
    show(drive, POSITION_ACTUAL_INTERNAL, actual * drive->settings.direction);
    show(drive, FOLLOWING_ERROR, drive->mode->holds_position ? demand - actual : 0);
    drive->motor->value[PIN_POSITION] = (double)(int64_t)(actual + copysign(0.5, actual));
}

static void show_speed(struct drive *drive)
{
    const struct drive_settings *settings = &drive->settings;
    const double demand = drive->demand.speed, actual = drive->actual.speed;
    const double per_speed = settings->speed_sign / settings->speed_unit;
    const double per_vl = settings->speed_sign / settings->vl_unit;

    drive->shown.demand_speed = demand;
    drive->shown.speed = actual;
    show(drive, VELOCITY_DEMAND, demand * per_speed);
    show(drive, VELOCITY_ACTUAL, actual * per_speed);
    show(drive, VELOCITY_SENSOR, actual * settings->direction);
    show(drive, VL_DEMAND, demand * per_vl);
    show(drive, VL_ACTUAL, actual * per_vl);
    drive->motor->value[PIN_SPEED] =
        actual * settings->direction * 2 * M_PI / settings->counts_per_turn + 0.0;
}

static void show_torque(struct drive *drive)
{
    const struct drive_settings *settings = &drive->settings;

    drive->shown.torque = drive->torque;
    drive->shown.torque_demand = drive->torque_demand;
    show(drive, TORQUE_DEMAND, drive->mode->by_torque ? drive->torque_demand : drive->torque);
    show(drive, TORQUE_ACTUAL, drive->torque);
    show(drive, CURRENT_ACTUAL, drive->torque);
    drive->motor->value[PIN_TORQUE] =
        drive->torque * settings->direction * settings->rated_torque / 1000 + 0.0;
}

static void show_inputs(struct drive *drive)
{
    drive->shown.supply = drive->host->supply->value[PIN_VOLTAGE];
    drive->shown.inputs = drive->inputs;
    od_ref_set(drive->refs[DC_LINK_VOLTAGE], drive->shown.supply * 1000);
    od_ref_set(drive->refs[DIGITAL_INPUTS], drive->inputs & SWITCH_BITS);
}

void drive_publish_all(struct drive *drive)
{
    if (drive->mode_code != drive->shown.mode_code)
        announce(drive, MODE_DISPLAY);
    drive->shown.mode_code = drive->mode_code;
    show(drive, MODE_DISPLAY, drive->mode_code);
    show_status(drive);
    show_position(drive);
    show_speed(drive);
    show_torque(drive);
    show_inputs(drive);
    drive->motor->value[PIN_STATE] =
        drive->host->status->state == NMT_OFF ? MOTOR_NOT_READY : drive->state;
}

void drive_publish_changes(struct drive *drive)
{
    const struct shown *shown = &drive->shown;

    show_status(drive);
    show_position(drive);
    if (drive->actual.speed != shown->speed || drive->demand.speed != shown->demand_speed)
        show_speed(drive);
    if (drive->torque != shown->torque || drive->torque_demand != shown->torque_demand)
        show_torque(drive);
    if (drive->inputs != shown->inputs || drive->host->supply->value[PIN_VOLTAGE] != shown->supply)
        show_inputs(drive);
    drive->motor->value[PIN_STATE] = drive->state;
}
