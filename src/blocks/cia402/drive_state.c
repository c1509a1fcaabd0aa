/* The power state machine of CiA 402: commands, stops, faults and the status word. */
#include "drive.h"

enum command {
    COMMAND_NONE,
    COMMAND_DISABLE_VOLTAGE,
    COMMAND_QUICK_STOP,
    COMMAND_SHUTDOWN,
    COMMAND_SWITCH_ON,
    COMMAND_ENABLE_OPERATION
};

/* The option codes. A maker's negative one counts as the standard's default. */
enum { AT_ONCE, ON_SLOW_DOWN_RAMP, ON_QUICK_STOP_RAMP, STAY_IN_QUICK_STOP = 4 };
enum { ABORT_IGNORED, ABORT_FAULT, ABORT_DISABLE_VOLTAGE, ABORT_QUICK_STOP };

/* So that an event-driven TPDO shows a passing state, even if the axis already stands. */
enum { SHORTEST_STOP_MS = 2 };

static unsigned option(const struct drive *drive, enum drive_role role, unsigned usual)
{
    const double code = signed_setting(&drive->block, role, usual);

    return code >= 0 && code <= INT16_MAX ? (unsigned)code : usual;
}

static enum command decode(unsigned control)
{
    if (control & CONTROL_FAULT_RESET)
        return COMMAND_NONE;
    if (!(control & CONTROL_ENABLE_VOLTAGE))
        return COMMAND_DISABLE_VOLTAGE;
    if (!(control & CONTROL_NO_QUICK_STOP))
        return COMMAND_QUICK_STOP;
    if (!(control & CONTROL_SWITCH_ON))
        return COMMAND_SHUTDOWN;
    return control & CONTROL_ENABLE_OPERATION ? COMMAND_ENABLE_OPERATION : COMMAND_SWITCH_ON;
}

bool drive_has_power(const struct drive *drive)
{
    return drive->state == MOTOR_OPERATION_ENABLED || drive->state == MOTOR_QUICK_STOP_ACTIVE ||
           drive->state == MOTOR_FAULT_REACTION_ACTIVE;
}

static void enter(struct drive *drive, enum motor_state state)
{
    drive->state = state;
    drive->stopping = false;
    if (state != MOTOR_SWITCH_ON_DISABLED)
        drive->cause = NULL;
    if (state == MOTOR_OPERATION_ENABLED) {
        drive_enter_mode(drive);
        return;
    }
    drive->actual.speed = drive->torque = drive->torque_demand = 0;
    drive->demand = drive->actual;
    drive->at_limit_switch = false;
}

/* A stop gives up the distance that the shaft has lost. */
static void begin_stop(struct drive *drive, enum motor_state during, unsigned how,
                       enum motor_state after)
{
    drive->state = during;
    drive->after_stop = after;
    drive->stopping = true;
    drive->stop_ramp = drive_stop_ramp(drive, how);
    drive->stop_ms = 0;
    drive->demand = drive->actual;
}

void drive_stop_step(struct drive *drive)
{
    motion_brake(&drive->demand, drive->stop_ramp);
    count_while(&drive->stop_ms, true);
    if (drive->actual.speed == 0 && drive->after_stop != drive->state &&
        drive->stop_ms >= SHORTEST_STOP_MS)
        enter(drive, drive->after_stop);
}

static void quick_stop(struct drive *drive)
{
    const unsigned code = option(drive, QUICK_STOP_OPTION, ON_QUICK_STOP_RAMP);

    if (code == AT_ONCE)
        enter(drive, MOTOR_SWITCH_ON_DISABLED);
    else if (code > STAY_IN_QUICK_STOP)
        begin_stop(drive, MOTOR_QUICK_STOP_ACTIVE, code - STAY_IN_QUICK_STOP,
                   MOTOR_QUICK_STOP_ACTIVE);
    else
        begin_stop(drive, MOTOR_QUICK_STOP_ACTIVE, code, MOTOR_SWITCH_ON_DISABLED);
}

static void leave_operation(struct drive *drive, unsigned how, enum motor_state after)
{
    if (how == AT_ONCE || drive->actual.speed == 0)
        enter(drive, after);
    else if (!drive->stopping || drive->after_stop != after)
        begin_stop(drive, MOTOR_OPERATION_ENABLED, ON_SLOW_DOWN_RAMP, after);
}

static void obey_in_operation(struct drive *drive, enum command command)
{
    if (command == COMMAND_QUICK_STOP)
        quick_stop(drive);
    else if (command == COMMAND_SHUTDOWN)
        leave_operation(drive, option(drive, SHUTDOWN_OPTION, AT_ONCE), MOTOR_READY_TO_SWITCH_ON);
    else if (command == COMMAND_SWITCH_ON)
        leave_operation(drive, option(drive, DISABLE_OPERATION_OPTION, ON_SLOW_DOWN_RAMP),
                        MOTOR_SWITCHED_ON);
    else if (command == COMMAND_ENABLE_OPERATION && drive->stopping)
        enter(drive, MOTOR_OPERATION_ENABLED);
}

static void obey_without_power(struct drive *drive, enum command command)
{
    static const enum motor_state goals[] = {[COMMAND_QUICK_STOP] = MOTOR_SWITCH_ON_DISABLED,
                                             [COMMAND_SHUTDOWN] = MOTOR_READY_TO_SWITCH_ON,
                                             [COMMAND_SWITCH_ON] = MOTOR_SWITCHED_ON,
                                             [COMMAND_ENABLE_OPERATION] = MOTOR_OPERATION_ENABLED};

    if (command != COMMAND_NONE &&
        (command == COMMAND_SHUTDOWN || drive->state != MOTOR_SWITCH_ON_DISABLED))
        enter(drive, goals[command]);
}

static void reset_fault(struct drive *drive)
{
    drive->lagging = false;
    od_store_bits(drive->host->od, block_entry(&drive->block, ERROR_CODE, 0), 0);
    enter(drive, MOTOR_SWITCH_ON_DISABLED);
    canopen_clear(drive->host->canopen, drive->config->errors[drive->fault],
                  (uint8_t)drive->config->axis);
}

void drive_obey(struct drive *drive, unsigned rising)
{
    const bool enabled = drive_input(drive, ENABLE_INPUT);
    const enum command command = enabled ? decode(drive->control) : COMMAND_DISABLE_VOLTAGE;

    if (drive->state == MOTOR_FAULT) {
        if (rising & CONTROL_FAULT_RESET)
            reset_fault(drive);
    } else if (drive->state == MOTOR_FAULT_REACTION_ACTIVE) {
        if (!enabled)
            enter(drive, MOTOR_FAULT);
    } else if (command == COMMAND_DISABLE_VOLTAGE) {
        if (!enabled && drive->state != MOTOR_SWITCH_ON_DISABLED)
            drive->cause = "its enable input went off";
        enter(drive, MOTOR_SWITCH_ON_DISABLED);
    } else if (drive->state == MOTOR_OPERATION_ENABLED) {
        obey_in_operation(drive, command);
    } else if (drive->state != MOTOR_QUICK_STOP_ACTIVE) {
        obey_without_power(drive, command);
    } else if (command == COMMAND_ENABLE_OPERATION &&
               drive->after_stop == MOTOR_QUICK_STOP_ACTIVE) {
        enter(drive, MOTOR_OPERATION_ENABLED);
    }
}

/* For a lost master, that of the error which the stack has just reported, if there is one. */
static uint16_t code_of(const struct drive *drive, enum drive_fault fault)
{
    const struct canopen_status *status = drive->host->status;

    if (fault == FAULT_CONNECTION && status->communication_errors > 0)
        return canopen_active_error(drive->host->canopen, status->errors - 1).kind->code;
    return drive->config->errors[fault]->code;
}

void drive_fail(struct drive *drive, enum drive_fault fault)
{
    const unsigned how =
        fault == FAULT_SHORT ? AT_ONCE : option(drive, FAULT_REACTION_OPTION, ON_QUICK_STOP_RAMP);

    if (drive->state == MOTOR_FAULT_REACTION_ACTIVE)
        return;
    drive->fault = fault;
    od_store_bits(drive->host->od, block_entry(&drive->block, ERROR_CODE, 0),
                  code_of(drive, fault));
    if (how == AT_ONCE || drive->actual.speed == 0)
        enter(drive, MOTOR_FAULT);
    else
        begin_stop(drive, MOTOR_FAULT_REACTION_ACTIVE, how, MOTOR_FAULT);
    canopen_raise(drive->host->canopen, drive->config->errors[fault], (uint8_t)drive->config->axis);
}

/* The two commands go into the control word, so that the old one cannot start the axis again. */
void drive_lose_master(struct drive *drive)
{
    const unsigned code = option(drive, ABORT_CONNECTION_OPTION, ABORT_FAULT);

    if (drive->state != MOTOR_OPERATION_ENABLED || code == ABORT_IGNORED)
        return;
    if (code != ABORT_DISABLE_VOLTAGE && code != ABORT_QUICK_STOP) {
        drive_fail(drive, FAULT_CONNECTION);
        return;
    }
    drive->control = code == ABORT_QUICK_STOP ? CONTROL_ENABLE_VOLTAGE : 0;
    od_ref_set(drive->refs[CONTROLWORD], drive->control);
    drive_obey(drive, 0);
    drive->cause = "it lost its master";
}

static unsigned mode_bits(const struct drive *drive)
{
    if (drive->state == MOTOR_QUICK_STOP_ACTIVE)
        return drive->actual.speed == 0 ? STATUS_TARGET_REACHED : 0;
    /* Masters ask whether an axis is homed before they enable it. */
    if ((drive->state == MOTOR_OPERATION_ENABLED && !drive->stopping) ||
        (drive->mode == &homing_mode && !drive_has_power(drive)))
        return drive->mode->status(drive);
    return 0;
}

unsigned drive_statusword(const struct drive *drive)
{
    static const uint8_t state_bits[MOTOR_STATES] = {
        [MOTOR_SWITCH_ON_DISABLED] = 0x40,
        [MOTOR_READY_TO_SWITCH_ON] = 0x21,
        [MOTOR_SWITCHED_ON] = 0x23,
        [MOTOR_OPERATION_ENABLED] = 0x27,
        [MOTOR_QUICK_STOP_ACTIVE] = 0x07,
        [MOTOR_FAULT_REACTION_ACTIVE] = 0x0F,
        [MOTOR_FAULT] = 0x08,
    };

    return state_bits[drive->state] | STATUS_REMOTE | mode_bits(drive) |
           (drive_input(drive, ENABLE_INPUT) ? STATUS_VOLTAGE : 0U) |
           (drive->at_limit_switch ? STATUS_INTERNAL_LIMIT : 0U) |
           (drive->lagging ? STATUS_FOLLOWING_ERROR : 0U);
}
