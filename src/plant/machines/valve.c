/* Pressure-compensated directional valves, proportional and on/off. Coil a gives positive flow. */
#include "plant/model_type.h"
#include "plant/sources/source.h"

#define SPOOL_LAG 0.02 /* s */

enum { A, B, OPENING, FLOW };

static const struct port_spec port_specs[] = {
    [A] = {"a", PORT_INPUT, DIM_CURRENT, 0},
    [B] = {"b", PORT_INPUT, DIM_CURRENT, 0},
    [OPENING] = {"opening", PORT_OUTPUT, DIM_PERCENT, 0},
    [FLOW] = {"flow", PORT_OUTPUT, DIM_FLOW, 0},
};

struct valve {
    double flow, reach;
    double threshold, full, hysteresis; /* A */
    double held;                        /* A: the current as friction lets the spool feel it */
    double pull_in, drop_out;
    bool pulled[2];
    double spool; /* in A, or from -1 to 1 for an on/off valve */
};

static bool load_common(const struct model_loader *loader, struct valve *valve)
{
    struct model_port *ports = loader->model->ports;

    if (!parameter_positive(loader->doc, "flow", DIM_FLOW, &valve->flow, loader->error))
        return false;
    port_spans(&ports[OPENING], -100, 100);
    port_spans(&ports[FLOW], -valve->flow, valve->flow);
    return parameter_lag(loader->doc, SPOOL_LAG, &valve->reach, loader->error);
}

static void open_by(struct model_port *ports, const struct valve *valve, double share)
{
    ports[OPENING].value = 100 * share;
    ports[FLOW].value = valve->flow * share;
}

static bool load_proportional(const struct model_loader *loader, struct model_port *ports,
                              void *state)
{
    const struct doc *doc = loader->doc;
    struct error *error = loader->error;
    struct valve *valve = state;

    if (!load_common(loader, valve) ||
        !parameter_from_zero(doc, "threshold", DIM_CURRENT, &valve->threshold, error) ||
        !parameter_positive(doc, "full", DIM_CURRENT, &valve->full, error) ||
        !parameter_from_zero(doc, "hysteresis", DIM_CURRENT, &valve->hysteresis, error))
        return false;
    port_spans(&ports[A], 0, valve->full);
    port_spans(&ports[B], 0, valve->full);
    return valve->full > valve->threshold ||
           doc_fail(doc_get(doc, "full"), error, "'full' must be above 'threshold'");
}

static double dither_of(const struct model_port *coil)
{
    const double *dither = coil->source ? coil->source->origin.tap.dither : NULL;

    return dither ? *dither : 0;
}

static void step_proportional(struct model_port *ports, void *state)
{
    struct valve *valve = state;
    double current = fabs(ports[A].value) - fabs(ports[B].value);
    double dither = fmax(dither_of(&ports[A]), dither_of(&ports[B]));
    double play = fmax(valve->hysteresis - dither, 0) / 2;
    double beyond;

    valve->held = clamp(valve->held, current - play, current + play);
    valve->spool =
        lag_step(valve->spool, clamp(valve->held, -valve->full, valve->full), valve->reach);
    beyond = valve->spool - clamp(valve->spool, -valve->threshold, valve->threshold);
    open_by(ports, valve, beyond / (valve->full - valve->threshold));
}

const struct model_type valve_type = {
    .name = "valve",
    .keys = "a! b threshold full! flow! hysteresis lag",
    .ports = port_specs,
    .port_count = COUNT_OF(port_specs),
    .state_size = sizeof(struct valve),
    .load = load_proportional,
    .step = step_proportional,
};

static bool load_on_off(const struct model_loader *loader, struct model_port *ports, void *state)
{
    struct valve *valve = state;

    (void)ports;
    if (!load_common(loader, valve) ||
        !parameter_positive(loader->doc, "pull-in", DIM_CURRENT, &valve->pull_in, loader->error))
        return false;
    valve->drop_out = valve->pull_in / 2;
    return parameter_within(loader->doc, "drop-out", DIM_CURRENT, 0, valve->pull_in,
                            &valve->drop_out, loader->error);
}

static void step_on_off(struct model_port *ports, void *state)
{
    struct valve *valve = state;

    for (size_t coil = A; coil <= B; coil++) {
        double current = fabs(ports[coil].value);

        valve->pulled[coil] =
            current >= valve->pull_in || (valve->pulled[coil] && current > valve->drop_out);
    }
    valve->spool = lag_step(valve->spool, valve->pulled[A] - valve->pulled[B], valve->reach);
    open_by(ports, valve, valve->spool);
}

const struct model_type on_off_valve_type = {
    .name = "on-off-valve",
    .keys = "a! b pull-in! drop-out flow! lag",
    .ports = port_specs,
    .port_count = COUNT_OF(port_specs),
    .state_size = sizeof(struct valve),
    .load = load_on_off,
    .step = step_on_off,
};
