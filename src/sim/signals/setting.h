/* A change to a signal that has been checked, and waits to be made. */
#pragma once

#include "cohil/sim/signal.h"

enum setting_kind { SET_NUMBER, SET_OBJECT, SET_LEVEL, SET_SOURCE, SET_LOAD, SET_WIRE };

struct setting {
    enum setting_kind kind;
    bool forces;
    struct signal signal; /* a pin is narrowed to the quantity that is set */
    struct place place;
    unsigned releases; /* the pin's quantities whose sources end */
    double number;
    struct od_value value;
    enum switch_level level;
    const struct source *source;
    const char *name; /* the signal's, for messages */
    struct load_spec load;
    const struct pin *wire;
    struct setting *next; /* in a list for one pin */
};

/* Those of a pin that the signal stands for, as bits. */
static inline unsigned signal_quantities(const struct signal *signal)
{
    return signal->kind == SIGNAL_PIN ? ~0U : 1U << signal->quantity;
}

/* signal_name(), in the arena. */
const char *signal_name_in(struct arena *arena, const struct signal *signal);
/* Reads a value, or a list of them for a pin, without asking whether the signal can be set. */
struct setting *setting_read(struct arena *arena, const struct signal *signal,
                             const struct doc *value, struct error *error);
/* False for what is meant as a plain value or a label. */
bool object_takes_as_source(const struct signal *signal, const struct doc *value);
/* For one that `forces`. */
bool force_apply(const struct setting *setting, struct error *error);
/* Says why an object refused a write. False. */
bool fail_refused(const struct signal *signal, enum od_abort code, const struct error *why,
                  struct place place, struct error *error);
