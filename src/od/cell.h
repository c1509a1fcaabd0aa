/* How a node keeps its values. A string's or domain's cell is its place in `od->bytes`. */
#pragma once

#include "bits.h"
#include "cohil/od/od.h"

/* Where references to absent entries point. */
enum { SPARE_CELL = 0 };

/* A node copies a page of the defaults when it first changes a cell there, and then keeps it. */
enum { PAGE_CELLS = 32 };

static inline uint64_t cell_get(const union od_cell *cell, enum od_type type)
{
    if (od_types[type].size > sizeof(*cell))
        return (uint64_t)cell[1].u << 32 | cell[0].u;
    return cell[0].u & all_bits(type);
}

static inline void cell_put(union od_cell *cell, enum od_type type, uint64_t bits)
{
    bits &= all_bits(type);
    if (od_types[type].size > sizeof(*cell))
        cell[1].u = (uint32_t)(bits >> 32);
    else if (od_types[type].class == OD_SIGNED)
        bits = (uint64_t)sign_extended(type, bits);
    cell[0].u = (uint32_t)bits;
}
