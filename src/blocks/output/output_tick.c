/* One millisecond of the `output` block: which rule governs each output, and what it drives. */
#include "output.h"

/* The first rule that applies. Both switching inputs are read first, as each has hysteresis. */
static enum output_rule choose_rule(struct output_inputs *inputs)
{
    const struct port *enable = inputs->enable;
    const struct port *override = inputs->override;

    if (override->used)
        inputs->override_is_on = port_is_on(override, inputs->override_is_on);
    if (enable->used) {
        inputs->enable_is_on = port_is_on(enable, inputs->enable_is_on);
        if (enable->error)
            return RULE_ENABLE_ERROR;
        if (inputs->enable_is_on != inputs->enabled_when_on)
            return inputs->when_disabled;
    }
    if (override->used) {
        if (override->error)
            return RULE_OVERRIDE_ERROR;
        if (inputs->override_is_on == inputs->overridden_when_on)
            return RULE_OVERRIDE;
    }
    if (!inputs->control->used)
        return RULE_UNCONTROLLED;
    return inputs->control->error ? RULE_CONTROL_ERROR : RULE_CONTROL;
}

static enum output_rule choose_auxiliary_rule(struct output_channel *channel)
{
    struct output_inputs *inputs = &channel->inputs;

    if (channel->auxiliary->mode == AUXILIARY_WITH_OUTPUTS)
        return RULE_CONTROL;
    inputs->enable_is_on = port_is_on(inputs->enable, inputs->enable_is_on);
    if (inputs->enable->used && inputs->enable->error)
        return RULE_ENABLE_ERROR;
    if (inputs->control->used && inputs->control->error)
        return RULE_CONTROL_ERROR;
    return inputs->control->used || inputs->enable->used ? RULE_CONTROL : RULE_UNCONTROLLED;
}

/* An unused input is left out of either combination. */
static bool auxiliary_command(const struct outputs *outputs, const struct output_channel *channel)
{
    const struct output_inputs *inputs = &channel->inputs;
    bool control_is_on = channel->digital.control_is_on;

    if (channel->auxiliary->mode == AUXILIARY_EITHER_INPUT)
        return (inputs->control->used && control_is_on) ||
               (inputs->enable->used && inputs->enable_is_on);
    if (channel->auxiliary->mode == AUXILIARY_BOTH_INPUTS)
        return (!inputs->control->used || control_is_on) &&
               (!inputs->enable->used || inputs->enable_is_on);
    for (uint32_t left = channel->auxiliary->outputs; left; left &= left - 1)
        if (output_is_engaged(&outputs->channels[__builtin_ctz(left)]))
            return true;
    return false;
}

/* What a rule other than the control input makes of the present value, without any ramp. */
static double imposed_value(const struct output_channel *channel, double present)
{
    if (output_rule_is_error(channel->rule))
        return channel->inputs.fault_holds ? present : channel->inputs.fault_value;
    if (channel->rule == RULE_OVERRIDE)
        return channel->inputs.override_value;
    return channel->rule == RULE_HOLD ? present : 0;
}

static void drive_pin(struct output_channel *channel, double counts)
{
    struct pin_drive *drive = &channel->pin->drive;
    double amount = counts * channel->count;

    drive->kind = channel->driven > 0 ? channel->drive_kind : DRIVE_OFF;
    drive->target = amount < channel->full_scale ? amount : channel->full_scale;
}

static inline void drive_proportional(struct schedule *schedule, struct output_channel *channel)
{
    result_set(schedule, &channel->target, channel->value);
    channel->driven = channel->target.port->value;
    drive_pin(channel, channel->driven);
}

static void drive_digital(struct schedule *schedule, struct output_channel *channel)
{
    const struct output_switch *digital = &channel->digital;
    bool hot = digital->time_lit < digital->hotshot_time;

    result_set(schedule, &channel->target, channel->value);
    drive_pin(channel, channel->driven * (hot ? digital->hotshot_current : digital->hold_current));
}

void output_drive(struct schedule *schedule, struct output_channel *channel)
{
    if (output_is_digital(channel->type))
        drive_digital(schedule, channel);
    else
        drive_proportional(schedule, channel);
}

static double scale(const struct output_profile *profile, double pv)
{
    if (pv >= profile->pv2)
        return pv > profile->pv2 ? profile->above : profile->fv2;
    if (pv >= profile->pv1)
        return profile->fv1 + (pv - profile->pv1) * profile->slope;
    return profile->below;
}

/* Returns whether it has moved. */
static bool tick_proportional(struct schedule *schedule, struct output_channel *channel)
{
    struct output_profile *profile = &channel->profile;
    double value;

    if (channel->rule == RULE_CONTROL)
        value = ramp_step(&profile->ramp, channel->value, profile->goal);
    else if (channel->rule == RULE_RAMP_OFF)
        value = ramp_step(&profile->ramp, channel->value, 0);
    else
        value = imposed_value(channel, channel->value);
    if (value == channel->value)
        return false;
    channel->value = value;
    drive_proportional(schedule, channel);
    return true;
}

static bool after_delay(struct output_switch *digital, bool commanded, bool lit)
{
    if (commanded != lit &&
        digital->elapsed++ < digital->delay[commanded ? DELAY_TURN_ON : DELAY_TURN_OFF])
        return lit;
    digital->elapsed = 0;
    return commanded;
}

static bool blink(struct output_switch *digital, bool commanded)
{
    if (!commanded || digital->elapsed >= 2 * digital->blink_time)
        digital->elapsed = 0;
    return commanded && (digital->elapsed++ < digital->blink_time || digital->blink_time == 0);
}

/* The drive state that the polarity makes of a command. */
static bool follow_command(struct output_switch *digital, bool commanded, bool lit)
{
    if (digital->polarity == OUT_NORMAL)
        return after_delay(digital, commanded, lit);
    if (digital->polarity == OUT_INVERSE)
        return !commanded;
    if (digital->polarity == OUT_BLINKING)
        return blink(digital, commanded);
    if (commanded && !digital->was_commanded)
        digital->latched = !digital->latched;
    return digital->latched;
}

static bool read_command(const struct outputs *outputs, struct output_channel *channel)
{
    struct output_switch *digital = &channel->digital;

    digital->control_is_on = digital->at_limits
                                 ? port_is_on(digital->command, digital->control_is_on)
                                 : digital->command->value != 0;
    return channel->auxiliary ? auxiliary_command(outputs, channel) : digital->control_is_on;
}

/* Returns whether it has switched, or is timing something. */
static bool tick_digital(struct schedule *schedule, struct output_channel *channel, bool commanded)
{
    struct output_switch *digital = &channel->digital;
    bool was_lit = channel->driven != 0;
    bool logic = commanded;
    bool lit;

    if (channel->rule == RULE_CONTROL) {
        lit = follow_command(digital, commanded, was_lit);
    } else {
        logic = imposed_value(channel, channel->value) != 0;
        lit = imposed_value(channel, channel->driven) != 0;
        digital->elapsed = 0;
        if (channel->rule == RULE_NOT_OPERATIONAL)
            commanded = digital->latched = false;
    }
    digital->was_commanded = commanded;
    if (lit != was_lit)
        digital->time_lit = 0;
    else if (lit && digital->time_lit < digital->hotshot_time)
        digital->time_lit++;
    else if (logic == (channel->value != 0))
        return digital->elapsed > 0;
    channel->value = logic;
    channel->driven = lit;
    drive_digital(schedule, channel);
    return true;
}

/* Only a current is measured. */
static double sample(const struct output_channel *channel)
{
    if (channel->type != OUTPUT_CURRENT)
        return channel->driven;
    return pin_sensed_current(channel->pin) / channel->count;
}

static void feed_back(struct schedule *schedule, struct output_feedback *feedback, double counts)
{
    feedback->sum += counts;
    if (++feedback->taken >= feedback->samples)
        output_feedback_publish(schedule, feedback, counts);
}

static void govern(const struct outputs *outputs, struct output_channel *channel)
{
    enum output_rule rule =
        channel->auxiliary ? choose_auxiliary_rule(channel) : choose_rule(&channel->inputs);

    channel->rule = outputs->operational ? rule : RULE_NOT_OPERATIONAL;
    if (channel->rule == RULE_CONTROL && !output_is_digital(channel->type))
        channel->profile.goal = scale(&channel->profile, channel->inputs.control->value);
    channel->moving = true;
}

/* Returns whether it has moved, or is timing something. */
static bool move(const struct outputs *outputs, struct schedule *schedule,
                 struct output_channel *channel)
{
    bool busy;

    if (!output_is_digital(channel->type))
        return channel->moving = tick_proportional(schedule, channel);
    busy = tick_digital(schedule, channel, read_command(outputs, channel));
    /* An auxiliary output may follow other outputs, which are none of its inputs. */
    channel->moving = busy || channel->auxiliary;
    return busy;
}

static void follow_node(struct outputs *outputs)
{
    const struct canopen_status *status = outputs->host->status;
    bool operational = status->state == NMT_OPERATIONAL;
    bool timed_out = outputs->config->timeout_is_error && status->rpdo_timeouts > 0;

    if (operational == outputs->operational && timed_out == outputs->timed_out)
        return;
    outputs->operational = operational;
    output_commands_time_out(outputs, timed_out);
    for (size_t i = 0; i < outputs->config->base.channels; i++) {
        if (outputs->channels[i].type != OUTPUT_DISABLED)
            task_wake(outputs->host->schedule, outputs->channels[i].task);
    }
}

void output_tick(void *state)
{
    struct outputs *outputs = state;
    struct schedule *schedule = outputs->host->schedule;
    struct output_channel *end = outputs->channels + outputs->config->base.channels;
    bool changed = schedule->due & WAKE_OUTSIDE;

    output_feedbacks_catch_up(outputs);
    follow_node(outputs);
    for (struct output_channel *channel = outputs->channels; channel < end; channel++) {
        if (channel->type == OUTPUT_DISABLED)
            continue;
        if (task_take(schedule, channel->task))
            govern(outputs, channel);
        if (channel->moving)
            changed |= move(outputs, schedule, channel);
        feed_back(schedule, &channel->feedback, sample(channel));
    }
    output_feedbacks_settle(outputs, changed);
}
