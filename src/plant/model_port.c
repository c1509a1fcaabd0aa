/* A model's port: its unit, its source, and what it shows while it is forced or faulty. */
#include <stdlib.h>

#include "model_type.h"
#include "plant/sources/source.h"

bool port_agree(struct model_port *port, enum dimension dimension, struct place place,
                struct error *error)
{
    if (port->dimension == DIM_ANY)
        port->dimension = dimension;
    if (port->dimension == DIM_ANY && port->model->type == &formula_type)
        return fail_at(error, place,
                       "%s.%s is in a loop without state; put a lag, delay or integrator with "
                       "'initial' into it",
                       port->model->name, port->name);
    if (port->dimension == DIM_ANY)
        return fail_at(error, place,
                       "%s.%s is in a loop and its unit is unknown; give it 'initial'",
                       port->model->name, port->name);
    if (dimension == DIM_ANY || dimension == port->dimension)
        return true;
    if (dimension == DIM_NONE)
        return fail_at(error, place, "%s.%s is a measure of %s, and no plain number",
                       port->model->name, port->name, value_kind_name(port->dimension));
    return fail_at(error, place, "%s.%s is a measure of %s, not of %s", port->model->name,
                   port->name, value_kind_name(port->dimension), value_kind_name(dimension));
}

void port_set(struct model_port *port, double value)
{
    free(port->source);
    port->source = NULL;
    port->value = clamp(value, port->low, port->high);
    if (port->mask) {
        port->mask->behind = port->value;
        port_show(port);
    }
}

static struct source *read_on_off(const struct source_reader *reader, const struct doc *doc,
                                  const struct model_port *port)
{
    struct source *source = source_read(reader, doc, DIM_ANY);

    if (!source || source_dimension(source) == DIM_LEVEL || source_dimension(source) == DIM_NONE)
        return source;
    error_set(reader->error, doc->place, "%s.%s is on or off, and no measure of %s",
              port->model->name, port->name, dimension_name(source_dimension(source)));
    return NULL;
}

struct source *port_read_source(const struct source_reader *reader, const struct doc *doc,
                                struct model_port *port)
{
    struct source *source;

    if (port->on_off)
        return read_on_off(reader, doc, port);
    source = source_read(reader, doc, port->dimension);
    if (source && source_dimension(source) == DIM_LEVEL) {
        error_set(reader->error, doc->place, "a model takes numbers; only a pin is on or off");
        return NULL;
    }
    return source && port_agree(port, source_dimension(source), doc->place, reader->error) ? source
                                                                                           : NULL;
}

struct visitor {
    tap_visitor *visit;
    void *context;
};

static void visit_taps(void *context, const struct source *source)
{
    const struct visitor *visitor = context;

    source_each_tap(source, visitor->visit, visitor->context);
}

void port_each_tap(const struct model_port *port, tap_visitor *visit, void *context)
{
    const struct model *model = port->model;

    if (port->source)
        source_each_tap(port->source, visit, context);
    else if (model->type->each_source)
        model->type->each_source(model->state, visit_taps, &(struct visitor){visit, context});
}

double port_largest(const struct model_port *port)
{
    const struct source *source = port->source;
    const struct model_port *from = source ? source->origin.tap.port : NULL;
    double low, high;

    if (source && source_range(source, &low, &high))
        return fmax(-low, high);
    if (from && from->dimension == port->dimension && from->usual_low < from->usual_high)
        return fmax(-from->usual_low, from->usual_high);
    return fabs(port->value);
}

struct mask *port_mask(struct model_port *port)
{
    if (!port->mask) {
        port->mask = must_allocate(1, sizeof(*port->mask));
        port->mask->behind = port->value;
        port->model->masked = true;
    }
    return port->mask;
}

void port_show(struct model_port *port)
{
    port->value = clamp(mask_shown(port->mask), -PLANT_LARGEST, PLANT_LARGEST);
}
