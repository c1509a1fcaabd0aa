#include "cohil/sim/signal.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "signal_names.h"

/* A name, cut at its first dot. */
struct parts {
    char head[2 * BENCH_MAX_NAME];
    const char *rest; /* NULL without a dot */
};

static struct parts split(const char *name)
{
    const char *dot = strchr(name, '.');
    struct parts parts = {.rest = dot ? dot + 1 : NULL};

    snprintf(parts.head, sizeof(parts.head), "%.*s", (int)strcspn(name, "."), name);
    return parts;
}

static bool find_quantity(struct signal *signal, const char *name, struct place place,
                          struct error *error)
{
    unsigned readable = pin_readable(signal->pin->spec);
    struct name_hint hint = {.wrong = name};

    signal->kind = SIGNAL_PIN_QUANTITY;
    for (signal->quantity = 0; signal->quantity < PIN_QUANTITIES; signal->quantity++) {
        if (!(readable & 1U << signal->quantity))
            continue;
        if (name_equal(pin_quantity_name(signal->pin->spec, signal->quantity), name))
            return true;
        name_hint_offer(&hint, pin_quantity_name(signal->pin->spec, signal->quantity));
    }
    return fail_unknown(&hint, "quantity", place, error);
}

static bool looks_like_object(const char *text)
{
    return isdigit((unsigned char)text[0]) || strspn(text, "0123456789abcdefABCDEF") >= 4;
}

static bool fail_unknown_part(const struct node *node, const char *name, struct place place,
                              struct error *error)
{
    const struct pin_layout *layout = &node->device->pins;
    struct name_hint hint = {.wrong = name};

    for (size_t i = 0; i < layout->count; i++)
        name_hint_offer(&hint, layout->specs[i].name);
    name_hint_offer(&hint, "state");
    return fail_unknown(&hint, "pin", place, error);
}

bool signal_find_in_node(struct node *node, const char *name, struct place place,
                         struct signal *signal, struct error *error)
{
    struct parts parts = split(name);
    size_t index;

    *signal = (struct signal){.kind = SIGNAL_STATE, .bench = node->bench, .node = node};
    if (name_equal(name, "state"))
        return true;
    if (pin_layout_find(&node->device->pins, parts.head, place, &index, error)) {
        signal->kind = SIGNAL_PIN;
        signal->pin = &node->pins[index];
        return !parts.rest || find_quantity(signal, parts.rest, place, error);
    }
    if (!looks_like_object(name))
        return fail_unknown_part(node, parts.head, place, error);
    signal->kind = SIGNAL_OBJECT;
    signal->entry = od_resolve(&node->device->dictionary, name, place, error);
    return signal->entry != NULL;
}

static bool fail_unknown_owner(const struct bench *bench, const char *name, struct place place,
                               struct error *error)
{
    struct name_hint hint = {.wrong = name};
    const struct model *model;

    for (size_t i = 0; i < bench->node_count; i++)
        name_hint_offer(&hint, bench->nodes[i]->name);
    for (size_t i = 0; (model = plant_model(bench->plant, i)); i++)
        name_hint_offer(&hint, model->name);
    signal_names_offer(bench, &hint);
    return fail_unknown(&hint, bench->signal_names ? "name, node or model" : "node or model", place,
                        error);
}

static bool find_by_path(struct bench *bench, const char *name, struct place place,
                         struct signal *signal, struct error *error)
{
    struct parts parts = split(name);
    struct node *node = bench_find_node(bench, parts.head);
    const struct model *model = node ? NULL : plant_find_model(bench->plant, parts.head);

    if (!node && !model)
        return fail_unknown_owner(bench, parts.head, place, error);
    if (!parts.rest || !parts.rest[0])
        return fail_at(error, place, "'%s' is a %s; name one of its signals, such as %s.%s",
                       parts.head, node ? "node" : "model", parts.head,
                       node ? node->pins->spec->name : model->ports[model->port_count - 1].name);
    if (node)
        return signal_find_in_node(node, parts.rest, place, signal, error);
    *signal = (struct signal){.kind = SIGNAL_PORT, .bench = bench};
    signal->port = model_find_port(model, parts.rest, place, error);
    return signal->port != NULL;
}

bool signal_find(struct bench *bench, const char *name, struct place place, struct signal *signal,
                 struct error *error)
{
    const struct doc *path = signal_names_find(bench, name);
    const struct parts parts = split(name);

    if (!path)
        return find_by_path(bench, name, place, signal, error);
    if (!find_by_path(bench, path->text, path->place, signal, error))
        return false;
    if (parts.rest && signal->kind != SIGNAL_PIN)
        return fail_at(error, place, "'%s' is %s, which has no '%s'", parts.head, path->text,
                       parts.rest);
    return !parts.rest || find_quantity(signal, parts.rest, place, error);
}

struct visitor {
    void (*visit)(void *context, const struct signal *signal);
    void *context;
    bool everything;
};

static void visit_pin(const struct visitor *visitor, struct node *node, struct pin *pin)
{
    struct signal signal = {.kind = SIGNAL_PIN, .bench = node->bench, .node = node, .pin = pin};
    unsigned shown =
        pin->spec->role == PIN_INPUT ? pin_settable(pin->spec) : pin_readable(pin->spec);

    visitor->visit(visitor->context, &signal);
    signal.kind = SIGNAL_PIN_QUANTITY;
    for (; visitor->everything && signal.quantity < PIN_QUANTITIES; signal.quantity++)
        if (shown & 1U << signal.quantity)
            visitor->visit(visitor->context, &signal);
}

static void visit_node(const struct visitor *visitor, struct node *node)
{
    const struct od_dictionary *dictionary = &node->device->dictionary;
    struct signal signal = {.kind = SIGNAL_STATE, .bench = node->bench, .node = node};

    visitor->visit(visitor->context, &signal);
    for (size_t i = 0; i < node->device->pins.count; i++)
        visit_pin(visitor, node, &node->pins[i]);
    signal.kind = SIGNAL_OBJECT;
    for (size_t i = 0; visitor->everything && i < dictionary->count; i++) {
        for (size_t j = 0; j < dictionary->objects[i].count; j++) {
            signal.entry = &dictionary->objects[i].entries[j];
            visitor->visit(visitor->context, &signal);
        }
    }
}

void signal_each(struct bench *bench, bool everything,
                 void (*visit)(void *context, const struct signal *signal), void *context)
{
    const struct visitor visitor = {visit, context, everything};
    const struct model *model;

    for (size_t i = 0; i < bench->node_count; i++)
        visit_node(&visitor, bench->nodes[i]);
    for (size_t i = 0; (model = plant_model(bench->plant, i)); i++)
        for (size_t j = 0; j < model->port_count; j++)
            visit(context,
                  &(struct signal){.kind = SIGNAL_PORT, .bench = bench, .port = &model->ports[j]});
}

void signal_path(const struct signal *signal, struct buffer *text)
{
    buffer_printf(text, "%s.", signal->node ? signal->node->name : signal->port->model->name);
    if (signal->kind == SIGNAL_PORT)
        buffer_add_text(text, signal->port->name);
    else if (signal->kind == SIGNAL_OBJECT)
        buffer_add_text(text, od_address_format(signal->entry).text);
    else if (signal->kind == SIGNAL_STATE)
        buffer_add_text(text, "state");
    else
        buffer_add_text(text, signal->pin->spec->name);
    if (signal->kind == SIGNAL_PIN_QUANTITY)
        buffer_printf(text, ".%s", pin_quantity_name(signal->pin->spec, signal->quantity));
}

void signal_name(const struct signal *signal, struct buffer *text)
{
    const char *name = signal_given_name(signal);
    struct signal bare = *signal;

    bare.kind = SIGNAL_PIN;
    if (name)
        buffer_add_text(text, name);
    else if (signal->kind == SIGNAL_PIN_QUANTITY && (name = signal_given_name(&bare)))
        buffer_printf(text, "%s.%s", name, pin_quantity_name(signal->pin->spec, signal->quantity));
    else
        signal_path(signal, text);
}

static struct quantity read_pin(const struct pin *pin, enum pin_quantity quantity)
{
    return (struct quantity){pin->value[quantity], pin_dimension(pin->spec, quantity)};
}

struct quantity signal_read(const struct signal *signal)
{
    switch (signal->kind) {
    case SIGNAL_PIN:
        return read_pin(signal->pin, signal->pin->mode);
    case SIGNAL_PIN_QUANTITY:
        return read_pin(signal->pin, signal->quantity);
    case SIGNAL_OBJECT:
        if (od_is_bytes(signal->entry->type))
            return (struct quantity){0, DIM_NONE};
        return (struct quantity){od_number(&signal->node->od, signal->entry), DIM_NONE};
    case SIGNAL_STATE:
        return (struct quantity){signal->node->status->state, DIM_NONE};
    default:
        return (struct quantity){signal->port->value, signal->port->dimension};
    }
}

static bool fail_mismatch(const struct signal *signal, enum dimension dimension, struct place place,
                          struct error *error)
{
    enum dimension own = signal_read(signal).dimension;
    struct buffer name = {0};

    signal_name(signal, &name);
    if (own == DIM_NONE)
        error_set(error, place, "%s is a plain number, not a measure of %s", buffer_text(&name),
                  dimension_name(dimension));
    else if (dimension == DIM_NONE)
        error_set(error, place, "%s has the unit %s, and is no plain number", buffer_text(&name),
                  dimension_unit(own));
    else
        error_set(error, place, "%s is a measure of %s, not of %s", buffer_text(&name),
                  dimension_name(own), dimension_name(dimension));
    buffer_release(&name);
    return false;
}

bool signal_narrow(struct signal *signal, enum dimension dimension, struct place place,
                   struct error *error)
{
    if (signal->kind != SIGNAL_PIN)
        return signal_read(signal).dimension == dimension ||
               fail_mismatch(signal, dimension, place, error);
    if (!pin_pick_quantity(signal->pin->spec, pin_readable(signal->pin->spec), dimension, place,
                           &signal->quantity, error))
        return false;
    signal->kind = SIGNAL_PIN_QUANTITY;
    return true;
}

bool signal_is_settable(const struct signal *signal)
{
    switch (signal->kind) {
    case SIGNAL_PIN:
        return true;
    case SIGNAL_PIN_QUANTITY:
        return pin_settable(signal->pin->spec) & 1U << signal->quantity;
    case SIGNAL_OBJECT:
        return od_is_writable(signal->entry) || !signal->entry->computed;
    case SIGNAL_PORT:
        return signal->port->role != PORT_OUTPUT;
    default:
        return false;
    }
}

void signal_format(const struct signal *signal, struct buffer *text)
{
    struct quantity quantity = signal_read(signal);

    if (signal->kind == SIGNAL_OBJECT)
        od_value_format(signal->entry->type, od_load(&signal->node->od, signal->entry), text);
    else if (signal->kind == SIGNAL_STATE)
        buffer_add_text(text, nmt_state_names[signal->node->status->state]);
    else
        buffer_add_text(text, quantity_format(quantity.value, quantity.dimension).text);
    if (signal_label(signal))
        buffer_printf(text, " (%s)", signal_label(signal));
}
