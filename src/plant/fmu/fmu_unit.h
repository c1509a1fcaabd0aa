/* From an FMU's units to the bench's. */
#pragma once

#include "cohil/plant/fmu.h"
#include "cohil/plant/source.h"

/* On the bench, a value is scale * value + shift. */
struct conversion {
    enum dimension dimension; /* DIM_ANY if there is no unit, or none that the bench knows */
    double scale, shift;
};

struct conversion conversion_for(const struct fmu_unit *unit);
