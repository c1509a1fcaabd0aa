/* An output stage and its load: a resistance and an inductance in series, which may warm up. */
#pragma once

#include "cohil/plant/pin.h"
#include "plant/lag.h"

/* The temperature at which a load has its stated resistance. */
#define LOAD_REFERENCE_TEMPERATURE 20.0

/* Closer than this to its final value, a current (A) or temperature (K) has arrived. */
#define LOAD_SETTLED 1e-9

/* What a load sees of its node during one tick. */
struct load_conditions {
    struct pin_drive drive;
    enum pin_wiring wiring;
    double supply, ambient;
    bool bipolar;
};

struct load {
    struct load_spec spec;
    double current, voltage; /* the voltage is the mean over the last tick */
    double warming;          /* K above the ambient */
    double resistance;       /* at its present temperature */
    double reach;            /* the share of the way to its final current that one tick covers */
    double heat_reach;
    double dither_frequency, dither_reach; /* the same for half a period; 0 Hz if not known yet */
};

/* The current carries on, as it would through a coil whose resistance changes. */
void load_configure(struct load *load, const struct load_spec *spec, double ambient);
/* One millisecond of its temperature. False once that has settled. */
bool load_warm(struct load *load, double ambient);
double load_pwm_ripple(const struct load *load, struct pin_drive drive, double supply);
