/*
 * A slewing drive: a hydraulic motor, a gear and a heavy turntable. The relief valves limit how
 * fast it starts and stops, and a brake holds it against its load once it stands.
 */
#include "pump.h"

enum { FLOW, LOAD, INERTIA, ANGLE, SPEED, PRESSURE };

static const struct port_spec port_specs[] = {
    [FLOW] = {"flow", PORT_INPUT, DIM_FLOW, 0},
    [LOAD] = {"load", PORT_INPUT, DIM_TORQUE, 0},
    [INERTIA] = {"inertia", PORT_INPUT, DIM_INERTIA, 0},
    [ANGLE] = {"angle", PORT_STATE, DIM_ANGLE, 0},
    [SPEED] = {"speed", PORT_OUTPUT, DIM_ROTATION, 0},
    [PRESSURE] = {"pressure", PORT_OUTPUT, DIM_PRESSURE, 0},
};

struct slew {
    double displacement; /* m3 for a radian of the turntable */
    double relief;
    struct section section;
};

static bool load(const struct model_loader *loader, struct model_port *ports, void *state)
{
    const struct doc *doc = loader->doc;
    struct error *error = loader->error;
    struct slew *slew = state;
    double ratio = 1, low = -PLANT_LARGEST, high = PLANT_LARGEST;

    if (!displacement_read(loader, &slew->displacement) ||
        !parameter_positive(doc, "ratio", DIM_NONE, &ratio, error) ||
        !parameter_within(doc, "min", DIM_ANGLE, low, high, &low, error) ||
        !parameter_within(doc, "max", DIM_ANGLE, low, high, &high, error) ||
        !section_load(loader, &slew->section, &slew->relief))
        return false;
    slew->displacement *= ratio / (2 * M_PI);
    port_spans(&ports[SPEED], -port_largest(&ports[FLOW]) / slew->displacement,
               port_largest(&ports[FLOW]) / slew->displacement);
    port_spans(&ports[PRESSURE], -slew->relief, slew->relief);
    return model_limit_state(loader, &ports[ANGLE], low, high);
}

/* Gives the speed at the tick's end, and the pressure that it takes. */
static double accelerate(const struct slew *slew, const struct model_port *ports, double flow,
                         double *pressure)
{
    const double mass = fmax(ports[INERTIA].value, 1 / PLANT_LARGEST) / TICK;
    const double before = ports[SPEED].value, load = ports[LOAD].value;
    const double wanted = flow / slew->displacement;
    const double needed = (mass * (wanted - before) + load) / slew->displacement;
    const double limit =
        needed * flow > 0 ? section_limit(&slew->section, slew->relief) : slew->relief;
    double speed;

    *pressure = clamp(needed, -limit, limit);
    if (*pressure == needed)
        return wanted;
    speed = before + (*pressure * slew->displacement - load) / mass;
    /* The brake keeps a load from starting it, or from turning it back. */
    return speed * before <= 0 && speed * flow <= 0 ? 0 : speed;
}

static void step(struct model_port *ports, void *state)
{
    struct slew *slew = state;
    struct model_port *angle = &ports[ANGLE];
    const double asked = ports[FLOW].value, limit = section_limit(&slew->section, slew->relief);
    double pressure;
    const double speed = accelerate(slew, ports, section_flow(&slew->section, asked), &pressure);
    const double wanted = angle->value + TICK * speed;
    bool at_stop;

    angle->value = clamp(wanted, angle->low, angle->high);
    at_stop = asked > 0 ? angle->value == angle->high : asked < 0 && angle->value == angle->low;
    ports[SPEED].value = angle->value == wanted ? clamp(speed, -PLANT_LARGEST, PLANT_LARGEST) : 0;
    ports[PRESSURE].value = at_stop                    ? copysign(limit, asked)
                            : asked == 0 && speed == 0 ? 0
                                                       : pressure;
    section_ask(&slew->section, at_stop ? 0 : asked,
                asked * ports[PRESSURE].value > 0 ? fabs(ports[PRESSURE].value) : 0);
}

const struct model_type slew_type = {
    .name = "slew",
    .keys = "flow! displacement! inertia! ratio load min max relief pump initial",
    .ports = port_specs,
    .port_count = COUNT_OF(port_specs),
    .state_size = sizeof(struct slew),
    .load = load,
    .step = step,
};
