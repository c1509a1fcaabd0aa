/* Regulated coil currents, commanded by the bus or shaped from an input by a profile. */
#include "blocks/parts/current_curve.h"
#include "blocks/parts/full_scale.h"
#include "blocks/parts/local_control.h"
#include "blocks/parts/ramp.h"
#include "cohil/base/number.h"

enum { MA_PER_A = 1000 };

enum {
    COMMAND = LOCAL_ROLES,
    FEEDBACK,
    SHAPE,
    RAMP_UP,
    RAMP_DOWN,
    RAMP_USE,
    DITHER_FREQUENCY,
    DITHER_AMPLITUDE,
    FAULT_MODE,
    FAULT_VALUE,
    LEVELS,
    MARKS = LEVELS + CURVE_LEVELS, /* their channel is the input's, not the output's */
    ROLES = MARKS + CURVE_MARKS
};

static const struct role_spec role_specs[ROLES] = {
    LOCAL_ROLE_SPECS,
    [COMMAND] = {"command", ROLE_REQUIRED | ROLE_LIVE},
    [FEEDBACK] = {"feedback", ROLE_COMPUTED},
    [SHAPE] = {"profile", 0},
    [RAMP_UP] = {"ramp-up", 0},
    [RAMP_DOWN] = {"ramp-down", 0},
    [RAMP_USE] = {"ramp-use", 0},
    [DITHER_FREQUENCY] = {"dither-frequency", 0},
    [DITHER_AMPLITUDE] = {"dither-amplitude", 0},
    [FAULT_MODE] = {"fault-mode", 0},
    [FAULT_VALUE] = {"fault-value", 0},
    [LEVELS + LEVEL_MIN] = {"min-current", 0},
    [LEVELS + LEVEL_BREAK] = {"break-current", 0},
    [LEVELS + LEVEL_MAX] = {"max-current", 0},
    [MARKS + MARK_MIN] = {"input-min", 0},
    [MARKS + MARK_LOW_BREAK] = {"input-low-break", 0},
    [MARKS + MARK_DEADBAND_MIN] = {"deadband-min", 0},
    [MARKS + MARK_DEADBAND_MAX] = {"deadband-max", 0},
    [MARKS + MARK_HIGH_BREAK] = {"input-high-break", 0},
    [MARKS + MARK_MAX] = {"input-max", 0},
};

enum ramp_use { RAMP_NEVER, RAMP_ALWAYS, RAMP_WITH_INPUT, RAMP_USES };

static const char *const ramp_use_names[RAMP_USES] = {"never", "always", "with-input"};

/* Currents are in mA throughout. */
struct config {
    struct block_config base;
    struct local_config local;
    struct enumeration shapes, ramp_uses;
    double full_scale;
};

struct channel {
    struct local_control control;
    struct od_ref command, feedback;
    struct current_curve curve;
    struct ramp ramp;
    struct pin_drive drive; /* all but its target */
    double fault_value, current;
};

struct state {
    BLOCK_HEAD(struct config);
    struct channel channels[];
};

static bool configure(void *memory, struct block_loader *loader, const struct doc *settings)
{
    struct config *config = memory;
    struct error *error = loader->error;

    if (!local_config_load(loader, settings, config->base.roles, &config->local) ||
        !full_scale_load(doc_get(settings, "full-scale"), PIN_CURRENT, &config->full_scale,
                         error) ||
        !enumeration_load(loader, doc_get(settings, "profiles"), current_curve_shape_names,
                          CURVE_SHAPES, &config->shapes) ||
        !enumeration_load(loader, doc_get(settings, "ramp-uses"), ramp_use_names, RAMP_USES,
                          &config->ramp_uses))
        return false;
    config->full_scale *= MA_PER_A;
    return true;
}

static struct current_curve read_curve(const struct state *state, size_t output, size_t input)
{
    double marks[CURVE_MARKS], levels[CURVE_LEVELS];

    for (unsigned i = 0; i < CURVE_MARKS; i++)
        marks[i] = block_setting(&state->block, MARKS + i, input, 0);
    for (unsigned i = 0; i < CURVE_LEVELS; i++)
        levels[i] = block_setting(&state->block, LEVELS + i, output, 0);
    return current_curve_make(enumeration_find(&state->config->shapes,
                                               block_setting(&state->block, SHAPE, output, 0),
                                               CURVE_SINGLE),
                              marks, levels);
}

static struct ramp read_ramp(const struct state *state, const struct channel *channel, size_t i)
{
    const struct config *config = state->config;
    const unsigned use = enumeration_find(
        &config->ramp_uses, block_setting(&state->block, RAMP_USE, i, 0), RAMP_ALWAYS);
    const bool from_input = channel->control.port != NULL;

    if (use == RAMP_NEVER || (use == RAMP_WITH_INPUT && !from_input))
        return ramp_over(0, 0, 0);
    return ramp_over(from_input ? current_curve_highest(&channel->curve) : config->full_scale,
                     block_setting(&state->block, RAMP_UP, i, 0),
                     block_setting(&state->block, RAMP_DOWN, i, 0));
}

static void refresh_channel(const struct state *state, struct channel *channel, size_t i)
{
    const struct config *config = state->config;
    struct local_control *control = &channel->control;

    local_control_refresh(control, &config->local, &state->block, i);
    control->reacts_to_faults = block_setting(&state->block, FAULT_MODE, i, 0) != 0;
    channel->fault_value =
        clamp(block_setting(&state->block, FAULT_VALUE, i, 0), 0, config->full_scale);
    channel->curve = read_curve(state, i, control->input);
    channel->ramp = read_ramp(state, channel, i);
    channel->drive = (struct pin_drive){
        .kind = DRIVE_CURRENT,
        .frequency = block_setting(&state->block, DITHER_FREQUENCY, i, 0),
        .dither_amplitude = block_setting(&state->block, DITHER_AMPLITUDE, i, 0) / MA_PER_A,
    };
    if (control->owned) {
        control->pin->digital = false;
        control->pin->mode = PIN_CURRENT;
        control->pin->high = config->full_scale / MA_PER_A;
    } else {
        channel->current = od_ref_set(channel->feedback, 0);
    }
}

static bool refresh(void *memory)
{
    struct state *state = memory;
    bool needed = false;

    for (size_t i = 0; i < state->config->base.channels; i++) {
        refresh_channel(state, &state->channels[i], i);
        needed |= state->channels[i].control.owned;
    }
    return needed;
}

static void init(void *memory)
{
    struct state *state = memory;

    for (size_t i = 0; i < state->config->base.channels; i++) {
        state->channels[i].command = block_ref(&state->block, COMMAND, i);
        state->channels[i].feedback = block_ref(&state->block, FEEDBACK, i);
    }
    refresh(state);
}

static double demand(const struct channel *channel, double full_scale)
{
    const struct port *input = channel->control.port;

    if (!input)
        return clamp(od_ref_get(channel->command), 0, full_scale);
    return input->used ? clamp(current_curve_at(&channel->curve, input->value), 0, full_scale) : 0;
}

static double next_current(const struct state *state, const struct channel *channel)
{
    switch (local_control_rule(&channel->control, state->host->status)) {
    case LOCAL_FOLLOWING:
        return ramp_step(&channel->ramp, channel->current,
                         demand(channel, state->config->full_scale));
    case LOCAL_FAULT:
        /* It replaces the command, and so outlasts the fault until the master sends another. */
        return od_ref_set(channel->command, channel->fault_value);
    default:
        return 0;
    }
}

static void tick(void *memory)
{
    struct state *state = memory;
    const struct config *config = state->config;

    for (size_t i = 0; i < config->base.channels; i++) {
        struct channel *channel = &state->channels[i];
        struct pin *pin = channel->control.pin;

        if (!channel->control.owned)
            continue;
        channel->current = next_current(state, channel);
        channel->drive.target = channel->current / MA_PER_A;
        pin->drive = channel->current > 0 ? channel->drive : (struct pin_drive){.kind = DRIVE_OFF};
        od_ref_set(channel->feedback,
                   clamp(pin_sensed_current(pin) * MA_PER_A, 0, config->full_scale));
    }
}

/* The fault value wins over a write at once. A PDO may be ending the fault, so it waits a tick. */
static void written(void *memory, const struct od_write *write)
{
    const struct state *state = memory;

    if (write->origin == OD_FROM_PDO || !write->entry->live)
        return;
    for (size_t i = 0; i < state->config->base.channels; i++) {
        const struct channel *channel = &state->channels[i];

        if (channel->control.owned &&
            local_control_rule(&channel->control, state->host->status) == LOCAL_FAULT)
            od_ref_set(channel->command, channel->fault_value);
    }
}

static void explain_following(const struct state *state, const struct channel *channel,
                              struct buffer *text)
{
    const struct port *input = channel->control.port;
    const double goal = demand(channel, state->config->full_scale);

    if (input) {
        buffer_add_text(text, "following ");
        control_source_describe(state->host, input, text);
        if (!input->used)
            buffer_add_text(text, ", which asks for nothing because it is in another mode");
        else
            buffer_printf(text, ", which is at %g%s", input->value,
                          current_curve_is_deadband(&channel->curve, input->value)
                              ? ", outside this output's half of the range"
                              : "");
    } else {
        buffer_printf(text, "following the bus, which asks for %g mA",
                      od_ref_get(channel->command));
    }
    if (channel->current != goal)
        buffer_printf(text, "; ramping to %.0f mA", goal);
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

static bool worth(const void *state, const struct od_entry *entry, struct quantity *count)
{
    const struct block *block = state;
    size_t n;

    *count = (struct quantity){1.0 / MA_PER_A, DIM_CURRENT};
    return block_matches(block, COMMAND, entry, &n) || block_matches(block, FEEDBACK, entry, &n);
}

const struct block_type profile_output_block = {
    .name = "profile-output",
    .phase = PHASE_OUTPUT,
    .sizes = {sizeof(struct config), sizeof(struct state), sizeof(struct channel)},
    .keys = "pins! objects! full-scale! own-type inputs profiles ramp-uses",
    .pin_roles = LOCAL_PIN_ROLES,
    .pin_phrase = LOCAL_PIN_PHRASE,
    .roles = role_specs,
    .role_count = ROLES,
    .configure = configure,
    .init = init,
    .refresh = refresh,
    .tick = tick,
    .worth = worth,
    .written = written,
    .describe = describe,
};
