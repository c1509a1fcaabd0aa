/* Integers of any width, kept as their bits on the wire. */
#pragma once

#include "cohil/od/type.h"

static inline uint64_t all_bits(enum od_type type)
{
    const unsigned size = od_types[type].size;

    return size >= sizeof(uint64_t) ? UINT64_MAX : (UINT64_C(1) << 8 * size) - 1;
}

static inline uint64_t highest_bits(enum od_type type)
{
    if (type == OD_BOOLEAN)
        return 1;
    return od_types[type].class == OD_SIGNED ? all_bits(type) >> 1 : all_bits(type);
}

static inline int64_t sign_extended(enum od_type type, uint64_t bits)
{
    const uint64_t sign = (all_bits(type) >> 1) + 1;

    return (int64_t)(((bits & all_bits(type)) ^ sign) - sign);
}
