/* The sources and wires that drive pins and objects. */
#pragma once

#include "cohil/plant/plant.h"
#include "pin_force.h"

struct feed {
    struct pin *pin; /* NULL for an object */
    enum pin_quantity quantity;
    unsigned quantities; /* that it drives, as bits */
    struct od *od;
    const struct od_entry *entry;
    struct source *source; /* NULL for a wire */
    const struct pin *wire;
    double carried[PIN_DITHER]; /* by the wire, when it last changed */
    bool switches;              /* its source gives a level */
    bool floating;
    bool amended; /* the object took its last value, but shows another */
};

struct feeds {
    struct feed *items;
    size_t count;
    void *fed_objects; /* a search tree, so that only a fed object costs a pass over the items */
    struct pin_forces forces;
};

/* Adds the feed with a copy of the source, if it has one, in place of those it overlaps. */
void feeds_start(struct feeds *feeds, struct feed feed, const struct source *source,
                 struct random random);
/* Stops those that drive the same object, or any of the same quantities of the same pin. */
void feeds_stop(struct feeds *feeds, const struct feed *like);
/* Visits those that feeds_stop() would stop. */
void feeds_each(const struct feeds *feeds, const struct feed *like, feed_visitor *visit,
                void *context);
void feeds_tick(struct feeds *feeds);
void feeds_release(struct feeds *feeds);
