#include <stdlib.h>
#include <string.h>

#include "cohil/base/number.h"
#include "terminal.h"

#define NOMINAL_SUPPLY 24.0
#define NOMINAL_AMBIENT 25.0
/* Ohm: what a current input puts in the way of a short to the supply. */
#define INPUT_SHUNT 250.0

static const struct applied unwired = {.value[PIN_RESISTANCE] = PIN_OPEN_CIRCUIT, .floating = true};

double pin_quantity_limit(enum pin_quantity quantity, double value)
{
    static const double lowest[PIN_QUANTITIES] = {
        [PIN_VOLTAGE] = -1e9, [PIN_CURRENT] = -1e9, [PIN_TEMPERATURE] = -273.15};

    return clamp(value, lowest[quantity], quantity == PIN_DUTY ? 100 : 1e9);
}

void pin_add_offsets(struct pin *pin, const struct pin_fault *fault)
{
    if (pin->wiring != WIRING_INTACT)
        return;
    for (enum pin_quantity q = 0; q < PIN_QUANTITIES; q++)
        if (fault->offset[q] != 0)
            pin->value[q] = pin_quantity_limit(q, pin->value[q] + fault->offset[q]);
}

static struct applied shorted_to(double voltage)
{
    return (struct applied){.value = {[PIN_VOLTAGE] = voltage,
                                      [PIN_CURRENT] = voltage / INPUT_SHUNT,
                                      [PIN_RESISTANCE] = voltage > 0 ? PIN_OPEN_CIRCUIT : 0,
                                      [PIN_DUTY] = voltage > 0 ? 100 : 0}};
}

static inline void apply(struct applied *applied, enum pin_quantity quantity, double value)
{
    applied->value[quantity] = pin_quantity_limit(quantity, value);
    if (quantity == PIN_VOLTAGE)
        applied->floating = applied->at_supply = false;
}

static struct applied through_fault(const struct pin *pin)
{
    const struct terminal *terminal = pin->terminal;
    const struct pin_fault *fault = &terminal->faulty->fault;
    struct applied applied = fault->stuck ? terminal->faulty->held : terminal->applied;

    if (fault->wiring != WIRING_INTACT && pin->spec->mechanical)
        return applied;
    if (fault->wiring == WIRING_OPEN)
        return unwired;
    if (fault->wiring != WIRING_INTACT)
        return shorted_to(fault->wiring == WIRING_SHORT_TO_SUPPLY ? terminal->harness->supply_seen
                                                                  : 0);
    if (fault->forced)
        apply(&applied, fault->forced_quantity, fault->forced_value);
    return applied;
}

static void show_input(struct pin *pin)
{
    const struct terminal *terminal = pin->terminal;
    struct applied applied = terminal->faulty ? through_fault(pin) : terminal->applied;

    if (applied.at_supply)
        applied.value[PIN_VOLTAGE] = terminal->harness->supply_seen;
    if (pin->spec->role == PIN_SUPPLY)
        applied.value[PIN_CURRENT] = pin->value[PIN_CURRENT];
    memcpy(pin->value, applied.value, sizeof(pin->value));
    pin->floating = applied.floating;
    *terminal->harness->due |= pin->watchers | WAKE_OUTSIDE;
    pin->wiring = terminal->faulty ? terminal->faulty->fault.wiring : WIRING_INTACT;
    if (terminal->faulty)
        pin_add_offsets(pin, &terminal->faulty->fault);
}

/* All its other values are its block's. */
static void show_motor(struct pin *pin)
{
    const struct terminal *terminal = pin->terminal;

    pin->value[PIN_LOAD] = terminal->applied.value[PIN_LOAD];
    pin->wiring = terminal->faulty ? terminal->faulty->fault.wiring : WIRING_INTACT;
    pin->blocked = terminal->faulty && terminal->faulty->fault.blocked;
    *terminal->harness->due |= pin->watchers | WAKE_OUTSIDE;
}

static inline bool surroundings_changed(const struct harness *harness)
{
    return harness->supply_seen != harness->supply->value[PIN_VOLTAGE] ||
           harness->ambient_seen != harness->ambient->value[PIN_TEMPERATURE];
}

static void follow_surroundings(struct harness *harness)
{
    *harness->due |= WAKE_OUTSIDE;
    harness->supply_seen = harness->supply->value[PIN_VOLTAGE];
    harness->ambient_seen = harness->ambient->value[PIN_TEMPERATURE];
    for (struct pin *pin = harness->pins; pin < harness->pins + harness->count; pin++) {
        const struct terminal *terminal = pin->terminal;

        if (terminal->output)
            terminal->output->settled = false;
        else if (pin->spec->role == PIN_INPUT && (terminal->applied.at_supply || terminal->faulty))
            show_input(pin);
    }
}

static void changed(struct pin *pin)
{
    struct terminal *terminal = pin->terminal;

    if (terminal->output) {
        terminal->output->settled = false;
        *terminal->harness->due |= WAKE_OUTSIDE;
        return;
    }
    (pin->spec->role == PIN_MOTOR ? show_motor : show_input)(pin);
    if (pin->spec->role != PIN_INPUT && surroundings_changed(terminal->harness))
        follow_surroundings(terminal->harness);
}

static void set_load_resistance(struct pin *pin, double resistance)
{
    struct load_spec spec = pin->terminal->output->load.spec;

    spec.resistance = clamp(resistance, 1e-6, PIN_OPEN_CIRCUIT);
    pin_connect(pin, &spec);
}

__attribute__((noinline)) static void set_any(struct pin *pin, enum pin_quantity quantity,
                                              double value)
{
    if (pin->spec->role == PIN_MOTOR && quantity == PIN_ANGLE)
        pin->value[PIN_ANGLE] = pin_quantity_limit(PIN_ANGLE, value);
    else if (!pin->terminal->output)
        apply(&pin->terminal->applied, quantity, value);
    else if (quantity == PIN_RESISTANCE)
        set_load_resistance(pin, value);
    changed(pin);
}

/* Sources set sound inputs in every tick, which is worth a short way. */
void pin_set(struct pin *pin, enum pin_quantity quantity, double value)
{
    struct terminal *terminal = pin->terminal;

    if (pin->spec->role != PIN_INPUT || terminal->faulty) {
        set_any(pin, quantity, value);
        return;
    }
    apply(&terminal->applied, quantity, value);
    pin->value[quantity] = terminal->applied.value[quantity];
    pin->floating = terminal->applied.floating;
    *terminal->harness->due |= pin->watchers | WAKE_OUTSIDE;
}

void pin_switch(struct pin *pin, enum switch_level level)
{
    struct terminal *terminal = pin->terminal;

    if (terminal->output) {
        terminal->output->unloaded = level == SWITCH_OPEN;
    } else if (level == SWITCH_OPEN) {
        terminal->applied = unwired;
    } else {
        apply(&terminal->applied, PIN_VOLTAGE, level == SWITCH_ON ? NOMINAL_SUPPLY : 0);
        terminal->applied.at_supply = level == SWITCH_ON && pin->spec->role == PIN_INPUT;
    }
    changed(pin);
}

enum switch_level pin_level(const struct pin *pin)
{
    const struct applied *applied = &pin->terminal->applied;

    if (applied->floating)
        return SWITCH_OPEN;
    return applied->value[PIN_VOLTAGE] > 0 ? SWITCH_ON : SWITCH_OFF;
}

void pin_set_fault(struct pin *pin, const struct pin_fault *fault)
{
    struct terminal *terminal = pin->terminal;

    if (!fault) {
        free(terminal->faulty);
        terminal->faulty = NULL;
    } else {
        if (!terminal->faulty)
            terminal->faulty = must_allocate(1, sizeof(*terminal->faulty));
        if (!terminal->faulty->fault.stuck) {
            terminal->faulty->held = terminal->applied;
            terminal->faulty->held_drive = pin->drive;
        }
        terminal->faulty->fault = *fault;
    }
    changed(pin);
}

static enum pin_quantity first_quantity(const struct pin_spec *spec)
{
    if (spec->role == PIN_AMBIENT)
        return PIN_TEMPERATURE;
    if (spec->role == PIN_POWER_OUTPUT && (spec->quantities & 1U << PIN_CURRENT))
        return PIN_CURRENT;
    return spec->quantities ? (enum pin_quantity)__builtin_ctz(spec->quantities) : PIN_VOLTAGE;
}

static void attach_outputs(struct harness *harness)
{
    struct pin *end = harness->pins + harness->count;
    size_t count = 0;

    for (const struct pin *pin = harness->pins; pin < end; pin++)
        count += pin_is_output(pin);
    harness->outputs = must_allocate(count, sizeof(*harness->outputs));
    for (struct pin *pin = harness->pins; pin < end; pin++) {
        if (pin_is_output(pin)) {
            pin->terminal->output = &harness->outputs[harness->output_count++];
            output_init(pin->terminal->output, pin);
        } else if (pin->spec->role != PIN_MOTOR) {
            show_input(pin);
        }
    }
}

struct pin *pins_create(const struct pin_layout *layout)
{
    struct pin *pins = must_allocate(layout->count, sizeof(*pins));
    struct terminal *terminals = must_allocate(layout->count, sizeof(*terminals));
    struct harness *harness = must_allocate(1, sizeof(*harness));

    *harness = (struct harness){.pins = pins,
                                .count = layout->count,
                                .supply = &pins[layout->supply],
                                .ambient = &pins[layout->temperature],
                                .due = &harness->unheard};
    for (size_t i = 0; i < layout->count; i++) {
        const struct pin_spec *spec = &layout->specs[i];

        terminals[i] = (struct terminal){.harness = harness, .applied = unwired};
        pins[i] = (struct pin){.spec = spec,
                               .mode = first_quantity(spec),
                               .digital = spec->digital && !spec->quantities,
                               .terminal = &terminals[i]};
    }
    attach_outputs(harness);
    pin_set(harness->supply, PIN_VOLTAGE, NOMINAL_SUPPLY);
    pin_set(harness->ambient, PIN_TEMPERATURE, NOMINAL_AMBIENT);
    return pins;
}

size_t pins_footprint(const struct pin_layout *layout)
{
    return layout->count * (sizeof(struct pin) + sizeof(struct terminal) + sizeof(struct output));
}

void pins_destroy(struct pin *pins, const struct pin_layout *layout)
{
    if (!pins)
        return;
    for (size_t i = 0; i < layout->count; i++)
        free(pins[i].terminal->faulty);
    free(pins->terminal->harness->outputs);
    free(pins->terminal->harness);
    free(pins->terminal);
    free(pins);
}

void pins_report_to(struct pin *pins, uint64_t *due)
{
    pins->terminal->harness->due = due;
}

void pins_power(struct pin *pins, bool on)
{
    struct harness *harness = pins->terminal->harness;

    harness->powered = on;
    for (struct pin *pin = pins; !on && pin < pins + harness->count; pin++) {
        if (pin->spec->role == PIN_MOTOR)
            pin->value[PIN_SPEED] = pin->value[PIN_TORQUE] = pin->value[PIN_STATE] = 0;
    }
    follow_surroundings(harness);
}

static inline bool is_at_rest(const struct output *output)
{
    const struct pin_drive *now = &output->pin->drive, *seen = &output->seen;

    return output->settled && now->kind == seen->kind &&
           (now->kind == DRIVE_OFF ||
            (now->target == seen->target && now->frequency == seen->frequency &&
             now->dither_amplitude == seen->dither_amplitude));
}

void pins_tick(struct pin *pins, const struct pin_layout *layout)
{
    struct harness *harness = pins[layout->supply].terminal->harness;
    struct output *end = harness->outputs + harness->output_count;
    double power = 0;
    bool stepped = false;

    if (surroundings_changed(harness))
        follow_surroundings(harness);
    for (struct output *output = harness->outputs; output < end; output++) {
        if (!is_at_rest(output)) {
            output_step(output, harness);
            stepped = true;
        }
        power += output->draw;
    }
    if (stepped) {
        harness->supply->value[PIN_CURRENT] =
            harness->supply_seen > 0 ? power / harness->supply_seen : 0;
        *harness->due |= WAKE_OUTSIDE;
    }
}
