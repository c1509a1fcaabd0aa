/* Bipolar voltage and current signals, each a normalised source spread over a range of its own. */
#include "blocks/core/explain.h"
#include "blocks/parts/full_scale.h"
#include "blocks/parts/normalised.h"

enum {
    TYPE,
    SOURCE,
    INVERT,
    VOLTAGE_MIN,
    VOLTAGE_MAX,
    CURRENT_MIN,
    CURRENT_MAX,
    IDLE_AT_ZERO,
    ENABLE_SOURCE,
    ENABLE_INVERT,
    FAULT_MODE,
    FAULT_VALUE,
    FAULT_DISPLAY,
    FLOAT_FAULT_VALUE,
    FLOAT_FAULT_DISPLAY,
    ROLES
};

static const struct role_spec role_specs[ROLES] = {
    [TYPE] = {"type", ROLE_REQUIRED},
    [SOURCE] = {"source", ROLE_REQUIRED | ROLE_SOURCE},
    [INVERT] = {"invert", 0},
    [VOLTAGE_MIN] = {"voltage-min", 0},
    [VOLTAGE_MAX] = {"voltage-max", 0},
    [CURRENT_MIN] = {"current-min", 0},
    [CURRENT_MAX] = {"current-max", 0},
    [IDLE_AT_ZERO] = {"idle-at-zero", 0},
    [ENABLE_SOURCE] = {"enable-source", ROLE_SOURCE},
    [ENABLE_INVERT] = {"enable-invert", 0},
    [FAULT_MODE] = {"fault-mode", 0},
    [FAULT_VALUE] = {"fault-value", 0},
    [FAULT_DISPLAY] = {"fault-display", ROLE_COMPUTED},
    [FLOAT_FAULT_VALUE] = {"float-fault-value", 0},
    [FLOAT_FAULT_DISPLAY] = {"float-fault-display", ROLE_COMPUTED},
};

enum { VOLTAGE, CURRENT, TYPES };

static const char *const type_names[TYPES] = {"voltage", "current"};

static const struct signal_type {
    const char *limit_key, *unit;
    enum pin_quantity quantity;
    enum pin_drive_kind drive;
    double counts_per_unit;
    unsigned min, max; /* roles */
} types[TYPES] = {
    [VOLTAGE] = {"max-voltage", "mV", PIN_VOLTAGE, DRIVE_VOLTAGE, 1e3, VOLTAGE_MIN, VOLTAGE_MAX},
    [CURRENT] = {"max-current", "uA", PIN_CURRENT, DRIVE_CURRENT, 1e6, CURRENT_MIN, CURRENT_MAX},
};

struct config {
    struct block_config base;
    struct enumeration types;
    double limits[TYPES]; /* V or A, of either sign */
    unsigned no_source;
    struct port_list process_values, field_values, floats;
};

/* What governs an output, in the order of precedence. */
enum rule { UNBOOTED, NOT_OPERATIONAL, DISABLED, NO_SOURCE, FAULT, FOLLOWING };

/* Values are in counts: mV or uA. */
struct channel {
    struct pin *pin;
    const struct signal_type *type;
    struct normalised_input control, enable;
    const struct port *field_value; /* read in place of the control's port, or NULL */
    struct od_ref fault_display;
    double min, max, idle_value, fault_value;
    bool connected, always_enabled, reacts_to_faults;
};

struct state {
    BLOCK_HEAD(struct config);
    struct channel channels[];
};

static bool load_ports(struct block_loader *loader, const struct doc *settings,
                       struct config *config)
{
    if (!port_list_load(loader, doc_get(settings, "process-values"), &config->process_values) ||
        !port_list_load(loader, doc_get(settings, "field-values"), &config->field_values) ||
        !port_list_load(loader, doc_get(settings, "floats"), &config->floats))
        return false;
    if (config->process_values.count != config->field_values.count)
        return doc_fail(settings, loader->error,
                        "'process-values' and 'field-values' must name as many ports");
    return true;
}

static bool configure(void *memory, struct block_loader *loader, const struct doc *settings)
{
    struct config *config = memory;
    struct error *error = loader->error;

    if (!enumeration_load(loader, doc_get(settings, "types"), type_names, TYPES, &config->types) ||
        !doc_unsigned(doc_get(settings, "no-source"), 0, UINT16_MAX, &config->no_source, error) ||
        !load_ports(loader, settings, config))
        return false;
    for (size_t i = 0; i < TYPES; i++) {
        if (!full_scale_load(doc_get(settings, types[i].limit_key), types[i].quantity,
                             &config->limits[i], error))
            return false;
    }
    return true;
}

static void refresh_sources(const struct state *state, struct channel *channel, size_t i)
{
    const struct config *config = state->config;
    const struct role *roles = config->base.roles;
    const struct port *ports = state->host->ports;
    size_t at;

    channel->control = normalised_select(state->host, &roles[SOURCE], &roles[INVERT], i);
    channel->connected =
        block_setting(&state->block, SOURCE, i, config->no_source) != config->no_source;
    channel->enable =
        normalised_select(state->host, &roles[ENABLE_SOURCE], &roles[ENABLE_INVERT], i);
    channel->always_enabled = !role_entry(&roles[ENABLE_SOURCE], i);
    at = port_list_position(&config->process_values, state->host, channel->control.port);
    channel->field_value =
        at < config->field_values.count ? &ports[config->field_values.indices[at]] : NULL;
}

static void refresh_channel(const struct state *state, struct channel *channel, size_t i)
{
    const struct config *config = state->config;
    const unsigned type =
        enumeration_find(&config->types, block_setting(&state->block, TYPE, i, 0), VOLTAGE);
    const double limit = config->limits[type] * types[type].counts_per_unit;
    bool is_float;

    refresh_sources(state, channel, i);
    is_float = port_list_position(&config->floats, state->host, channel->control.port) <
               config->floats.count;
    channel->type = &types[type];
    channel->pin->mode = channel->type->quantity;
    channel->min = clamp(block_setting(&state->block, channel->type->min, i, 0), -limit, limit);
    channel->max = clamp(block_setting(&state->block, channel->type->max, i, limit), -limit, limit);
    channel->pin->low = channel->min / channel->type->counts_per_unit;
    channel->pin->high = channel->max / channel->type->counts_per_unit;
    channel->idle_value = block_setting(&state->block, IDLE_AT_ZERO, i, 1) != 0 ? 0 : channel->min;
    channel->reacts_to_faults = block_setting(&state->block, FAULT_MODE, i, 0) != 0;
    channel->fault_value =
        clamp(block_setting(&state->block, is_float ? FLOAT_FAULT_VALUE : FAULT_VALUE, i, 0),
              -limit, limit);
    channel->fault_display =
        block_ref(&state->block, is_float ? FLOAT_FAULT_DISPLAY : FAULT_DISPLAY, i);
}

static bool refresh(void *memory)
{
    struct state *state = memory;

    for (size_t i = 0; i < state->config->base.channels; i++)
        refresh_channel(state, &state->channels[i], i);
    return true;
}

static void init(void *memory)
{
    struct state *state = memory;

    for (size_t i = 0; i < state->config->base.channels; i++)
        state->channels[i].pin = block_pin(&state->block, i);
    refresh(state);
}

static bool is_faulted(const struct channel *channel, const struct canopen_status *status)
{
    return channel->reacts_to_faults && status->communication_errors > 0;
}

static enum rule choose_rule(const struct channel *channel, const struct canopen_status *status)
{
    if (status->state == NMT_OFF || status->state == NMT_INITIALISING)
        return UNBOOTED;
    if (status->state != NMT_OPERATIONAL)
        return NOT_OPERATIONAL;
    if (!channel->always_enabled && normalised_read(&channel->enable) < 0.5)
        return DISABLED;
    if (!channel->connected)
        return NO_SOURCE;
    return is_faulted(channel, status) ? FAULT : FOLLOWING;
}

static double followed_value(const struct channel *channel)
{
    double value;

    if (!channel->field_value)
        return channel->min + normalised_read(&channel->control) * (channel->max - channel->min);
    value = clamp(channel->field_value->value, channel->min, channel->max);
    return channel->control.inverted ? channel->min + channel->max - value : value;
}

static double value_by(enum rule rule, const struct channel *channel)
{
    if (rule == FOLLOWING)
        return followed_value(channel);
    if (rule == FAULT)
        return channel->fault_value;
    return rule == NOT_OPERATIONAL ? channel->idle_value : 0;
}

static void display_fault_values(void *memory)
{
    const struct state *state = memory;

    for (size_t i = 0; i < state->config->base.channels; i++) {
        const struct channel *channel = &state->channels[i];

        if (is_faulted(channel, state->host->status))
            od_ref_set(channel->fault_display, channel->fault_value);
    }
}

static void tick(void *memory)
{
    const struct state *state = memory;

    for (size_t i = 0; i < state->config->base.channels; i++) {
        const struct channel *channel = &state->channels[i];
        const double value = value_by(choose_rule(channel, state->host->status), channel);

        channel->pin->drive.kind = channel->type->drive;
        channel->pin->drive.target = value / channel->type->counts_per_unit;
    }
    display_fault_values(memory);
}

/* A new process value has just put its own field value on display. */
static void written(void *memory, const struct od_write *write)
{
    (void)write;
    display_fault_values(memory);
}

static void explain_input(const struct state *state, const struct normalised_input *input,
                          struct buffer *text)
{
    control_source_describe(state->host, input->port, text);
    if (!input->port->used)
        buffer_add_text(text, ", which is not available");
    else if (input->inverted)
        buffer_add_text(text, ", inverted");
}

static void explain_following(const struct state *state, const struct channel *channel,
                              struct buffer *text)
{
    const struct port *field = channel->field_value;

    if (channel->control.port == &no_port) {
        buffer_add_text(text, "at its minimum: its source is not available");
        return;
    }
    buffer_add_text(text, channel->control.port->used ? "following " : "at its minimum: it reads ");
    explain_input(state, &channel->control, text);
    if (!field) {
        if (channel->control.port->used)
            buffer_printf(text, ", at %.3g of its range", normalised_read(&channel->control));
        return;
    }
    buffer_printf(text, ", whose field value is %g", field->value);
    if (field->value < channel->min || field->value > channel->max)
        buffer_printf(text, ", outside the output's range of %g to %g %s", channel->min,
                      channel->max, channel->type->unit);
}

static void explain_channel(const struct state *state, const struct channel *channel,
                            struct buffer *text)
{
    const struct canopen_status *status = state->host->status;
    const enum rule rule = choose_rule(channel, status);

    switch (rule) {
    case UNBOOTED:
    case NOT_OPERATIONAL:
        buffer_printf(text, "%s: the node is %s, not operational",
                      value_by(rule, channel) == 0 ? "off" : "at its minimum",
                      nmt_state_names[status->state]);
        break;
    case DISABLED:
        buffer_add_text(text, "off: disabled by the enable input, ");
        if (channel->enable.port == &no_port)
            buffer_add_text(text, "whose source is not available");
        else
            explain_input(state, &channel->enable, text);
        break;
    case NO_SOURCE:
        buffer_add_text(text, "off: it has no control source");
        break;
    case FAULT:
        explain_fault_value(state->host, text);
        break;
    case FOLLOWING:
        explain_following(state, channel, text);
        break;
    }
}

static bool describe(const void *memory, size_t i, struct buffer *text)
{
    const struct state *state = memory;

    explain_channel(state, &state->channels[i], text);
    return true;
}

const struct block_type signal_output_block = {
    .name = "signal-output",
    .phase = PHASE_OUTPUT,
    .sizes = {sizeof(struct config), sizeof(struct state), sizeof(struct channel)},
    .keys = "pins! objects! types! max-voltage! max-current! no-source! "
            "process-values field-values floats",
    .pin_roles = 1U << PIN_SIGNAL_OUTPUT,
    .pin_phrase = "a signal output",
    .roles = role_specs,
    .role_count = ROLES,
    .configure = configure,
    .init = init,
    .refresh = refresh,
    .tick = tick,
    .written = written,
    .pdo_done = display_fault_values,
    .describe = describe,
};
