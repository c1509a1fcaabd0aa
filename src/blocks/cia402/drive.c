/* The `drive` block: takes commands as they are written, and moves the axis every millisecond. */
#include "drive.h"

#include "blocks/core/task.h"
#include "blocks/parts/contact.h"

enum { LONGEST_SYNC_INTERVAL_MS = 250, QUICK_STOP_RAMP = 2 };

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

    if (!drive_has_power(drive))
        drive->aborts = drive->host->status->aborts;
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
    drive_publish_all(drive);
    task_wake(drive->host->schedule, drive->task | WAKE_OUTSIDE);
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
    drive->sync_interval_ms = 1;
    drive->since_sync_ms = UINT32_MAX;
    od_ref_set(drive->refs[ERROR_CODE], 0);
    take_commands(drive);
}

/* Without power in its motor, an axis rests until a write or a pin wakes the node. */
static bool refresh(void *state)
{
    struct drive *drive = state;

    drive->task = task_create(drive->host);
    task_watch_node(drive->host);
    drive_read_settings(drive);
    drive_publish_all(drive);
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
    drive_publish_changes(drive);
    if (drive_has_power(drive)) {
        task_wake(drive->host->schedule, drive->task);
    } else {
        task_done(drive->host->schedule, drive->task);
        drive->since_sync_ms = UINT32_MAX;
    }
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

    if (drive->host->status->state == NMT_OFF)
        drive_read_settings(drive);
    else
        take_commands(drive);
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
            "vl-scale inertia stall-time home-offset",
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
