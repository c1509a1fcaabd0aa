/* The settings of a `drive` block in a device file. */
#include <string.h>

#include "blocks/core/role_signalled.h"
#include "cohil/base/number.h"
#include "drive.h"

enum { USUAL_STALL_MS = 500 };

static const double USUAL_INERTIA = 1e-3, SMALLEST_SCALE = 1e-9, LARGEST_SCALE = 1e9;

const struct role_spec drive_roles[DRIVE_ROLES] = {
    [TARGET_POSITION] = {"target-position", ROLE_LIVE},
    [TARGET_VELOCITY] = {"target-velocity", ROLE_LIVE},
    [TARGET_TORQUE] = {"target-torque", ROLE_LIVE},
    [VL_TARGET] = {"vl-target", ROLE_LIVE},
    [INTERPOLATION_DATA] = {"interpolation-data", ROLE_LIVE},
    [POSITION_OFFSET] = {"position-offset", ROLE_LIVE},
    [VELOCITY_OFFSET] = {"velocity-offset", ROLE_LIVE},
    [TORQUE_OFFSET] = {"torque-offset", ROLE_LIVE},
    [CONTROLWORD] = {"controlword", ROLE_REQUIRED | ROLE_LIVE},
    [STATUSWORD] = {"statusword", ROLE_REQUIRED | ROLE_COMPUTED},
    [MODE_DISPLAY] = {"mode-display", ROLE_COMPUTED},
    [ERROR_CODE] = {"error-code", ROLE_COMPUTED},
    [POSITION_DEMAND] = {"position-demand", ROLE_COMPUTED},
    [POSITION_DEMAND_INTERNAL] = {"position-demand-internal", ROLE_COMPUTED},
    [POSITION_ACTUAL] = {"position-actual", ROLE_COMPUTED},
    [POSITION_ACTUAL_INTERNAL] = {"position-actual-internal", ROLE_COMPUTED},
    [FOLLOWING_ERROR] = {"following-error", ROLE_COMPUTED},
    [VELOCITY_DEMAND] = {"velocity-demand", ROLE_COMPUTED},
    [VELOCITY_ACTUAL] = {"velocity-actual", ROLE_COMPUTED},
    [VELOCITY_SENSOR] = {"velocity-sensor", ROLE_COMPUTED},
    [VL_DEMAND] = {"vl-demand", ROLE_COMPUTED},
    [VL_ACTUAL] = {"vl-actual", ROLE_COMPUTED},
    [TORQUE_DEMAND] = {"torque-demand", ROLE_COMPUTED},
    [TORQUE_ACTUAL] = {"torque-actual", ROLE_COMPUTED},
    [CURRENT_ACTUAL] = {"current-actual", ROLE_COMPUTED},
    [DC_LINK_VOLTAGE] = {"dc-link-voltage", ROLE_COMPUTED},
    [DIGITAL_INPUTS] = {"digital-inputs", ROLE_COMPUTED},
    [MODE] = {"mode", 0},
    [SUPPORTED_MODES] = {"supported-modes", 0},
    [ABORT_CONNECTION_OPTION] = {"abort-connection-option", 0},
    [QUICK_STOP_OPTION] = {"quick-stop-option", 0},
    [SHUTDOWN_OPTION] = {"shutdown-option", 0},
    [DISABLE_OPERATION_OPTION] = {"disable-operation-option", 0},
    [HALT_OPTION] = {"halt-option", 0},
    [FAULT_REACTION_OPTION] = {"fault-reaction-option", 0},
    [POSITIONING_OPTION] = {"positioning-option", 0},
    [PROFILE_VELOCITY] = {"profile-velocity", 0},
    [PROFILE_ACCELERATION] = {"profile-acceleration", 0},
    [PROFILE_DECELERATION] = {"profile-deceleration", 0},
    [QUICK_STOP_DECELERATION] = {"quick-stop-deceleration", 0},
    [MAX_PROFILE_VELOCITY] = {"max-profile-velocity", 0},
    [MAX_MOTOR_SPEED] = {"max-motor-speed", 0},
    [MAX_ACCELERATION] = {"max-acceleration", 0},
    [MAX_DECELERATION] = {"max-deceleration", 0},
    [MIN_POSITION] = {"min-position", 0},
    [MAX_POSITION] = {"max-position", 0},
    [POSITION_WINDOW] = {"position-window", 0},
    [POSITION_WINDOW_TIME] = {"position-window-time", 0},
    [FOLLOWING_WINDOW] = {"following-window", 0},
    [FOLLOWING_TIME] = {"following-time", 0},
    [VELOCITY_WINDOW] = {"velocity-window", 0},
    [VELOCITY_WINDOW_TIME] = {"velocity-window-time", 0},
    [VELOCITY_THRESHOLD] = {"velocity-threshold", 0},
    [VELOCITY_THRESHOLD_TIME] = {"velocity-threshold-time", 0},
    [MAX_SLIPPAGE] = {"max-slippage", 0},
    [VL_MIN] = {"vl-min", 0},
    [VL_MAX] = {"vl-max", 0},
    [VL_ACCELERATION_SPEED] = {"vl-acceleration-speed", 0},
    [VL_ACCELERATION_TIME] = {"vl-acceleration-time", 0},
    [VL_DECELERATION_SPEED] = {"vl-deceleration-speed", 0},
    [VL_DECELERATION_TIME] = {"vl-deceleration-time", 0},
    [VL_QUICK_STOP_SPEED] = {"vl-quick-stop-speed", 0},
    [VL_QUICK_STOP_TIME] = {"vl-quick-stop-time", 0},
    [TORQUE_SLOPE] = {"torque-slope", 0},
    [MAX_TORQUE] = {"max-torque", 0},
    [POSITIVE_TORQUE_LIMIT] = {"positive-torque-limit", 0},
    [NEGATIVE_TORQUE_LIMIT] = {"negative-torque-limit", 0},
    [RATED_TORQUE] = {"rated-torque", 0},
    [HOMING_METHOD] = {"homing-method", 0},
    [HOME_OFFSET] = {"home-offset", 0},
    [SWITCH_SPEED] = {"switch-speed", 0},
    [ZERO_SPEED] = {"zero-speed", 0},
    [HOMING_ACCELERATION] = {"homing-acceleration", 0},
    [PERIOD_VALUE] = {"period-value", 0},
    [PERIOD_INDEX] = {"period-index", 0},
    [POLARITY] = {"polarity", 0},
    [ENCODER_INCREMENTS] = {"encoder-increments", 0},
    [MOTOR_REVOLUTIONS] = {"motor-revolutions", 0},
};

static bool read_positive(const struct doc *doc, enum dimension dimension, double *value,
                          struct error *error)
{
    return doc_quantity(doc, dimension, value, error) &&
           (!doc || (*value >= SMALLEST_SCALE && *value <= LARGEST_SCALE) ||
            doc_fail(doc, error, "expected a value from 1e-9 to 1e9, not '%s'", doc->text));
}

/* A plain number of counts, or a measure of the shaft's rotation. */
static bool read_scale(const struct doc *doc, enum dimension of_shaft, struct drive_scale *scale,
                       struct error *error)
{
    double plain;

    if (!doc)
        return true;
    scale->in_turns = !number_parse_real(doc->text, &plain);
    if (!read_positive(doc, scale->in_turns ? of_shaft : DIM_NONE, &scale->factor, error))
        return false;
    if (scale->in_turns)
        scale->factor /= 2 * M_PI;
    return true;
}

static bool read_mechanics(struct drive_config *config, const struct doc *settings,
                           struct error *error)
{
    const struct doc *counts = doc_get(settings, "counts-per-turn");

    config->speed_scale = config->acceleration_scale = (struct drive_scale){1, false};
    config->vl_scale = (struct drive_scale){1.0 / 60, true};
    config->inertia = USUAL_INERTIA;
    config->stall_ms = USUAL_STALL_MS;
    return read_positive(counts && strcmp(counts->text, "auto") != 0 ? counts : NULL, DIM_NONE,
                         &config->counts_per_turn, error) &&
           read_scale(doc_get(settings, "speed-scale"), DIM_ROTATION, &config->speed_scale,
                      error) &&
           read_scale(doc_get(settings, "vl-scale"), DIM_ROTATION, &config->vl_scale, error) &&
           read_scale(doc_get(settings, "acceleration-scale"), DIM_ANGULAR_ACCELERATION,
                      &config->acceleration_scale, error) &&
           read_positive(doc_get(settings, "inertia"), DIM_INERTIA, &config->inertia, error) &&
           doc_duration(doc_get(settings, "stall-time"), &config->stall_ms, error);
}

/* Makers differ in the sign that they give it. */
static bool read_home_offset(struct drive_config *config, const struct doc *doc,
                             struct error *error)
{
    static const char *const meanings[] = {"sets-position", "moves-zero"};
    unsigned meaning = 0;

    if (!doc_choice(doc, "meaning", meanings, COUNT_OF(meanings), &meaning, error))
        return false;
    config->offset_moves_zero = meaning == 1;
    return true;
}

static bool read_inputs(struct drive_config *config, struct block_loader *loader,
                        const struct doc *inputs)
{
    static const char *const names[DRIVE_INPUTS] = {"negative-limit", "positive-limit", "home",
                                                    "enable"};

    if (inputs &&
        !doc_expect_keys(inputs, "negative-limit positive-limit home enable", loader->error))
        return false;
    for (size_t i = 0; i < DRIVE_INPUTS; i++) {
        if (!pin_list_load_as(loader, doc_get(inputs, names[i]), 1U << PIN_INPUT, "an input",
                              &config->inputs[i]))
            return false;
    }
    return true;
}

static bool read_errors(struct drive_config *config, const struct block_loader *loader,
                        const struct doc *errors)
{
    static const char *const names[DRIVE_FAULTS] = {"following", "blocked", "short-circuit",
                                                    "connection"};

    if (!doc_expect_keys(errors, "following! blocked! short-circuit! connection!", loader->error))
        return false;
    for (size_t i = 0; i < DRIVE_FAULTS; i++) {
        config->errors[i] =
            canopen_dialect_error(loader->dialect, doc_get(errors, names[i]), loader->error);
        if (!config->errors[i])
            return false;
    }
    return true;
}

bool drive_configure(void *config, struct block_loader *loader, const struct doc *settings)
{
    struct drive_config *drive = config;

    if (drive->base.pins.count != 1)
        return doc_fail(doc_get(settings, "pins"), loader->error,
                        "a drive has one motor; give each axis a block");
    if (!role_entry(&drive->base.roles[CONTROLWORD], 0))
        return doc_fail(doc_get(settings, "objects"), loader->error, "'controlword' has no entry");
    role_mark_signalled(&drive->base.roles[STATUSWORD]);
    role_mark_signalled(&drive->base.roles[MODE_DISPLAY]);
    return doc_unsigned(doc_get(settings, "axis"), 0, UINT8_MAX, &drive->axis, loader->error) &&
           read_mechanics(drive, settings, loader->error) &&
           read_home_offset(drive, doc_get(settings, "home-offset"), loader->error) &&
           read_inputs(drive, loader, doc_get(settings, "inputs")) &&
           read_errors(drive, loader, doc_get(settings, "errors"));
}
