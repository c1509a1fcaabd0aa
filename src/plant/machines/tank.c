/* A tank that overflows when full, and may drain in proportion to what it holds. */
#include "plant/model_type.h"

enum { INFLOW, OUTFLOW, VOLUME, LEVEL };

static const struct port_spec port_specs[] = {
    [INFLOW] = {"inflow", PORT_INPUT, DIM_FLOW, 0},
    [OUTFLOW] = {"outflow", PORT_INPUT, DIM_FLOW, 0},
    [VOLUME] = {"volume", PORT_STATE, DIM_VOLUME, 0},
    [LEVEL] = {"level", PORT_OUTPUT, DIM_PERCENT, 0},
};

struct tank {
    double drained; /* the share of its volume, in a tick */
    double filling; /* s: how much of a tick's flow is still there at its end */
};

static void show_level(struct model_port *ports)
{
    ports[LEVEL].value = 100 * (ports[VOLUME].value / ports[VOLUME].high);
}

static bool load(const struct model_loader *loader, struct model_port *ports, void *state)
{
    struct tank *tank = state;
    double capacity = 1, drain = 0;

    if (!parameter_positive(loader->doc, "capacity", DIM_VOLUME, &capacity, loader->error) ||
        !parameter_positive(loader->doc, "drain", DIM_TIME, &drain, loader->error) ||
        !model_limit_state(loader, &ports[VOLUME], 0, capacity))
        return false;
    tank->drained = drain > 0 ? lag_reach(TICK, drain) : 0;
    tank->filling = drain > 0 ? drain * tank->drained : TICK;
    show_level(ports);
    return true;
}

static void step(struct model_port *ports, void *state)
{
    const struct tank *tank = state;
    struct model_port *volume = &ports[VOLUME];
    double kept = volume->value - volume->value * tank->drained;
    double gained = (ports[INFLOW].value - ports[OUTFLOW].value) * tank->filling;

    volume->value = clamp(kept + gained, 0, volume->high);
    show_level(ports);
}

const struct model_type tank_type = {
    .name = "tank",
    .keys = "capacity! inflow outflow drain initial",
    .ports = port_specs,
    .port_count = COUNT_OF(port_specs),
    .state_size = sizeof(struct tank),
    .load = load,
    .step = step,
};
