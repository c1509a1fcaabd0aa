/* Where a signal's value comes from, and what it moves between. */
#include "setting.h"

/* How many wires are followed in search of a range. */
enum { FURTHEST = 8 };

struct search {
    struct bench *bench;
    void (*visit)(void *context, const struct signal *cause);
    void *context;
};

static void each_feed(const struct signal *signal, unsigned quantities, feed_visitor *visit,
                      void *context)
{
    const struct plant *plant = signal->bench->plant;
    const struct source *source = signal->port ? signal->port->source : NULL;

    if (signal->pin)
        plant_each_pin_feed(plant, signal->pin, quantities, visit, context);
    if (signal->kind == SIGNAL_OBJECT)
        source = plant_object_source(plant, &signal->node->od, signal->entry);
    if (source)
        visit(context, source, NULL);
}

static void take_kind(void *kind, const struct source *source, const struct pin *wire)
{
    *(const char **)kind = wire ? "wire" : source_kind(source);
}

static const char *kind_feeding(const struct signal *signal, unsigned quantities)
{
    const char *kind = NULL;

    each_feed(signal, quantities, take_kind, (void *)&kind);
    return kind;
}

const char *signal_source_kind(const struct signal *signal)
{
    return kind_feeding(signal, signal_quantities(signal));
}

const char *setting_cuts(const struct setting *setting)
{
    return setting->forces ? NULL : kind_feeding(&setting->signal, setting->releases);
}

static void visit_tap(void *context, const struct tap *tap)
{
    const struct search *search = context;
    struct signal cause = {.kind = tap->port ? SIGNAL_PORT : SIGNAL_STATE,
                           .bench = search->bench,
                           .node = tap->node,
                           .pin = tap->pin,
                           .entry = tap->entry,
                           .port = tap->port};

    if (tap->entry)
        cause.kind = SIGNAL_OBJECT;
    if (tap->pin) {
        cause.kind = SIGNAL_PIN_QUANTITY;
        cause.quantity = (enum pin_quantity)(tap->value - tap->pin->value);
    }
    search->visit(search->context, &cause);
}

static void visit_feed(void *context, const struct source *source, const struct pin *wire)
{
    const struct search *search = context;

    if (source)
        source_each_tap(source, visit_tap, context);
    for (size_t i = 0; wire && i < search->bench->node_count; i++) {
        struct node *node = search->bench->nodes[i];
        const uintptr_t index = ((uintptr_t)wire - (uintptr_t)node->pins) / sizeof(*wire);

        if (index < node->device->pins.count)
            search->visit(search->context, &(struct signal){.kind = SIGNAL_PIN,
                                                            .bench = search->bench,
                                                            .node = node,
                                                            .pin = &node->pins[index]});
    }
}

void signal_each_cause(const struct signal *signal,
                       void (*visit)(void *context, const struct signal *cause), void *context)
{
    struct search search = {signal->bench, visit, context};

    if (signal->port)
        port_each_tap(signal->port, visit_tap, &search);
    else
        each_feed(signal, signal_quantities(signal), visit_feed, &search);
}

struct range {
    double low, high;
    enum dimension dimension;
    unsigned depth;
};

static void find_range(const struct signal *signal, struct range *range);

static void take_cause_range(void *context, const struct signal *cause)
{
    struct range *range = context;

    if (range->low >= range->high && range->depth++ < FURTHEST &&
        signal_read(cause).dimension == range->dimension)
        find_range(cause, range);
}

static void take_source_range(void *context, const struct source *source, const struct pin *wire)
{
    struct range *range = context;
    double low, high;

    if (!wire && source_dimension(source) == range->dimension && source_range(source, &low, &high))
        *range = (struct range){low, high, range->dimension, range->depth};
}

static void take_own_range(const struct signal *signal, struct range *range)
{
    const struct model_port *port = signal->port;
    const struct od_entry *entry = signal->entry;

    if (port) {
        const bool bounded = port->low > -PLANT_LARGEST && port->high < PLANT_LARGEST;

        range->low = bounded ? port->low : port->usual_low;
        range->high = bounded ? port->high : port->usual_high;
    } else if (entry && entry->span_count > 0) {
        range->low = od_to_number(entry->type, entry->spans[0].low);
        range->high = od_to_number(entry->type, entry->spans[entry->span_count - 1].high);
    } else if (signal->pin &&
               (signal->kind == SIGNAL_PIN || signal->quantity == signal->pin->mode)) {
        range->low = signal->pin->low;
        range->high = signal->pin->high;
    }
}

/* Its own limits, or else those of what feeds it. */
static void find_range(const struct signal *signal, struct range *range)
{
    take_own_range(signal, range);
    if (range->low >= range->high)
        each_feed(signal, signal_quantities(signal), take_source_range, range);
    if (range->low >= range->high)
        signal_each_cause(signal, take_cause_range, range);
}

/* Room for twice the present value, up to a round figure. */
static void guess_range(const struct signal *signal, struct range *range)
{
    static const double usual[DIMENSIONS][2] = {
        [DIM_VOLTAGE] = {0, 36},     [DIM_CURRENT] = {0, 0.02},      [DIM_RESISTANCE] = {0, 1e4},
        [DIM_FREQUENCY] = {0, 1e4},  [DIM_TEMPERATURE] = {-40, 125}, [DIM_PERCENT] = {0, 100},
        [DIM_ANGLE] = {-M_PI, M_PI}, [DIM_FLOW] = {-1e-3, 1e-3},     [DIM_PRESSURE] = {0, 4e7},
    };
    const double value = signal_read(signal).value;
    double size;

    range->low = usual[range->dimension][0];
    range->high = usual[range->dimension][1];
    if (range->low < range->high && value >= range->low &&
        (value <= range->high || value == PIN_OPEN_CIRCUIT))
        return;
    size = value != 0 && isfinite(value) ? pow(10, floor(log10(fabs(value)))) : 1;
    range->high = size * (fabs(value) > 5 * size ? 20 : fabs(value) > 2.5 * size ? 10 : 5);
    range->low = value > 0 ? 0 : -range->high;
}

bool signal_range(const struct signal *signal, double *low, double *high)
{
    struct range range = {.dimension = signal_read(signal).dimension};
    const struct od_entry *entry = signal->entry;

    if (signal->kind == SIGNAL_STATE || (entry && od_is_bytes(entry->type)))
        return false;
    find_range(signal, &range);
    if (range.low >= range.high && entry && od_types[entry->type].size <= 2) {
        range.low = od_types[entry->type].low;
        range.high = od_types[entry->type].high;
    }
    if (range.low >= range.high)
        guess_range(signal, &range);
    *low = range.low;
    *high = range.high;
    return true;
}
