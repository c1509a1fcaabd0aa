/*
 * A hydraulic motor that turns an inertia against a load which grows with the square of the speed.
 * A fan is the same with a check valve across it, so that the oil never brakes it.
 */
#include "pump.h"

enum { FLOW, POWER, SPEED, PRESSURE };

static const struct port_spec port_specs[] = {
    [FLOW] = {"flow", PORT_INPUT, DIM_FLOW, 0},
    [POWER] = {"power", PORT_INPUT, DIM_POWER, 0},
    [SPEED] = {"speed", PORT_STATE, DIM_ROTATION, 0},
    [PRESSURE] = {"pressure", PORT_OUTPUT, DIM_PRESSURE, 0},
};

struct motor {
    double displacement; /* m3 a radian */
    double inertia;
    double relief;
    double leakage;     /* m3/s for each Pa */
    double rated_cubed; /* of the speed at which the load takes `power`, in rad/s */
    bool freewheels;
    struct section section;
};

static bool load_motor(const struct model_loader *loader, struct model_port *ports, void *state)
{
    const struct doc *doc = loader->doc;
    struct error *error = loader->error;
    struct motor *motor = state;
    double rated = INFINITY;

    if (!doc_get(doc, "power") != !doc_get(doc, "at"))
        return doc_fail(doc, error, "a load needs both its 'power' and the speed it takes it 'at'");
    if (!displacement_read(loader, &motor->displacement) ||
        !parameter_positive(doc, "inertia", DIM_INERTIA, &motor->inertia, error) ||
        !section_load(loader, &motor->section, &motor->relief) ||
        !parameter_from_zero(doc, "leakage", DIM_FLOW, &motor->leakage, error) ||
        !parameter_positive(doc, "at", DIM_ROTATION, &rated, error))
        return false;
    motor->displacement /= 2 * M_PI;
    motor->leakage /= motor->relief;
    motor->rated_cubed = pow(rated, 3);
    return model_limit_state(loader, &ports[SPEED], -PLANT_LARGEST, PLANT_LARGEST);
}

static bool load_fan(const struct model_loader *loader, struct model_port *ports, void *state)
{
    ((struct motor *)state)->freewheels = true;
    return load_motor(loader, ports, state);
}

/* The x for which a x |x| + b x = c. */
static double solve(double a, double b, double c)
{
    return 2 * c / (b + sqrt(b * b + 4 * a * fabs(c)));
}

/* Backward Euler: the torques are those at the tick's end, so that no step overshoots. */
static void step(struct model_port *ports, void *state)
{
    struct motor *motor = state;
    const double asked = ports[FLOW].value;
    double flow = section_flow(&motor->section, asked), volume = motor->displacement,
           leakage = motor->leakage;
    double drag = fmax(ports[POWER].value, 0) / motor->rated_cubed;
    double mass = motor->inertia / TICK, momentum = mass * ports[SPEED].value;
    double speed =
        solve(leakage * drag, leakage * mass + volume * volume, leakage * momentum + volume * flow);
    double needed = (drag * speed * fabs(speed) + mass * speed - momentum) / volume;
    double driving = section_limit(&motor->section, motor->relief);
    double pressure = clamp(needed,
                            motor->freewheels && flow >= 0 ? 0
                            : flow < 0                     ? -driving
                                                           : -motor->relief,
                            motor->freewheels && flow <= 0 ? 0
                            : flow > 0                     ? driving
                                                           : motor->relief);

    if (pressure != needed)
        speed = solve(drag, mass, momentum + volume * pressure);
    ports[SPEED].value = fabs(speed) < 1e-12 ? 0 : speed;
    ports[PRESSURE].value = pressure;
    section_ask(&motor->section, asked, asked * pressure > 0 ? fabs(pressure) : 0);
}

const struct model_type motor_type = {
    .name = "motor",
    .keys = "flow! displacement! inertia! power at relief leakage pump initial",
    .ports = port_specs,
    .port_count = COUNT_OF(port_specs),
    .state_size = sizeof(struct motor),
    .load = load_motor,
    .step = step,
};

const struct model_type fan_type = {
    .name = "fan",
    .keys = "flow! displacement! inertia! power! at! relief leakage pump initial",
    .ports = port_specs,
    .port_count = COUNT_OF(port_specs),
    .state_size = sizeof(struct motor),
    .load = load_fan,
    .step = step,
};
