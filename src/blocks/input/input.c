/* Runs the `input` block: measure, filter, round to the field value, then scale and check it. */
#include "input.h"

#include "blocks/core/task.h"
#include "blocks/parts/pulse_counter.h"
#include "blocks/parts/scaling.h"
#include "cohil/base/number.h"

enum { MAX_DIGITS = 9, SECONDS_PER_MINUTE = 60, MA_PER_A = 1000 };

static const struct {
    double per_si_unit; /* field values are in V, mA, kOhm, Hz, %, pulses and s */
    enum pin_quantity quantity;
    enum input_role setting; /* of a counter */
} sensors[SENSORS] = {
    [SENSOR_VOLTAGE] = {.quantity = PIN_VOLTAGE, .per_si_unit = 1},
    [SENSOR_CURRENT] = {.quantity = PIN_CURRENT, .per_si_unit = MA_PER_A},
    [SENSOR_RESISTANCE] = {.quantity = PIN_RESISTANCE, .per_si_unit = 0.001},
    [SENSOR_FREQUENCY] = {.quantity = PIN_FREQUENCY, .per_si_unit = 1},
    [SENSOR_PWM] = {.quantity = PIN_DUTY, .per_si_unit = 1},
    [SENSOR_PULSE_COUNT] = {1, PIN_FREQUENCY, INPUT_RESET_COUNT},
    [SENSOR_TIME_WINDOW] = {1, PIN_FREQUENCY, INPUT_TIME_WINDOW},
    [SENSOR_PULSE_WINDOW] = {1, PIN_FREQUENCY, INPUT_PULSE_WINDOW},
};

struct channel {
    enum input_mode mode;
    enum sensor sensor;
    const double *quantity;
    uint64_t task;
    struct pin *pin;
    struct contact contact;

    bool memoryless; /* the field value depends on the present quantity alone */
    bool shown; /* the filter's value has been published, and the checks have nothing to time */
    bool state_as_source;
    uint32_t counter_setting;
    double lowest, gain;
    double least, most; /* counts that the field value has room for */
    double fv_1, fv_2;
    struct scaling scaling;
    struct od_ref field_value, process_value, state;
    struct port *analog_port, *digital_port;
    struct span_check span, *sensor_current;
    struct pulse_counter counter;
    struct filter filter;
};

struct input {
    BLOCK_HEAD(struct input_config);
    struct span_check unchecked; /* the sensor current of the channels that have none */
    struct channel channels[];
};

static void init(void *state)
{
    struct input *input = state;
    const struct input_config *config = input->config;

    for (size_t n = 0; n < config->base.channels; n++) {
        struct channel *channel = &input->channels[n];

        channel->pin = block_pin(&input->block, n);
        channel->field_value = block_ref(&input->block, INPUT_FIELD_VALUE, n);
        channel->least = od_types[channel->field_value.type].low;
        channel->most = od_types[channel->field_value.type].high;
        channel->process_value = block_ref(&input->block, INPUT_PROCESS_VALUE, n);
        channel->state = block_ref(&input->block, INPUT_STATE, n);
        channel->sensor_current = n < config->sensor_current.code_count
                                      ? ARENA_NEW(input->host->arena, struct span_check)
                                      : &input->unchecked;
        channel->analog_port = &input->host->ports[config->first_analog_port + n];
        channel->digital_port = &input->host->ports[config->first_digital_port + n];
    }
}

/* A channel without a mode object is analog if it has a field value. */
static enum input_mode mode_of(const struct input *input, size_t n)
{
    const struct input_config *config = input->config;

    if (block_entry(&input->block, INPUT_MODE, n))
        return enumeration_find(&config->modes, block_setting(&input->block, INPUT_MODE, n, 0),
                                INPUT_OFF);
    return block_entry(&input->block, INPUT_FIELD_VALUE, n) ? INPUT_ANALOG : INPUT_DIGITAL;
}

static bool is_analog(const struct channel *channel)
{
    return channel->mode == INPUT_ANALOG || channel->mode == INPUT_ANALOG_ON_OFF;
}

static bool is_in_error(const struct channel *channel)
{
    return channel->span.raised || channel->sensor_current->raised;
}

/* Returns the field value as it was stored. */
static inline double publish_value(struct schedule *schedule, struct channel *channel, double value)
{
    value = od_ref_set(channel->field_value, value);
    od_ref_set(channel->process_value, scaling_apply(&channel->scaling, value));
    port_set(schedule, channel->analog_port, value);
    return value;
}

static void publish_state(struct schedule *schedule, struct channel *channel, bool on)
{
    od_ref_set(channel->state, on);
    port_set(schedule, channel->digital_port, on);
    if (channel->state_as_source)
        port_set(schedule, channel->analog_port, on);
}

static void publish_contact(struct schedule *schedule, struct channel *channel)
{
    bool on = contact_is_on(&channel->contact);

    publish_value(schedule, channel, on);
    publish_state(schedule, channel, on);
}

static bool is_counter(enum sensor sensor)
{
    return sensor >= SENSOR_PULSE_COUNT;
}

static void forget_measurement(struct channel *channel)
{
    channel->counter = (struct pulse_counter){0};
    channel->filter.value = 0;
    channel->shown = false;
    filter_restart(&channel->filter);
}

/* Nothing carries over from one mode into another, but the two analog ones share a measurement. */
static void enter_mode(struct schedule *schedule, struct channel *channel, enum input_mode mode)
{
    if (mode == channel->mode)
        return;
    channel->mode = mode;
    channel->contact = (struct contact){0};
    publish_state(schedule, channel, false);
    if (is_analog(channel))
        return;
    forget_measurement(channel);
    channel->analog_port->value = od_ref_set(channel->field_value, 0);
    od_ref_set(channel->process_value, 0);
}

static void refresh_sensor(const struct input *input, struct channel *channel, size_t n)
{
    const struct input_config *config = input->config;
    enum sensor sensor = enumeration_find(
        &config->sensors, block_setting(&input->block, INPUT_TYPE, n, 0), SENSOR_VOLTAGE);
    uint32_t digits = block_count(&input->block, INPUT_DIGITS, n);
    uint32_t pulses = block_count(&input->block, INPUT_PULSES_PER_REVOLUTION, n);

    if (sensor != channel->sensor && is_counter(sensor))
        forget_measurement(channel);
    channel->sensor = sensor;
    channel->quantity = &channel->pin->value[sensors[sensor].quantity];
    channel->gain = sensors[sensor].per_si_unit * pow(10, fmin(digits, MAX_DIGITS));
    channel->lowest = sensor == SENSOR_FREQUENCY ? config->lowest_frequency : -INFINITY;
    if (sensor == SENSOR_FREQUENCY && pulses > 0)
        channel->gain = channel->gain * SECONDS_PER_MINUTE / pulses;
    if (is_counter(sensor))
        channel->counter_setting = block_count(&input->block, sensors[sensor].setting, n);
}

static void refresh_scaling(const struct input *input, struct channel *channel, size_t n)
{
    channel->fv_1 = block_setting(&input->block, INPUT_FV_1, n, 0);
    channel->fv_2 = block_setting(&input->block, INPUT_FV_2, n, 1);
    channel->scaling =
        scaling_through(channel->fv_1, block_setting(&input->block, INPUT_PV_1, n, channel->fv_1),
                        channel->fv_2, block_setting(&input->block, INPUT_PV_2, n, channel->fv_2));
}

static void refresh_ports(const struct input *input, struct channel *channel, size_t n)
{
    struct port *analog = channel->analog_port, *digital = channel->digital_port;

    channel->state_as_source = input->config->state_as_source && channel->mode != INPUT_ANALOG;
    digital->used = analog->used = channel->mode != INPUT_OFF;
    digital->bounded = true;
    digital->high = 1;
    analog->bounded = channel->state_as_source || block_entry(&input->block, INPUT_FV_2, n);
    analog->low = channel->state_as_source ? 0 : channel->fv_1;
    analog->high = channel->state_as_source ? 1 : channel->fv_2;
    analog->error = digital->error = is_in_error(channel);
}

/* The highest quantity that the channel expects, or 0 if its settings do not tell. */
static double measuring_range(const struct channel *channel)
{
    if (!is_analog(channel) || is_counter(channel->sensor) || !channel->analog_port->bounded)
        return 0;
    return fmax(channel->fv_2, channel->span.end) / channel->gain;
}

static void refresh_channel(const struct input *input, struct channel *channel, size_t n)
{
    const struct input_config *config = input->config;
    struct schedule *schedule = input->host->schedule;

    enter_mode(schedule, channel, mode_of(input, n));
    refresh_sensor(input, channel, n);
    refresh_scaling(input, channel, n);
    filter_refresh(&channel->filter, &config->filter, input->host, n);
    contact_refresh(&channel->contact, &config->contact, input->host->od, n);
    span_refresh(&channel->span, &config->span, input->host, n, is_analog(channel));
    span_refresh(channel->sensor_current, &config->sensor_current, input->host, n,
                 is_analog(channel));
    refresh_ports(input, channel, n);
    channel->shown = false;
    channel->memoryless = channel->filter.kind == FILTER_NONE && !is_counter(channel->sensor) &&
                          !channel->sensor_current->enabled;
    channel->pin->digital = channel->mode == INPUT_DIGITAL;
    channel->pin->mode = channel->pin->digital ? PIN_VOLTAGE : sensors[channel->sensor].quantity;
    channel->pin->mode_setting =
        channel->mode == INPUT_OFF
            ? NULL
            : block_entry(&input->block, channel->pin->digital ? INPUT_MODE : INPUT_TYPE, n);
    channel->pin->high = measuring_range(channel);
    if (channel->mode == INPUT_DIGITAL)
        publish_contact(schedule, channel);
}

static bool input_refresh(void *state)
{
    struct input *input = state;
    bool needed = false;

    for (size_t n = 0; n < input->config->base.channels; n++) {
        struct channel *channel = &input->channels[n];

        refresh_channel(input, channel, n);
        if (channel->mode == INPUT_OFF)
            continue;
        channel->task = task_create(input->host);
        task_watch_pin(input->host, channel->task, channel->pin);
        needed = true;
    }
    return needed;
}

static double measure(struct channel *channel)
{
    const double quantity = *channel->quantity;

    if (!is_counter(channel->sensor))
        return quantity >= channel->lowest ? quantity : 0;
    switch (channel->sensor) {
    case SENSOR_PULSE_COUNT:
        return pulses_until_reset(&channel->counter, quantity, channel->counter_setting);
    case SENSOR_TIME_WINDOW:
        return pulses_in_window(&channel->counter, quantity, channel->counter_setting);
    default:
        return pulses_batch_time(&channel->counter, quantity, channel->counter_setting);
    }
}

/* While the sensor's current is wrong, its signal says nothing either way. */
static void check_span(struct schedule *schedule, struct channel *channel, double value)
{
    if (channel->sensor_current->enabled)
        span_step(channel->sensor_current, round(channel->pin->value[PIN_CURRENT] * MA_PER_A));
    if (channel->sensor_current->side == SPAN_INSIDE)
        span_step(&channel->span, value);
    else
        channel->span.elapsed = 0;
    port_set_error(schedule, channel->analog_port, is_in_error(channel));
    port_set_error(schedule, channel->digital_port, is_in_error(channel));
}

/* Both return whether another step with the same pin could change something. */
static bool step_analog(struct schedule *schedule, struct channel *channel)
{
    const double sample = clamp(measure(channel) * channel->gain, channel->least, channel->most);
    double value;

    if (!filter_step(&channel->filter, sample) && channel->shown)
        return true;
    value = publish_value(schedule, channel, channel->filter.value);
    if (channel->mode == INPUT_ANALOG_ON_OFF) {
        bool was_on = channel->digital_port->value != 0;

        publish_state(schedule, channel,
                      value >= channel->fv_2 || (was_on && value > channel->fv_1));
    }
    channel->shown = !channel->sensor_current->enabled && span_stays_inside(&channel->span, value);
    if (channel->shown)
        return !channel->memoryless;
    check_span(schedule, channel, value);
    return !channel->memoryless || span_is_pending(&channel->span);
}

static bool step_digital(struct schedule *schedule, struct channel *channel)
{
    if (contact_step(&channel->contact, channel->pin))
        publish_contact(schedule, channel);
    return channel->contact.elapsed > 0;
}

static void input_tick(void *state)
{
    struct input *input = state;
    struct schedule *schedule = input->host->schedule;
    const struct channel *end = input->channels + input->config->base.channels;

    for (struct channel *channel = input->channels; channel < end; channel++) {
        if (!task_is_due(schedule, channel->task) || channel->mode == INPUT_OFF)
            continue;
        if (!(channel->mode == INPUT_DIGITAL ? step_digital(schedule, channel)
                                             : step_analog(schedule, channel)))
            task_done(schedule, channel->task);
    }
}

static bool count_restarts_on(const struct input_config *config, const struct od_write *write,
                              size_t *n)
{
    for (enum input_role role = INPUT_RESET_COUNT; role <= INPUT_PULSE_WINDOW; role++) {
        if (role_matches(&config->base.roles[role], write->entry, n))
            return true;
    }
    return write->value.bits != write->old_bits &&
           role_matches(&config->base.roles[INPUT_TYPE], write->entry, n);
}

/* Writing a filter's or counter's setting restarts it, even if the value stays the same. */
static void input_written(void *state, const struct od_write *write)
{
    struct input *input = state;
    const struct input_config *config = input->config;
    size_t n;

    if (filter_restarts_on(&config->filter, write->entry, &n) && n < config->base.channels)
        filter_restart(&input->channels[n].filter);
    else if (count_restarts_on(config, write, &n) && n < config->base.channels &&
             is_counter(input->channels[n].sensor))
        forget_measurement(&input->channels[n]);
}

static const struct pin *input_blame(const void *state, struct active_error error)
{
    const struct input *input = state;

    for (size_t n = 0; n < input->config->base.channels; n++) {
        const struct channel *channel = &input->channels[n];

        if (span_has_raised(&channel->span, error) ||
            span_has_raised(channel->sensor_current, error))
            return channel->pin;
    }
    return NULL;
}

static bool input_worth(const void *state, const struct od_entry *entry, struct quantity *count)
{
    const struct input *input = state;
    const struct channel *channel;
    size_t n;

    if (!block_matches(&input->block, INPUT_FIELD_VALUE, entry, &n))
        return false;
    channel = &input->channels[n];
    if (!is_analog(channel) || is_counter(channel->sensor))
        return false;
    *count = (struct quantity){1 / channel->gain,
                               pin_quantity_dimensions[sensors[channel->sensor].quantity]};
    /* With pulses per revolution it shows a speed, which is no frequency at the pin. */
    return channel->sensor != SENSOR_FREQUENCY ||
           block_count(&input->block, INPUT_PULSES_PER_REVOLUTION, n) == 0;
}

const struct block_type input_block = {
    .name = "input",
    .phase = PHASE_INPUT,
    .sizes = {sizeof(struct input_config), sizeof(struct input), sizeof(struct channel)},
    .keys = "pins! objects! modes types lowest-frequency state-as-source filter "
            "digital span sensor-current",
    .pin_roles = 1U << PIN_INPUT,
    .pin_phrase = "an input",
    .roles = input_roles,
    .role_count = INPUT_ROLES,
    .configure = input_configure,
    .init = init,
    .refresh = input_refresh,
    .tick = input_tick,
    .worth = input_worth,
    .written = input_written,
    .blame = input_blame,
    .settings_only = true,
};
