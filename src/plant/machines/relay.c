/* Contacts that switch a supply: a relay's, and those of an emergency stop button. */
#include "fed_nodes.h"

enum { USUAL_OPERATE_MS = 10, USUAL_RELEASE_MS = 5 };
enum { CONTROL, SUPPLY, CLOSED, CURRENT, INVERSE, OUTPUT };

#define CONTACT_PORTS                                                                              \
    [SUPPLY] = {"supply", PORT_INPUT, DIM_VOLTAGE, 24},                                            \
    [CLOSED] = {"closed", PORT_OUTPUT, DIM_NONE, 0},                                               \
    [CURRENT] = {"current", PORT_OUTPUT, DIM_CURRENT, 0},                                          \
    [INVERSE] = {"inverse", PORT_OUTPUT, DIM_VOLTAGE, 0},                                          \
    [OUTPUT] = {"output", PORT_OUTPUT, DIM_VOLTAGE, 0}

static const struct port_spec relay_ports[] = {[CONTROL] = {"coil", PORT_INPUT, DIM_ANY, 0},
                                               CONTACT_PORTS};
static const struct port_spec stop_ports[] = {[CONTROL] = {"pressed", PORT_INPUT, DIM_ANY, 0},
                                              CONTACT_PORTS};

struct contact {
    double pull_in, drop_out;
    uint64_t operate_ms, release_ms;
    uint64_t moving_ms; /* for which the coil has wanted the other position */
    bool pulled, closed;
    struct fed_nodes fed;
};

static void show(struct model_port *ports, const struct contact *contact)
{
    ports[CLOSED].value = contact->closed;
    ports[OUTPUT].value = contact->closed ? ports[SUPPLY].value : 0;
    ports[INVERSE].value = contact->closed ? 0 : ports[SUPPLY].value;
    ports[CURRENT].value = ports[OUTPUT].value * fed_nodes_conductance(&contact->fed);
}

static bool load_contact(const struct model_loader *loader, struct model_port *ports,
                         struct contact *contact)
{
    port_make_on_off(&ports[CLOSED]);
    port_spans(&ports[CURRENT], 0, 10);
    show(ports, contact);
    return fed_nodes_load(loader, &ports[OUTPUT], &contact->fed);
}

/* The unit of `pull-in` says whether the coil is given a current or a voltage. */
static bool load_coil(const struct model_loader *loader, struct model_port *coil,
                      struct contact *relay)
{
    const struct doc *doc = loader->doc, *pull_in = doc_get(doc, "pull-in");
    struct error *error = loader->error;

    relay->pull_in = 0.5;
    if (!pull_in)
        port_make_on_off(coil);
    if (!parameter_number(pull_in, &coil->dimension, &relay->pull_in, error) ||
        !parameter_positive(doc, "pull-in", coil->dimension, &relay->pull_in, error))
        return false;
    if (pull_in && coil->dimension != DIM_VOLTAGE && coil->dimension != DIM_CURRENT)
        return doc_fail(pull_in, error, "'pull-in' is a voltage or a current");
    relay->drop_out = relay->pull_in / 2;
    port_spans(coil, 0, 2 * relay->pull_in);
    return parameter_within(doc, "drop-out", coil->dimension, 0, relay->pull_in, &relay->drop_out,
                            error) &&
           model_connect(loader, coil);
}

static bool load_relay(const struct model_loader *loader, struct model_port *ports, void *state)
{
    struct contact *relay = state;

    relay->operate_ms = USUAL_OPERATE_MS;
    relay->release_ms = USUAL_RELEASE_MS;
    if (!doc_duration(doc_get(loader->doc, "operate-time"), &relay->operate_ms, loader->error) ||
        !doc_duration(doc_get(loader->doc, "release-time"), &relay->release_ms, loader->error) ||
        !load_coil(loader, &ports[CONTROL], relay))
        return false;
    /* A coil that is fed from the start has long since pulled in. */
    relay->closed = relay->pulled = fabs(ports[CONTROL].value) >= relay->pull_in;
    return load_contact(loader, ports, relay);
}

static void step_relay(struct model_port *ports, void *state)
{
    struct contact *relay = state;
    const double coil = fabs(ports[CONTROL].value);

    relay->pulled = coil >= relay->pull_in || (relay->pulled && coil > relay->drop_out);
    relay->moving_ms = relay->pulled == relay->closed ? 0 : relay->moving_ms + 1;
    if (relay->moving_ms >= (relay->pulled ? relay->operate_ms : relay->release_ms)) {
        relay->closed = relay->pulled;
        relay->moving_ms = 0;
    }
    show(ports, relay);
}

const struct model_type relay_type = {
    .name = "relay",
    .keys = "coil! pull-in drop-out operate-time release-time supply feeds",
    .ports = relay_ports,
    .port_count = COUNT_OF(relay_ports),
    .state_size = sizeof(struct contact),
    .load = load_relay,
    .step = step_relay,
};

static void step_stop(struct model_port *ports, void *state)
{
    struct contact *stop = state;

    stop->closed = ports[CONTROL].value < 0.5;
    show(ports, stop);
}

static bool load_stop(const struct model_loader *loader, struct model_port *ports, void *state)
{
    port_make_on_off(&ports[CONTROL]);
    if (!model_connect(loader, &ports[CONTROL]))
        return false;
    step_stop(ports, state);
    return load_contact(loader, ports, state);
}

const struct model_type emergency_stop_type = {
    .name = "emergency-stop",
    .keys = "pressed supply feeds",
    .ports = stop_ports,
    .port_count = COUNT_OF(stop_ports),
    .state_size = sizeof(struct contact),
    .load = load_stop,
    .step = step_stop,
};
