/* A part of the machine, such as a valve or a cylinder, and the ports that it is reached by. */
#pragma once

#include "source.h"

enum port_role {
    PORT_INPUT,  /* takes a value or a source */
    PORT_STATE,  /* the model moves it on from any value it is set to */
    PORT_OUTPUT, /* computed */
};

struct model_port {
    const char *name;
    struct model *model;
    enum port_role role;
    enum dimension dimension;
    double value;
    double low, high;
    struct source *source; /* or NULL */
};

struct model {
    const char *name;
    const struct doc *doc; /* until it is loaded */
    const struct model_type *type;
    struct model_port *ports;
    size_t port_count;
    void *state;
};

/* "cylinder", or "source" for a source with a name of its own. */
const char *model_kind(const struct model *model);
/* NULL and a message with the nearest name if there is none. */
struct model_port *model_find_port(const struct model *model, const char *name, struct place place,
                                   struct error *error);
/* Gives a port its dimension if it has none yet, as in a loop; else the two must agree. */
bool port_agree(struct model_port *port, enum dimension dimension, struct place place,
                struct error *error);
/* Replaces any source. */
void port_set(struct model_port *port, double value);
