/* Forcing a signal to a value, and letting it go again. */
#include "object_mask.h"
#include "setting.h"

#define DRIVEN (1U << PIN_VOLTAGE | 1U << PIN_CURRENT | 1U << PIN_DUTY)

static bool check_forcible(struct arena *arena, const struct signal *signal, struct place place,
                           struct error *error)
{
    const char *reason = NULL;

    if (signal->kind == SIGNAL_STATE)
        reason = "use an NMT command or the node's power switch";
    else if (signal->kind == SIGNAL_OBJECT && od_is_bytes(signal->entry->type))
        reason = "it is not a number";
    else if ((signal->kind == SIGNAL_PIN || signal->kind == SIGNAL_PIN_QUANTITY) &&
             signal->pin->spec->role == PIN_MOTOR)
        reason = signal->kind == SIGNAL_PIN_QUANTITY && signal->quantity == PIN_LOAD
                     ? NULL
                     : "of a motor, only the load can be; the fault 'blocked' holds it still";
    else if (signal->kind == SIGNAL_PIN_QUANTITY && pin_is_output(signal->pin))
        reason = DRIVEN & 1U << signal->quantity
                     ? NULL
                     : "of an output, only the current, voltage or duty can be";
    else if (signal->kind == SIGNAL_PIN_QUANTITY && !signal_is_settable(signal))
        reason = "the pin does not take that quantity";
    return !reason ||
           fail_at(error, place, "%s cannot be forced: %s", signal_name_in(arena, signal), reason);
}

/* Setting a bare output gives it a load, so here it needs a reader of its own. */
static struct setting *read_drive(struct arena *arena, const struct signal *signal,
                                  const struct doc *value, struct error *error)
{
    struct setting *setting = ARENA_NEW(arena, struct setting);
    struct signal narrowed = *signal;
    struct quantity quantity;

    *setting = (struct setting){.kind = SET_LEVEL, .signal = *signal};
    if (level_parse(value->text, &setting->level))
        return setting;
    narrowed.kind = SIGNAL_PIN_QUANTITY;
    if (!doc_expect(value, DOC_TEXT, error) ||
        !quantity_parse(value->text, value->place, &quantity, error) ||
        !pin_pick_quantity(signal->pin->spec, DRIVEN, quantity.dimension, value->place,
                           &narrowed.quantity, error))
        return NULL;
    return setting_read(arena, &narrowed, value, error);
}

const struct setting *force_prepare(struct arena *arena, const struct signal *signal,
                                    const struct doc *value, struct error *error)
{
    const bool is_drive = signal->kind == SIGNAL_PIN && pin_is_output(signal->pin);
    struct setting *first;

    if (!check_forcible(arena, signal, value->place, error))
        return NULL;
    first = (is_drive ? read_drive : setting_read)(arena, signal, value, error);
    for (struct setting *each = first; each; each = each->next) {
        if (each->kind != SET_NUMBER && each->kind != SET_LEVEL && each->kind != SET_OBJECT) {
            error_set(error, each->place,
                      "a signal is forced to a plain value; 'set' takes a source");
            return NULL;
        }
        each->forces = true;
    }
    return first;
}

/* What the node computes may be shown as anything. What it takes in must be acceptable to it. */
static bool force_object(const struct setting *setting, struct error *error)
{
    const struct signal *signal = &setting->signal;
    struct error why = {""};
    struct od_write write = {
        .entry = signal->entry, .value = setting->value, .origin = OD_FROM_USER, .why = &why};
    const enum od_abort code =
        signal->entry->computed ? OD_OK : od_check(&signal->node->od, &write);

    if (code != OD_OK)
        return fail_refused(signal, code, &why, setting->place, error);
    object_force(signal->node, signal->entry, setting->value.bits);
    return true;
}

bool force_apply(const struct setting *setting, struct error *error)
{
    const struct signal *signal = &setting->signal;
    struct plant *plant = signal->bench->plant;

    if (signal->kind == SIGNAL_OBJECT)
        return force_object(setting, error);
    if (signal->kind == SIGNAL_PORT) {
        port_mask(signal->port)->forced = true;
        port_mask(signal->port)->forced_value = setting->number;
        port_show(signal->port);
    } else if (setting->kind == SET_LEVEL) {
        plant_force_level(plant, signal->pin, setting->level);
    } else {
        plant_force_pin(plant, signal->pin, signal->quantity, setting->number);
    }
    return true;
}

void signal_release(const struct signal *signal)
{
    if (!signal_is_forced(signal))
        return;
    if (signal->kind == SIGNAL_OBJECT) {
        object_release(signal->node, signal->entry);
    } else if (signal->kind == SIGNAL_PORT) {
        signal->port->mask->forced = false;
        port_show(signal->port);
    } else {
        plant_unforce_pin(signal->bench->plant, signal->pin, signal_quantities(signal));
    }
    bench_flush(signal->bench);
}

bool signal_is_forced(const struct signal *signal)
{
    if (signal->pin)
        return plant_pin_forced(signal->bench->plant, signal->pin) & signal_quantities(signal);
    if (signal->kind == SIGNAL_OBJECT)
        return object_is_forced(signal->node, signal->entry);
    return signal->port && signal->port->mask && signal->port->mask->forced;
}

struct visitor {
    void (*visit)(void *context, const struct signal *signal);
    void *context;
};

/* Each node comes by once, as its state. */
static void visit_if_forced(void *context, const struct signal *signal)
{
    const struct visitor *visitor = context;

    if (signal->kind == SIGNAL_STATE)
        object_each_forced(signal->node, visitor->visit, visitor->context);
    else if (signal_is_forced(signal))
        visitor->visit(visitor->context, signal);
}

void signal_each_forced(struct bench *bench,
                        void (*visit)(void *context, const struct signal *signal), void *context)
{
    signal_each(bench, false, visit_if_forced, &(struct visitor){visit, context});
}
