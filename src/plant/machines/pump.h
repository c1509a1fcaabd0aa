/* What a cylinder or a motor needs to take its oil from a pump that others share. */
#pragma once

#include "plant/model_type.h"

#define USUAL_RELIEF 250e5 /* Pa */

/* One section of the valve bank. A zeroed one has no pump, and gets all that it asks for. */
struct section {
    const struct pump *pump;
    double asked, pressure; /* in the last tick */
    double granted;
    struct section *next;
};

/* Reads the keys `pump` and `relief`. */
bool section_load(const struct model_loader *loader, struct section *section, double *relief);
/* The flow that arrives, when the valve is open for `flow`. */
double section_flow(const struct section *section, double flow);
/* The most pressure that the oil can drive it with, given its own relief valve. */
double section_limit(const struct section *section, double relief);
/* Tells the pump what it needs in the next tick. One that cannot move asks for no flow. */
void section_ask(struct section *section, double flow, double pressure);

/* The key `displacement`: a volume for each turn, with "/rev" after it or without. */
bool displacement_read(const struct model_loader *loader, double *volume);
