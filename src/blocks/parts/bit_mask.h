/* Roles whose objects hold one bit for each channel, eight to an entry, as CiA 404's "8 lines". */
#pragma once

#include "blocks/core/block.h"

enum { LINES_PER_ENTRY = 8 };

/* One channel's bit of a live or computed role. */
struct bit_ref {
    uint32_t *word;
    uint32_t mask;
};

/* One channel's bit of a setting, or `absent`. */
static inline bool role_bit(const struct od *od, const struct role *role, size_t channel,
                            bool absent)
{
    const struct od_entry *entry = role_entry(role, channel / LINES_PER_ENTRY);

    return entry ? od_bits(od, entry) >> channel % LINES_PER_ENTRY & 1 : absent;
}

static inline struct bit_ref role_bit_ref(struct od *od, const struct role *role, size_t channel)
{
    const struct od_entry *entry = role_entry(role, channel / LINES_PER_ENTRY);

    return (struct bit_ref){&od_ref(od, entry).cell->u,
                            entry ? 1U << channel % LINES_PER_ENTRY : 0};
}

static inline bool bit_ref_get(struct bit_ref bit)
{
    return (*bit.word & bit.mask) != 0;
}

static inline void bit_ref_set(struct bit_ref bit, bool on)
{
    *bit.word = on ? *bit.word | bit.mask : *bit.word & ~bit.mask;
}
