#include "bus_load.h"

#include "cohil/sim/bench.h"

/* In %. A paced bus never passes 100, and the gap between the two keeps warnings from chattering.
 */
static const double OVERLOADED = 99, RELIEVED = 80;

/* Two SDO blocks. Whoever has more on the way does not wait for answers. */
enum { MOST_AWAITED = 256 };

/* Of the nodes whose changes of value have sent TPDOs of late, the one with the most; or NULL. */
static const struct node *most_changing(const struct bus *bus)
{
    const struct node *found = NULL;
    uint64_t most = 0;

    for (size_t i = 0; i < bus->node_count; i++) {
        const struct tpdo_changes changes = canopen_tpdo_changes(bus->nodes[i]->canopen);

        if (changes.count > most && bus->bench->now_ms - changes.latest_ms < LOAD_WINDOW_MS) {
            found = bus->nodes[i];
            most = changes.count;
        }
    }
    return found;
}

static void warn_of_overload(const struct bus *bus)
{
    const struct node *node = most_changing(bus);
    struct error message;

    error_set(&message, NOWHERE, "%s is overloaded: its frames take %.0f %% of the time at %s",
              bus->name, bus->stats.load, quantity_format(bus_bit_rate(bus), DIM_BIT_RATE).text);
    if (node)
        error_append(&message,
                     "; %s sends a TPDO at each change of value. Give it an inhibit time, or "
                     "`tpdo-on-change: false` if the real unit sends by its event timer only",
                     node->name);
    bench_warn(bus->bench, "%s", message.text);
}

static void watch_for_overload(struct bus_load *load, const struct bus *bus, double percent)
{
    /* Where no rate is stated, a burst from a fast client is not worth a warning. */
    const unsigned patience_ms = bus->settings.bit_rate > 0 ? 0 : LOAD_WINDOW_MS;

    if (percent < RELIEVED)
        load->reported = false;
    load->overloaded_ms = percent > OVERLOADED ? load->overloaded_ms + 1 : 0;
    if (load->reported || load->overloaded_ms <= patience_ms)
        return;
    load->reported = true;
    warn_of_overload(bus);
}

/* Gives the bits of the last second. */
static uint64_t slide(struct bit_window *window, size_t slot)
{
    window->total += window->now - window->bits[slot];
    window->bits[slot] = window->now;
    window->now = 0;
    return window->total;
}

/* A client that waits for each answer goes as fast as the bus lets it, and so overloads none. */
void bus_load_update(struct bus_load *load, struct bus *bus, size_t frames_waiting)
{
    const size_t slot = (size_t)(bus->bench->now_ms % LOAD_WINDOW_MS);
    const uint64_t all = slide(&load->all, slot), confirmed = slide(&load->confirmed, slot);
    const uint64_t pressing = frames_waiting > MOST_AWAITED ? all : all - confirmed;
    const double bit_rate = bus_bit_rate(bus);

    bus->stats.load = 100 * (double)all / bit_rate;
    watch_for_overload(load, bus, 100 * (double)pressing / bit_rate);
}
