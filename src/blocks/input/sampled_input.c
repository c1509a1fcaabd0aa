/* Runs the `sampled-input` block. A frequency is counted in a window of its own, not sampled. */
#include "sampled_input.h"

#include "blocks/core/task.h"
#include "blocks/parts/bit_mask.h"
#include "blocks/parts/contact.h"
#include "blocks/parts/pulse_counter.h"
#include "blocks/parts/scaling.h"
#include "cohil/base/number.h"

enum { MS_PER_SECOND = 1000 };

struct channel {
    struct pin *pin;
    enum sampled_mode mode;
    const struct sampled_sensor *sensor;
    bool counting;  /* it measures a frequency */
    bool has_value; /* the field value is a measurement of this mode */
    bool pulled_up, inverted, high;
    size_t window_number; /* among the pins that can measure a frequency */
    uint32_t window;      /* ms */
    double offset, low_threshold, high_threshold;
    struct scaling scaling;
    struct od_ref field_value, process_value;
    struct bit_ref state;
    struct port *analog, *threshold, *digital;
    struct span_check span;
    struct pulse_counter counter;
    struct filter filter;
};

struct inputs {
    BLOCK_HEAD(struct sampled_config);
    uint64_t until_sample; /* ms */
    struct channel channels[];
};

static void init(void *state)
{
    struct inputs *inputs = state;
    const struct sampled_config *config = inputs->config;
    size_t windows = 0;

    for (size_t n = 0; n < config->base.channels; n++) {
        struct channel *channel = &inputs->channels[n];

        channel->pin = block_pin(&inputs->block, n);
        channel->window_number =
            channel->pin->spec->quantities & 1U << PIN_FREQUENCY ? windows++ : BLOCK_MAX_CHANNELS;
        channel->field_value = block_ref(&inputs->block, SAMPLED_FIELD_VALUE, n);
        channel->process_value = block_ref(&inputs->block, SAMPLED_PROCESS_VALUE, n);
        channel->state = role_bit_ref(inputs->host->od, &config->base.roles[SAMPLED_STATE_BITS], n);
        channel->analog = &inputs->host->ports[config->first_analog_port + n];
        channel->threshold = &inputs->host->ports[config->first_threshold_port + n];
        channel->digital = &inputs->host->ports[config->first_digital_port + n];
    }
}

static bool measures(const struct channel *channel)
{
    return channel->mode == SAMPLED_ANALOG || channel->mode == SAMPLED_THRESHOLDS;
}

/* Rounded before the offset is added, so that some offset always gives exactly zero. */
static double scaled(const struct channel *channel)
{
    return round(scaling_apply(&channel->scaling, channel->analog->value));
}

static void publish_value(struct schedule *schedule, struct channel *channel, double counts)
{
    const double value = od_ref_set(channel->field_value, fmin(counts, channel->sensor->top));
    const bool on = value > channel->low_threshold &&
                    (value >= channel->high_threshold || channel->threshold->value != 0);

    port_set(schedule, channel->analog, value);
    port_set(schedule, channel->threshold, on);
    od_ref_set(channel->process_value, scaled(channel) + channel->offset);
    bit_ref_set(channel->state, on && channel->mode == SAMPLED_THRESHOLDS);
}

static void forget_measurement(struct channel *channel)
{
    channel->has_value = false;
    channel->counter = (struct pulse_counter){0};
    channel->filter = (struct filter){.third_order = channel->filter.third_order};
    channel->analog->value = od_ref_set(channel->field_value, 0);
    channel->threshold->value = 0;
    od_ref_set(channel->process_value, 0);
}

static bool setting_bit(const struct inputs *inputs, enum sampled_role role, size_t n, bool absent)
{
    return role_bit(inputs->host->od, &inputs->config->base.roles[role], n, absent);
}

static const struct sampled_sensor *sensor_of(const struct sampled_config *config, double code)
{
    for (size_t i = 0; i < config->sensor_count; i++) {
        if ((double)config->sensors[i].code == code)
            return &config->sensors[i];
    }
    return config->sensors;
}

static void refresh_mode(const struct inputs *inputs, struct channel *channel, size_t n)
{
    const struct sampled_config *config = inputs->config;
    const enum sampled_mode before = channel->mode;
    const bool was_counting = channel->counting;

    channel->mode = enumeration_find(
        &config->modes, block_setting(&inputs->block, SAMPLED_MODE, n, 0), SAMPLED_OFF);
    channel->sensor = sensor_of(config, block_setting(&inputs->block, SAMPLED_TYPE, n, 0));
    channel->counting = measures(channel) && channel->sensor->quantity == PIN_FREQUENCY;
    if (!measures(channel) || channel->counting != was_counting)
        forget_measurement(channel);
    if (channel->mode != before) {
        channel->digital->value = channel->high = false;
        bit_ref_set(channel->state, false);
    }
    channel->analog->used = channel->mode == SAMPLED_ANALOG;
    channel->threshold->used = measures(channel);
    channel->digital->used = channel->pin->digital = channel->mode == SAMPLED_DIGITAL;
    channel->pin->mode = channel->pin->digital ? PIN_VOLTAGE : channel->sensor->quantity;
    channel->pin->mode_setting =
        channel->mode == SAMPLED_OFF
            ? NULL
            : block_entry(&inputs->block, channel->pin->digital ? SAMPLED_MODE : SAMPLED_TYPE, n);
    channel->pin->high =
        measures(channel) ? channel->sensor->top / channel->sensor->counts_per_unit : 0;
}

static void refresh_channel(const struct inputs *inputs, struct channel *channel, size_t n)
{
    const struct sampled_config *config = inputs->config;

    refresh_mode(inputs, channel, n);
    channel->window = block_count(&inputs->block, SAMPLED_WINDOW, channel->window_number);
    if (channel->window == 0)
        channel->window = MS_PER_SECOND;
    channel->scaling = scaling_through(block_setting(&inputs->block, SAMPLED_FV_1, n, 0),
                                       block_setting(&inputs->block, SAMPLED_PV_1, n, 0),
                                       block_setting(&inputs->block, SAMPLED_FV_2, n, 1),
                                       block_setting(&inputs->block, SAMPLED_PV_2, n, 1));
    channel->offset = block_setting(&inputs->block, SAMPLED_OFFSET, n, 0);
    channel->low_threshold = block_setting(&inputs->block, SAMPLED_LOW_THRESHOLD, n, 0);
    channel->high_threshold = block_setting(&inputs->block, SAMPLED_HIGH_THRESHOLD, n, 0);
    channel->pulled_up = !setting_bit(inputs, SAMPLED_ACTIVE_HIGH_BITS, n, true);
    channel->inverted = setting_bit(inputs, SAMPLED_INVERT_BITS, n, false);
    filter_refresh(&channel->filter, &config->filter, inputs->host, n);
    span_refresh(&channel->span, &config->span, inputs->host, n,
                 measures(channel) && setting_bit(inputs, SAMPLED_SPAN_BITS, n, true));
    channel->analog->error = channel->span.raised;
    if (measures(channel))
        publish_value(inputs->host->schedule, channel, channel->analog->value);
}

static bool refresh(void *state)
{
    struct inputs *inputs = state;
    bool needed = false;

    for (size_t n = 0; n < inputs->config->base.channels; n++) {
        refresh_channel(inputs, &inputs->channels[n], n);
        needed |= inputs->channels[n].mode != SAMPLED_OFF;
    }
    return needed;
}

static void sample_level(struct schedule *schedule, struct channel *channel)
{
    bool on;

    channel->high = pin_is_high(channel->pin, channel->pulled_up, channel->high);
    on = (channel->high != channel->pulled_up) != channel->inverted;
    port_set(schedule, channel->digital, on);
    bit_ref_set(channel->state, on);
}

static void sample_value(struct schedule *schedule, struct channel *channel)
{
    const struct sampled_sensor *sensor = channel->sensor;
    const double counts = channel->pin->value[sensor->quantity] * sensor->counts_per_unit;

    filter_step(&channel->filter, clamp(counts, 0, sensor->top));
    publish_value(schedule, channel, channel->filter.value);
    channel->has_value = true;
}

static void count_pulses(struct schedule *schedule, struct channel *channel)
{
    const double pulses =
        pulses_in_window(&channel->counter, channel->pin->value[PIN_FREQUENCY], channel->window);

    if (channel->counter.elapsed == 0)
        publish_value(schedule, channel, pulses * MS_PER_SECOND / channel->window);
    channel->has_value = true;
}

static void tick(void *state)
{
    struct inputs *inputs = state;
    const struct channel *end = inputs->channels + inputs->config->base.channels;
    struct schedule *schedule = inputs->host->schedule;
    const bool due = inputs->until_sample == 0;

    inputs->until_sample = (due ? inputs->config->period : inputs->until_sample) - 1;
    for (struct channel *channel = inputs->channels; channel < end; channel++) {
        /* A first sample does not wait: until then, outputs would take the 0 for a reading. */
        if (channel->counting)
            count_pulses(schedule, channel);
        else if ((due || !channel->has_value) && measures(channel))
            sample_value(schedule, channel);
        else if (due && channel->mode == SAMPLED_DIGITAL)
            sample_level(schedule, channel);
        if (channel->span.enabled && channel->has_value) {
            span_step(&channel->span, channel->analog->value);
            port_set_error(schedule, channel->analog, channel->span.raised);
        }
    }
}

/* The process value is zero by the time the write is confirmed. */
static void autozero(struct inputs *inputs, size_t n)
{
    struct channel *channel = &inputs->channels[n];

    refresh_channel(inputs, channel, n);
    if (!measures(channel))
        return;
    od_store_number(inputs->host->od, block_entry(&inputs->block, SAMPLED_OFFSET, n),
                    -scaled(channel));
    refresh_channel(inputs, channel, n);
}

static void restart_window(struct inputs *inputs, size_t window_number)
{
    for (size_t n = 0; n < inputs->config->base.channels; n++) {
        if (inputs->channels[n].window_number == window_number)
            inputs->channels[n].counter = (struct pulse_counter){0};
    }
}

static void written(void *state, const struct od_write *write)
{
    struct inputs *inputs = state;
    const struct sampled_config *config = inputs->config;
    const size_t count = config->base.channels;
    size_t n;

    /* A cyclic PDO that repeats a window's length must not keep the window from ever ending. */
    if (write->origin == OD_FROM_PDO && write->value.bits == write->old_bits)
        return;
    if (role_matches(&config->base.roles[SAMPLED_WINDOW], write->entry, &n))
        restart_window(inputs, n);
    else if (block_matches(&inputs->block, SAMPLED_TYPE, write->entry, &n))
        inputs->channels[n].counter = (struct pulse_counter){0};
    else if (block_matches(&inputs->block, SAMPLED_AUTOZERO, write->entry, &n))
        autozero(inputs, n);
    else if (filter_restarts_on(&config->filter, write->entry, &n) && n < count)
        filter_restart(&inputs->channels[n].filter);
}

static const struct pin *blame(const void *state, struct active_error error)
{
    const struct inputs *inputs = state;

    for (size_t n = 0; n < inputs->config->base.channels; n++) {
        if (span_has_raised(&inputs->channels[n].span, error))
            return inputs->channels[n].pin;
    }
    return NULL;
}

static bool worth(const void *state, const struct od_entry *entry, struct quantity *count)
{
    const struct inputs *inputs = state;
    const struct sampled_sensor *sensor;
    size_t n;

    if (!block_matches(&inputs->block, SAMPLED_FIELD_VALUE, entry, &n) ||
        !measures(&inputs->channels[n]))
        return false;
    sensor = inputs->channels[n].sensor;
    *count =
        (struct quantity){1 / sensor->counts_per_unit, pin_quantity_dimensions[sensor->quantity]};
    return true;
}

const struct block_type sampled_input_block = {
    .name = "sampled-input",
    .phase = PHASE_INPUT,
    .sizes = {sizeof(struct sampled_config), sizeof(struct inputs), sizeof(struct channel)},
    .keys = "pins! period! objects! modes! types! filter span",
    .pin_roles = 1U << PIN_INPUT,
    .pin_phrase = "an input",
    .roles = sampled_input_roles,
    .role_count = SAMPLED_ROLES,
    .configure = sampled_input_configure,
    .init = init,
    .refresh = refresh,
    .tick = tick,
    .worth = worth,
    .written = written,
    .blame = blame,
};
