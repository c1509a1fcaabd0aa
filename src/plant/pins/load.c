#include "load.h"

#include <math.h>

#include "cohil/base/number.h"

/* Closer than this to its final value, a current (A) or temperature (K) has arrived. */
#define SETTLED 1e-9
/* A linear coefficient would take the resistance below zero in extreme cold. */
#define COLDEST_RATIO 0.05
/* A signal output's stage has a converter of its own, which gives at least so many volts. */
#define SIGNAL_RAIL 12.0

static void follow_temperature(struct load *load, double ambient)
{
    const struct load_spec *spec = &load->spec;
    double excess = ambient + load->warming - LOAD_REFERENCE_TEMPERATURE;

    load->resistance = spec->resistance * fmax(1 + spec->coefficient * excess, COLDEST_RATIO);
    load->reach = lag_reach(TICK, spec->inductance / load->resistance);
}

void load_configure(struct load *load, const struct load_spec *spec, double ambient)
{
    load->spec = *spec;
    if (spec->heat_capacity > 0)
        load->heat_reach = lag_reach(TICK, spec->heat_capacity / spec->cooling);
    else
        load->warming = 0;
    follow_temperature(load, ambient);
}

/* The mean voltage that the stage asks for. A regulator aims at its target for the tick's end. */
static double demand(const struct load *load, const struct load_conditions *conditions)
{
    double target = conditions->drive.target;

    switch (conditions->drive.kind) {
    case DRIVE_CURRENT:
        if (conditions->wiring == WIRING_OPEN)
            return target == 0 ? 0 : copysign(conditions->supply, target);
        return load->resistance * (load->current + (target - load->current) / load->reach);
    case DRIVE_VOLTAGE:
        return target;
    case DRIVE_DUTY:
        return conditions->supply * target / 100;
    case DRIVE_ON:
        return conditions->supply;
    default:
        return 0;
    }
}

static double terminal_voltage(const struct load *load, const struct load_conditions *conditions)
{
    double supply = conditions->supply;

    if (conditions->wiring == WIRING_SHORT_TO_GROUND)
        return 0;
    if (conditions->wiring == WIRING_SHORT_TO_SUPPLY)
        return supply;
    if (conditions->bipolar && supply > 0)
        supply = fmax(supply, SIGNAL_RAIL);
    return clamp(demand(load, conditions), conditions->bipolar ? -supply : 0, supply);
}

static bool warm(struct load *load, double ambient)
{
    double final = load->current * load->current * load->resistance / load->spec.cooling;
    double gap = final - load->warming;
    /* At a fixed voltage the power falls as it warms, so a longer step than this overshoots. */
    double longest =
        1 / (1 + final * load->spec.coefficient * load->spec.resistance / load->resistance);

    load->warming += gap * fmin(load->heat_reach, longest);
    follow_temperature(load, ambient);
    return fabs(gap) > SETTLED;
}

bool load_step(struct load *load, const struct load_conditions *conditions)
{
    bool open = conditions->wiring == WIRING_OPEN;
    double final;
    bool moving;

    load->voltage = terminal_voltage(load, conditions);
    final = open ? 0 : load->voltage / load->resistance;
    moving = !open && fabs(final - load->current) > SETTLED;
    load->current = moving ? load->current + (final - load->current) * load->reach : final;
    if (load->spec.heat_capacity > 0)
        moving |= warm(load, conditions->ambient);
    return moving;
}

/* A square wave of voltage round the mean, as wide as the supply and ground leave room for. */
static double dither(const struct load *load, const struct load_conditions *conditions)
{
    double mean = load->current * load->resistance;
    double room = fmax(fmin(mean, conditions->supply - mean), 0);
    double half =
        lag_reach(0.5 / conditions->drive.frequency, load->spec.inductance / load->resistance);

    return fmin(conditions->drive.dither_amplitude,
                2 * room / load->resistance * half / (2 - half));
}

static double pwm_ripple(const struct load *load, const struct load_conditions *conditions)
{
    double period = 1 / conditions->drive.frequency;
    double on = period * conditions->drive.target / 100;
    double time_constant = load->spec.inductance / load->resistance;

    if (on <= 0 || on >= period)
        return 0;
    return conditions->supply / load->resistance * lag_reach(on, time_constant) *
           lag_reach(period - on, time_constant) / lag_reach(period, time_constant);
}

double load_ripple(const struct load *load, const struct load_conditions *conditions)
{
    const struct pin_drive *drive = &conditions->drive;

    if (drive->kind == DRIVE_CURRENT ? drive->dither_amplitude <= 0 : drive->kind != DRIVE_DUTY)
        return 0;
    if (conditions->wiring != WIRING_INTACT || drive->frequency <= 0)
        return 0;
    return drive->kind == DRIVE_DUTY ? pwm_ripple(load, conditions) : dither(load, conditions);
}
