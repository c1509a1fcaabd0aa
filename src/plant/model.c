#include <stdlib.h>

#include "cohil/base/name.h"
#include "model_type.h"
#include "plant/sources/source.h"

static const struct model_type *const types[] = {
    &valve_type, &on_off_valve_type,   &cylinder_type, &motor_type,
    &fan_type,   &tank_type,           &thermal_type,  &supply_type,
    &lag_type,   &integrator_type,     &delay_type,    &gain_type,
    &sum_type,   &pump_type,           &winch_type,    &slew_type,
    &relay_type, &emergency_stop_type, &fmu_type,
};

/* A source under a name of its own, which several others can read. */
static const struct port_spec named_source_port = {"value", PORT_INPUT, DIM_ANY, 0};
static const struct model_type named_source_type = {
    .name = "source", .ports = &named_source_port, .port_count = 1};

/* The same, but it cannot be set. Its state is its document, while it loads. */
static const struct port_spec formula_port = {"output", PORT_OUTPUT, DIM_ANY, 0};
const struct model_type formula_type = {.name = "formula",
                                        .ports = &formula_port,
                                        .port_count = 1,
                                        .state_size = sizeof(const struct doc *)};

const char *model_kind(const struct model *model)
{
    return model->type->name;
}

struct model_port *model_find_port(const struct model *model, const char *name, struct place place,
                                   struct error *error)
{
    struct name_hint hint = {.wrong = name};

    if (model->type->find_port)
        return model->type->find_port(model->state, name, place, error);
    for (size_t i = 0; i < model->port_count; i++)
        if (name_equal(model->ports[i].name, name))
            return &model->ports[i];
    for (size_t i = 0; i < model->port_count; i++)
        name_hint_offer(&hint, model->ports[i].name);
    name_hint_error(&hint, "port", place, error);
    return NULL;
}

static bool connect_to(const struct model_loader *loader, struct model_port *port,
                       const struct doc *doc)
{
    const struct source *source = port_read_source(loader->reader, doc, port);

    if (source)
        plant_feed_port(loader->plant, port, source);
    return source != NULL;
}

bool model_connect(const struct model_loader *loader, struct model_port *port)
{
    const struct doc *doc = doc_get(loader->doc, port->name);

    return !doc || connect_to(loader, port, doc);
}

bool model_limit_state(const struct model_loader *loader, struct model_port *port, double low,
                       double high)
{
    port->low = low;
    port->high = high;
    port->value = clamp(port->value, low, high);
    return parameter_within(loader->doc, "initial", port->dimension, low, high, &port->value,
                            loader->error);
}

static void create_ports(const struct model_loader *loader, const struct model_type *type)
{
    struct model *model = loader->model;

    model->type = type;
    model->state = arena_allocate(loader->arena, 1, type->state_size);
    model->ports = ARENA_ARRAY(loader->arena, struct model_port, type->port_count);
    model->port_count = type->port_count;
    for (size_t i = 0; i < type->port_count; i++)
        model->ports[i] = (struct model_port){.name = type->ports[i].name,
                                              .model = model,
                                              .role = type->ports[i].role,
                                              .dimension = type->ports[i].dimension,
                                              .value = type->ports[i].usual,
                                              .low = -PLANT_LARGEST,
                                              .high = PLANT_LARGEST};
}

static bool load_as(const struct model_loader *loader, const struct model_type *type)
{
    struct model *model = loader->model;

    if (!doc_expect_keys(loader->doc, type->keys, loader->error))
        return false;
    create_ports(loader, type);
    for (size_t i = 0; i < type->port_count; i++)
        if (type->ports[i].role == PORT_INPUT && type->ports[i].dimension != DIM_ANY &&
            !model_connect(loader, &model->ports[i]))
            return false;
    return type->load(loader, model->ports, model->state);
}

static bool fail_unknown_type(const struct doc *key, struct error *error)
{
    struct name_hint hint = {.wrong = key->text};

    for (size_t i = 0; i < COUNT_OF(types); i++)
        name_hint_offer(&hint, types[i]->name);
    origin_offer_keys(&hint);
    return fail_unknown(&hint, "model", key->place, error);
}

bool model_load_again(const struct model_loader *loader)
{
    return connect_to(loader, loader->model->ports, *(const struct doc **)loader->model->state);
}

bool model_load(struct model_loader *loader)
{
    const struct doc *doc = loader->doc;
    struct doc_item item;
    enum switch_level level;

    if (doc_get(doc, "formula")) {
        create_ports(loader, &formula_type);
        *(const struct doc **)loader->model->state = doc;
        return model_load_again(loader);
    }
    if (doc->kind == DOC_TEXT || source_is_in(doc)) {
        create_ports(loader, &named_source_type);
        if (doc->kind == DOC_TEXT && level_parse(doc->text, &level))
            port_make_on_off(loader->model->ports);
        return connect_to(loader, loader->model->ports, doc);
    }
    if (!doc_single(doc, "model", &item, loader->error))
        return false;
    loader->doc = item.value;
    for (size_t i = 0; i < COUNT_OF(types); i++)
        if (name_equal(types[i]->name, item.key->text))
            return load_as(loader, types[i]);
    return fail_unknown_type(item.key, loader->error);
}

static __attribute__((noinline)) void feed_masked(struct model_port *port)
{
    port->mask->behind = clamp(source_next(port->source), port->low, port->high);
    port_show(port);
}

/* The model itself goes on from its own states and outputs, whatever others see of them. */
static __attribute__((noinline)) void step_masked(const struct model *model)
{
    struct model_port *end = model->ports + model->port_count;

    for (struct model_port *port = model->ports; port < end; port++)
        if (port->mask && port->role != PORT_INPUT)
            port->value = port->mask->behind;
    model->type->step(model->ports, model->state);
    for (struct model_port *port = model->ports; port < end; port++) {
        if (port->mask && port->role != PORT_INPUT) {
            port->mask->behind = port->value;
            port_show(port);
        }
    }
}

void model_step(const struct model *model)
{
    struct model_port *end = model->ports + model->port_count;

    for (struct model_port *port = model->ports; port < end; port++) {
        if (port->source && port->mask)
            feed_masked(port);
        else if (port->source)
            port->value = clamp(source_next(port->source), port->low, port->high);
    }
    if (model->type->step && model->masked)
        step_masked(model);
    else if (model->type->step)
        model->type->step(model->ports, model->state);
}

void model_release(const struct model *model)
{
    for (size_t i = 0; i < model->port_count; i++) {
        free(model->ports[i].source);
        free(model->ports[i].mask);
    }
    if (model->type && model->type->release)
        model->type->release(model->state);
}
