/*
 * Signals by name: NODE.PIN, NODE.PIN.QUANTITY, NODE.OBJECT, NODE.state and MODEL.PORT, or the
 * user's own word for one of them.
 */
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
/* Adds what to call it: the bench's name for it, or else its path. */
void signal_name(const struct signal *signal, struct buffer *text);
/* Adds "boom.in1", in the usual spelling, whatever the bench calls it. */
void signal_path(const struct signal *signal, struct buffer *text);
/* What `names` calls exactly this signal, or NULL. */
const char *signal_given_name(const struct signal *signal);
/* Visits the signals in `names`, in file order. */
void signal_each_named(struct bench *bench,
                       void (*visit)(void *context, const struct signal *signal), void *context);
/* Whether a text that could be a value is meant as a signal's name: "boom.in1", "lever". */
bool signal_text_is_name(const struct bench *bench, const char *text);

/* A bare pin gives the quantity of its present mode; a state its enum nmt_state; a string 0. */
struct quantity signal_read(const struct signal *signal);
/* For a value of that dimension, a bare pin becomes its quantity. Others must already match. */
bool signal_narrow(struct signal *signal, enum dimension dimension, struct place place,
                   struct error *error);
/* False for a state, and for what a block or a model computes. */
bool signal_is_settable(const struct signal *signal);
/* Adds its value for people: "750 mA", "2500", "1 (voltage)", "operational". */
void signal_format(const struct signal *signal, struct buffer *text);
/* The device's word for an object's present value, or NULL. */
const char *signal_label(const struct signal *signal);
/* The number that a word stands for: an object's label, or on and off for an on/off port. */
bool signal_parse_label(const struct signal *signal, const char *text, double *value);
/* As od_value_parse(), and it takes the entry's labels too. */
bool object_value_parse(const struct od_entry *entry, const char *text, struct place place,
                        struct arena *arena, struct od_value *value, struct error *error);

/* What feeds it: "wire", or a source's key such as "sine" or "from". NULL for nothing. */
const char *signal_source_kind(const struct signal *signal);
/* Visits the signals that it is wired from. A formula or a sum can have several. */
void signal_each_cause(const struct signal *signal,
                       void (*visit)(void *context, const struct signal *cause), void *context);
/* What a slider or an axis should span, in the unit of signal_read(). False for a state or text. */
bool signal_range(const struct signal *signal, double *low, double *high);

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
/* Before it is applied: as signal_source_kind(), for a source or wire that it would end for good.
 */
const char *setting_cuts(const struct setting *setting);
/* Sets a narrowed signal to a plain number, as each step of a ramp does. */
bool signal_write(const struct signal *signal, double value, struct error *error);

/*
 * Forcing shows a plain value in place of the signal's own, which goes on behind it. It has the
 * same two steps: setting_apply() starts it. Any signal that is a number can be forced.
 */
const struct setting *force_prepare(struct arena *arena, const struct signal *signal,
                                    const struct doc *value, struct error *error);
/* Does nothing unless it is forced. A bare pin stands for all its quantities. */
void signal_release(const struct signal *signal);
bool signal_is_forced(const struct signal *signal);
/* Visits the signals that are forced; pins as bare ones. */
void signal_each_forced(struct bench *bench,
                        void (*visit)(void *context, const struct signal *signal), void *context);

/*
 * The sections `names` and `models`, then `pins` and `drive`, once all nodes are there. Each may
 * be NULL.
 */
bool bench_add_models(struct bench *bench, const struct doc *names, const struct doc *models,
                      struct error *error);
bool node_wire_pins(struct node *node, const struct doc *pins, const struct warner *warner,
                    struct error *error);
bool node_drive_objects(struct node *node, const struct doc *drive, struct error *error);
