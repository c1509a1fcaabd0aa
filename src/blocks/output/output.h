/*
 * The `output` block: proportional and on/off outputs, each governed by a control, an enable and an
 * override input. This header joins the block's files; docs/blocks/outputs.md describes it.
 */
#pragma once

#include "blocks/core/task.h"
#include "blocks/parts/ramp.h"
#include "blocks/parts/result.h"

enum { OUTPUT_MAX_CHANNELS = 32 }; /* so that a set of channels fits a uint32_t */

enum output_role {
    OUT_TYPE,
    OUT_DIGITS,
    OUT_TARGET,
    OUT_FEEDBACK,
    OUT_FEEDBACK_SAMPLES,
    OUT_COMMAND,
    OUT_COMMAND_STATE,
    OUT_COMMAND_BITS,
    OUT_CONTROL_SOURCE,
    OUT_CONTROL_NUMBER,
    OUT_CONTROL_RESPONSE,
    OUT_ENABLE_SOURCE,
    OUT_ENABLE_NUMBER,
    OUT_ENABLE_RESPONSE,
    OUT_OVERRIDE_SOURCE,
    OUT_OVERRIDE_NUMBER,
    OUT_OVERRIDE_RESPONSE,
    OUT_OVERRIDE_VALUE,
    OUT_FAULT_MODE,
    OUT_FAULT_VALUE,
    OUT_FAULT_STATE_MODE,
    OUT_FAULT_STATE,
    OUT_PV1,
    OUT_PV2,
    OUT_FV1,
    OUT_FV2,
    OUT_RAMP_UP,
    OUT_RAMP_DOWN,
    OUT_DITHER_FREQUENCY,
    OUT_DITHER_AMPLITUDE,
    OUT_PWM_FREQUENCY,
    OUT_POLARITY,
    OUT_BLINK_TIME,
    OUT_DELAY_TIME,
    OUT_DELAY_EDGE,
    OUT_HOTSHOT_CURRENT,
    OUT_HOLD_CURRENT,
    OUT_HOTSHOT_TIME,
    OUTPUT_ROLES
};

/* The device file's tables from a vendor's numbers to the enumerations below. */
enum output_table {
    OUT_TYPES,
    OUT_CONTROL_RESPONSES,
    OUT_ENABLE_RESPONSES,
    OUT_OVERRIDE_RESPONSES,
    OUT_FAULT_MODES,
    OUT_POLARITIES,
    OUT_DELAY_EDGES,
    OUTPUT_TABLES
};

enum output_type {
    OUTPUT_DISABLED,
    OUTPUT_VOLTAGE,
    OUTPUT_CURRENT,
    OUTPUT_PWM,
    OUTPUT_ON_OFF,
    OUTPUT_HOTSHOT,
    OUTPUT_TYPES
};

enum control_response { CONTROL_SINGLE, CONTROL_OFF_BELOW, CONTROL_OFF_ABOVE, CONTROL_RESPONSES };

enum enable_response {
    ENABLE_ON_ELSE_SHUT,
    ENABLE_ON_ELSE_RAMP,
    ENABLE_ON_ELSE_HOLD,
    ENABLE_OFF_ELSE_SHUT,
    ENABLE_OFF_ELSE_RAMP,
    ENABLE_OFF_ELSE_HOLD,
    ENABLE_RESPONSES
};

enum override_response { OVERRIDE_WHEN_ON, OVERRIDE_WHEN_OFF, OVERRIDE_RESPONSES };
enum output_fault_mode { OUTPUT_FAULT_HOLD, OUTPUT_FAULT_PRESET, OUTPUT_FAULT_MODES };
enum output_polarity { OUT_NORMAL, OUT_INVERSE, OUT_LATCHED, OUT_BLINKING, OUTPUT_POLARITIES };
enum delay_edge { DELAY_TURN_OFF, DELAY_TURN_ON, DELAY_EDGES };

/* What an auxiliary output does in place of heeding an enable input. */
struct auxiliary_response {
    int64_t code;
    enum { AUXILIARY_EITHER_INPUT, AUXILIARY_BOTH_INPUTS, AUXILIARY_WITH_OUTPUTS } mode;
    uint32_t outputs; /* the channels it comes on with */
};

/* Outputs that share a timer, and so cannot all choose their frequency. */
struct pwm_rules {
    double frequency; /* where they cannot */
    uint32_t *banks;  /* sets of channels */
    size_t bank_count;
    unsigned fixed_by; /* the types that fix their bank's frequency, one bit each */
    bool shared;       /* a bank runs at the setting of its first PWM output */
    bool at_reset;     /* the frequency is only chosen then */
};

struct output_config {
    struct block_config base;
    struct enumeration tables[OUTPUT_TABLES];
    /* In V, A or %, by type: one count without decimal digits, and the most that can be driven. */
    double count[OUTPUT_TYPES], full_scale[OUTPUT_TYPES];
    struct pwm_rules pwm;
    size_t auxiliary; /* a channel, if there are responses */
    struct auxiliary_response *auxiliary_responses;
    size_t auxiliary_response_count;
    bool timeout_is_error;
    bool switch_at_limits; /* an on/off output reads its control input as it does the other two */
    size_t command_ports, target_ports, feedback_ports;
};

/* What decides an output's value. */
enum output_rule {
    RULE_NOT_OPERATIONAL,
    RULE_UNCONTROLLED,
    RULE_SHUT_OFF,
    RULE_RAMP_OFF,
    RULE_HOLD,
    RULE_OVERRIDE,
    RULE_ENABLE_ERROR,
    RULE_OVERRIDE_ERROR,
    RULE_CONTROL_ERROR,
    RULE_CONTROL,
};

/* The three inputs, and what they ask for. Values are field values. */
struct output_inputs {
    const struct port *control, *enable, *override;
    bool enable_is_on, override_is_on;
    bool enabled_when_on, overridden_when_on;
    bool fault_holds;
    enum output_rule when_disabled;
    double override_value, fault_value;
};

/* From a process value to a field value. */
struct output_profile {
    double pv1, pv2, fv1, fv2, slope;
    double below, above; /* the field values outside the two points */
    struct ramp ramp;
    double goal;
};

/* From a command to a drive state. Times are milliseconds. */
struct output_switch {
    const struct port *command; /* the control input, or the state bit that stands in for it */
    enum output_polarity polarity;
    uint32_t blink_time, hotshot_time;
    uint32_t delay[DELAY_EDGES];
    double hotshot_current, hold_current; /* counts */
    bool at_limits;
    bool control_is_on, was_commanded, latched;
    uint32_t elapsed;  /* of a delay or a blink */
    uint32_t time_lit; /* up to the end of the hotshot */
};

/* The mean of each whole window of samples. */
struct output_feedback {
    struct result result;
    double sum;
    double last; /* the sample that ended the last window */
    uint32_t samples, taken;
};

struct output_channel {
    struct pin *pin;
    enum output_type type;
    enum output_rule rule;
    const struct auxiliary_response *auxiliary; /* NULL on an ordinary output */
    struct output_inputs inputs;
    union { /* by output_is_digital() */
        struct output_profile profile;
        struct output_switch digital;
    };
    struct output_feedback feedback;
    uint64_t task; /* choosing the rule */
    bool moving;   /* or timing something */
    double value;  /* the field value with its fraction; or the logic state */
    double driven; /* the field value in whole counts; or the drive state */
    struct result target;
    enum pin_drive_kind drive_kind;
    double count, full_scale; /* in V, A or % */
    double pwm_frequency;
    struct port state_bit; /* its on/off value from the bus */
};

struct outputs {
    BLOCK_HEAD(struct output_config);
    bool running;   /* refreshed since the last reset */
    bool timed_out; /* as the command ports have it */
    bool operational;
    uint64_t sampled;                   /* the schedule's ticks that the feedbacks have taken in */
    uint64_t longest_window, unsettled; /* ms; the second until no feedback will change any more */
    struct output_channel channels[];
};

static inline bool output_is_digital(enum output_type type)
{
    return type == OUTPUT_ON_OFF || type == OUTPUT_HOTSHOT;
}

static inline bool output_rule_is_error(enum output_rule rule)
{
    return rule == RULE_ENABLE_ERROR || rule == RULE_OVERRIDE_ERROR || rule == RULE_CONTROL_ERROR;
}

/* Whether an auxiliary output comes on with this one. */
static inline bool output_is_engaged(const struct output_channel *channel)
{
    return channel->driven > 0 && !output_rule_is_error(channel->rule);
}

/* output_config.c */
extern const struct role_spec output_roles[OUTPUT_ROLES];

bool output_configure(void *memory, struct block_loader *loader, const struct doc *settings);

/* output_settings.c. The first four read the dictionary, so they are right before a refresh. */
double output_setting(const struct outputs *outputs, enum output_role role, size_t index);
enum output_type output_type_of(const struct outputs *outputs, size_t index);
/* What one count of a field value is in V, A or %. */
double output_count(const struct outputs *outputs, enum output_type type, size_t index);
enum od_abort output_check(const void *state, const struct od_write *write);
bool output_refresh(void *state);

/* output_command.c: the values that the bus has for each output. */
void output_commands_refresh(struct outputs *outputs);
void output_commands_written(void *state, const struct od_write *write);
void output_commands_time_out(struct outputs *outputs, bool timed_out);
/* What an on/off output reads when this port is its control input. */
const struct port *output_command_as_state(const struct outputs *outputs, const struct port *port);

/* output_tick.c */
void output_tick(void *state);
/* Sets the target object and the pin from the channel's value. */
void output_drive(struct schedule *schedule, struct output_channel *channel);

/* output_feedback.c */
/* Takes in the ticks through which the node has rested. */
void output_feedbacks_catch_up(struct outputs *outputs);
/* Ends a window. */
void output_feedback_publish(struct schedule *schedule, struct output_feedback *feedback,
                             double last);
/* Ends a tick, and keeps the node awake until every feedback has had a whole steady window. */
void output_feedbacks_settle(struct outputs *outputs, bool changed);

/* output_explain.c */
bool output_describe(const void *state, size_t index, struct buffer *text);
