/* Objects that a profile defines as signed, though a maker's file may call them unsigned. */
#pragma once

#include "block.h"

/* A value of the type in two's complement. What is no number counts as 0. */
static inline double as_signed(enum od_type type, double number)
{
    const struct od_type_info *info = &od_types[type];

    if (info->class == OD_UNSIGNED && number > info->high / 2)
        return number - info->high - 1;
    return isfinite(number) ? number : 0;
}

static inline double signed_setting(const struct block *block, unsigned role, double absent)
{
    const struct od_entry *entry = block_entry(block, role, 0);

    return entry ? as_signed(entry->type, od_number(block->host->od, entry)) : absent;
}

/* The value that an entry of the type must hold to be read as `number`, or as near as can be. */
static inline double from_signed(enum od_type type, double number)
{
    const struct od_type_info *info = &od_types[type];

    if (info->class != OD_UNSIGNED)
        return number;
    number = round(fmin(fmax(number, -(info->high + 1) / 2), (info->high - 1) / 2));
    return number < 0 ? number + info->high + 1 : number;
}

static inline void signed_ref_set(struct od_ref ref, double number)
{
    od_ref_set(ref, from_signed(ref.type, number));
}
