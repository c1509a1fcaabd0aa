#include "pin_force.h"

#include "plant/pins/terminal.h"

struct pin_force {
    struct pin *pin;
    unsigned quantities; /* as bits; an output has one */
    double values[PIN_QUANTITIES];
    bool is_level; /* the voltage is `level` */
    enum switch_level level;
    struct applied behind;  /* of an input */
    struct pin_fault fault; /* of an output, without the force */
};

static struct pin_force *find(const struct pin_forces *forces, const struct pin *pin)
{
    for (size_t i = 0; i < forces->count; i++)
        if (forces->items[i].pin == pin)
            return &forces->items[i];
    return NULL;
}

/* An output is forced as a stuck one is, unless it really is stuck. */
static void show_output(const struct pin_force *force)
{
    struct pin_fault fault = force->fault;

    if (force->quantities && !fault.stuck) {
        fault.forced = true;
        fault.forced_quantity = (enum pin_quantity)__builtin_ctz(force->quantities);
        fault.forced_value = force->values[fault.forced_quantity];
    }
    pin_set_fault(force->pin, &fault);
}

static void show_input(const struct pin_force *force)
{
    struct pin *pin = force->pin;
    const struct faulty *faulty = pin->terminal->faulty;

    pin->terminal->applied = force->behind;
    /* Has the pin show what is applied to it. */
    pin_set_fault(pin, faulty ? &faulty->fault : NULL);
    if (force->is_level)
        pin_switch(pin, force->level);
    for (enum pin_quantity q = 0; q < PIN_QUANTITIES; q++)
        if (force->quantities & 1U << q && !(q == PIN_VOLTAGE && force->is_level))
            pin_set(pin, q, force->values[q]);
}

static void show(const struct pin_force *force)
{
    (pin_is_output(force->pin) ? show_output : show_input)(force);
}

/* Between these two, a change to an input goes to what is behind its force. */
static struct pin_force *lift(const struct pin_forces *forces, struct pin *pin)
{
    struct pin_force *force = find(forces, pin);

    if (force)
        pin->terminal->applied = force->behind;
    return force;
}

static void lower(struct pin_force *force)
{
    if (!force)
        return;
    force->behind = force->pin->terminal->applied;
    show(force);
}

void forces_set_pin(struct pin_forces *forces, struct pin *pin, enum pin_quantity quantity,
                    double value)
{
    struct pin_force *force = lift(forces, pin);

    pin_set(pin, quantity, value);
    lower(force);
}

void forces_switch_pin(struct pin_forces *forces, struct pin *pin, enum switch_level level)
{
    struct pin_force *force = lift(forces, pin);

    pin_switch(pin, level);
    lower(force);
}

void forces_fault_pin(struct pin_forces *forces, struct pin *pin, const struct pin_fault *fault)
{
    struct pin_force *force = pin_is_output(pin) ? find(forces, pin) : NULL;

    if (!force) {
        pin_set_fault(pin, fault);
        return;
    }
    force->fault = fault ? *fault : (struct pin_fault){0};
    show(force);
}

static struct pin_force *find_or_add(struct pin_forces *forces, struct pin *pin)
{
    const struct terminal *terminal = pin->terminal;
    struct pin_force *force = find(forces, pin);

    if (force)
        return force;
    forces->items = array_grow(forces->items, forces->count, sizeof(*force));
    force = &forces->items[forces->count++];
    *force = (struct pin_force){.pin = pin, .behind = terminal->applied};
    if (terminal->faulty)
        force->fault = terminal->faulty->fault;
    return force;
}

void forces_hold_value(struct pin_forces *forces, struct pin *pin, enum pin_quantity quantity,
                       double value)
{
    struct pin_force *force = find_or_add(forces, pin);

    force->quantities = (pin_is_output(pin) ? 0 : force->quantities) | 1U << quantity;
    force->values[quantity] = value;
    force->is_level &= quantity != PIN_VOLTAGE;
    show(force);
}

void forces_hold_level(struct pin_forces *forces, struct pin *pin, enum switch_level level)
{
    struct pin_force *force;

    if (pin_is_output(pin)) {
        forces_hold_value(forces, pin, PIN_DUTY, level == SWITCH_ON ? 100 : 0);
        return;
    }
    force = find_or_add(forces, pin);
    force->quantities |= 1U << PIN_VOLTAGE;
    force->is_level = true;
    force->level = level;
    show(force);
}

void forces_let_go(struct pin_forces *forces, struct pin *pin, unsigned quantities)
{
    struct pin_force *force = find(forces, pin);

    if (!force)
        return;
    force->quantities &= ~quantities;
    force->is_level &= !(quantities & 1U << PIN_VOLTAGE);
    show(force);
    if (force->quantities == 0)
        *force = forces->items[--forces->count];
}

unsigned forces_on(const struct pin_forces *forces, const struct pin *pin)
{
    const struct pin_force *force = find(forces, pin);

    return force ? force->quantities : 0;
}
