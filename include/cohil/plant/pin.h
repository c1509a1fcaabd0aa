/*
 * A terminal of a node, where function blocks meet the physical world. Blocks read `value`, and
 * write `mode` and `drive`. Sources, loads and faults do the rest.
 */
#pragma once

#include "cohil/base/doc.h"

struct od_entry;

enum pin_quantity {
    PIN_VOLTAGE,
    PIN_CURRENT,
    PIN_RESISTANCE,
    PIN_FREQUENCY,
    PIN_DUTY, /* % */
    PIN_TEMPERATURE,
    PIN_DITHER, /* A, peak to peak: the dither or PWM ripple that an output's load lets through */
    PIN_QUANTITIES,

    /* A mechanical pin has these in the same places, so that no pin needs room for both kinds. */
    PIN_ANGLE = 0,
    PIN_LOAD, /* the torque that a motor's load takes, against rising angles */
    PIN_SPEED,
    PIN_TORQUE,
    PIN_POSITION, /* as the drive counts it */
    PIN_STATE,    /* an enum motor_state */
};

/* Those of CiA 402. */
enum motor_state {
    MOTOR_NOT_READY,
    MOTOR_SWITCH_ON_DISABLED,
    MOTOR_READY_TO_SWITCH_ON,
    MOTOR_SWITCHED_ON,
    MOTOR_OPERATION_ENABLED,
    MOTOR_QUICK_STOP_ACTIVE,
    MOTOR_FAULT_REACTION_ACTIVE,
    MOTOR_FAULT,
    MOTOR_STATES
};

/* "operation-enabled" */
extern const char *const motor_state_names[MOTOR_STATES];

/* Ohm: what an open circuit reads as. */
#define PIN_OPEN_CIRCUIT 1e9

/* Of an electrical pin. */
extern const char *const pin_quantity_names[PIN_QUANTITIES];
extern const enum dimension pin_quantity_dimensions[PIN_QUANTITIES];

/* Keeps a value within what the quantity can be. */
double pin_quantity_limit(enum pin_quantity quantity, double value);

enum pin_role {
    PIN_INPUT,
    PIN_POWER_OUTPUT,  /* nominal load: a 7 Ohm, 20 mH coil */
    PIN_SWITCH_OUTPUT, /* on/off only; 12 Ohm */
    PIN_SIGNAL_OUTPUT, /* either polarity; 10 kOhm for a voltage, 250 Ohm for a current */
    PIN_MOTOR,         /* its block moves it, and the outside gives it a load */
    PIN_SUPPLY,
    PIN_AMBIENT,
};

/* One pin of a device. */
struct pin_spec {
    const char *name;
    const char **aliases;
    size_t alias_count;
    enum pin_role role;
    unsigned quantities; /* what it measures or drives: bits numbered by enum pin_quantity */
    bool digital;        /* can work as on/off */
    bool mechanical;     /* a motor, or an input that takes an angle */
};

/* Of a quantity that the pin has. */
const char *pin_quantity_name(const struct pin_spec *spec, enum pin_quantity quantity);

static inline enum dimension pin_dimension(const struct pin_spec *spec, enum pin_quantity quantity)
{
    static const enum dimension mechanical[PIN_QUANTITIES] = {DIM_ANGLE, DIM_TORQUE, DIM_ROTATION,
                                                              DIM_TORQUE};

    return (spec->mechanical ? mechanical : pin_quantity_dimensions)[quantity];
}

/* A device's pins: those of its file, then `supply` and `temperature`. */
struct pin_layout {
    struct pin_spec *specs;
    size_t count;
    size_t supply, temperature;
};

/* By name or alias; false and a message with the nearest name if there is none. */
bool pin_layout_find(const struct pin_layout *layout, const char *name, struct place place,
                     size_t *index, struct error *error);

enum pin_drive_kind {
    DRIVE_OFF,
    DRIVE_CURRENT, /* regulated, as far as the supply and the load allow */
    DRIVE_VOLTAGE, /* mean */
    DRIVE_DUTY,
    DRIVE_ON, /* the supply */
};

struct pin_drive {
    enum pin_drive_kind kind;
    double target;           /* A, V or % */
    double frequency;        /* of the PWM, or of the dither for DRIVE_CURRENT */
    double dither_amplitude; /* A, peak to peak */
};

/* What an output stage can tell about its wire. */
enum pin_wiring { WIRING_INTACT, WIRING_OPEN, WIRING_SHORT_TO_GROUND, WIRING_SHORT_TO_SUPPLY };

struct pin {
    const struct pin_spec *spec;
    /*
     * At the terminal, faults included. An output's current is the mean in its load, without
     * dither; unless the wiring is intact, none of it passes the output stage. The supply's current
     * is what the outputs draw.
     */
    double value[PIN_QUANTITIES];
    bool floating; /* nothing holds the voltage, so a digital input follows its pull resistor */
    bool blocked;  /* a motor cannot turn */
    enum pin_wiring wiring;

    enum pin_quantity mode; /* what the bare pin reads as */
    bool digital;           /* it is used as on/off now */
    double low, high;       /* the range of `mode` that it is set up for; equal if unknown */
    const struct od_entry *mode_setting; /* the object that chooses an input's mode, or NULL */
    struct pin_drive drive;

    unsigned fed;      /* the quantities that sources drive, as bits */
    uint64_t watchers; /* bits that are reported when an input changes */
    struct terminal *terminal;
};

static inline bool pin_is_output(const struct pin *pin)
{
    return pin->spec->role >= PIN_POWER_OUTPUT && pin->spec->role <= PIN_SIGNAL_OUTPUT;
}

/* An output or a motor: what a block can explain. */
static inline bool pin_is_driven(const struct pin *pin)
{
    return pin_is_output(pin) || pin->spec->role == PIN_MOTOR;
}

/* What an output's sense resistor sees: none of the load's current once the wire is at fault. */
static inline double pin_sensed_current(const struct pin *pin)
{
    return pin->wiring == WIRING_INTACT ? pin->value[PIN_CURRENT] : 0;
}

/* The quantities that can be read from a pin, and those that can be set, as bits. */
unsigned pin_readable(const struct pin_spec *spec);
unsigned pin_settable(const struct pin_spec *spec);
/* Which of `quantities` has that dimension; false and a message that lists them if none. */
bool pin_pick_quantity(const struct pin_spec *spec, unsigned quantities, enum dimension dimension,
                       struct place place, enum pin_quantity *quantity, struct error *error);

/* A node's pins, with nothing wired: 24 V supply, 25 degC, open inputs and nominal loads. */
struct pin *pins_create(const struct pin_layout *layout);
void pins_destroy(struct pin *pins, const struct pin_layout *layout);
/* The most bytes that they take. */
size_t pins_footprint(const struct pin_layout *layout);
/* Whether the node is running. Only then does a stuck output drive its load. */
void pins_power(struct pin *pins, bool on);

enum { WAKE_OUTSIDE = 1 };

/*
 * From now on, a change to an input sets its `watchers` in `*due`. That, any other change from
 * outside, and a tick in which a load moves all set WAKE_OUTSIDE.
 */
void pins_report_to(struct pin *pins, uint64_t *due);
/* One millisecond, with or without power: the loads follow their drives. */
void pins_tick(struct pin *pins, const struct pin_layout *layout);

/* The outside's hold on a pin. An input shows each change at once, an output after a tick. */

enum switch_level { SWITCH_OPEN = -1, SWITCH_OFF, SWITCH_ON };

bool level_parse(const char *text, enum switch_level *level);

/* Of an output, only the resistance can be set: that of its load. */
void pin_set(struct pin *pin, enum pin_quantity quantity, double value);
/* On is the supply and off is ground. Open takes everything off the pin, an output's load too. */
void pin_switch(struct pin *pin, enum switch_level level);

/* The level that comes nearest to what is applied to an input. */
enum switch_level pin_level(const struct pin *pin);

/* A resistor, coil or lamp between an output and ground. */
struct load_spec {
    double resistance;    /* at 20 degC */
    double inductance;    /* 0 for none */
    double heat_capacity; /* J/K; 0 if it does not warm up */
    double cooling;       /* W/K */
    double coefficient;   /* of its resistance, per K */
};

/* Whether `doc` is a mapping with the key `resistor`, `coil` or `lamp`. */
bool load_spec_is_in(const struct doc *doc);
bool load_spec_read(const struct doc *doc, struct load_spec *spec, struct error *error);
void pin_connect(struct pin *pin, const struct load_spec *spec);

/* Everything that is wrong with a pin. Zeroed: nothing. */
struct pin_fault {
    enum pin_wiring wiring;
    bool stuck; /* an input keeps its values, an output its drive */
    bool blocked;
    bool forced;
    enum pin_quantity forced_quantity;
    double forced_value;
    double offset[PIN_QUANTITIES];
};

/* Replaces the pin's fault; NULL mends it. */
void pin_set_fault(struct pin *pin, const struct pin_fault *fault);
