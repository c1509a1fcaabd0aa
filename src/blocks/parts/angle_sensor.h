/* What encoders and inclinometers share: one pin that takes an angle, and an offset to keep. */
#pragma once

#include "blocks/core/role_signed.h"

static inline bool angle_sensor_check(const struct block_config *config,
                                      const struct block_loader *loader, const struct doc *settings)
{
    return (config->pins.count == 1 && loader->pins->specs[config->pins.indices[0]].mechanical) ||
           doc_fail(doc_get(settings, "pins"), loader->error,
                    "expected one pin that takes an angle");
}

/* 1010h saves no read-only object, so such an offset lasts by itself, as in a real sensor. */
static inline void angle_sensor_keep(const struct block *block, const struct od_entry *entry,
                                     double offset)
{
    struct od_write write = {.entry = entry,
                             .value.bits =
                                 od_from_number(entry->type, from_signed(entry->type, offset)),
                             .origin = OD_FROM_BENCH};

    od_write(block->host->od, &write);
}
