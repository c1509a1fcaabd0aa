/*
 * A pump with a relief valve, and the flow-sharing valve bank that it feeds. When the sections ask
 * for more than it has, each gets the same share of what it asks for, whatever its load.
 */
#include "pump.h"

#include <string.h>

#include "cohil/base/name.h"

enum { FLOW, DELIVERED, SHARE, PRESSURE, POWER };

static const struct port_spec port_specs[] = {
    [FLOW] = {"flow", PORT_INPUT, DIM_ANY, 0},
    [DELIVERED] = {"delivered", PORT_OUTPUT, DIM_FLOW, 0},
    [SHARE] = {"share", PORT_OUTPUT, DIM_PERCENT, 100},
    [PRESSURE] = {"pressure", PORT_OUTPUT, DIM_PRESSURE, 0},
    [POWER] = {"power", PORT_OUTPUT, DIM_POWER, 0},
};

struct pump {
    double relief;
    struct section *sections;
};

static bool load(const struct model_loader *loader, struct model_port *ports, void *state)
{
    struct pump *pump = state;

    pump->relief = USUAL_RELIEF;
    ports[FLOW].dimension = DIM_FLOW;
    /* In this order, since the flow may depend on a section, which needs the relief pressure. */
    if (!parameter_positive(loader->doc, "relief", DIM_PRESSURE, &pump->relief, loader->error) ||
        !model_connect(loader, &ports[FLOW]))
        return false;
    port_spans(&ports[DELIVERED], 0, port_largest(&ports[FLOW]));
    port_spans(&ports[POWER], 0, port_largest(&ports[FLOW]) * pump->relief);
    port_spans(&ports[FLOW], 0, 2 * port_largest(&ports[FLOW]));
    port_spans(&ports[PRESSURE], 0, pump->relief);
    return true;
}

static void step(struct model_port *ports, void *state)
{
    struct pump *pump = state;
    const double flow = fmax(ports[FLOW].value, 0);
    double asked = 0, pressure = 0, share;

    for (const struct section *section = pump->sections; section; section = section->next) {
        asked += fabs(section->asked);
        pressure = fmax(pressure, section->pressure);
    }
    share = asked > flow ? flow / asked : 1;
    for (struct section *section = pump->sections; section; section = section->next)
        section->granted = share * section->asked;
    ports[DELIVERED].value = share * asked;
    ports[SHARE].value = 100 * share;
    ports[PRESSURE].value = flow > 0 ? fmin(pressure, pump->relief) : 0;
    ports[POWER].value = ports[PRESSURE].value * flow;
}

const struct model_type pump_type = {
    .name = "pump",
    .keys = "flow! relief",
    .ports = port_specs,
    .port_count = COUNT_OF(port_specs),
    .state_size = sizeof(struct pump),
    .load = load,
    .step = step,
};

static struct pump *find_pump(const struct model_loader *loader, const struct doc *name)
{
    struct model *model = plant_find_model(loader->plant, name->text);
    struct name_hint hint = {.wrong = name->text};

    if (model && !plant_load_model(loader->plant, model, loader->reader, loader->find_supply))
        return NULL;
    if (model && model->type == &pump_type)
        return model->state;
    for (size_t i = 0; !model && plant_model(loader->plant, i); i++)
        name_hint_offer(&hint, plant_model(loader->plant, i)->name);
    if (model)
        error_set(loader->error, name->place, "'%s' is a %s, not a pump", name->text,
                  model_kind(model));
    else
        name_hint_error(&hint, "pump", name->place, loader->error);
    return NULL;
}

bool section_load(const struct model_loader *loader, struct section *section, double *relief)
{
    const struct doc *name = doc_get(loader->doc, "pump");
    struct pump *pump;

    *relief = USUAL_RELIEF;
    if (!parameter_positive(loader->doc, "relief", DIM_PRESSURE, relief, loader->error) ||
        !doc_expect(name, DOC_TEXT, loader->error))
        return false;
    if (!name)
        return true;
    pump = find_pump(loader, name);
    if (!pump)
        return false;
    *section = (struct section){.pump = pump, .next = pump->sections};
    pump->sections = section;
    loader->model->pump = plant_find_model(loader->plant, name->text);
    if (!doc_get(loader->doc, "relief"))
        *relief = pump->relief;
    return true;
}

bool displacement_read(const struct model_loader *loader, double *volume)
{
    const struct doc *given = doc_get(loader->doc, "displacement");
    const char *per_turn = given->kind == DOC_TEXT ? strstr(given->text, "/rev") : NULL;
    struct doc *plain;

    if (!per_turn || strcmp(per_turn, "/rev") != 0)
        return parameter_positive(loader->doc, "displacement", DIM_VOLUME, volume, loader->error);
    plain = doc_new(loader->arena, DOC_MAP, given->place);
    doc_put(loader->arena, plain, "displacement",
            doc_new_text(loader->arena,
                         arena_copy(loader->arena, given->text, (size_t)(per_turn - given->text)),
                         given->place));
    return parameter_positive(plain, "displacement", DIM_VOLUME, volume, loader->error);
}

double section_flow(const struct section *section, double flow)
{
    return section->pump ? clamp(section->granted, fmin(flow, 0), fmax(flow, 0)) : flow;
}

double section_limit(const struct section *section, double relief)
{
    return section->pump ? fmin(relief, section->pump->relief) : relief;
}

void section_ask(struct section *section, double flow, double pressure)
{
    section->asked = flow;
    section->pressure = pressure;
}
