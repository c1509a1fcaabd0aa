#include "output.h"

static size_t state_size(const void *config)
{
    const struct output_config *output = config;

    return sizeof(struct outputs) + output->pins.count * sizeof(struct output_channel);
}

static void start(void *state, const void *shared, const struct block_host *host)
{
    const struct output_config *config = shared;
    struct outputs *outputs = state;

    outputs->config = config;
    outputs->host = *host;
    for (size_t i = 0; i < config->pins.count; i++) {
        struct output_channel *channel = &outputs->channels[i];

        channel->pin = &host->pins[config->pins.indices[i]];
        channel->target = role_ref(host->od, &config->roles[OUT_TARGET], i);
        channel->target_port = &host->ports[config->target_ports + i];
        channel->feedback.object = role_ref(host->od, &config->roles[OUT_FEEDBACK], i);
        channel->feedback.port = &host->ports[config->feedback_ports + i];
    }
}

const struct block_type output_block = {
    .name = "output",
    .phase = PHASE_OUTPUT,
    .load = output_load,
    .state_size = state_size,
    .start = start,
    .refresh = output_refresh,
    .tick = output_tick,
    .check = output_check,
    .written = output_commands_written,
    .explain = output_explain,
};
