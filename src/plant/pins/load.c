#include "load.h"

#include <math.h>

#include "cohil/base/number.h"

/* A linear coefficient would take the resistance below zero in extreme cold. */
#define COLDEST_RATIO 0.05

static void follow_temperature(struct load *load, double ambient)
{
    const struct load_spec *spec = &load->spec;
    double excess = ambient + load->warming - LOAD_REFERENCE_TEMPERATURE;

    load->resistance = spec->resistance * fmax(1 + spec->coefficient * excess, COLDEST_RATIO);
    load->reach = lag_reach(TICK, spec->inductance / load->resistance);
    load->dither_frequency = 0;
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

bool load_warm(struct load *load, double ambient)
{
    double final = load->current * load->current * load->resistance / load->spec.cooling;
    double gap = final - load->warming;
    /* At a fixed voltage the power falls as it warms, so a longer step than this overshoots. */
    double longest =
        1 / (1 + final * load->spec.coefficient * load->spec.resistance / load->resistance);

    load->warming += gap * fmin(load->heat_reach, longest);
    follow_temperature(load, ambient);
    return fabs(gap) > LOAD_SETTLED;
}

double load_pwm_ripple(const struct load *load, struct pin_drive drive, double supply)
{
    double period = 1 / drive.frequency;
    double on = period * drive.target / 100;
    double time_constant = load->spec.inductance / load->resistance;

    if (on <= 0 || on >= period)
        return 0;
    return supply / load->resistance * lag_reach(on, time_constant) *
           lag_reach(period - on, time_constant) / lag_reach(period, time_constant);
}
