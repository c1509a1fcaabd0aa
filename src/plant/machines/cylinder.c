/* A double-acting cylinder on stiff oil, behind a relief valve and load-holding valves. */
#include "plant/model_type.h"

#define USUAL_RELIEF 250e5 /* Pa */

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
};

static bool load(const struct model_loader *loader, struct model_port *ports, void *state)
{
    const struct doc *doc = loader->doc;
    struct error *error = loader->error;
    struct cylinder *cylinder = state;
    double bore = 1, rod = 0, stroke = 1;

    cylinder->relief = USUAL_RELIEF;
    if (!parameter_positive(doc, "bore", DIM_LENGTH, &bore, error) ||
        !parameter_from_zero(doc, "rod", DIM_LENGTH, &rod, error) ||
        !parameter_positive(doc, "stroke", DIM_LENGTH, &stroke, error) ||
        !parameter_positive(doc, "relief", DIM_PRESSURE, &cylinder->relief, error))
        return false;
    if (rod >= bore)
        return doc_fail(doc_get(doc, "rod"), error, "the rod must be thinner than the bore");
    cylinder->piston_area = M_PI / 4 * bore * bore;
    cylinder->ring_area = M_PI / 4 * (bore - rod) * (bore + rod);
    port_spans(&ports[PRESSURE], 0, cylinder->relief);
    return model_limit_state(loader, &ports[POSITION], 0, stroke);
}

static void step(struct model_port *ports, void *state)
{
    const struct cylinder *cylinder = state;
    struct model_port *position = &ports[POSITION];
    double flow = ports[FLOW].value, force = ports[LOAD].value, before = position->value;
    double pressure = force >= 0 ? force / cylinder->piston_area : -force / cylinder->ring_area;
    double wanted = before + TICK * flow / (flow > 0 ? cylinder->piston_area : cylinder->ring_area);
    bool stalled = flow * force > 0 && pressure > cylinder->relief;

    if (!stalled)
        position->value = clamp(wanted, 0, position->high);
    ports[SPEED].value = (position->value - before) / TICK;
    ports[PRESSURE].value = position->value == wanted ? pressure : fmax(pressure, cylinder->relief);
}

const struct model_type cylinder_type = {
    .name = "cylinder",
    .keys = "flow! bore! stroke! rod load relief initial",
    .ports = port_specs,
    .port_count = COUNT_OF(port_specs),
    .state_size = sizeof(struct cylinder),
    .load = load,
    .step = step,
};
