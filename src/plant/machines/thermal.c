/* A thermal mass that a power heats and its surroundings cool. */
#include "plant/model_type.h"

#define ABSOLUTE_ZERO (-273.15)

enum { POWER, AMBIENT, COOLING, TEMPERATURE };

static const struct port_spec port_specs[] = {
    [POWER] = {"power", PORT_INPUT, DIM_POWER, 0},
    [AMBIENT] = {"ambient", PORT_INPUT, DIM_TEMPERATURE, 25},
    [COOLING] = {"cooling", PORT_INPUT, DIM_PERCENT, 100},
    [TEMPERATURE] = {"temperature", PORT_STATE, DIM_TEMPERATURE, 25},
};

struct thermal {
    double conductance; /* W/K, at 100 % cooling */
    double capacity;    /* J/K */
};

static bool load(const struct model_loader *loader, struct model_port *ports, void *state)
{
    struct thermal *thermal = state;
    double rise = 1, power = 1, lag = 1;

    if (!parameter_positive(loader->doc, "rise", DIM_TEMPERATURE, &rise, loader->error) ||
        !parameter_positive(loader->doc, "at", DIM_POWER, &power, loader->error) ||
        !parameter_positive(loader->doc, "lag", DIM_TIME, &lag, loader->error))
        return false;
    thermal->conductance = power / rise;
    thermal->capacity = thermal->conductance * lag;
    ports[TEMPERATURE].value = ports[AMBIENT].value;
    return model_limit_state(loader, &ports[TEMPERATURE], ABSOLUTE_ZERO, PLANT_LARGEST);
}

static void step(struct model_port *ports, void *state)
{
    const struct thermal *thermal = state;
    struct model_port *temperature = &ports[TEMPERATURE];
    double conductance = thermal->conductance * fmax(ports[COOLING].value, 0) / 100;
    double net = ports[POWER].value - conductance * (temperature->value - ports[AMBIENT].value);
    double rise_a_watt = conductance > 0
                             ? lag_reach(TICK, thermal->capacity / conductance) / conductance
                             : TICK / thermal->capacity;

    temperature->value =
        clamp(temperature->value + net * rise_a_watt, temperature->low, temperature->high);
}

const struct model_type thermal_type = {
    .name = "thermal",
    .keys = "power! rise! at! lag! ambient cooling initial",
    .ports = port_specs,
    .port_count = COUNT_OF(port_specs),
    .state_size = sizeof(struct thermal),
    .load = load,
    .step = step,
};
