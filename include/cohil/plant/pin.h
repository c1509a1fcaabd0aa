/*
 * A terminal of a node, where function blocks meet the physical world. Blocks read `value`, and
 * write `mode` and `drive`. Sources, loads and faults do the rest.
 */
#pragma once

#include "cohil/base/doc.h"

enum pin_quantity {
    PIN_VOLTAGE,
    PIN_CURRENT,
    PIN_RESISTANCE,
    PIN_FREQUENCY,
    PIN_DUTY, /* % */
    PIN_TEMPERATURE,
    PIN_QUANTITIES
};

extern const char *const pin_quantity_names[PIN_QUANTITIES];
extern const enum dimension pin_quantity_dimensions[PIN_QUANTITIES];

enum pin_role {
    PIN_INPUT,
    PIN_POWER_OUTPUT,  /* nominal load: a 7 Ohm, 20 mH coil */
    PIN_SWITCH_OUTPUT, /* on/off only; 12 Ohm */
    PIN_SIGNAL_OUTPUT, /* either polarity; 10 kOhm for a voltage, 250 Ohm for a current */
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
};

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
    /* At the terminal, faults included. An output's current is its mean, without dither. */
    double value[PIN_QUANTITIES];
    bool floating; /* nothing holds the voltage, so a digital input follows its pull resistor */
    enum pin_wiring wiring;

    enum pin_quantity mode; /* what the bare pin reads as */
    bool digital;           /* it is used as on/off now */
    struct pin_drive drive;
};

/* A node's pins, with nothing wired: 24 V supply, 25 degC, open inputs and nominal loads. */
struct pin *pins_create(const struct pin_layout *layout);
void pins_destroy(struct pin *pins, const struct pin_layout *layout);
/* One millisecond: the loads follow their drives. */
void pins_tick(struct pin *pins, const struct pin_layout *layout);
