/* A part of the machine, such as a valve or a cylinder, and the ports that it is reached by. */
#pragma once

#include "mask.h"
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
    struct source *source;        /* or NULL */
    struct mask *mask;            /* NULL until it is first forced or faulty */
    bool on_off;                  /* it is 1 or 0, and takes on and off */
    double usual_low, usual_high; /* what it moves between; equal if unknown */
    unsigned visit;               /* of the search for loops */
};

struct model {
    const char *name;
    const struct doc *doc; /* until it is loaded */
    const struct model_type *type;
    struct model_port *ports;
    size_t port_count;
    void *state;
    const struct model *pump; /* that it takes its oil from, or NULL */
    bool masked;              /* a port has a mask */
    bool running;             /* it is loaded */
    bool in_loop;             /* it was read while it loaded */
    size_t begun;             /* the plant's count, when it last began to load */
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
/* A source of what the port takes. NULL after an error. */
struct source *port_read_source(const struct source_reader *reader, const struct doc *doc,
                                struct model_port *port);
/* Visits the signals that feed it. An output has some only if it is a formula or a sum. */
void port_each_tap(const struct model_port *port, tap_visitor *visit, void *context);

/* Made when first asked for. Call port_show() after changing it. */
struct mask *port_mask(struct model_port *port);
void port_show(struct model_port *port);
