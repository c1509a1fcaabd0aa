/* CiA 401's analog outputs, with their error mode and error value. */
#include "cohil/base/number.h"
#include "io.h"

enum { COMMAND, ERROR_MODE, ERROR_VALUE, ROLES };

static const struct role_spec role_specs[ROLES] = {
    [COMMAND] = {"command", ROLE_REQUIRED | ROLE_LIVE},
    [ERROR_MODE] = {"error-mode", 0},
    [ERROR_VALUE] = {"error-value", 0},
};

struct channel {
    struct pin *pin;
    struct od_ref command;
    double error_value;
    bool takes_error_value;
    bool fallen_back; /* to the error value, and no command has come since */
};

struct state {
    BLOCK_HEAD(struct io_config);
    struct channel channels[];
};

static void init(void *memory)
{
    struct state *state = memory;

    for (size_t i = 0; i < state->config->base.channels; i++) {
        struct pin *pin = block_pin(&state->block, i);

        pin->mode = state->config->quantity;
        state->channels[i] =
            (struct channel){.pin = pin, .command = block_ref(&state->block, COMMAND, i)};
    }
}

static bool refresh(void *memory)
{
    struct state *state = memory;
    const struct block *block = &state->block;

    for (size_t i = 0; i < state->config->base.channels; i++) {
        struct channel *channel = &state->channels[i];

        channel->takes_error_value = block_setting(block, ERROR_MODE, i, 1) != 0;
        channel->error_value = block_setting(block, ERROR_VALUE, i, 0);
    }
    return true;
}

static void tick(void *memory)
{
    struct state *state = memory;
    const struct io_config *config = state->config;
    const bool failing = io_is_failing(state->host->status);

    for (size_t i = 0; i < config->base.channels; i++) {
        struct channel *channel = &state->channels[i];
        double counts;

        channel->fallen_back |= failing && channel->takes_error_value;
        counts = channel->fallen_back ? channel->error_value : od_ref_get(channel->command);
        channel->pin->drive = (struct pin_drive){
            .kind = config->quantity == PIN_VOLTAGE ? DRIVE_VOLTAGE : DRIVE_CURRENT,
            .target = isnan(counts)
                          ? 0
                          : clamp(counts * config->resolution, -config->limit, config->limit)};
    }
}

static void written(void *memory, const struct od_write *write)
{
    struct state *state = memory;
    size_t i;

    if (block_matches(&state->block, COMMAND, write->entry, &i))
        state->channels[i].fallen_back = false;
}

static bool describe(const void *memory, size_t i, struct buffer *text)
{
    const struct state *state = memory;

    if (state->channels[i].fallen_back)
        io_explain_error_value(state->host, text);
    else
        buffer_printf(text, "following its value from the bus, which is %g",
                      od_ref_get(state->channels[i].command));
    return true;
}

const struct block_type io_analog_output_block = {
    .name = "io-analog-output",
    .phase = PHASE_OUTPUT,
    .sizes = {sizeof(struct io_config), sizeof(struct state), sizeof(struct channel)},
    .keys = "pins! objects! resolution! limit!",
    .pin_roles = IO_OUTPUTS,
    .pin_phrase = "an output",
    .roles = role_specs,
    .role_count = ROLES,
    .configure = io_configure_analog,
    .init = init,
    .refresh = refresh,
    .tick = tick,
    .worth = io_worth,
    .written = written,
    .describe = describe,
};
