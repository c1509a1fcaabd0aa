/* A loop through a formula needs state, or it would be an equation to solve. */
#pragma once

#include "cohil/plant/model.h"

/* `searches` counts those of the whole plant. Loops of gains and sums alone are allowed. */
bool model_check_loops(struct model *model, unsigned *searches, struct place place,
                       struct error *error);
