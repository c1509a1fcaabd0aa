/* CiA 401's digital outputs: polarity, filter mask, error mode and error value. */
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
    const struct od_entry *entry;
    struct bit_ref command;
    bool inverted, follows, takes_error_value, error_value;
    bool on;
    bool fallen_back; /* to the error value, and no command has come since */
};

struct state {
    BLOCK_HEAD(struct io_config);
    bool has_fallen_back; /* any channel */
    struct channel channels[];
};

static void init(void *memory)
{
    struct state *state = memory;

    for (size_t i = 0; i < state->config->base.channels; i++) {
        struct pin *pin = block_pin(&state->block, i);
        const struct io_line line = io_line(&state->block, COMMAND, i);

        pin->digital = true;
        pin->mode = PIN_VOLTAGE;
        state->channels[i] = (struct channel){
            .pin = pin, .entry = line.entry, .command = io_bit_ref(&state->block, line)};
    }
}

static bool refresh(void *memory)
{
    struct state *state = memory;
    const struct block *block = &state->block;

    for (size_t i = 0; i < state->config->base.channels; i++) {
        struct channel *channel = &state->channels[i];

        channel->inverted = io_setting(block, POLARITY, i, false);
        channel->follows = io_setting(block, MASK, i, true);
        channel->takes_error_value = io_setting(block, ERROR_MODE, i, true);
        channel->error_value = io_setting(block, ERROR_VALUE, i, false);
    }
    return true;
}

static void tick(void *memory)
{
    struct state *state = memory;
    const bool failing = io_is_failing(state->host->status);

    for (size_t i = 0; i < state->config->base.channels; i++) {
        struct channel *channel = &state->channels[i];

        if (failing && channel->takes_error_value) {
            channel->fallen_back = state->has_fallen_back = true;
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

    if (!state->has_fallen_back)
        return;
    state->has_fallen_back = false;
    for (size_t i = 0; i < state->config->base.channels; i++) {
        struct channel *channel = &state->channels[i];

        channel->fallen_back &= channel->entry != write->entry;
        state->has_fallen_back |= channel->fallen_back;
    }
}

static bool describe(const void *memory, size_t i, struct buffer *text)
{
    const struct state *state = memory;
    const struct channel *channel = &state->channels[i];

    if (channel->fallen_back)
        io_explain_error_value(state->host, text);
    else if (!channel->follows)
        buffer_add_text(text, "held by its filter mask");
    else
        buffer_printf(text, "following its bit from the bus, which is %s%s",
                      bit_ref_get(channel->command) ? "on" : "off",
                      channel->inverted ? "; inverted" : "");
    return true;
}

const struct block_type io_digital_output_block = {
    .name = "io-digital-output",
    .phase = PHASE_OUTPUT,
    .sizes = {sizeof(struct io_config), sizeof(struct state), sizeof(struct channel)},
    .keys = "pins! objects! wide",
    .pin_roles = IO_OUTPUTS,
    .pin_phrase = "an output",
    .roles = role_specs,
    .role_count = ROLES,
    .configure = io_configure_digital,
    .init = init,
    .refresh = refresh,
    .tick = tick,
    .written = written,
    .describe = describe,
};
