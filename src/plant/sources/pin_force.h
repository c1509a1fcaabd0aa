/* Pins that are forced, and what is applied to them meanwhile. */
#pragma once

#include "cohil/plant/pin.h"

struct pin_forces {
    struct pin_force *items;
    size_t count;
};

/* The plant_*() functions of like names. */
void forces_set_pin(struct pin_forces *forces, struct pin *pin, enum pin_quantity quantity,
                    double value);
void forces_switch_pin(struct pin_forces *forces, struct pin *pin, enum switch_level level);
void forces_fault_pin(struct pin_forces *forces, struct pin *pin, const struct pin_fault *fault);
void forces_hold_value(struct pin_forces *forces, struct pin *pin, enum pin_quantity quantity,
                       double value);
void forces_hold_level(struct pin_forces *forces, struct pin *pin, enum switch_level level);
void forces_let_go(struct pin_forces *forces, struct pin *pin, unsigned quantities);
unsigned forces_on(const struct pin_forces *forces, const struct pin *pin);
