/* Lag, delay, gain, integrator and sum: the parts that other models are composed of. */
#include "plant/model_type.h"
#include "plant/sources/source.h"

enum { MAX_DELAY_MS = 60000 };
enum { INPUT, OUTPUT };

static const struct port_spec computed_ports[] = {
    [INPUT] = {"input", PORT_INPUT, DIM_ANY, 0},
    [OUTPUT] = {"output", PORT_OUTPUT, DIM_ANY, 0},
};

static const struct port_spec state_ports[] = {
    [INPUT] = {"input", PORT_INPUT, DIM_ANY, 0},
    [OUTPUT] = {"output", PORT_STATE, DIM_ANY, 0},
};

/* Reads a key, if it is there, whose unit is the port's. */
static bool read_like(const struct model_loader *loader, const char *key, struct model_port *port,
                      double *value)
{
    return parameter_number(doc_get(loader->doc, key), &port->dimension, value, loader->error);
}

/* For a model whose output has the unit of its input, and starts at its value. */
static bool connect_alike(const struct model_loader *loader, struct model_port *ports)
{
    if (!read_like(loader, "initial", &ports[OUTPUT], &ports[OUTPUT].value))
        return false;
    ports[INPUT].dimension = ports[OUTPUT].dimension;
    if (!model_connect(loader, &ports[INPUT]))
        return false;
    if (!doc_get(loader->doc, "initial"))
        ports[OUTPUT].value = ports[INPUT].value;
    return port_agree(&ports[OUTPUT], ports[INPUT].dimension, loader->doc->place, loader->error);
}

struct lag {
    double reach;
    bool started;
};

static bool load_lag(const struct model_loader *loader, struct model_port *ports, void *state)
{
    struct lag *lag = state;
    double time = 0;

    if (!parameter_from_zero(loader->doc, "time", DIM_TIME, &time, loader->error))
        return false;
    lag->reach = lag_reach(TICK, time);
    lag->started = doc_get(loader->doc, "initial") != NULL;
    return connect_alike(loader, ports);
}

static void step_lag(struct model_port *ports, void *state)
{
    struct lag *lag = state;

    ports[OUTPUT].value =
        lag_step(ports[OUTPUT].value, ports[INPUT].value, lag->started ? lag->reach : 1);
    lag->started = true;
}

const struct model_type lag_type = {
    .name = "lag",
    .keys = "input! time! initial",
    .ports = state_ports,
    .port_count = 2,
    .state_size = sizeof(struct lag),
    .load = load_lag,
    .step = step_lag,
};

struct delay {
    double *line;
    size_t length, next;
    bool started, full;
};

static bool load_delay(const struct model_loader *loader, struct model_port *ports, void *state)
{
    const struct doc *time = doc_get(loader->doc, "time");
    struct delay *delay = state;
    uint64_t ms = 0;

    if (!doc_duration(time, &ms, loader->error))
        return false;
    if (ms == 0 || ms > MAX_DELAY_MS)
        return doc_fail(time, loader->error, "a delay is from 1 ms to %d s", MAX_DELAY_MS / 1000);
    delay->length = (size_t)ms;
    delay->line = ARENA_ARRAY(loader->arena, double, delay->length);
    delay->started = doc_get(loader->doc, "initial") != NULL;
    return connect_alike(loader, ports);
}

static void step_delay(struct model_port *ports, void *state)
{
    struct delay *delay = state;

    if (delay->full)
        ports[OUTPUT].value = delay->line[delay->next];
    else if (!delay->started)
        ports[OUTPUT].value = ports[INPUT].value;
    delay->started = true;
    delay->line[delay->next++] = ports[INPUT].value;
    if (delay->next == delay->length) {
        delay->next = 0;
        delay->full = true;
    }
}

const struct model_type delay_type = {
    .name = "delay",
    .keys = "input! time! initial",
    .ports = computed_ports,
    .port_count = 2,
    .state_size = sizeof(struct delay),
    .load = load_delay,
    .step = step_delay,
};

/* `gives` of the output for each `per` of the input, between `min` and `max`. */
static bool load_ratio(const struct model_loader *loader, struct model_port *ports, double *ratio)
{
    struct model_port *output = &ports[OUTPUT];
    double gives = 1, per = 1;

    if (!read_like(loader, "gives", output, &gives) ||
        !read_like(loader, "per", &ports[INPUT], &per) ||
        !read_like(loader, "min", output, &output->low) ||
        !parameter_within(loader->doc, "max", output->dimension, output->low, PLANT_LARGEST,
                          &output->high, loader->error))
        return false;
    if (fabs(per) < 1 / PLANT_LARGEST)
        return doc_fail(doc_get(loader->doc, "per"), loader->error, "'per' must not be zero");
    *ratio = gives / per;
    return true;
}

static void step_gain(struct model_port *ports, void *state)
{
    const double *ratio = state;

    ports[OUTPUT].value = clamp(*ratio * ports[INPUT].value, ports[OUTPUT].low, ports[OUTPUT].high);
}

static bool load_gain(const struct model_loader *loader, struct model_port *ports, void *state)
{
    if (!load_ratio(loader, ports, state) || !model_connect(loader, &ports[INPUT]))
        return false;
    step_gain(ports, state);
    return true;
}

const struct model_type gain_type = {
    .name = "gain",
    .keys = "input! gives! per! min max",
    .ports = computed_ports,
    .port_count = 2,
    .state_size = sizeof(double),
    .load = load_gain,
    .step = step_gain,
    .stateless = true,
};

static bool load_integrator(const struct model_loader *loader, struct model_port *ports,
                            void *state)
{
    double *ratio = state, time = 1;

    if (!load_ratio(loader, ports, ratio) ||
        !parameter_positive(loader->doc, "in", DIM_TIME, &time, loader->error))
        return false;
    *ratio *= TICK / time;
    return model_limit_state(loader, &ports[OUTPUT], ports[OUTPUT].low, ports[OUTPUT].high) &&
           model_connect(loader, &ports[INPUT]);
}

static void step_integrator(struct model_port *ports, void *state)
{
    const double *ratio = state;
    struct model_port *output = &ports[OUTPUT];

    output->value = clamp(output->value + *ratio * ports[INPUT].value, output->low, output->high);
}

const struct model_type integrator_type = {
    .name = "integrator",
    .keys = "input! gives! per! in min max initial",
    .ports = state_ports,
    .port_count = 2,
    .state_size = sizeof(double),
    .load = load_integrator,
    .step = step_integrator,
};

struct sum {
    struct source **terms; /* those that are added come first */
    size_t count, added;
};

static bool load_terms(const struct model_loader *loader, const struct doc *terms,
                       struct model_port *output, struct sum *sum)
{
    for (size_t i = 0; i < doc_several(terms); i++) {
        struct source *term = port_read_source(loader->reader, doc_one_of(terms, i), output);
        const char *name = arena_printf(loader->arena, "%zu", sum->count);

        if (!term)
            return false;
        source_start(term, plant_random(loader->plant, loader->model, name), 0);
        sum->terms[sum->count++] = term;
    }
    return true;
}

static void add_up(struct model_port *output, const struct sum *sum)
{
    double total = 0;

    for (size_t i = 0; i < sum->count; i++)
        total += i < sum->added ? sum->terms[i]->value : -sum->terms[i]->value;
    output->value = clamp(total, output->low, output->high);
}

static bool load_sum(const struct model_loader *loader, struct model_port *output, void *state)
{
    const struct doc *add = doc_get(loader->doc, "add");
    const struct doc *subtract = doc_get(loader->doc, "subtract");
    struct sum *sum = state;

    sum->added = doc_several(add);
    if (sum->added == 0)
        return doc_fail(add, loader->error, "'add' needs at least one term");
    sum->terms = ARENA_ARRAY(loader->arena, struct source *, sum->added + doc_several(subtract));
    if (!read_like(loader, "initial", output, &output->value) ||
        !load_terms(loader, add, output, sum) || !load_terms(loader, subtract, output, sum))
        return false;
    if (!doc_get(loader->doc, "initial"))
        add_up(output, sum);
    return true;
}

static void step_sum(struct model_port *output, void *state)
{
    const struct sum *sum = state;

    for (size_t i = 0; i < sum->count; i++)
        source_next(sum->terms[i]);
    add_up(output, sum);
}

static void each_term(const void *state, source_visitor *visit, void *context)
{
    const struct sum *sum = state;

    for (size_t i = 0; i < sum->count; i++)
        visit(context, sum->terms[i]);
}

const struct model_type sum_type = {
    .name = "sum",
    .keys = "add! subtract initial",
    .ports = &computed_ports[OUTPUT],
    .port_count = 1,
    .state_size = sizeof(struct sum),
    .load = load_sum,
    .step = step_sum,
    .each_source = each_term,
    .stateless = true,
};
