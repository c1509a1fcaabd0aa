#include "output.h"

static void init(void *state)
{
    struct outputs *outputs = state;
    const struct output_config *config = outputs->config;

    for (size_t i = 0; i < config->base.channels; i++) {
        struct output_channel *channel = &outputs->channels[i];

        channel->pin = block_pin(&outputs->block, i);
        channel->target = result_bind(&outputs->block, config->target_ports + i, OUT_TARGET, i);
        channel->feedback.result =
            result_bind(&outputs->block, config->feedback_ports + i, OUT_FEEDBACK, i);
    }
}

static bool output_worth(const void *state, const struct od_entry *entry, struct quantity *count)
{
    const struct outputs *outputs = state;
    const struct output_channel *channel;
    size_t n;

    if (!block_matches(&outputs->block, OUT_TARGET, entry, &n) &&
        !block_matches(&outputs->block, OUT_FEEDBACK, entry, &n))
        return false;
    channel = &outputs->channels[n];
    *count = (struct quantity){channel->count, pin_quantity_dimensions[channel->pin->mode]};
    return channel->type != OUTPUT_DISABLED && !output_is_digital(channel->type);
}

const struct block_type output_block = {
    .name = "output",
    .phase = PHASE_OUTPUT,
    .sizes = {sizeof(struct output_config), sizeof(struct outputs), sizeof(struct output_channel)},
    .keys = "pins! objects! types control-responses enable-responses "
            "override-responses fault-modes polarities delay-edges counts full-scale "
            "pwm auxiliary timeout-is-error switch-at-limits",
    .roles = output_roles,
    .role_count = OUTPUT_ROLES,
    .configure = output_configure,
    .init = init,
    .refresh = output_refresh,
    .tick = output_tick,
    .worth = output_worth,
    .check = output_check,
    .written = output_commands_written,
    .describe = output_describe,
};
