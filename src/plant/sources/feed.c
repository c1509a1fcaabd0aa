#include "feed.h"

#include <search.h>
#include <stdlib.h>
#include <string.h>

#include "source.h"

static inline void set_pin(struct feeds *feeds, struct pin *pin, enum pin_quantity quantity,
                           double value)
{
    if (feeds->forces.count == 0)
        pin_set(pin, quantity, value);
    else
        forces_set_pin(&feeds->forces, pin, quantity, value);
}

static inline void show_on_pin(struct feeds *feeds, const struct feed *feed, double value)
{
    if (feed->switches)
        forces_switch_pin(&feeds->forces, feed->pin, (enum switch_level)value);
    else
        set_pin(feeds, feed->pin, feed->quantity, value);
}

/* Compared with the object itself, so that it comes back after a reset. A refused value is left. */
static void show_in_object(struct feed *feed, double value)
{
    struct od_write write = {.entry = feed->entry,
                             .value.bits = od_from_number(feed->entry->type, value),
                             .origin = OD_FROM_USER};
    const uint64_t bits = write.value.bits;

    /* A forced object shows another value than it has. */
    if (bits != od_bits(feed->od, feed->entry) || feed->amended) {
        od_write(feed->od, &write);
        feed->amended = write.value.bits != bits;
    }
}

static void carry(struct feeds *feeds, struct feed *feed, bool first)
{
    const struct pin *from = feed->wire;
    bool floating = from->floating || from->wiring == WIRING_OPEN;
    bool anew = first || floating != feed->floating;

    feed->floating = floating;
    if (floating && anew)
        forces_switch_pin(&feeds->forces, feed->pin, SWITCH_OPEN);
    if (from->wiring == WIRING_OPEN)
        return;
    for (enum pin_quantity q = floating ? PIN_CURRENT : PIN_VOLTAGE; q < PIN_DITHER; q++) {
        if (feed->quantities & 1U << q && (anew || feed->carried[q] != from->value[q])) {
            feed->carried[q] = from->value[q];
            set_pin(feeds, feed->pin, q, feed->carried[q]);
        }
    }
}

static void feed_tick(struct feeds *feeds, struct feed *feed)
{
    if (!feed->source) {
        carry(feeds, feed, false);
    } else if (!feed->pin) {
        show_in_object(feed, source_next(feed->source));
    } else if (!feed->source->finished) {
        double before = feed->source->value;

        if (source_next(feed->source) != before)
            show_on_pin(feeds, feed, feed->source->value);
    }
}

void feeds_tick(struct feeds *feeds)
{
    for (size_t i = 0; i < feeds->count; i++)
        feed_tick(feeds, &feeds->items[i]);
}

struct fed_object {
    const struct od *od;
    const struct od_entry *entry;
};

static int compare_objects(const void *a, const void *b)
{
    return memcmp(a, b, sizeof(struct fed_object));
}

static void note_object(struct feeds *feeds, const struct feed *feed)
{
    struct fed_object *object = must_allocate(1, sizeof(*object));

    *object = (struct fed_object){feed->od, feed->entry};
    tsearch(object, &feeds->fed_objects, compare_objects);
}

static struct fed_object *find_object(const struct feeds *feeds, const struct feed *like)
{
    struct fed_object *const *found = (struct fed_object *const *)tfind(
        &(struct fed_object){like->od, like->entry}, &feeds->fed_objects, compare_objects);

    return found ? *found : NULL;
}

static void forget_object(struct feeds *feeds, const struct feed *feed)
{
    struct fed_object *object = find_object(feeds, feed);

    tdelete(object, &feeds->fed_objects, compare_objects);
    free(object);
}

void feeds_start(struct feeds *feeds, struct feed feed, const struct source *source,
                 struct random random)
{
    feeds_stop(feeds, &feed);
    feed.source = source ? source_copy(source) : NULL;
    feed.switches = source && source_dimension(source) == DIM_LEVEL;
    if (!feed.pin)
        show_in_object(&feed, source_start(feed.source, random, 0));
    else if (source)
        show_on_pin(feeds, &feed, source_start(feed.source, random, pin_level(feed.pin)));
    else
        carry(feeds, &feed, true);
    if (feed.pin)
        feed.pin->fed |= feed.quantities;
    else
        note_object(feeds, &feed);
    feeds->items = array_grow(feeds->items, feeds->count, sizeof(feed));
    feeds->items[feeds->count++] = feed;
}

static bool overlap(const struct feed *a, const struct feed *b)
{
    if (a->pin)
        return a->pin == b->pin && a->quantities & b->quantities;
    return a->od == b->od && a->entry == b->entry;
}

static bool may_overlap(const struct feeds *feeds, const struct feed *like)
{
    return like->pin ? like->pin->fed & like->quantities : find_object(feeds, like) != NULL;
}

void feeds_each(const struct feeds *feeds, const struct feed *like, feed_visitor *visit,
                void *context)
{
    if (!may_overlap(feeds, like))
        return;
    for (size_t i = 0; i < feeds->count; i++)
        if (overlap(&feeds->items[i], like))
            visit(context, feeds->items[i].source, feeds->items[i].wire);
}

void feeds_stop(struct feeds *feeds, const struct feed *like)
{
    size_t kept = 0;

    if (!may_overlap(feeds, like))
        return;
    for (size_t i = 0; i < feeds->count; i++) {
        const struct feed *feed = &feeds->items[i];

        if (!overlap(feed, like)) {
            feeds->items[kept++] = *feed;
            continue;
        }
        if (feed->pin)
            feed->pin->fed &= ~feed->quantities;
        else
            forget_object(feeds, feed);
        free(feed->source);
    }
    feeds->count = kept;
}

void feeds_release(struct feeds *feeds)
{
    for (size_t i = 0; i < feeds->count; i++)
        free(feeds->items[i].source);
    tdestroy(feeds->fed_objects, free);
    free(feeds->items);
    free(feeds->forces.items);
}
