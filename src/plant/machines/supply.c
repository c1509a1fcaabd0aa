/* A battery or power supply with an internal resistance, and the nodes that it feeds. */
#include "fed_nodes.h"

enum { VOLTAGE, LOAD, TERMINAL, CURRENT };

static const struct port_spec port_specs[] = {
    [VOLTAGE] = {"voltage", PORT_INPUT, DIM_VOLTAGE, 0},
    [LOAD] = {"load", PORT_INPUT, DIM_CURRENT, 0},
    [TERMINAL] = {"terminal", PORT_OUTPUT, DIM_VOLTAGE, 0},
    [CURRENT] = {"current", PORT_OUTPUT, DIM_CURRENT, 0},
};

struct supply {
    double resistance;
    struct fed_nodes fed;
};

/*
 * The nodes count as the conductance that they were in the last tick. Their current instead would
 * swing ever wider once the internal resistance is above theirs.
 */
static void step(struct model_port *ports, void *state)
{
    const struct supply *supply = state;
    double unloaded = fmax(ports[VOLTAGE].value - supply->resistance * ports[LOAD].value, 0);
    double conductance = fed_nodes_conductance(&supply->fed);

    ports[TERMINAL].value = unloaded / (1 + supply->resistance * conductance);
    ports[CURRENT].value = ports[LOAD].value + ports[TERMINAL].value * conductance;
}

static bool load(const struct model_loader *loader, struct model_port *ports, void *state)
{
    struct supply *supply = state;

    if (!parameter_from_zero(loader->doc, "resistance", DIM_RESISTANCE, &supply->resistance,
                             loader->error))
        return false;
    step(ports, supply);
    return fed_nodes_load(loader, &ports[TERMINAL], &supply->fed);
}

const struct model_type supply_type = {
    .name = "supply",
    .keys = "voltage! resistance! feeds load",
    .ports = port_specs,
    .port_count = COUNT_OF(port_specs),
    .state_size = sizeof(struct supply),
    .load = load,
    .step = step,
};
