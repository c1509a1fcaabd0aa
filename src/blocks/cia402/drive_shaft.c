/* The shaft of a drive: an ideal servo, until it is blocked, overloaded or asked to go too fast. */
#include "cohil/base/number.h"
#include "drive.h"

/* A stall that the following error is about to report gets this many times as long. */
enum { STALL_PATIENCE = 4 };

static const double SLACK = 1e-6; /* counts, or turns: for rounding */

static double angle_of_count(const struct drive *drive)
{
    return 2 * M_PI * drive->settings.direction / drive->settings.counts_per_turn;
}

void shaft_anchor(struct drive *drive)
{
    drive->anchor_angle = drive->angle;
    drive->anchor_position = drive->actual.position;
}

void shaft_notice_turning(struct drive *drive)
{
    const double angle = drive->motor->value[PIN_ANGLE];

    if (angle == drive->angle)
        return;
    drive->actual.position += (angle - drive->angle) / angle_of_count(drive);
    drive->angle = angle;
    drive->lost_ground = true;
    shaft_anchor(drive);
}

void shaft_recount(struct drive *drive, double from, double to)
{
    drive->actual.position = to + (drive->actual.position - from);
    drive->demand.position = to + (drive->demand.position - from);
    drive->planned = false;
    shaft_anchor(drive);
}

double shaft_next_index(const struct drive *drive, double direction)
{
    const double turns = drive->angle / (2 * M_PI) * drive->settings.direction * direction;

    return drive->actual.position +
           (floor(turns + SLACK) + 1 - turns) * direction * drive->settings.counts_per_turn;
}

double shaft_load(const struct drive *drive)
{
    return drive->motor->value[PIN_LOAD] * drive->settings.direction * 1000 /
           drive->settings.rated_torque;
}

static bool is_by_torque(const struct drive *drive)
{
    return drive->mode->by_torque && !drive->stopping && !drive->at_limit_switch;
}

static bool is_held_back(const struct drive *drive, double distance, double load)
{
    if (drive->motor->blocked || drive->motor->wiring != WIRING_INTACT)
        return true;
    if (is_by_torque(drive))
        return false;
    return distance > 0 ? load > drive->settings.max_torque : load < drive->settings.min_torque;
}

/* Lost ground is made good at a finite speed, even where no limit is set. */
static double longest_step(const struct drive *drive)
{
    const struct drive_settings *settings = &drive->settings;
    double speed = drive->mode->holds_position ? settings->max_speed : settings->max_motor_speed;

    if (drive->lost_ground)
        speed = fmin(speed, fabs(drive->demand.speed) + settings->top_speed);
    return speed * STEP_TIME + SLACK;
}

static void follow(struct drive *drive, double distance)
{
    const double most = longest_step(drive), step = clamp(distance, -most, most);

    if (step == distance && !drive->lost_ground)
        drive->actual = drive->demand;
    else if (step == distance)
        drive->actual = (struct motion){drive->demand.position, step / STEP_TIME};
    else
        drive->actual = (struct motion){drive->actual.position + step, step / STEP_TIME};
}

static double torque_of(const struct drive *drive, double distance, double load)
{
    const struct drive_settings *settings = &drive->settings;

    if (drive->motor->wiring != WIRING_INTACT)
        return 0;
    if (is_by_torque(drive))
        return drive->torque_demand;
    if (drive->stalled)
        return distance > 0 ? settings->max_torque : settings->min_torque;
    return clamp(load, settings->min_torque, settings->max_torque);
}

static void move(struct drive *drive)
{
    const double distance = drive->demand.position - drive->actual.position;
    const double load = shaft_load(drive);

    drive->stalled = distance != 0 && is_held_back(drive, distance, load);
    if (drive->stalled)
        drive->actual.speed = 0;
    else
        follow(drive, distance);
    drive->torque = torque_of(drive, distance, load);
    drive->lost_ground =
        drive->mode->holds_position && drive->actual.position != drive->demand.position;
}

static void supervise(struct drive *drive)
{
    const struct window *window = &drive->settings.following;
    const bool watched = drive->mode->holds_position && isfinite(window->size);
    const bool beyond =
        watched && fabs(drive->demand.position - drive->actual.position) > window->size;
    const bool patient = beyond || (watched && drive->demand.speed != 0);

    count_while(&drive->lagging_ms, beyond);
    count_while(&drive->stalled_ms, drive->stalled && !is_by_torque(drive));
    if (drive->motor->wiring > WIRING_OPEN) {
        drive_fail(drive, FAULT_SHORT);
    } else if (drive->lagging_ms > window->ms) {
        drive->lagging = true;
        drive_fail(drive, FAULT_FOLLOWING);
    } else if (drive->stalled_ms > drive->config->stall_ms * (patient ? STALL_PATIENCE : 1)) {
        drive_fail(drive, FAULT_BLOCKED);
    }
}

/* The position objects count round and round, as a real encoder's counter does. */
static void wrap(struct drive *drive)
{
    const double position = drive->actual.position;

    if (position >= INT32_MAX + 0.5 || position < INT32_MIN - 0.5)
        shaft_recount(drive, position, remainder(position + 0.5, COUNTER_RANGE) - 0.5);
}

void shaft_step(struct drive *drive)
{
    if (drive_has_power(drive)) {
        move(drive);
        supervise(drive);
    } else {
        drive->demand = drive->actual;
        drive->stalled = drive->lost_ground = false;
        drive->stalled_ms = drive->lagging_ms = 0;
    }
    drive->angle = drive->anchor_angle +
                   (drive->actual.position - drive->anchor_position) * angle_of_count(drive);
    drive->motor->value[PIN_ANGLE] = drive->angle;
    wrap(drive);
}
