#include "fed_nodes.h"

#include "plant/sources/source.h"

bool fed_nodes_load(const struct model_loader *loader, struct model_port *terminal,
                    struct fed_nodes *nodes)
{
    const struct doc *names = doc_get(loader->doc, "feeds");
    const struct source source = {.origin = {.kind = ORIGIN_SIGNAL,
                                             .dimension = DIM_VOLTAGE,
                                             .tap = {.value = &terminal->value, .port = terminal}},
                                  .reach = 1};

    nodes->pins = ARENA_ARRAY(loader->arena, struct pin *, doc_several(names));
    for (size_t i = 0; i < doc_several(names); i++) {
        const struct doc *name = doc_one_of(names, i);
        struct pin *pin = loader->find_supply(loader->reader, name);

        if (!pin)
            return false;
        if (pin->fed)
            return doc_fail(name, loader->error, "'%s' already has a supply", name->text);
        plant_feed_pin(loader->plant, pin, PIN_VOLTAGE, &source, name->text);
        nodes->pins[nodes->count++] = pin;
    }
    return true;
}

/* A node whose supply pin has since been set to something else draws nothing from here. */
double fed_nodes_conductance(const struct fed_nodes *nodes)
{
    double sum = 0;

    for (size_t i = 0; i < nodes->count; i++) {
        const struct pin *pin = nodes->pins[i];

        if (pin->fed && pin->value[PIN_VOLTAGE] > 0)
            sum += fmax(pin->value[PIN_CURRENT], 0) / pin->value[PIN_VOLTAGE];
    }
    return sum;
}
