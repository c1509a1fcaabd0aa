/* Why an axis moves, or does not, in words. */
#include "drive.h"

enum { SYNC_OVERDUE_MS = 1000 };

static void add_state(const struct drive *drive, struct buffer *text)
{
    for (const char *c = motor_state_names[drive->state]; *c; c++)
        buffer_add_char(text, (char)(*c == '-' ? ' ' : *c));
}

static void add_awaited(const struct drive *drive, const char *command, struct buffer *text)
{
    buffer_printf(text, "waiting for %s; the control word is %04Xh", command, drive->control);
}

static void explain_without_power(const struct drive *drive, struct buffer *text)
{
    if (drive->state == MOTOR_FAULT) {
        const struct error_kind *kind = drive->config->errors[drive->fault];

        buffer_printf(text, "%s (%04Xh); ", kind->text, kind->code);
        add_awaited(drive, "a fault reset (bit 7 rising)", text);
    } else if (!drive_input(drive, ENABLE_INPUT)) {
        buffer_add_text(text, "its enable input is off");
    } else if (drive->state == MOTOR_SWITCH_ON_DISABLED) {
        if (drive->cause)
            buffer_printf(text, "%s; ", drive->cause);
        add_awaited(drive, "shutdown (0006h)", text);
    } else {
        add_awaited(drive,
                    drive->state == MOTOR_SWITCHED_ON ? "enable operation (000Fh)"
                                                      : "switch on (0007h)",
                    text);
    }
}

static void explain_stop(const struct drive *drive, struct buffer *text)
{
    if (drive->state == MOTOR_FAULT_REACTION_ACTIVE)
        buffer_printf(text, "%s; ", drive->config->errors[drive->fault]->text);
    else if (drive->cause)
        buffer_printf(text, "%s; ", drive->cause);
    if (drive->actual.speed == 0 && drive->after_stop == drive->state)
        add_awaited(drive, "enable operation (000Fh) or disable voltage (0000h)", text);
    else
        buffer_add_text(text, "braking to a stop");
}

static void add_hindrance(const struct drive *drive, struct buffer *text)
{
    if (drive->motor->blocked)
        buffer_add_text(text, "; the motor is blocked");
    else if (drive->stalled && drive->motor->wiring == WIRING_INTACT)
        buffer_printf(text, "; stalled by a load of %s, which is above its torque limit",
                      quantity_format(fabs(drive->motor->value[PIN_LOAD]), DIM_TORQUE).text);
    if (drive_input(drive, NEGATIVE_LIMIT) || drive_input(drive, POSITIVE_LIMIT))
        buffer_printf(text, "; its %s limit switch is active",
                      drive_input(drive, POSITIVE_LIMIT) ? "positive" : "negative");
}

static void add_assumptions(const struct drive *drive, struct buffer *text)
{
    const struct drive_settings *settings = &drive->settings;
    const struct {
        enum assumption assumption;
        enum drive_role role;
        const char *what, *unit; /* without a unit, there is no number */
        double value;
    } rows[] = {
        {ASSUMED_SPEED, PROFILE_VELOCITY, "a speed", "counts/s", settings->profile.speed},
        {ASSUMED_RAMP, PROFILE_ACCELERATION, "a ramp", "counts/s2", settings->profile.acceleration},
        {ASSUMED_VL_RAMP, VL_ACCELERATION_SPEED, "a ramp", "counts/s2", settings->vl.acceleration},
        {ASSUMED_HOMING_SPEED, SWITCH_SPEED, "a speed", "counts/s", settings->homing.speed},
        {ASSUMED_ZERO_SPEED, ZERO_SPEED, "a slow speed", "counts/s", settings->zero_speed},
        {ASSUMED_HOMING_RAMP, HOMING_ACCELERATION, "a ramp", "counts/s2",
         settings->homing.acceleration},
        {ASSUMED_TOP_SPEED, MAX_PROFILE_VELOCITY, "a top speed", "counts/s", settings->top_speed},
        {ASSUMED_RATED_TORQUE, RATED_TORQUE, "a rated torque", "Nm", settings->rated_torque},
        {ASSUMED_TORQUE_SLOPE, TORQUE_SLOPE, "that the torque steps", NULL, 0},
        {ASSUMED_PERIOD, PERIOD_VALUE, "that a period lasts from SYNC to SYNC", NULL, 0},
    };

    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const struct od_entry *entry = block_entry(&drive->block, rows[i].role, 0);

        if (!(settings->assumed & drive->mode->assumptions & rows[i].assumption))
            continue;
        buffer_printf(text, "; assumed %s", rows[i].what);
        if (rows[i].unit)
            buffer_printf(text, " of %.10g %s", rows[i].value, rows[i].unit);
        if (entry)
            buffer_printf(text, ", as %s gives none", od_address_format(entry).text);
    }
}

bool drive_explain_lack_of_sync(const struct drive *drive, struct buffer *text)
{
    if (drive->cyclic.synced && drive->since_sync_ms < SYNC_OVERDUE_MS)
        return false;
    buffer_add_text(text, "waiting for a SYNC, at which it takes its target");
    return true;
}

bool drive_describe(const void *state, size_t channel, struct buffer *text)
{
    const struct drive *drive = state;

    (void)channel;
    add_state(drive, text);
    if (!drive_has_power(drive)) {
        buffer_add_text(text, ": ");
        explain_without_power(drive, text);
    } else if (drive->stopping) {
        buffer_add_text(text, ": ");
        explain_stop(drive, text);
    } else {
        buffer_printf(text, ", %s: ", drive->mode->name);
        drive->mode->explain(drive, text);
    }
    add_hindrance(drive, text);
    if (drive->state == MOTOR_OPERATION_ENABLED)
        add_assumptions(drive, text);
    return true;
}
