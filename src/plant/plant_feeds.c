/* The plant's hold on the nodes: the pins and objects that it feeds and forces. */
#include "plant_parts.h"

void plant_feed_pin(struct plant *plant, struct pin *pin, enum pin_quantity quantity,
                    const struct source *source, const char *name)
{
    struct feed feed = {.pin = pin, .quantity = quantity, .quantities = 1U << quantity};

    feeds_start(&plant->feeds, feed, source, random_stream(plant->seed, name));
}

void plant_feed_object(struct plant *plant, struct od *od, const struct od_entry *entry,
                       const struct source *source, const char *name)
{
    struct feed feed = {.od = od, .entry = entry};

    feeds_start(&plant->feeds, feed, source, random_stream(plant->seed, name));
}

void plant_wire(struct plant *plant, struct pin *pin, const struct pin *from)
{
    struct feed feed = {.pin = pin, .wire = from};

    feed.quantities = pin_settable(pin->spec) & pin_readable(from->spec);
    /* The resistance of an output is that of its own load. */
    if (pin_is_output(from))
        feed.quantities &= ~(1U << PIN_RESISTANCE);
    feeds_start(&plant->feeds, feed, NULL, (struct random){0});
}

void plant_release_pin(struct plant *plant, struct pin *pin, unsigned quantities)
{
    feeds_stop(&plant->feeds, &(struct feed){.pin = pin, .quantities = quantities});
}

void plant_release_object(struct plant *plant, struct od *od, const struct od_entry *entry)
{
    feeds_stop(&plant->feeds, &(struct feed){.od = od, .entry = entry});
}

void plant_each_pin_feed(const struct plant *plant, const struct pin *pin, unsigned quantities,
                         feed_visitor *visit, void *context)
{
    const struct feed like = {.pin = (struct pin *)pin, .quantities = quantities};

    feeds_each(&plant->feeds, &like, visit, context);
}

static void take_source(void *found, const struct source *source, const struct pin *wire)
{
    (void)wire;
    *(const struct source **)found = source;
}

const struct source *plant_object_source(const struct plant *plant, const struct od *od,
                                         const struct od_entry *entry)
{
    const struct source *found = NULL;

    feeds_each(&plant->feeds, &(struct feed){.od = (struct od *)od, .entry = entry}, take_source,
               (void *)&found);
    return found;
}

void plant_set_pin(struct plant *plant, struct pin *pin, enum pin_quantity quantity, double value)
{
    forces_set_pin(&plant->feeds.forces, pin, quantity, value);
}

void plant_switch_pin(struct plant *plant, struct pin *pin, enum switch_level level)
{
    forces_switch_pin(&plant->feeds.forces, pin, level);
}

void plant_force_pin(struct plant *plant, struct pin *pin, enum pin_quantity quantity, double value)
{
    forces_hold_value(&plant->feeds.forces, pin, quantity, value);
}

void plant_force_level(struct plant *plant, struct pin *pin, enum switch_level level)
{
    forces_hold_level(&plant->feeds.forces, pin, level);
}

void plant_unforce_pin(struct plant *plant, struct pin *pin, unsigned quantities)
{
    forces_let_go(&plant->feeds.forces, pin, quantities);
}

unsigned plant_pin_forced(const struct plant *plant, const struct pin *pin)
{
    return forces_on(&plant->feeds.forces, pin);
}

void plant_fault_pin(struct plant *plant, struct pin *pin, const struct pin_fault *fault)
{
    forces_fault_pin(&plant->feeds.forces, pin, fault);
}
