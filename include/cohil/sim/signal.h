/* Signals by name: NODE.PIN, NODE.PIN.QUANTITY, NODE.OBJECT, NODE.state and MODEL.PORT. */
#pragma once

#include "bench.h"

enum signal_kind { SIGNAL_PIN, SIGNAL_PIN_QUANTITY, SIGNAL_OBJECT, SIGNAL_STATE, SIGNAL_PORT };

/* Resolved once; valid as long as the bench. */
struct signal {
    enum signal_kind kind;
    struct bench *bench;
    struct node *node; /* NULL for a port */
    struct pin *pin;
    enum pin_quantity quantity;
    const struct od_entry *entry;
    struct model_port *port;
};

bool signal_find(struct bench *bench, const char *name, struct place place, struct signal *signal,
                 struct error *error);
/* The same for what follows a node's name. */
bool signal_find_in_node(struct node *node, const char *name, struct place place,
                         struct signal *signal, struct error *error);
/* Visits each bare pin, state and port; with `everything` also pins' quantities and objects. */
void signal_each(struct bench *bench, bool everything,
                 void (*visit)(void *context, const struct signal *signal), void *context);
/* Adds its name in the usual spelling. */
void signal_name(const struct signal *signal, struct buffer *text);

/* A bare pin gives the quantity of its present mode; a state its enum nmt_state; a string 0. */
struct quantity signal_read(const struct signal *signal);
/* For a value of that dimension, a bare pin becomes its quantity. Others must already match. */
bool signal_narrow(struct signal *signal, enum dimension dimension, struct place place,
                   struct error *error);
/* False for a state, and for what a block or a model computes. */
bool signal_is_settable(const struct signal *signal);
/* Adds its value for people: "750 mA", "2500", "operational". */
void signal_format(const struct signal *signal, struct buffer *text);

/*
 * Setting has two steps, so that a scenario can be checked whole before it starts. The value is
 * anything a bench file allows there: "2.5 V", "on", a raw number, a source or a load.
 */
struct setting;

/* Changes nothing. The setting lives in the arena; NULL after an error. */
const struct setting *setting_prepare(struct arena *arena, const struct signal *signal,
                                      const struct doc *value, struct error *error);
/* May be repeated, and keeps nothing of the arena or the document. Only an object can refuse. */
bool setting_apply(const struct setting *setting, struct error *error);
/* Sets a narrowed signal to a plain number, as each step of a ramp does. */
bool signal_write(const struct signal *signal, double value, struct error *error);

/* The sections `models`, then `pins` and `drive`, once all nodes are there. Each may be NULL. */
bool bench_add_models(struct bench *bench, const struct doc *models, struct error *error);
bool node_wire_pins(struct node *node, const struct doc *pins, struct error *error);
bool node_drive_objects(struct node *node, const struct doc *drive, struct error *error);
