#include "loop.h"

#include "plant/model_type.h"
#include "plant/sources/source.h"

struct search {
    const struct model_port *start;
    unsigned mark;      /* of ports that were seen; one more if that was after a formula */
    bool after_formula; /* on the way from the start to here */
    bool found;
    struct error *error;
};

static void follow_port(struct search *search, const struct model_port *port);

static void reach(struct search *search, struct model_port *port)
{
    const unsigned mark = search->mark + search->after_formula;

    if (search->found || !port)
        return;
    search->found = port == search->start && search->after_formula;
    if (!search->found && port->visit < mark) {
        port->visit = mark;
        follow_port(search, port);
    }
    /* The way back from the start is the way that values take. */
    if (search->found && port->role != PORT_INPUT)
        error_append(search->error, "%s.%s -> ", port->model->name, port->name);
}

static void follow_tap(void *search, const struct tap *tap)
{
    reach(search, tap->port);
}

static void follow_source(void *context, const struct source *source)
{
    struct search *search = context;
    const bool before = search->after_formula;

    search->after_formula |= source->origin.kind == ORIGIN_FORMULA;
    if (source->reach == 1)
        source_each_tap(source, follow_tap, search);
    search->after_formula = before;
}

/* To whatever it follows from within the same millisecond. */
static void follow_port(struct search *search, const struct model_port *port)
{
    const struct model *model = port->model;

    if (port->source)
        follow_source(search, port->source);
    if (port->role == PORT_INPUT || !model->type->stateless)
        return;
    if (model->type->each_source)
        model->type->each_source(model->state, follow_source, search);
    for (size_t i = 0; i < model->port_count; i++)
        if (model->ports[i].role == PORT_INPUT)
            reach(search, &model->ports[i]);
}

bool model_check_loops(struct model *model, unsigned *searches, struct place place,
                       struct error *error)
{
    for (size_t i = 0; i < model->port_count; i++) {
        struct error way = {""};
        struct search search = {.start = &model->ports[i], .mark = 2 * ++*searches, .error = &way};

        follow_port(&search, search.start);
        if (search.found)
            return fail_at(
                error, place,
                "a loop without state: %.500s%s.%s; put a lag, delay or integrator into it",
                way.text, model->name, search.start->name);
    }
    return true;
}
