/* Reads a setting that counts something, whatever type the device file gave its object. */
#pragma once

#include "block.h"

/* 0 if it is absent, negative or not a number. */
static inline uint32_t role_count(const struct od *od, const struct role *role, size_t channel)
{
    return (uint32_t)fmin(fmax(role_number(od, role, channel, 0), 0), UINT32_MAX);
}
