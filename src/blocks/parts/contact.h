/* A pin read as on or off: its level, pull resistor, debounce time and polarity. */
#pragma once

#include "blocks/core/block.h"

/* Whether the pin is high now. Between the two thresholds it stays as it was. */
static inline bool pin_is_high(const struct pin *pin, bool pulled_up, bool was_high)
{
    const double high_from = 3, low_from = 2; /* V */

    if (pin->floating)
        return pulled_up;
    return was_high ? pin->value[PIN_VOLTAGE] > low_from : pin->value[PIN_VOLTAGE] >= high_from;
}

enum contact_role { CONTACT_PULL, CONTACT_DEBOUNCE, CONTACT_POLARITY, CONTACT_ROLES };
enum contact_polarity { CONTACT_NORMAL, CONTACT_INVERSE, CONTACT_LATCHED, CONTACT_POLARITIES };

struct contact_config {
    struct role roles[CONTACT_ROLES];
    struct enumeration pulls, polarities;
};

/* A zeroed contact is inactive. */
struct contact {
    enum contact_polarity polarity;
    uint32_t debounce, elapsed; /* ms; elapsed is 0 unless an edge is being timed */
    bool pulled_up;             /* and so active low */
    bool high, active, latch;
};

/* A block's `digital` section. NULL gives an active-high input without debounce. */
bool contact_load(struct block_loader *loader, const struct doc *doc,
                  struct contact_config *config);
void contact_refresh(struct contact *contact, const struct contact_config *config,
                     const struct od *od, size_t channel);

/*
 * One millisecond. The first edge starts the debounce time, and the level at its end decides.
 * Returns whether that has just happened.
 */
static inline bool contact_step(struct contact *contact, const struct pin *pin)
{
    bool active;

    contact->high = pin_is_high(pin, contact->pulled_up, contact->high);
    active = contact->high != contact->pulled_up;
    if (active == contact->active && contact->elapsed == 0)
        return false;
    if (++contact->elapsed < contact->debounce)
        return false;
    if (active && !contact->active)
        contact->latch = !contact->latch;
    contact->active = active;
    contact->elapsed = 0;
    return true;
}

static inline bool contact_is_on(const struct contact *contact)
{
    if (contact->polarity == CONTACT_LATCHED)
        return contact->latch;
    return contact->active != (contact->polarity == CONTACT_INVERSE);
}
