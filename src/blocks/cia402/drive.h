/*
 * One axis of a CiA 402 drive. The state machine says whether it has power, the mode of operation
 * moves a demand, and the shaft follows that exactly unless something holds it back.
 *
 * Positions are in the master's counts, speeds in counts/s, and torques in thousandths of the
 * rated one.
 */
#pragma once

#include "blocks/core/role_signed.h"
#include "trajectory.h"

/* Of a position, after which it counts round. */
#define COUNTER_RANGE 4294967296.0

enum drive_role {
    /* Commands: the targets, and then the control word. */
    TARGET_POSITION,
    TARGET_VELOCITY,
    TARGET_TORQUE,
    VL_TARGET,
    INTERPOLATION_DATA,
    POSITION_OFFSET,
    VELOCITY_OFFSET,
    TORQUE_OFFSET,
    CONTROLWORD,
    /* What the drive computes. */
    STATUSWORD,
    MODE_DISPLAY,
    ERROR_CODE,
    POSITION_DEMAND,
    POSITION_DEMAND_INTERNAL,
    POSITION_ACTUAL,
    POSITION_ACTUAL_INTERNAL,
    FOLLOWING_ERROR,
    VELOCITY_DEMAND,
    VELOCITY_ACTUAL,
    VELOCITY_SENSOR,
    VL_DEMAND,
    VL_ACTUAL,
    TORQUE_DEMAND,
    TORQUE_ACTUAL,
    CURRENT_ACTUAL,
    DC_LINK_VOLTAGE,
    DIGITAL_INPUTS,
    /* Settings. */
    MODE,
    SUPPORTED_MODES,
    ABORT_CONNECTION_OPTION,
    QUICK_STOP_OPTION,
    SHUTDOWN_OPTION,
    DISABLE_OPERATION_OPTION,
    HALT_OPTION,
    FAULT_REACTION_OPTION,
    POSITIONING_OPTION,
    PROFILE_VELOCITY,
    PROFILE_ACCELERATION,
    PROFILE_DECELERATION,
    QUICK_STOP_DECELERATION,
    MAX_PROFILE_VELOCITY,
    MAX_MOTOR_SPEED,
    MAX_ACCELERATION,
    MAX_DECELERATION,
    MIN_POSITION,
    MAX_POSITION,
    POSITION_WINDOW,
    POSITION_WINDOW_TIME,
    FOLLOWING_WINDOW,
    FOLLOWING_TIME,
    VELOCITY_WINDOW,
    VELOCITY_WINDOW_TIME,
    VELOCITY_THRESHOLD,
    VELOCITY_THRESHOLD_TIME,
    MAX_SLIPPAGE,
    VL_MIN,
    VL_MAX,
    VL_ACCELERATION_SPEED,
    VL_ACCELERATION_TIME,
    VL_DECELERATION_SPEED,
    VL_DECELERATION_TIME,
    VL_QUICK_STOP_SPEED,
    VL_QUICK_STOP_TIME,
    TORQUE_SLOPE,
    MAX_TORQUE,
    POSITIVE_TORQUE_LIMIT,
    NEGATIVE_TORQUE_LIMIT,
    RATED_TORQUE,
    HOMING_METHOD,
    HOME_OFFSET,
    SWITCH_SPEED,
    ZERO_SPEED,
    HOMING_ACCELERATION,
    PERIOD_VALUE,
    PERIOD_INDEX,
    POLARITY,
    ENCODER_INCREMENTS,
    MOTOR_REVOLUTIONS,
    DRIVE_ROLES,
    DRIVE_TARGETS = CONTROLWORD,
    DRIVE_LIVE_ROLES = MODE,
};

enum controlword_bit {
    CONTROL_SWITCH_ON = 1 << 0,
    CONTROL_ENABLE_VOLTAGE = 1 << 1,
    CONTROL_NO_QUICK_STOP = 1 << 2,
    CONTROL_ENABLE_OPERATION = 1 << 3,
    CONTROL_FAULT_RESET = 1 << 7,
    CONTROL_HALT = 1 << 8,
};

enum statusword_bit {
    STATUS_VOLTAGE = 1 << 4,
    STATUS_REMOTE = 1 << 9,
    STATUS_TARGET_REACHED = 1 << 10,
    STATUS_INTERNAL_LIMIT = 1 << 11,
    STATUS_FOLLOWING_ERROR = 1 << 13,
};

/* In the order of their bits among the digital inputs. */
enum drive_input { NEGATIVE_LIMIT, POSITIVE_LIMIT, HOME_SWITCH, ENABLE_INPUT, DRIVE_INPUTS };

enum drive_fault { FAULT_FOLLOWING, FAULT_BLOCKED, FAULT_SHORT, FAULT_CONNECTION, DRIVE_FAULTS };

/* What one raw unit of an object is: so many counts, or turns, in a second. */
struct drive_scale {
    double factor;
    bool in_turns;
};

struct drive_config {
    struct block_config base; /* its pin is the motor */
    struct pin_list inputs[DRIVE_INPUTS];
    const struct error_kind *errors[DRIVE_FAULTS];
    unsigned axis;          /* the channel of its errors */
    double counts_per_turn; /* 0: as the dictionary says */
    struct drive_scale speed_scale, acceleration_scale, vl_scale;
    double inertia;
    uint64_t stall_ms;
    bool offset_moves_zero; /* else the home offset is the position at home */
};

/* A value must stay within `size` for `ms`. */
struct window {
    double size;
    uint32_t ms;
};

/* Which settings were zero or absent, so that the drive has taken a value of its own. */
enum assumption {
    ASSUMED_SPEED = 1 << 0,
    ASSUMED_RAMP = 1 << 1,
    ASSUMED_VL_RAMP = 1 << 2,
    ASSUMED_HOMING_SPEED = 1 << 3,
    ASSUMED_HOMING_RAMP = 1 << 4,
    ASSUMED_TOP_SPEED = 1 << 5,
    ASSUMED_TORQUE_SLOPE = 1 << 6,
    ASSUMED_RATED_TORQUE = 1 << 7,
    ASSUMED_PERIOD = 1 << 8,
    ASSUMED_ZERO_SPEED = 1 << 9,
};

struct drive_settings {
    bool known;
    uint32_t revision; /* of the dictionary, when they were read */
    unsigned assumed;
    unsigned offered; /* the modes, as bits of the object that lists them */
    bool has_own_modes;
    double counts_per_turn, speed_unit, vl_unit;
    double direction;  /* of the shaft, for rising counts */
    double speed_sign; /* of the velocity objects, for rising counts */
    struct ramps profile, vl, homing;
    double quick_stop, vl_quick_stop, zero_speed, vl_min;
    double max_speed, max_motor_speed, top_speed; /* only the last is always finite */
    double min_position, max_position;
    struct window position, following, velocity, standstill;
    double max_slippage;
    double torque_slope, min_torque, max_torque, rated_torque;
    uint32_t period_ms; /* 0: the time between SYNCs */
};

struct set_point {
    double target, base; /* a relative one counts from its base */
    struct ramps ramps;
    bool beyond_limits;
};

struct positioning {
    struct set_point now, next;
    struct set_point *fresh; /* taken since the last step */
    bool moving, has_next, acknowledged;
};

enum homing_phase { HOMING_IDLE, HOMING_SEARCH, HOMING_LEAVE, HOMING_RETURN, HOMING_SETTLE };

struct homing {
    enum homing_phase phase;
    const struct homing_method *method;
    const char *failure; /* or NULL */
    double search_direction, home;
    bool with_index, was_active, has_turned;
};

/* What the latest SYNC asked for. */
struct cyclic {
    bool synced, beyond_limits;
    double value; /* a position, a speed or a torque */
    uint32_t steps_left;
};

/* What its objects were last set from. */
struct shown {
    unsigned status, inputs;
    int mode_code;
    double speed, demand_speed, torque, torque_demand, supply;
};

struct drive;

/* A mode of operation. All but `enter`, `command` and `sync` are required. */
struct drive_mode {
    int code;
    const char *name;
    enum drive_role target; /* without which it is not offered */
    bool holds_position;    /* else a distance that the shaft has lost stays lost */
    bool by_torque;
    unsigned assumptions; /* those that bear on it */
    /* These run only while operation is enabled. `rising` has the control word's new bits. */
    void (*enter)(struct drive *drive);
    void (*command)(struct drive *drive, unsigned rising);
    void (*sync)(struct drive *drive);
    void (*step)(struct drive *drive);
    unsigned (*status)(const struct drive *drive);
    void (*explain)(const struct drive *drive, struct buffer *text);
};

extern const struct drive_mode idle_mode, profile_position_mode, velocity_mode,
    profile_velocity_mode, profile_torque_mode, homing_mode, interpolated_position_mode,
    cyclic_position_mode, cyclic_velocity_mode, cyclic_torque_mode;

struct drive {
    BLOCK_HEAD(struct drive_config);
    struct pin *motor;
    struct od_ref refs[DRIVE_LIVE_ROLES];
    uint32_t present; /* of those, as bits: the ones that the dictionary has */
    struct drive_settings settings;
    struct shown shown;
    uint64_t task;

    unsigned control, inputs;      /* as bits; an input's is set while it is active */
    double targets[DRIVE_TARGETS]; /* as of the latest write */
    unsigned syncs, aborts;        /* the stack's counts, as far as they have been handled */
    uint32_t since_sync_ms, sync_interval_ms;

    enum motor_state state, after_stop;
    bool stopping;    /* on `stop_ramp`, in place of the mode; then comes `after_stop` */
    double stop_ramp; /* infinite for a stop at once */
    uint32_t stop_ms;
    const char *cause; /* why it left operation unasked, or NULL */
    enum drive_fault fault;

    const struct drive_mode *mode;
    int mode_code;
    struct positioning positioning;
    struct homing homing;
    struct cyclic cyclic;
    struct trapezoid trapezoid;
    bool planned; /* the trapezoid starts where the demand is */
    bool homed;
    uint32_t settled_ms, turning_ms;
    double torque_demand;

    struct motion demand, actual;
    double torque;
    double angle, anchor_angle, anchor_position; /* of the shaft: now, and at a known position */
    bool at_limit_switch, stalled, lagging, lost_ground;
    uint32_t stalled_ms, lagging_ms;
};

static inline bool drive_input(const struct drive *drive, enum drive_input input)
{
    return drive->inputs >> input & 1;
}

static inline bool drive_is_halted(const struct drive *drive)
{
    return drive->control & CONTROL_HALT;
}

/* The limit switch that lies that way is active. */
static inline bool drive_is_barred(const struct drive *drive, double direction)
{
    return direction != 0 && drive_input(drive, direction > 0 ? POSITIVE_LIMIT : NEGATIVE_LIMIT);
}

/* One millisecond more if the condition holds; else back to 0. */
static inline void count_while(uint32_t *ms, bool condition)
{
    *ms = condition ? *ms + (*ms < UINT32_MAX) : 0;
}

/* drive_config.c */
extern const struct role_spec drive_roles[DRIVE_ROLES];
bool drive_configure(void *config, struct block_loader *loader, const struct doc *settings);

/* drive_settings.c: does nothing unless a setting has changed. */
void drive_read_settings(struct drive *drive);
/* The deceleration that an option code chooses: 0 none, 1 the mode's, 2 and on the quick stop's. */
double drive_stop_ramp(const struct drive *drive, unsigned option);
double drive_halt_ramp(const struct drive *drive);

/* drive_modes.c: the modes whose targets the dictionary has, as bits of the list of modes. */
unsigned drive_possible_modes(const struct drive *drive);
enum od_abort drive_check_mode(const struct drive *drive, const struct od_write *write);
void drive_follow_mode(struct drive *drive);
void drive_enter_mode(struct drive *drive);
/* One millisecond along the trapezoid to the target, or of a halt. Whether it has arrived. */
bool drive_move_to(struct drive *drive, double target, const struct ramps *ramps);

/* drive_state.c */
bool drive_has_power(const struct drive *drive);
/* Makes the transitions that the control word and the enable input ask for. */
void drive_obey(struct drive *drive, unsigned rising);
/* One millisecond while it is `stopping`. */
void drive_stop_step(struct drive *drive);
void drive_fail(struct drive *drive, enum drive_fault fault);
void drive_lose_master(struct drive *drive);
unsigned drive_statusword(const struct drive *drive);

/* drive_shaft.c */
void shaft_anchor(struct drive *drive);
/* Counts what the shaft was turned by from outside. */
void shaft_notice_turning(struct drive *drive);
/* From now on, the place that had the count `from` has the count `to`. */
void shaft_recount(struct drive *drive, double from, double to);
/* The count of the next index pulse that way. */
double shaft_next_index(const struct drive *drive, double direction);
/* What the load takes, against rising counts. */
double shaft_load(const struct drive *drive);
/* One millisecond: follows the demand, and fails if it cannot. */
void shaft_step(struct drive *drive);

/* drive_publish.c */
void drive_publish_all(struct drive *drive);
/* For a tick, in which no setting changes. */
void drive_publish_changes(struct drive *drive);

/* drive_explain.c */
bool drive_describe(const void *state, size_t channel, struct buffer *text);
/* Whether a cyclic mode has had no SYNC lately, and that has been said. */
bool drive_explain_lack_of_sync(const struct drive *drive, struct buffer *text);
