/* Which mode of operation a drive is in. */
#include "drive.h"

static const struct drive_mode *const modes[] = {
    &profile_position_mode, &velocity_mode,        &profile_velocity_mode,
    &profile_torque_mode,   &homing_mode,          &interpolated_position_mode,
    &cyclic_position_mode,  &cyclic_velocity_mode, &cyclic_torque_mode,
};

static unsigned bit_of(const struct drive_mode *mode)
{
    return 1U << (mode->code - 1);
}

unsigned drive_possible_modes(const struct drive *drive)
{
    unsigned possible = 0;

    for (size_t i = 0; i < COUNT_OF(modes); i++) {
        if (block_entry(&drive->block, modes[i]->target, 0))
            possible |= bit_of(modes[i]);
    }
    return possible;
}

/* NULL if it is not offered. A maker's own mode is, but does nothing. */
static const struct drive_mode *find_mode(const struct drive *drive, double code)
{
    for (size_t i = 0; i < COUNT_OF(modes); i++) {
        if (modes[i]->code == code && (drive->settings.offered & bit_of(modes[i])))
            return modes[i];
    }
    if (code == 0 || (code < 0 && code >= INT8_MIN && drive->settings.has_own_modes))
        return &idle_mode;
    return NULL;
}

enum od_abort drive_check_mode(const struct drive *drive, const struct od_write *write)
{
    const enum od_type type = write->entry->type;
    struct buffer offered = {0};

    if (find_mode(drive, as_signed(type, od_to_number(type, write->value.bits))))
        return OD_OK;
    for (size_t i = 0; i < COUNT_OF(modes); i++) {
        if (drive->settings.offered & bit_of(modes[i]))
            buffer_printf(&offered, ", %d (%s)", modes[i]->code, modes[i]->name);
    }
    od_refuse(write, OD_ABORT_VALUE, "the drive's modes are 0 (none)%s", buffer_text(&offered));
    buffer_release(&offered);
    return OD_ABORT_VALUE;
}

/* A drive without a choice is in its first mode. */
void drive_follow_mode(struct drive *drive)
{
    const double asked =
        signed_setting(&drive->block, MODE, __builtin_ffs((int)drive->settings.offered));
    const struct drive_mode *mode;

    if (asked == drive->mode_code)
        return;
    mode = find_mode(drive, asked);
    if (!mode)
        return;
    drive->mode = mode;
    drive->mode_code = (int)asked;
    drive_enter_mode(drive);
}

void drive_enter_mode(struct drive *drive)
{
    drive->demand = drive->actual;
    drive->positioning = (struct positioning){0};
    drive->homing = (struct homing){0};
    drive->cyclic = (struct cyclic){0};
    drive->planned = false;
    drive->settled_ms = UINT32_MAX;
    drive->torque_demand = drive->mode->by_torque ? drive->torque : 0;
    if (drive->mode->enter)
        drive->mode->enter(drive);
}

bool drive_move_to(struct drive *drive, double target, const struct ramps *ramps)
{
    if (drive_is_halted(drive)) {
        motion_brake(&drive->demand, drive_halt_ramp(drive));
        drive->planned = false;
        return false;
    }
    if (!drive->planned)
        trapezoid_plan(&drive->trapezoid, drive->demand, target, ramps);
    drive->planned = true;
    return trapezoid_step(&drive->trapezoid, &drive->demand);
}

static void stand(struct drive *drive)
{
    motion_brake(&drive->demand, drive->settings.profile.deceleration);
}

static unsigned no_status(const struct drive *drive)
{
    (void)drive;
    return 0;
}

static void explain_idle(const struct drive *drive, struct buffer *text)
{
    if (drive->mode_code < 0)
        buffer_printf(text, "mode %d is the maker's own, and does nothing here", drive->mode_code);
    else
        buffer_add_text(text, "standing until a mode of operation is set");
}

const struct drive_mode idle_mode = {
    .name = "no mode", .step = stand, .status = no_status, .explain = explain_idle};
