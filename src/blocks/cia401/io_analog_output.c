/* CiA 401's analog outputs, with their error mode and error value. */
#include "blocks/core/explain.h"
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
    const struct io_config *config;
    const struct block_host *host;
    struct channel channels[];
};

static const void *load(struct block_loader *loader, const struct doc *settings)
{
    return io_config_load(loader, settings,
                          &(struct io_kind){role_specs, ROLES, .output = true, .analog = true});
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

        pin->mode = config->quantity;
        state->channels[i] =
            (struct channel){.pin = pin, .command = role_ref(host->od, &config->roles[COMMAND], i)};
    }
}

static bool refresh(void *memory)
{
    struct state *state = memory;
    const struct role *roles = state->config->roles;

    for (size_t i = 0; i < state->config->pins.count; i++) {
        struct channel *channel = &state->channels[i];

        channel->takes_error_value = role_number(state->host->od, &roles[ERROR_MODE], i, 1) != 0;
        channel->error_value = role_number(state->host->od, &roles[ERROR_VALUE], i, 0);
    }
    return true;
}

static void tick(void *memory)
{
    struct state *state = memory;
    const struct io_config *config = state->config;
    const bool failing = io_is_failing(state->host->status);

    for (size_t i = 0; i < config->pins.count; i++) {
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

    if (role_matches(&state->config->roles[COMMAND], write->entry, &i) &&
        i < state->config->pins.count)
        state->channels[i].fallen_back = false;
}

static bool explain(const void *memory, const struct pin *pin, struct buffer *text)
{
    const struct state *state = memory;
    const size_t i = pin_list_position(&state->config->pins, state->host, pin);

    if (i == state->config->pins.count)
        return false;
    if (state->channels[i].fallen_back)
        io_explain_error_value(state->host, text);
    else
        buffer_printf(text, "following its value from the bus, which is %g",
                      od_ref_get(state->channels[i].command));
    explain_wiring(pin, text);
    return true;
}

const struct block_type io_analog_output_block = {
    .name = "io-analog-output",
    .phase = PHASE_OUTPUT,
    .load = load,
    .state_size = state_size,
    .start = start,
    .refresh = refresh,
    .tick = tick,
    .written = written,
    .explain = explain,
};
