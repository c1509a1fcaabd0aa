/* What a kind of model provides, and what it may use while it loads. */
#pragma once

#include "cohil/base/number.h"
#include "cohil/plant/plant.h"
#include "lag.h"
#include "parameter.h"

struct port_spec {
    const char *name;
    enum port_role role;
    enum dimension dimension; /* an input of DIM_ANY is left to load() */
    double usual;
};

struct model_loader {
    struct plant *plant;
    struct model *model;
    const struct doc *doc; /* the model's own mapping */
    const struct source_reader *reader;
    supply_finder *find_supply;
    struct arena *arena; /* lasts as long as the model */
    struct error *error;
};

typedef void source_visitor(void *context, const struct source *source);

struct model_type {
    const char *name;
    const char *keys; /* an input's key is its name */
    const struct port_spec *ports;
    size_t port_count;
    size_t state_size;
    /* The inputs are connected and the state is zeroed. */
    bool (*load)(const struct model_loader *loader, struct model_port *ports, void *state);
    /* One millisecond. The inputs have their values. */
    void (*step)(struct model_port *ports, void *state);
    /* The rest may be left out. For a model that reads signals other than through its inputs: */
    void (*each_source)(const void *state, source_visitor *visit, void *context);
    /* For a model whose ports have other names too. NULL after an error. */
    struct model_port *(*find_port)(const void *state, const char *name, struct place place,
                                    struct error *error);
    void (*release)(void *state);
    bool stateless; /* its outputs follow from what it reads, at once */
};

extern const struct model_type valve_type, on_off_valve_type, cylinder_type, motor_type, fan_type,
    tank_type, thermal_type, supply_type, lag_type, integrator_type, delay_type, gain_type,
    sum_type, formula_type, pump_type, winch_type, slew_type, relay_type, emergency_stop_type,
    fmu_type;

bool model_load(struct model_loader *loader);
/* For a formula that a loop has come back to. */
bool model_load_again(const struct model_loader *loader);
void model_step(const struct model *model);
void model_release(const struct model *model);

static inline void port_spans(struct model_port *port, double low, double high)
{
    port->usual_low = low;
    port->usual_high = high;
}

static inline void port_make_on_off(struct model_port *port)
{
    port->dimension = DIM_NONE;
    port->on_off = true;
    port->low = 0;
    port->high = 1;
}

/* How large an input usually gets, as far as its source tells. */
double port_largest(const struct model_port *port);
/* Connects an input to what its key names, if it is there. */
bool model_connect(const struct model_loader *loader, struct model_port *port);
/* Gives a state its limits, and its value from the key `initial`. */
bool model_limit_state(const struct model_loader *loader, struct model_port *port, double low,
                       double high);
/* The noise stream for a part of a model. */
struct random plant_random(const struct plant *plant, const struct model *model, const char *part);
/* NULL if there is none. */
const struct fmu_importer *plant_fmu_importer(const struct plant *plant);
/* Warns, and sets plant_failure(). */
void plant_fail(struct plant *plant, const char *why);
