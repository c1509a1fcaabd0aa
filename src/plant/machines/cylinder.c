/*
 * A double-acting cylinder on stiff oil, behind a relief valve and load-holding valves. A winch is
 * the same to the oil: a cylinder with equal areas, whose stroke is its rope.
 */
#include "pump.h"

enum { FLOW, LOAD, POSITION, SPEED, PRESSURE };

static const struct port_spec port_specs[] = {
    [FLOW] = {"flow", PORT_INPUT, DIM_FLOW, 0},
    [LOAD] = {"load", PORT_INPUT, DIM_FORCE, 0},
    [POSITION] = {"position", PORT_STATE, DIM_LENGTH, 0},
    [SPEED] = {"speed", PORT_OUTPUT, DIM_SPEED, 0},
    [PRESSURE] = {"pressure", PORT_OUTPUT, DIM_PRESSURE, 0},
};

struct cylinder {
    double piston_area, ring_area;
    double relief;
    struct section section;
};

static bool load_travel(const struct model_loader *loader, struct model_port *ports,
                        struct cylinder *cylinder, const char *key)
{
    double travel = 1;

    if (!parameter_positive(loader->doc, key, DIM_LENGTH, &travel, loader->error) ||
        !section_load(loader, &cylinder->section, &cylinder->relief))
        return false;
    port_spans(&ports[SPEED], -port_largest(&ports[FLOW]) / cylinder->ring_area,
               port_largest(&ports[FLOW]) / cylinder->piston_area);
    port_spans(&ports[PRESSURE], 0, section_limit(&cylinder->section, cylinder->relief));
    return model_limit_state(loader, &ports[POSITION], 0, travel);
}

static bool load_cylinder(const struct model_loader *loader, struct model_port *ports, void *state)
{
    const struct doc *doc = loader->doc;
    struct error *error = loader->error;
    struct cylinder *cylinder = state;
    double bore = 1, rod = 0;

    if (!parameter_positive(doc, "bore", DIM_LENGTH, &bore, error) ||
        !parameter_from_zero(doc, "rod", DIM_LENGTH, &rod, error))
        return false;
    if (rod >= bore)
        return doc_fail(doc_get(doc, "rod"), error, "the rod must be thinner than the bore");
    cylinder->piston_area = M_PI / 4 * bore * bore;
    cylinder->ring_area = M_PI / 4 * (bore - rod) * (bore + rod);
    return load_travel(loader, ports, cylinder, "stroke");
}

static bool load_winch(const struct model_loader *loader, struct model_port *ports, void *state)
{
    const struct doc *doc = loader->doc;
    struct error *error = loader->error;
    struct cylinder *winch = state;
    double displacement = 1, ratio = 1, drum = 1;
    unsigned falls = 1;

    if (!displacement_read(loader, &displacement) ||
        !parameter_positive(doc, "ratio", DIM_NONE, &ratio, error) ||
        !parameter_positive(doc, "drum", DIM_LENGTH, &drum, error) ||
        !doc_unsigned(doc_get(doc, "falls"), 1, 100, &falls, error))
        return false;
    winch->piston_area = winch->ring_area = displacement * ratio * falls / (M_PI * drum);
    return load_travel(loader, ports, winch, "travel");
}

static void step(struct model_port *ports, void *state)
{
    struct cylinder *cylinder = state;
    struct model_port *position = &ports[POSITION];
    const double asked = ports[FLOW].value, flow = section_flow(&cylinder->section, asked);
    const double force = ports[LOAD].value, before = position->value;
    const double relief = section_limit(&cylinder->section, cylinder->relief);
    const double pressure =
        force >= 0 ? force / cylinder->piston_area : -force / cylinder->ring_area;
    const double wanted =
        before + TICK * flow / (flow > 0 ? cylinder->piston_area : cylinder->ring_area);
    const bool lifts = asked * force > 0, stalled = lifts && pressure > relief;
    const bool at_stop = asked > 0 ? before == position->high : asked < 0 && before == 0;

    if (!stalled)
        position->value = clamp(wanted, 0, position->high);
    ports[SPEED].value = (position->value - before) / TICK;
    ports[PRESSURE].value = position->value == wanted && !(at_stop && cylinder->section.pump)
                                ? pressure
                                : fmax(pressure, relief);
    if (stalled || at_stop)
        section_ask(&cylinder->section, 0, relief);
    else
        section_ask(&cylinder->section, asked, lifts ? pressure : 0);
}

const struct model_type cylinder_type = {
    .name = "cylinder",
    .keys = "flow! bore! stroke! rod load relief pump initial",
    .ports = port_specs,
    .port_count = COUNT_OF(port_specs),
    .state_size = sizeof(struct cylinder),
    .load = load_cylinder,
    .step = step,
};

const struct model_type winch_type = {
    .name = "winch",
    .keys = "flow! displacement! drum! travel! ratio falls load relief pump initial",
    .ports = port_specs,
    .port_count = COUNT_OF(port_specs),
    .state_size = sizeof(struct cylinder),
    .load = load_winch,
    .step = step,
};
