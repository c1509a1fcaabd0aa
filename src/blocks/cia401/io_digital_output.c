/* CiA 401's digital outputs: polarity, filter mask, error mode and error value. */
#include "blocks/core/explain.h"
#include "blocks/parts/bit_mask.h"
#include "io.h"

enum { COMMAND, POLARITY, MASK, ERROR_MODE, ERROR_VALUE, ROLES };

static const struct role_spec role_specs[ROLES] = {
    [COMMAND] = {"command", ROLE_REQUIRED | ROLE_LIVE},
    [POLARITY] = {"polarity", 0},
    [MASK] = {"mask", 0},
    [ERROR_MODE] = {"error-mode", 0},
    [ERROR_VALUE] = {"error-value", 0},
};

struct channel {
    struct pin *pin;
    struct bit_ref command;
    bool inverted, follows, takes_error_value, error_value;
    bool on;
    bool fallen_back; /* to the error value, and no command has come since */
};

struct state {
    const struct io_config *config;
    const struct block_host *host;
    struct channel channels[];
};

static const void *load(struct block_loader *loader, const struct doc *settings)
{
    return io_config_load(loader, settings, &(struct io_kind){role_specs, ROLES, .output = true});
}

static size_t state_size(const void *shared)
{
    const struct io_config *config = shared;

    return sizeof(struct state) + config->pins.count * sizeof(struct channel);
}

static void start(void *memory, const void *shared, const struct block_host *host)
{
    struct state *state = memory;
    const struct io_config *config = shared;

    *state = (struct state){config, host};
    for (size_t i = 0; i < config->pins.count; i++) {
        struct pin *pin = &host->pins[config->pins.indices[i]];

        pin->digital = true;
        pin->mode = PIN_VOLTAGE;
        state->channels[i] = (struct channel){
            .pin = pin, .command = role_bit_ref(host->od, &config->roles[COMMAND], i)};
    }
}

static bool refresh(void *memory)
{
    struct state *state = memory;
    const struct role *roles = state->config->roles;
    const struct od *od = state->host->od;

    for (size_t i = 0; i < state->config->pins.count; i++) {
        struct channel *channel = &state->channels[i];

        channel->inverted = role_bit(od, &roles[POLARITY], i, false);
        channel->follows = role_bit(od, &roles[MASK], i, true);
        channel->takes_error_value = role_bit(od, &roles[ERROR_MODE], i, true);
        channel->error_value = role_bit(od, &roles[ERROR_VALUE], i, false);
    }
    return true;
}

static void tick(void *memory)
{
    struct state *state = memory;
    const bool failing = io_is_failing(state->host->status);

    for (size_t i = 0; i < state->config->pins.count; i++) {
        struct channel *channel = &state->channels[i];

        if (failing && channel->takes_error_value) {
            channel->fallen_back = true;
            channel->on = channel->error_value;
        } else if (channel->follows && !channel->fallen_back) {
            channel->on = bit_ref_get(channel->command) != channel->inverted;
        }
        channel->pin->drive.kind = channel->on ? DRIVE_ON : DRIVE_OFF;
    }
}

static void written(void *memory, const struct od_write *write)
{
    struct state *state = memory;
    size_t group;

    if (!role_matches(&state->config->roles[COMMAND], write->entry, &group))
        return;
    for (size_t i = group * LINES_PER_ENTRY;
         i < (group + 1) * LINES_PER_ENTRY && i < state->config->pins.count; i++)
        state->channels[i].fallen_back = false;
}

static bool explain(const void *memory, const struct pin *pin, struct buffer *text)
{
    const struct state *state = memory;
    const size_t i = pin_list_position(&state->config->pins, state->host, pin);
    const struct channel *channel = &state->channels[i];

    if (i == state->config->pins.count)
        return false;
    if (channel->fallen_back)
        io_explain_error_value(state->host, text);
    else if (!channel->follows)
        buffer_add_text(text, "held by its filter mask");
    else
        buffer_printf(text, "following its bit from the bus, which is %s%s",
                      bit_ref_get(channel->command) ? "on" : "off",
                      channel->inverted ? "; inverted" : "");
    explain_wiring(pin, text);
    return true;
}

const struct block_type io_digital_output_block = {
    .name = "io-digital-output",
    .phase = PHASE_OUTPUT,
    .load = load,
    .state_size = state_size,
    .start = start,
    .refresh = refresh,
    .tick = tick,
    .written = written,
    .explain = explain,
};
