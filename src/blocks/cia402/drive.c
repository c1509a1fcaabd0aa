/* The `drive` block: takes commands as they are written, and moves the axis every millisecond. */
#include "drive.h"

#include "blocks/parts/contact.h"

enum { LONGEST_SYNC_INTERVAL_MS = 250, SWITCH_BITS = 7, QUICK_STOP_RAMP = 2 };

static void show_motor(const struct drive *drive)
{
    const struct drive_settings *settings = &drive->settings;
    double *value = drive->motor->value;

    value[PIN_POSITION] = (double)llround(drive->actual.position);
    value[PIN_SPEED] =
        drive->actual.speed * settings->direction * 2 * M_PI / settings->counts_per_turn;
    value[PIN_TORQUE] = drive->torque * settings->direction * settings->rated_torque / 1000;
    value[PIN_STATE] = drive->state;
}

static inline void show(const struct drive *drive, enum drive_role role, double number)
{
    if (drive->present >> role & 1)
        signed_ref_set(drive->refs[role], number);
}

static void publish(const struct drive *drive)
{
    const struct drive_settings *settings = &drive->settings;
    const struct motion demand = drive->demand, actual = drive->actual;
    const double per_speed = settings->speed_sign / settings->speed_unit;
    const double per_vl = settings->speed_sign / settings->vl_unit;

    od_ref_set(drive->refs[STATUSWORD], drive_statusword(drive));
    show(drive, POSITION_DEMAND, demand.position);
    show(drive, POSITION_DEMAND_INTERNAL, demand.position * settings->direction);
    show(drive, POSITION_ACTUAL, actual.position);
    show(drive, POSITION_ACTUAL_INTERNAL, actual.position * settings->direction);
    show(drive, FOLLOWING_ERROR,
         drive->mode->holds_position ? demand.position - actual.position : 0);
    show(drive, VELOCITY_DEMAND, demand.speed * per_speed);
    show(drive, VELOCITY_ACTUAL, actual.speed * per_speed);
    show(drive, VELOCITY_SENSOR, actual.speed * settings->direction);
    show(drive, VL_DEMAND, demand.speed * per_vl);
    show(drive, VL_ACTUAL, actual.speed * per_vl);
    show(drive, TORQUE_DEMAND, drive->mode->by_torque ? drive->torque_demand : drive->torque);
    show(drive, TORQUE_ACTUAL, drive->torque);
    show(drive, CURRENT_ACTUAL, drive->torque);
    od_ref_set(drive->refs[DC_LINK_VOLTAGE], drive->host->supply->value[PIN_VOLTAGE] * 1000);
    od_ref_set(drive->refs[DIGITAL_INPUTS], drive->inputs & SWITCH_BITS);
    show_motor(drive);
}

/* With nothing wired, no switch is active and the drive may run. */
static unsigned read_inputs(const struct drive *drive)
{
    unsigned inputs = 0;

    for (enum drive_input i = 0; i < DRIVE_INPUTS; i++) {
        const struct pin_list *list = &drive->config->inputs[i];
        const bool pulled_up = i == ENABLE_INPUT;

        if (list->count > 0 ? pin_is_high(&drive->host->pins[list->indices[0]], pulled_up,
                                          drive_input(drive, i))
                            : pulled_up)
            inputs |= 1U << i;
    }
    return inputs;
}

static bool runs_mode(const struct drive *drive)
{
    return drive->state == MOTOR_OPERATION_ENABLED && !drive->stopping;
}

/* A SYNC that has come since the drive last looked takes the targets as they were then. */
static void follow_sync(struct drive *drive)
{
    if (drive->syncs == drive->host->status->syncs)
        return;
    drive->syncs = drive->host->status->syncs;
    if (drive->since_sync_ms > 0 && drive->since_sync_ms <= LONGEST_SYNC_INTERVAL_MS)
        drive->sync_interval_ms = drive->since_sync_ms;
    drive->since_sync_ms = 0;
    if (runs_mode(drive) && drive->mode->sync)
        drive->mode->sync(drive);
}

static void take_commands(struct drive *drive)
{
    const unsigned control = drive->refs[CONTROLWORD].cell->u & UINT16_MAX;
    const unsigned rising = control & ~drive->control;

    follow_sync(drive);
    drive->control = control;
    drive_read_settings(drive);
    for (size_t i = 0; i < DRIVE_TARGETS; i++) {
        if (drive->present >> i & 1)
            drive->targets[i] = as_signed(drive->refs[i].type, od_ref_get(drive->refs[i]));
    }
    drive->inputs = read_inputs(drive);
    drive_follow_mode(drive);
    drive_obey(drive, rising);
    if (runs_mode(drive) && drive->mode->command)
        drive->mode->command(drive, rising);
    publish(drive);
}

static void init(void *state)
{
    struct drive *drive = state;

    drive->motor = block_pin(&drive->block, 0);
    for (unsigned i = 0; i < DRIVE_LIVE_ROLES; i++) {
        drive->refs[i] = block_ref(&drive->block, i, 0);
        drive->present |= (block_entry(&drive->block, i, 0) ? 1U : 0U) << i;
    }
    for (size_t i = 0; i < DRIVE_INPUTS; i++) {
        if (drive->config->inputs[i].count > 0)
            drive->host->pins[drive->config->inputs[i].indices[0]].digital = true;
    }
    drive->state = MOTOR_SWITCH_ON_DISABLED;
    drive->mode = &idle_mode;
    drive->angle = drive->motor->value[PIN_ANGLE];
    drive->aborts = drive->host->status->aborts;
    drive->sync_interval_ms = 1;
    drive->since_sync_ms = UINT32_MAX;
    od_ref_set(drive->refs[MODE_DISPLAY], 0);
    od_ref_set(drive->refs[ERROR_CODE], 0);
    take_commands(drive);
    if (drive->host->status->state == NMT_OFF)
        drive->motor->value[PIN_STATE] = MOTOR_NOT_READY;
}

static bool refresh(void *state)
{
    drive_read_settings(state);
    return true;
}

/* An active limit switch stops all motion towards it, and none away from it. */
static void step_mode(struct drive *drive)
{
    const struct motion before = drive->demand;

    drive->mode->step(drive);
    drive->at_limit_switch = drive_is_barred(drive, drive->demand.position - before.position);
    if (!drive->at_limit_switch)
        return;
    drive->demand = before;
    motion_brake(&drive->demand, drive_stop_ramp(drive, QUICK_STOP_RAMP));
    drive->planned = false;
}

static void tick(void *state)
{
    struct drive *drive = state;
    const unsigned inputs = read_inputs(drive), changed = inputs ^ drive->inputs;

    if (drive->aborts != drive->host->status->aborts)
        drive_lose_master(drive);
    drive->aborts = drive->host->status->aborts;
    follow_sync(drive);
    count_while(&drive->since_sync_ms, true);
    drive->inputs = inputs;
    if (changed & 1U << ENABLE_INPUT)
        drive_obey(drive, 0);
    shaft_notice_turning(drive);
    if (!drive->mode->holds_position || drive->stopping)
        drive->demand.position = drive->actual.position;
    if (runs_mode(drive))
        step_mode(drive);
    else if (drive->stopping)
        drive_stop_step(drive);
    shaft_step(drive);
    publish(drive);
}

static enum od_abort check(const void *state, const struct od_write *write)
{
    const struct drive *drive = state;

    return block_matches(&drive->block, MODE, write->entry, &(size_t){0})
               ? drive_check_mode(drive, write)
               : OD_OK;
}

/* Masters read the status straight after a write, and two writes in one tick both count. */
static void answer(void *state)
{
    struct drive *drive = state;
    const uint32_t status = drive->refs[STATUSWORD].cell->u;
    const int mode = drive->mode_code;

    if (drive->host->status->state == NMT_OFF)
        return;
    take_commands(drive);
    if (status != drive->refs[STATUSWORD].cell->u || mode != drive->mode_code)
        canopen_hasten(drive->host->canopen);
}

/* In a PDO, the control word may come before its target. */
static void written(void *state, const struct od_write *write)
{
    if (write->origin != OD_FROM_PDO)
        answer(state);
}

static const struct pin *blame(const void *state, struct active_error error)
{
    const struct drive *drive = state;

    return error.kind == drive->config->errors[drive->fault] && error.channel == drive->config->axis
               ? drive->motor
               : NULL;
}

const struct block_type drive_block = {
    .name = "drive",
    .phase = PHASE_OUTPUT,
    .sizes = {sizeof(struct drive_config), sizeof(struct drive), 0},
    .keys = "pins! objects! errors! inputs axis counts-per-turn speed-scale acceleration-scale "
            "vl-scale inertia stall-time",
    .pin_roles = 1U << PIN_MOTOR,
    .pin_phrase = "a motor",
    .roles = drive_roles,
    .role_count = DRIVE_ROLES,
    .configure = drive_configure,
    .init = init,
    .refresh = refresh,
    .tick = tick,
    .check = check,
    .written = written,
    .pdo_done = answer,
    .describe = drive_describe,
    .blame = blame,
};
