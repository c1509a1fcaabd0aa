#include "bus_load.h"

#include "cohil/sim/bench.h"

/* In %. A paced bus never passes 100, and the gap between the two keeps warnings from chattering.
 */
static const double OVERLOADED = 99, RELIEVED = 80;

static void watch_for_overload(struct bus_load *load, const struct bus *bus)
{
    /* Where no rate is stated, a burst from a fast client is not worth a warning. */
    const unsigned patience_ms = bus->settings.bit_rate > 0 ? 0 : LOAD_WINDOW_MS;

    if (bus->stats.load < RELIEVED)
        load->reported = false;
    load->overloaded_ms = bus->stats.load > OVERLOADED ? load->overloaded_ms + 1 : 0;
    if (load->reported || load->overloaded_ms <= patience_ms)
        return;
    load->reported = true;
    bench_warn(bus->bench, "%s is overloaded: its frames take %.0f %% of the time at %s", bus->name,
               bus->stats.load, quantity_format(bus_bit_rate(bus), DIM_BIT_RATE).text);
}

void bus_load_update(struct bus_load *load, struct bus *bus)
{
    uint64_t *oldest = &load->bits[bus->bench->now_ms % LOAD_WINDOW_MS];

    load->total += load->bits_now - *oldest;
    *oldest = load->bits_now;
    load->bits_now = 0;
    bus->stats.load = 100 * (double)load->total / bus_bit_rate(bus);
    watch_for_overload(load, bus);
}
