/* A scenario without a file or steps, so that any run of a bench can leave a report. */
#include "player.h"

static void watch(void *context, const struct signal *signal)
{
    struct scenario *scenario = context;

    signal_list_add(&scenario->arena, &scenario->watched, signal);
}

static void watch_cause(void *context, const struct signal *signal)
{
    if (signal->kind != SIGNAL_PORT)
        watch(context, signal);
}

/* What sources, wires and models touch. A model's inputs would only repeat their causes. */
static void watch_if_wired(void *context, const struct signal *signal)
{
    if (signal->kind == SIGNAL_PORT ? signal->port->role != PORT_INPUT
                                    : signal->pin && signal->pin->spec->role == PIN_INPUT &&
                                          (signal_source_kind(signal) || !signal->pin->floating))
        watch(context, signal);
    signal_each_cause(signal, watch_cause, context);
}

static void watch_if_state(void *context, const struct signal *signal)
{
    if (signal->kind == SIGNAL_STATE)
        watch(context, signal);
}

static void watch_if_output(void *context, const struct signal *signal)
{
    if (signal->pin && pin_is_driven(signal->pin))
        watch(context, signal);
}

struct scenario *scenario_observe(struct bench *bench, const char *name)
{
    struct scenario *scenario = must_allocate(1, sizeof(*scenario));

    scenario->bench = bench;
    scenario->name = scenario->label = scenario->path = arena_text(&scenario->arena, name);
    scenario->folder = ".";
    scenario->description = "";
    scenario->record_every_ms = 1;
    /* The lists are limited, so the most telling come first. */
    signal_each_named(bench, watch, scenario);
    signal_each(bench, false, watch_if_wired, scenario);
    signal_each(bench, false, watch_if_state, scenario);
    signal_each(bench, false, watch_if_output, scenario);
    return scenario;
}
