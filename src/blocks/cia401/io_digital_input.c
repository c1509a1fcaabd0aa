/* CiA 401's digital inputs: filter, polarity, and the edges that interrupt. */
#include "blocks/core/role_count.h"
#include "blocks/parts/bit_mask.h"
#include "blocks/parts/contact.h"
#include "io.h"

enum { STATE, POLARITY, FILTER, FILTER_TIME, INTERRUPTS, ANY_CHANGE, RISING, FALLING, ROLES };

static const struct role_spec role_specs[ROLES] = {
    [STATE] = {"state", ROLE_REQUIRED | ROLE_COMPUTED},
    [POLARITY] = {"polarity", 0},
    [FILTER] = {"filter", 0},
    [FILTER_TIME] = {"filter-time", 0},
    [INTERRUPTS] = {"interrupts", 0},
    [ANY_CHANGE] = {"any-change", 0},
    [RISING] = {"rising", 0},
    [FALLING] = {"falling", 0},
};

struct channel {
    const struct pin *pin;
    const struct od_entry *entry;
    struct bit_ref state;
    uint32_t filter_ms, differing_ms;
    bool inverted, on_rising, on_falling;
    bool high, filtered;
};

struct state {
    const struct io_config *config;
    const struct block_host *host;
    struct channel channels[];
};

static const void *load(struct block_loader *loader, const struct doc *settings)
{
    return io_config_load(loader, settings, &(struct io_kind){role_specs, ROLES, .output = false});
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
        state->channels[i] =
            (struct channel){.pin = pin,
                             .entry = role_entry(&config->roles[STATE], i / LINES_PER_ENTRY),
                             .state = role_bit_ref(host->od, &config->roles[STATE], i)};
    }
}

static bool refresh(void *memory)
{
    struct state *state = memory;
    const struct role *roles = state->config->roles;
    const struct od *od = state->host->od;

    for (size_t i = 0; i < state->config->pins.count; i++) {
        struct channel *channel = &state->channels[i];
        const bool enabled = role_number(od, &roles[INTERRUPTS], i, 1) != 0;
        const bool any_change = role_bit(od, &roles[ANY_CHANGE], i, true);

        channel->inverted = role_bit(od, &roles[POLARITY], i, false);
        channel->filter_ms =
            role_bit(od, &roles[FILTER], i, true) ? role_count(od, &roles[FILTER_TIME], i) : 0;
        channel->on_rising = enabled && (any_change || role_bit(od, &roles[RISING], i, false));
        channel->on_falling = enabled && (any_change || role_bit(od, &roles[FALLING], i, false));
    }
    return true;
}

/* A new level counts once it has lasted for the filter time. */
static bool read_level(struct channel *channel)
{
    channel->high = pin_is_high(channel->pin, false, channel->high);
    if (channel->high == channel->filtered || ++channel->differing_ms >= channel->filter_ms) {
        channel->filtered = channel->high;
        channel->differing_ms = 0;
    }
    return channel->filtered;
}

static void tick(void *memory)
{
    struct state *state = memory;

    for (size_t i = 0; i < state->config->pins.count; i++) {
        struct channel *channel = &state->channels[i];
        const bool on = read_level(channel) != channel->inverted;

        if (on == bit_ref_get(channel->state))
            continue;
        bit_ref_set(channel->state, on);
        if (on ? channel->on_rising : channel->on_falling)
            canopen_signal(state->host->canopen, channel->entry);
    }
}

const struct block_type io_digital_input_block = {
    .name = "io-digital-input",
    .phase = PHASE_INPUT,
    .load = load,
    .state_size = state_size,
    .start = start,
    .refresh = refresh,
    .tick = tick,
};
