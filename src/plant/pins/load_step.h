/* One millisecond of a load. It is inline, so that output_step() can have a copy for coils. */
#pragma once

#include "cohil/base/number.h"
#include "load.h"

/* A signal output's stage has a converter of its own, which gives at least so many volts. */
#define SIGNAL_RAIL 12.0

/* The mean voltage that the stage asks for. A regulator aims at its target for the tick's end. */
static inline double demand(const struct load *load, const struct load_conditions *conditions)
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

static inline double terminal_voltage(const struct load *load,
                                      const struct load_conditions *conditions)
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

/* False once further ticks under the same conditions would change nothing. */
static inline bool load_step(struct load *load, const struct load_conditions *conditions)
{
    bool open = conditions->wiring == WIRING_OPEN;
    double final;
    bool moving;

    load->voltage = terminal_voltage(load, conditions);
    final = open ? 0 : load->voltage / load->resistance;
    moving = !open && fabs(final - load->current) > LOAD_SETTLED;
    load->current = moving ? load->current + (final - load->current) * load->reach : final;
    if (load->spec.heat_capacity > 0)
        moving |= load_warm(load, conditions->ambient);
    return moving;
}

/* A square wave of voltage round the mean, as wide as the supply and ground leave room for. */
static inline double dither(struct load *load, const struct load_conditions *conditions)
{
    const struct pin_drive *drive = &conditions->drive;
    double mean = load->current * load->resistance;
    double room = clamp(conditions->supply - mean, -INFINITY, mean);
    double most;

    if (drive->frequency != load->dither_frequency) {
        load->dither_frequency = drive->frequency;
        load->dither_reach =
            lag_reach(0.5 / drive->frequency, load->spec.inductance / load->resistance);
    }
    most = 2 * (room > 0 ? room : 0) / load->resistance * load->dither_reach /
           (2 - load->dither_reach);
    return drive->dither_amplitude < most ? drive->dither_amplitude : most;
}

/* The swing of its current, peak to peak. */
static inline double load_ripple(struct load *load, const struct load_conditions *conditions)
{
    const struct pin_drive *drive = &conditions->drive;

    if (drive->kind == DRIVE_CURRENT ? drive->dither_amplitude <= 0 : drive->kind != DRIVE_DUTY)
        return 0;
    if (conditions->wiring != WIRING_INTACT || drive->frequency <= 0)
        return 0;
    return drive->kind == DRIVE_DUTY ? load_pwm_ripple(load, conditions->drive, conditions->supply)
                                     : dither(load, conditions);
}
