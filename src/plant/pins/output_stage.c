/* An output pin: its drive, faults and load make the values at its terminal. */
#include "load_step.h"
#include "terminal.h"

static const struct load_spec nominal_coil = {.resistance = 7, .inductance = 20e-3};
static const struct load_spec nominal_relay = {.resistance = 12};
static const struct load_spec nominal_voltmeter = {.resistance = 10e3};
static const struct load_spec nominal_ammeter = {.resistance = 250};

static void connect_nominal(struct output *output, enum pin_drive_kind kind)
{
    enum pin_role role = output->pin->spec->role;
    const struct load_spec *spec = role == PIN_POWER_OUTPUT ? &nominal_coil : &nominal_relay;

    if (role == PIN_SIGNAL_OUTPUT)
        spec = kind == DRIVE_CURRENT ? &nominal_ammeter : &nominal_voltmeter;
    load_configure(&output->load, spec, LOAD_REFERENCE_TEMPERATURE);
}

void output_init(struct output *output, struct pin *pin)
{
    *output = (struct output){.pin = pin, .nominal = true};
    connect_nominal(output, DRIVE_OFF);
    pin->value[PIN_RESISTANCE] = output->load.resistance;
}

void pin_connect(struct pin *pin, const struct load_spec *spec)
{
    struct output *output = pin->terminal->output;

    if (spec->heat_capacity != output->load.spec.heat_capacity)
        output->load.warming = 0;
    load_configure(&output->load, spec, pin->terminal->harness->ambient_seen);
    output->nominal = output->unloaded = output->settled = false;
    *pin->terminal->harness->due |= WAKE_OUTSIDE;
    pin->value[PIN_RESISTANCE] = output->load.resistance;
}

static struct pin_drive forced_drive(const struct pin_fault *fault, struct pin_drive drive)
{
    drive.target = fault->forced_value;
    if (fault->forced_quantity == PIN_CURRENT)
        drive.kind = DRIVE_CURRENT;
    else
        drive.kind = fault->forced_quantity == PIN_DUTY ? DRIVE_DUTY : DRIVE_VOLTAGE;
    return drive;
}

static void suffer(struct load_conditions *conditions, const struct faulty *faulty, bool powered)
{
    if (faulty->fault.wiring != WIRING_INTACT)
        conditions->wiring = faulty->fault.wiring;
    if (!powered)
        return;
    if (faulty->fault.stuck)
        conditions->drive = faulty->held_drive;
    if (faulty->fault.forced)
        conditions->drive = forced_drive(&faulty->fault, conditions->drive);
}

static void show(struct output *output, const struct load_conditions *conditions)
{
    struct load *load = &output->load;
    struct pin *pin = output->pin;
    bool driven = conditions->drive.kind != DRIVE_OFF && conditions->wiring <= WIRING_OPEN;
    bool switching = !conditions->bipolar && conditions->supply > 0;

    pin->wiring = conditions->wiring;
    pin->value[PIN_VOLTAGE] = load->voltage;
    pin->value[PIN_CURRENT] = load->current;
    pin->value[PIN_RESISTANCE] = pin->wiring == WIRING_OPEN ? PIN_OPEN_CIRCUIT : load->resistance;
    pin->value[PIN_FREQUENCY] = driven ? conditions->drive.frequency : 0;
    pin->value[PIN_DUTY] = switching ? 100 * load->voltage / conditions->supply : 0;
    if (driven && conditions->drive.kind == DRIVE_DUTY && conditions->supply > 0)
        pin->value[PIN_DUTY] = pin_quantity_limit(PIN_DUTY, conditions->drive.target);
    pin->value[PIN_TEMPERATURE] = conditions->ambient + load->warming;
    pin->value[PIN_DITHER] = load_ripple(load, conditions);
}

static struct load_conditions sound_conditions(const struct pin *pin, const struct harness *harness)
{
    return (struct load_conditions){
        .drive = pin->drive,
        .supply = harness->supply_seen > 0 ? harness->supply_seen : 0,
        .ambient = harness->ambient_seen,
    };
}

static void step(struct output *output, const struct load_conditions *conditions)
{
    output->seen = output->pin->drive;
    output->settled = !load_step(&output->load, conditions);
    output->draw = output->load.voltage * output->load.current;
    show(output, conditions);
}

__attribute__((noinline)) static void step_any(struct output *output, const struct harness *harness)
{
    struct pin *pin = output->pin;
    const struct faulty *faulty = pin->terminal->faulty;
    struct load_conditions conditions = sound_conditions(pin, harness);

    conditions.wiring = output->unloaded ? WIRING_OPEN : WIRING_INTACT;
    conditions.bipolar = pin->spec->role == PIN_SIGNAL_OUTPUT;
    if (faulty)
        suffer(&conditions, faulty, harness->powered);
    if (conditions.bipolar && output->nominal)
        connect_nominal(output, conditions.drive.kind);
    step(output, &conditions);
    if (faulty)
        pin_add_offsets(pin, &faulty->fault);
}

static bool is_regulated_coil(const struct output *output)
{
    const struct pin *pin = output->pin;

    return pin->drive.kind == DRIVE_CURRENT && pin->spec->role == PIN_POWER_OUTPUT &&
           !pin->terminal->faulty && !output->unloaded && !(output->load.spec.heat_capacity > 0);
}

/* Most loads that move are sound regulated coils. Their own copy of step() costs half as much. */
__attribute__((flatten)) void output_step(struct output *output, const struct harness *harness)
{
    const struct load_conditions conditions = sound_conditions(output->pin, harness);

    if (is_regulated_coil(output))
        step(output, &conditions);
    else
        step_any(output, harness);
}
