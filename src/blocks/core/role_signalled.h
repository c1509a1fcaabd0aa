/* Roles whose block says when they are an event for TPDOs, by canopen_signal(). */
#pragma once

#include "block.h"

/* While loading. */
static inline void role_mark_signalled(const struct role *role)
{
    for (size_t i = 0; role->object && i < role->object->count; i++) {
        struct od_entry *entry = &role->object->entries[i];

        entry->signalled |= role_matches(role, entry, NULL);
    }
}
