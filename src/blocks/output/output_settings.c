/* What the `output` block derives from a node's settings, and which of them it refuses. */
#include "output.h"

enum { MAX_DIGITS = 9 };

static const double AMPERE_PER_MILLIAMPERE = 1e-3;

double output_setting(const struct outputs *outputs, enum output_role role, size_t index)
{
    return block_setting(&outputs->block, role, index, 0);
}

/* A time or a number of samples. */
static uint32_t whole_setting(const struct outputs *outputs, enum output_role role, size_t index)
{
    return (uint32_t)fmin(fmax(output_setting(outputs, role, index), 0), INT32_MAX);
}

static unsigned choice(const struct outputs *outputs, enum output_role role,
                       enum output_table table, size_t index, unsigned otherwise)
{
    if (!block_entry(&outputs->block, role, index))
        return otherwise;
    return enumeration_find(&outputs->config->tables[table], output_setting(outputs, role, index),
                            otherwise);
}

enum output_type output_type_of(const struct outputs *outputs, size_t index)
{
    bool on_off_only = outputs->channels[index].pin->spec->role == PIN_SWITCH_OUTPUT;
    enum output_type type = on_off_only ? OUTPUT_ON_OFF : OUTPUT_CURRENT;

    if (block_entry(&outputs->block, OUT_TYPE, index))
        type = choice(outputs, OUT_TYPE, OUT_TYPES, index, OUTPUT_DISABLED);
    return on_off_only && type != OUTPUT_DISABLED ? OUTPUT_ON_OFF : type;
}

double output_count(const struct outputs *outputs, enum output_type type, size_t index)
{
    return outputs->config->count[type] /
           pow(10, fmin(whole_setting(outputs, OUT_DIGITS, index), MAX_DIGITS));
}

static const struct port *select_input(const struct outputs *outputs, enum output_role source,
                                       enum output_role number, size_t index)
{
    if (!block_entry(&outputs->block, source, index))
        return &no_port;
    return control_source_port(outputs->host, output_setting(outputs, source, index),
                               output_setting(outputs, number, index));
}

static void refresh_inputs(struct outputs *outputs, size_t index)
{
    static const enum output_rule when_disabled[ENABLE_RESPONSES] = {
        RULE_SHUT_OFF, RULE_RAMP_OFF, RULE_HOLD, RULE_SHUT_OFF, RULE_RAMP_OFF, RULE_HOLD};
    struct output_inputs *inputs = &outputs->channels[index].inputs;
    bool digital = output_is_digital(outputs->channels[index].type);
    unsigned enable =
        choice(outputs, OUT_ENABLE_RESPONSE, OUT_ENABLE_RESPONSES, index, ENABLE_ON_ELSE_SHUT);

    inputs->control = select_input(outputs, OUT_CONTROL_SOURCE, OUT_CONTROL_NUMBER, index);
    inputs->enable = select_input(outputs, OUT_ENABLE_SOURCE, OUT_ENABLE_NUMBER, index);
    inputs->override = select_input(outputs, OUT_OVERRIDE_SOURCE, OUT_OVERRIDE_NUMBER, index);
    inputs->enabled_when_on = enable <= ENABLE_ON_ELSE_HOLD;
    inputs->when_disabled = when_disabled[enable];
    inputs->overridden_when_on = choice(outputs, OUT_OVERRIDE_RESPONSE, OUT_OVERRIDE_RESPONSES,
                                        index, OVERRIDE_WHEN_ON) == OVERRIDE_WHEN_ON;
    inputs->override_value = output_setting(outputs, OUT_OVERRIDE_VALUE, index);
    inputs->fault_holds = choice(outputs, digital ? OUT_FAULT_STATE_MODE : OUT_FAULT_MODE,
                                 OUT_FAULT_MODES, index, OUTPUT_FAULT_PRESET) == OUTPUT_FAULT_HOLD;
    inputs->fault_value =
        output_setting(outputs, digital ? OUT_FAULT_STATE : OUT_FAULT_VALUE, index);
}

static void refresh_profile(struct outputs *outputs, size_t index)
{
    struct output_profile *profile = &outputs->channels[index].profile;
    unsigned response =
        choice(outputs, OUT_CONTROL_RESPONSE, OUT_CONTROL_RESPONSES, index, CONTROL_SINGLE);
    double span;

    profile->pv1 = output_setting(outputs, OUT_PV1, index);
    profile->pv2 = output_setting(outputs, OUT_PV2, index);
    profile->fv1 = output_setting(outputs, OUT_FV1, index);
    profile->fv2 = output_setting(outputs, OUT_FV2, index);
    span = profile->fv2 - profile->fv1;
    profile->slope = profile->pv2 > profile->pv1 ? span / (profile->pv2 - profile->pv1) : 0;
    profile->below = response == CONTROL_OFF_BELOW ? 0 : profile->fv1;
    profile->above = response == CONTROL_OFF_ABOVE ? 0 : profile->fv2;
    profile->ramp = ramp_over(span, output_setting(outputs, OUT_RAMP_UP, index),
                              output_setting(outputs, OUT_RAMP_DOWN, index));
}

/* A hotshot that is over does not fire again for a longer time. */
static void set_hotshot_time(struct output_channel *channel, uint32_t ms)
{
    struct output_switch *digital = &channel->digital;

    if (channel->driven != 0 && digital->time_lit >= digital->hotshot_time)
        digital->time_lit = ms;
    digital->hotshot_time = ms;
}

static void refresh_switch(struct outputs *outputs, size_t index)
{
    struct output_channel *channel = &outputs->channels[index];
    struct output_switch *digital = &channel->digital;
    enum output_polarity polarity =
        choice(outputs, OUT_POLARITY, OUT_POLARITIES, index, OUT_NORMAL);
    bool hotshot = channel->type == OUTPUT_HOTSHOT;

    /* A hotshot takes the output's one timer, which leaves none for blinking or a delay. */
    if (hotshot && polarity == OUT_BLINKING)
        polarity = OUT_NORMAL;
    if (polarity != digital->polarity) {
        digital->polarity = polarity;
        digital->latched = false;
        digital->elapsed = 0;
    }
    digital->delay[DELAY_TURN_OFF] = digital->delay[DELAY_TURN_ON] = 0;
    if (!hotshot)
        digital->delay[choice(outputs, OUT_DELAY_EDGE, OUT_DELAY_EDGES, index, DELAY_TURN_ON)] =
            whole_setting(outputs, OUT_DELAY_TIME, index);
    digital->command = output_command_as_state(outputs, channel->inputs.control);
    digital->at_limits = outputs->config->switch_at_limits;
    digital->blink_time = whole_setting(outputs, OUT_BLINK_TIME, index);
    set_hotshot_time(channel, hotshot ? whole_setting(outputs, OUT_HOTSHOT_TIME, index) : 0);
    digital->hotshot_current = output_setting(outputs, OUT_HOTSHOT_CURRENT, index);
    digital->hold_current = output_setting(outputs, OUT_HOLD_CURRENT, index);
}

static const struct auxiliary_response *auxiliary_response(const struct outputs *outputs,
                                                           size_t index)
{
    const struct output_config *config = outputs->config;

    if (index != config->auxiliary || !output_is_digital(outputs->channels[index].type))
        return NULL;
    for (size_t i = 0; i < config->auxiliary_response_count; i++)
        if ((double)config->auxiliary_responses[i].code ==
            output_setting(outputs, OUT_ENABLE_RESPONSE, index))
            return &config->auxiliary_responses[i];
    return NULL;
}

/* Field values of one type mean nothing in another, so the output starts again from off. */
static void change_type(struct output_channel *channel, enum output_type type)
{
    channel->type = type;
    channel->value = channel->driven = 0;
    if (output_is_digital(type))
        channel->digital = (struct output_switch){0};
    else
        channel->profile = (struct output_profile){0};
    channel->feedback.sum = 0;
    channel->feedback.taken = 0;
    channel->feedback.result.port->value = od_ref_set(channel->feedback.result.object, 0);
}

static void refresh_port(const struct output_channel *channel, struct port *port)
{
    bool digital = output_is_digital(channel->type);

    port->used = channel->type != OUTPUT_DISABLED;
    port->bounded = true;
    port->low = digital ? 0 : channel->profile.pv1;
    port->high = digital ? 1 : channel->profile.pv2;
}

static void watch_inputs(struct outputs *outputs, struct output_channel *channel)
{
    const struct block_host *host = outputs->host;

    channel->task = task_create(host);
    task_watch_port(host, channel->task, channel->inputs.control);
    task_watch_port(host, channel->task, channel->inputs.enable);
    task_watch_port(host, channel->task, channel->inputs.override);
    for (size_t i = 0; output_is_digital(channel->type) && i < outputs->config->base.channels;
         i++) {
        if (channel->digital.command == &outputs->channels[i].state_bit)
            outputs->channels[i].state_bit.watchers |= channel->task;
    }
}

static void refresh_channel(struct outputs *outputs, size_t index)
{
    struct output_channel *channel = &outputs->channels[index];
    enum output_type type = output_type_of(outputs, index);
    uint32_t samples = whole_setting(outputs, OUT_FEEDBACK_SAMPLES, index);

    if (type != channel->type)
        change_type(channel, type);
    channel->count = output_count(outputs, type, index);
    channel->full_scale = outputs->config->full_scale[type];
    channel->feedback.samples = samples > 0 ? samples : 1;
    if (channel->feedback.samples > outputs->longest_window)
        outputs->longest_window = channel->feedback.samples;
    channel->auxiliary = auxiliary_response(outputs, index);
    refresh_inputs(outputs, index);
    if (output_is_digital(type))
        refresh_switch(outputs, index);
    else
        refresh_profile(outputs, index);
    if (type != OUTPUT_DISABLED)
        watch_inputs(outputs, channel);
    refresh_port(channel, channel->target.port);
    refresh_port(channel, channel->feedback.result.port);
}

/* The channels that share a timer with this one, and itself. */
static uint32_t bank_of(const struct pwm_rules *pwm, size_t index)
{
    uint32_t own = UINT32_C(1) << index;

    for (size_t i = 0; i < pwm->bank_count; i++)
        if (pwm->banks[i] & own)
            return pwm->banks[i];
    return own;
}

static double choose_pwm_frequency(const struct outputs *outputs, size_t index)
{
    const struct output_config *config = outputs->config;
    const struct pwm_rules *pwm = &config->pwm;
    uint32_t bank = bank_of(pwm, index);
    size_t chooser = pwm->shared ? config->base.channels : index;

    for (size_t i = config->base.channels; i-- > 0;) {
        enum output_type type = outputs->channels[i].type;

        if (!(bank >> i & 1))
            continue;
        if (pwm->fixed_by >> type & 1)
            return pwm->frequency;
        if (pwm->shared && type == OUTPUT_PWM)
            chooser = i;
    }
    if (chooser == config->base.channels)
        return pwm->frequency;
    return block_setting(&outputs->block, OUT_PWM_FREQUENCY, chooser, pwm->frequency);
}

static void refresh_pin(struct outputs *outputs, size_t index)
{
    static const struct {
        enum pin_quantity mode;
        enum pin_drive_kind kind;
    } stages[OUTPUT_TYPES] = {
        [OUTPUT_DISABLED] = {PIN_VOLTAGE, DRIVE_OFF},
        [OUTPUT_VOLTAGE] = {PIN_VOLTAGE, DRIVE_VOLTAGE},
        [OUTPUT_CURRENT] = {PIN_CURRENT, DRIVE_CURRENT},
        [OUTPUT_PWM] = {PIN_DUTY, DRIVE_DUTY},
        [OUTPUT_ON_OFF] = {PIN_VOLTAGE, DRIVE_ON},
        [OUTPUT_HOTSHOT] = {PIN_CURRENT, DRIVE_CURRENT},
    };
    struct output_channel *channel = &outputs->channels[index];
    struct pin *pin = channel->pin;

    if (!outputs->running || !outputs->config->pwm.at_reset)
        channel->pwm_frequency = choose_pwm_frequency(outputs, index);
    channel->drive_kind = stages[channel->type].kind;
    pin->mode = stages[channel->type].mode;
    pin->digital = channel->type == OUTPUT_ON_OFF;
    pin->high = output_is_digital(channel->type)
                    ? fmax(channel->digital.hotshot_current, channel->digital.hold_current)
                    : fmax(channel->profile.fv1, channel->profile.fv2);
    pin->high = fmin(pin->high * channel->count, channel->full_scale);
    pin->drive = (struct pin_drive){0};
    if (channel->type == OUTPUT_CURRENT) {
        pin->drive.frequency = output_setting(outputs, OUT_DITHER_FREQUENCY, index);
        pin->drive.dither_amplitude =
            output_setting(outputs, OUT_DITHER_AMPLITUDE, index) * AMPERE_PER_MILLIAMPERE;
    } else if (channel->type == OUTPUT_VOLTAGE || channel->type == OUTPUT_PWM) {
        pin->drive.frequency = channel->pwm_frequency;
    }
    output_drive(outputs->host->schedule, channel);
}

bool output_refresh(void *state)
{
    struct outputs *outputs = state;
    size_t count = outputs->config->base.channels;
    bool any_enabled = false;

    output_feedbacks_catch_up(outputs);
    outputs->longest_window = 0;
    task_watch_node(outputs->host);
    for (size_t i = 0; i < count; i++)
        outputs->channels[i].state_bit.watchers = 0;
    for (size_t i = 0; i < count; i++) {
        refresh_channel(outputs, i);
        any_enabled |= outputs->channels[i].type != OUTPUT_DISABLED;
    }
    for (size_t i = 0; i < count; i++)
        refresh_pin(outputs, i);
    output_commands_refresh(outputs);
    outputs->running = true;
    return any_enabled || outputs->config->timeout_is_error;
}

/* Refuses what an output of this type cannot drive. A disabled output takes any type's values. */
static enum od_abort check_within_scale(const struct outputs *outputs, const struct od_write *write,
                                        enum output_type type, size_t index)
{
    double value = od_to_number(write->entry->type, write->value.bits);
    double most = 1;

    if (value < 0)
        return od_refuse(write, OD_ABORT_TOO_LOW, "an output cannot be driven below 0");
    if (type == OUTPUT_DISABLED)
        return OD_OK;
    if (!output_is_digital(type))
        most = round(outputs->config->full_scale[type] / output_count(outputs, type, index));
    if (value > most)
        return od_refuse(write, OD_ABORT_TOO_HIGH, "the full scale of this output's type is %.0f",
                         most);
    return OD_OK;
}

static enum od_abort check_field_values(const struct outputs *outputs, const struct od_write *write)
{
    static const enum output_role checked[] = {OUT_FV1,          OUT_FV2,
                                               OUT_FAULT_VALUE,  OUT_OVERRIDE_VALUE,
                                               OUT_HOLD_CURRENT, OUT_HOTSHOT_CURRENT};

    for (size_t i = 0; i < COUNT_OF(checked); i++) {
        bool always_current = checked[i] == OUT_HOLD_CURRENT || checked[i] == OUT_HOTSHOT_CURRENT;
        size_t index;

        if (block_matches(&outputs->block, checked[i], write->entry, &index))
            return check_within_scale(
                outputs, write, always_current ? OUTPUT_CURRENT : output_type_of(outputs, index),
                index);
    }
    return OD_OK;
}

enum od_abort output_check(const void *state, const struct od_write *write)
{
    static const enum output_role inputs[][2] = {{OUT_CONTROL_SOURCE, OUT_CONTROL_NUMBER},
                                                 {OUT_ENABLE_SOURCE, OUT_ENABLE_NUMBER},
                                                 {OUT_OVERRIDE_SOURCE, OUT_OVERRIDE_NUMBER}};
    const struct outputs *outputs = state;
    enum od_abort code;

    if (write->entry->live)
        return OD_OK;
    code = check_field_values(outputs, write);
    for (size_t i = 0; i < COUNT_OF(inputs) && code == OD_OK; i++)
        code = block_check_source(&outputs->block, inputs[i][0], inputs[i][1], write);
    return code;
}
