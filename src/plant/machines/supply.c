/* A battery or power supply with an internal resistance, and the nodes that it feeds. */
#include "plant/model_type.h"
#include "plant/sources/source.h"

enum { VOLTAGE, LOAD, TERMINAL, CURRENT };

static const struct port_spec port_specs[] = {
    [VOLTAGE] = {"voltage", PORT_INPUT, DIM_VOLTAGE, 0},
    [LOAD] = {"load", PORT_INPUT, DIM_CURRENT, 0},
    [TERMINAL] = {"terminal", PORT_OUTPUT, DIM_VOLTAGE, 0},
    [CURRENT] = {"current", PORT_OUTPUT, DIM_CURRENT, 0},
};

struct supply {
    double resistance;
    struct pin **fed;
    size_t fed_count;
};

/* A node whose supply pin has since been set to something else draws nothing from here. */
static double conductance_of(const struct pin *pin)
{
    return pin->fed && pin->value[PIN_VOLTAGE] > 0
               ? fmax(pin->value[PIN_CURRENT], 0) / pin->value[PIN_VOLTAGE]
               : 0;
}

/*
 * The nodes count as the conductance that they were in the last tick. Their current instead would
 * swing ever wider once the internal resistance is above theirs.
 */
static void step(struct model_port *ports, void *state)
{
    const struct supply *supply = state;
    double unloaded = fmax(ports[VOLTAGE].value - supply->resistance * ports[LOAD].value, 0);
    double conductance = 0;

    for (size_t i = 0; i < supply->fed_count; i++)
        conductance += conductance_of(supply->fed[i]);
    ports[TERMINAL].value = unloaded / (1 + supply->resistance * conductance);
    ports[CURRENT].value = ports[LOAD].value + ports[TERMINAL].value * conductance;
}

static bool load(const struct model_loader *loader, struct model_port *ports, void *state)
{
    const struct doc *nodes = doc_get(loader->doc, "feeds");
    const struct source terminal = {
        .origin = {.kind = ORIGIN_SIGNAL,
                   .dimension = DIM_VOLTAGE,
                   .tap = {.value = &ports[TERMINAL].value, .port = &ports[TERMINAL]}},
        .reach = 1};
    struct supply *supply = state;

    if (!parameter_from_zero(loader->doc, "resistance", DIM_RESISTANCE, &supply->resistance,
                             loader->error))
        return false;
    step(ports, supply);
    supply->fed = ARENA_ARRAY(loader->arena, struct pin *, doc_several(nodes));
    for (size_t i = 0; i < doc_several(nodes); i++) {
        const struct doc *name = doc_one_of(nodes, i);
        struct pin *pin = loader->find_supply(loader->reader, name);

        if (!pin)
            return false;
        if (pin->fed)
            return doc_fail(name, loader->error, "'%s' already has a supply", name->text);
        plant_feed_pin(loader->plant, pin, PIN_VOLTAGE, &terminal, name->text);
        supply->fed[supply->fed_count++] = pin;
    }
    return true;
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
