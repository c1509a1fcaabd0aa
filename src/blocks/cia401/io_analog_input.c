/* CiA 401's analog inputs, which interrupt on limits and on changes. */
#include "blocks/core/role_signalled.h"
#include "cohil/base/number.h"
#include "io.h"

enum { VALUE, INTERRUPTS, TRIGGERS, UPPER, LOWER, DELTA, NEGATIVE_DELTA, POSITIVE_DELTA, ROLES };

/* The profile's bits for choosing triggers. */
enum {
    ON_UPPER = 0x01,
    ON_LOWER = 0x02,
    ON_DELTA = 0x04,
    ON_NEGATIVE_DELTA = 0x08,
    ON_POSITIVE_DELTA = 0x10,
    ON_LIMITS = ON_UPPER | ON_LOWER,
    ON_DELTAS = ON_DELTA | ON_NEGATIVE_DELTA | ON_POSITIVE_DELTA,
};

static const struct role_spec role_specs[ROLES] = {
    [VALUE] = {"value", ROLE_REQUIRED | ROLE_COMPUTED},
    [INTERRUPTS] = {"interrupts", 0},
    [TRIGGERS] = {"triggers", 0},
    [UPPER] = {"upper-limit", 0},
    [LOWER] = {"lower-limit", 0},
    [DELTA] = {"delta", 0},
    [NEGATIVE_DELTA] = {"negative-delta", 0},
    [POSITIVE_DELTA] = {"positive-delta", 0},
};

struct channel {
    const struct pin *pin;
    const struct od_entry *entry;
    struct od_ref value;
    uint32_t triggers; /* none while interrupts are disabled */
    double upper, lower, delta, negative_delta, positive_delta;
    double reported; /* at the last interrupt */
};

struct state {
    BLOCK_HEAD(struct io_config);
    struct channel channels[];
};

static bool configure(void *memory, struct block_loader *loader, const struct doc *settings)
{
    const struct io_config *config = memory;

    role_mark_signalled(&config->base.roles[VALUE]);
    return io_configure_analog(memory, loader, settings);
}

static void init(void *memory)
{
    struct state *state = memory;

    for (size_t i = 0; i < state->config->base.channels; i++) {
        struct pin *pin = block_pin(&state->block, i);

        pin->mode = state->config->quantity;
        state->channels[i] = (struct channel){.pin = pin,
                                              .entry = block_entry(&state->block, VALUE, i),
                                              .value = block_ref(&state->block, VALUE, i)};
    }
}

static bool refresh(void *memory)
{
    struct state *state = memory;
    const struct block *block = &state->block;

    for (size_t i = 0; i < state->config->base.channels; i++) {
        struct channel *channel = &state->channels[i];

        channel->triggers =
            block_entry(block, TRIGGERS, i) ? block_count(block, TRIGGERS, i) : ON_DELTA;
        if (block_setting(block, INTERRUPTS, i, 1) == 0)
            channel->triggers = 0;
        channel->upper = block_setting(block, UPPER, i, 0);
        channel->lower = block_setting(block, LOWER, i, 0);
        channel->delta = block_setting(block, DELTA, i, 0);
        channel->negative_delta = block_setting(block, NEGATIVE_DELTA, i, 0);
        channel->positive_delta = block_setting(block, POSITIVE_DELTA, i, 0);
    }
    return true;
}

/* Where both limits and deltas are chosen, one of each must hold. */
static bool interrupts(const struct channel *channel, double value)
{
    const double change = value - channel->reported;
    const uint32_t holding = (value >= channel->upper ? ON_UPPER : 0U) |
                             (value < channel->lower ? ON_LOWER : 0U) |
                             (fabs(change) > channel->delta ? ON_DELTA : 0U) |
                             (-change > channel->negative_delta ? ON_NEGATIVE_DELTA : 0U) |
                             (change > channel->positive_delta ? ON_POSITIVE_DELTA : 0U);
    const uint32_t limits = channel->triggers & ON_LIMITS, deltas = channel->triggers & ON_DELTAS;

    return (limits || deltas) && (!limits || (limits & holding)) && (!deltas || (deltas & holding));
}

static void tick(void *memory)
{
    struct state *state = memory;
    const struct io_config *config = state->config;

    for (size_t i = 0; i < config->base.channels; i++) {
        struct channel *channel = &state->channels[i];
        const double seen =
            clamp(channel->pin->value[config->quantity], -config->limit, config->limit);
        const double before = od_ref_get(channel->value);
        const double value = od_ref_set(channel->value, seen / config->resolution);

        /* The TPDOs that go out on entering the operational state carry the present values. */
        if (state->host->status->state != NMT_OPERATIONAL) {
            channel->reported = value;
        } else if (value != before && interrupts(channel, value)) {
            channel->reported = value;
            canopen_signal(state->host->canopen, channel->entry);
        }
    }
}

const struct block_type io_analog_input_block = {
    .name = "io-analog-input",
    .phase = PHASE_INPUT,
    .sizes = {sizeof(struct io_config), sizeof(struct state), sizeof(struct channel)},
    .keys = "pins! objects! resolution! limit!",
    .pin_roles = IO_INPUTS,
    .pin_phrase = "an input",
    .roles = role_specs,
    .role_count = ROLES,
    .configure = configure,
    .init = init,
    .refresh = refresh,
    .tick = tick,
    .worth = io_worth,
};
