/* CiA 401's digital inputs: filter, polarity, and the edges that interrupt. */
#include "blocks/core/role_signalled.h"
#include "blocks/parts/contact.h"
#include "io.h"

/* The first three show the same pins. */
enum { STATE, STATE_16, STATE_32, VIEWS };
enum { POLARITY = VIEWS, FILTER, FILTER_TIME, INTERRUPTS, ANY_CHANGE, RISING, FALLING, ROLES };

static const struct role_spec role_specs[ROLES] = {
    [STATE] = {"state", ROLE_REQUIRED | ROLE_COMPUTED},
    [STATE_16] = {"state16", ROLE_COMPUTED},
    [STATE_32] = {"state32", ROLE_COMPUTED},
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
    struct bit_ref state;
    uint32_t filter_ms, differing_ms;
    bool inverted, on_rising, on_falling;
    bool high, filtered;
};

struct state {
    BLOCK_HEAD(struct io_config);
    struct channel channels[];
};

static bool configure(void *memory, struct block_loader *loader, const struct doc *settings)
{
    const struct io_config *config = memory;

    for (size_t view = 0; view < VIEWS; view++)
        role_mark_signalled(&config->base.roles[view]);
    return io_configure_digital(memory, loader, settings);
}

static void show(const struct state *state, size_t channel, bool on, bool interrupts)
{
    for (unsigned view = 0; view < VIEWS; view++) {
        const struct io_line line = io_line(&state->block, view, channel);

        bit_ref_set(io_bit_ref(&state->block, line), on);
        if (line.entry && interrupts)
            canopen_signal(state->host->canopen, line.entry);
    }
}

static void init(void *memory)
{
    struct state *state = memory;

    for (size_t i = 0; i < state->config->base.channels; i++) {
        struct pin *pin = block_pin(&state->block, i);

        pin->digital = true;
        pin->mode = PIN_VOLTAGE;
        state->channels[i] = (struct channel){
            .pin = pin, .state = io_bit_ref(&state->block, io_line(&state->block, STATE, i))};
        show(state, i, bit_ref_get(state->channels[i].state), false);
    }
}

static bool refresh(void *memory)
{
    struct state *state = memory;
    const struct block *block = &state->block;

    for (size_t i = 0; i < state->config->base.channels; i++) {
        struct channel *channel = &state->channels[i];
        const bool enabled = block_setting(block, INTERRUPTS, i, 1) != 0;
        const bool any_change = io_setting(block, ANY_CHANGE, i, true);

        channel->inverted = io_setting(block, POLARITY, i, false);
        channel->filter_ms =
            io_setting(block, FILTER, i, true) ? block_count(block, FILTER_TIME, i) : 0;
        channel->on_rising = enabled && (any_change || io_setting(block, RISING, i, false));
        channel->on_falling = enabled && (any_change || io_setting(block, FALLING, i, false));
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

    for (size_t i = 0; i < state->config->base.channels; i++) {
        struct channel *channel = &state->channels[i];
        const bool on = read_level(channel) != channel->inverted;

        if (on != bit_ref_get(channel->state))
            show(state, i, on, on ? channel->on_rising : channel->on_falling);
    }
}

const struct block_type io_digital_input_block = {
    .name = "io-digital-input",
    .phase = PHASE_INPUT,
    .sizes = {sizeof(struct io_config), sizeof(struct state), sizeof(struct channel)},
    .keys = "pins! objects! wide",
    .pin_roles = IO_INPUTS,
    .pin_phrase = "an input",
    .roles = role_specs,
    .role_count = ROLES,
    .configure = configure,
    .init = init,
    .refresh = refresh,
    .tick = tick,
};
