/* The most that a pin measures or drives, as a device file gives it. */
#pragma once

#include "blocks/core/block.h"

/* In V, A, Hz or %, and above zero. `doc` must not be NULL. */
static inline bool full_scale_load(const struct doc *doc, enum pin_quantity quantity, double *value,
                                   struct error *error)
{
    if (!doc_quantity(doc, pin_quantity_dimensions[quantity], value, error))
        return false;
    if (*value <= 0 || *value > 1e9)
        return doc_fail(doc, error, "a full scale is above zero, and at most 1e9 of its unit");
    return true;
}
