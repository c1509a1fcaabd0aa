/* On/off outputs that follow a bit from the bus or an input, and are set up through bit masks. */
#include "blocks/parts/bit_mask.h"
#include "blocks/parts/local_control.h"

enum { COMMAND = LOCAL_ROLES, INVERT, LATCH, FAULT_MODE, FAULT_STATE, STATE, ROLES };

static const struct role_spec role_specs[ROLES] = {
    LOCAL_ROLE_SPECS,
    [COMMAND] = {"command-bits", ROLE_REQUIRED | ROLE_LIVE},
    [INVERT] = {"invert-bits", 0},
    [LATCH] = {"latch-bits", 0},
    [FAULT_MODE] = {"fault-mode-bits", 0},
    [FAULT_STATE] = {"fault-state-bits", 0},
    [STATE] = {"state-bits", ROLE_COMPUTED},
};

struct config {
    struct block_config base;
    struct local_config local;
    struct port_list thresholds; /* one for each of the inputs, and read in its place */
};

struct channel {
    struct local_control control;
    const struct port *input; /* NULL for the bus */
    struct bit_ref command, state;
    bool inverted, latching, fault_state;
    bool commanded, latch;
};

struct state {
    BLOCK_HEAD(struct config);
    uint32_t revision; /* of the dictionary, at the last refresh */
    struct channel channels[];
};

static bool load_thresholds(struct block_loader *loader, const struct doc *settings,
                            struct config *config)
{
    if (!port_list_load(loader, doc_get(settings, "thresholds"), &config->thresholds))
        return false;
    return config->thresholds.count == config->local.inputs.count ||
           doc_fail(settings, loader->error, "'inputs' and 'thresholds' must name as many ports");
}

static bool configure(void *memory, struct block_loader *loader, const struct doc *settings)
{
    struct config *config = memory;

    return local_config_load(loader, settings, config->base.roles, &config->local) &&
           load_thresholds(loader, settings, config);
}

static void refresh_channel(const struct state *state, struct channel *channel, size_t i)
{
    const struct config *config = state->config;
    const struct role *roles = config->base.roles;
    struct local_control *control = &channel->control;
    const struct od *od = state->host->od;

    local_control_refresh(control, &config->local, &state->block, i);
    control->reacts_to_faults = role_bit(od, &roles[FAULT_MODE], i, false);
    channel->input = control->input < config->thresholds.count
                         ? &state->host->ports[config->thresholds.indices[control->input]]
                         : control->port;
    channel->fault_state = role_bit(od, &roles[FAULT_STATE], i, false);
    channel->inverted = role_bit(od, &roles[INVERT], i, false);
    channel->latching = control->owned && role_bit(od, &roles[LATCH], i, false);
    channel->latch &= channel->latching;
    if (control->owned) {
        control->pin->digital = true;
        control->pin->mode = PIN_VOLTAGE;
        control->pin->high = 0;
    } else {
        bit_ref_set(channel->state, false);
    }
}

static bool refresh(void *memory)
{
    struct state *state = memory;

    for (size_t i = 0; i < state->config->base.channels; i++)
        refresh_channel(state, &state->channels[i], i);
    state->revision = state->host->od->revision;
    return true;
}

static void init(void *memory)
{
    struct state *state = memory;

    for (size_t i = 0; i < state->config->base.channels; i++) {
        state->channels[i].command =
            role_bit_ref(state->host->od, &state->config->base.roles[COMMAND], i);
        state->channels[i].state =
            role_bit_ref(state->host->od, &state->config->base.roles[STATE], i);
    }
    refresh(state);
}

static void read_control(struct channel *channel)
{
    const bool on = channel->input ? channel->input->value != 0 : bit_ref_get(channel->command);

    if (on && !channel->commanded && channel->latching)
        channel->latch = !channel->latch;
    channel->commanded = on;
}

static bool is_on(const struct channel *channel, const struct canopen_status *status)
{
    const enum local_rule rule = local_control_rule(&channel->control, status);

    if (rule != LOCAL_FOLLOWING)
        return rule == LOCAL_FAULT && channel->fault_state;
    return channel->latching ? channel->latch : channel->commanded != channel->inverted;
}

static void tick(void *memory)
{
    struct state *state = memory;

    for (size_t i = 0; i < state->config->base.channels; i++) {
        struct channel *channel = &state->channels[i];
        bool on;

        read_control(channel);
        if (!channel->control.owned)
            continue;
        on = is_on(channel, state->host->status);
        channel->control.pin->drive = (struct pin_drive){.kind = on ? DRIVE_ON : DRIVE_OFF};
        bit_ref_set(channel->state, on);
    }
}

/* A latch must see every edge, even if several commands arrive within one millisecond. */
static void written(void *memory, const struct od_write *write)
{
    struct state *state = memory;
    const struct role *roles = state->config->base.roles;

    if (!role_matches(&roles[COMMAND], write->entry, NULL) &&
        !role_matches(&roles[LATCH], write->entry, NULL))
        return;
    if (state->revision != state->host->od->revision)
        refresh(state);
    for (size_t i = 0; i < state->config->base.channels; i++)
        read_control(&state->channels[i]);
}

static void explain_following(const struct state *state, const struct channel *channel,
                              struct buffer *text)
{
    buffer_add_text(text, "following ");
    if (channel->input)
        control_source_describe(state->host, channel->control.port, text);
    else
        buffer_add_text(text, "its bit from the bus");
    buffer_printf(text, ", which is %s", channel->commanded ? "on" : "off");
    if (channel->input && !channel->input->used)
        buffer_add_text(text, " because the input is in another mode");
    if (channel->latching)
        buffer_printf(text, "; latched %s", channel->latch ? "on" : "off");
    else if (channel->inverted)
        buffer_add_text(text, "; inverted");
}

static bool describe(const void *memory, size_t i, struct buffer *text)
{
    const struct state *state = memory;

    if (!state->channels[i].control.owned)
        return false;
    if (!local_control_explain(&state->channels[i].control, state->host, text))
        explain_following(state, &state->channels[i], text);
    return true;
}

const struct block_type switch_output_block = {
    .name = "switch-output",
    .phase = PHASE_OUTPUT,
    .sizes = {sizeof(struct config), sizeof(struct state), sizeof(struct channel)},
    .keys = "pins! objects! own-type inputs thresholds",
    .pin_roles = LOCAL_PIN_ROLES,
    .pin_phrase = LOCAL_PIN_PHRASE,
    .roles = role_specs,
    .role_count = ROLES,
    .configure = configure,
    .init = init,
    .refresh = refresh,
    .tick = tick,
    .written = written,
    .describe = describe,
};
