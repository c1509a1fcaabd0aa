/* Giving a signal a value, a source, a load or a wire. */
#include "setting.h"

#include "cohil/base/number.h"
#include "cohil/plant/formula.h"
#include "model_wiring.h"
#include "pin_fit.h"

const char *signal_name_in(struct arena *arena, const struct signal *signal)
{
    struct buffer text = {0};
    const char *name;

    signal_name(signal, &text);
    name = arena_text(arena, buffer_text(&text));
    buffer_release(&text);
    return name;
}

static bool check_settable(struct arena *arena, const struct signal *signal, struct place place,
                           struct error *error)
{
    static const char *const reasons[] = {
        [SIGNAL_OBJECT] = "it is read-only, and the node itself gives its value",
        [SIGNAL_STATE] = "use an NMT command or the node's power switch",
        [SIGNAL_PORT] = "the model computes it",
    };
    const char *reason = reasons[signal->kind];

    if (signal_is_settable(signal))
        return true;
    if (signal->pin)
        reason = pin_is_driven(signal->pin) ? "the node drives it; only its load can be set"
                                            : "the pin does not take that quantity";
    return fail_at(error, place, "%s cannot be set: %s", signal_name_in(arena, signal), reason);
}

static bool check_range(const struct setting *setting, struct error *error)
{
    const struct signal *signal = &setting->signal;
    enum dimension dimension = signal_read(signal).dimension;
    double limit = signal->port ? clamp(setting->number, signal->port->low, signal->port->high)
                                : pin_quantity_limit(signal->quantity, setting->number);

    return limit == setting->number ||
           fail_at(error, setting->place, "%s cannot be %s %s", setting->name,
                   limit < setting->number ? "above" : "below",
                   quantity_format(limit, dimension).text);
}

static bool read_source(struct arena *arena, struct setting *setting, const struct doc *value,
                        enum dimension wanted, struct error *error)
{
    struct source_reader reader = bench_source_reader(setting->signal.bench, arena, error);
    struct model_port *port = setting->signal.port;

    reader.switches = setting->signal.kind == SIGNAL_PIN;
    setting->kind = SET_SOURCE;
    setting->source =
        port ? port_read_source(&reader, value, port) : source_read(&reader, value, wanted);
    return setting->source != NULL;
}

/* Spares a plain value the cost of a source. */
static bool simplify(struct arena *arena, struct setting *setting, struct error *error)
{
    setting->name = signal_name_in(arena, &setting->signal);
    if (!source_is_constant(setting->source, &setting->number))
        return true;
    setting->kind = SET_NUMBER;
    if (source_dimension(setting->source) != DIM_LEVEL)
        return check_range(setting, error);
    if (setting->signal.port) {
        setting->number = setting->number == SWITCH_ON;
        return true;
    }
    setting->kind = SET_LEVEL;
    setting->level = (enum switch_level)setting->number;
    return true;
}

/* The pin that `a.out1` or {from: a.out1} names, or NULL if the value is anything else. */
static const struct pin *wire_in(struct bench *bench, const struct doc *value)
{
    const struct doc *from = doc_count(value) == 1 ? doc_get(value, "from") : value;
    struct signal signal;
    struct error no_signal;

    if (!from || from->kind != DOC_TEXT ||
        (from == value && !signal_text_is_name(bench, from->text)))
        return NULL;
    return signal_find(bench, from->text, NOWHERE, &signal, &no_signal) && signal.kind == SIGNAL_PIN
               ? signal.pin
               : NULL;
}

static bool narrow_to_source(struct setting *setting, struct error *error)
{
    enum dimension dimension = source_dimension(setting->source);
    struct signal *signal = &setting->signal;
    const struct pin_spec *spec = signal->pin->spec;
    double level;

    signal->kind = SIGNAL_PIN_QUANTITY;
    if (dimension != DIM_LEVEL) {
        if (pin_pick_quantity(spec, pin_settable(spec), dimension, setting->place,
                              &signal->quantity, error))
            return true;
        if (pin_is_output(signal->pin))
            error_append(error, ". The node drives an output; only its load can be set");
        return false;
    }
    signal->quantity = PIN_VOLTAGE;
    if (spec->role == PIN_AMBIENT || spec->mechanical)
        return fail_at(error, setting->place, "%s is no switch; it takes %s", spec->name,
                       spec->mechanical ? "an angle" : "degC");
    return !pin_is_output(signal->pin) ||
           (source_is_constant(setting->source, &level) && level == SWITCH_OPEN) ||
           fail_at(error, setting->place, "the node switches %s; it takes a load, or 'open'",
                   spec->name);
}

static bool prepare_pin(struct arena *arena, struct setting *setting, const struct doc *value,
                        struct error *error)
{
    const struct pin *pin = setting->signal.pin;
    bool may_be_load = value->kind == DOC_MAP && value->count == 1 && !source_is_in(value);

    if (load_spec_is_in(value) || (pin_is_output(pin) && may_be_load)) {
        setting->kind = SET_LOAD;
        return pin_is_output(pin)
                   ? load_spec_read(value, &setting->load, error)
                   : doc_fail(value, error, "a load goes on an output, and %s is none",
                              pin->spec->name);
    }
    setting->wire = pin_is_output(pin) ? NULL : wire_in(setting->signal.bench, value);
    if (setting->wire) {
        setting->kind = SET_WIRE;
        return (pin->spec->mechanical == setting->wire->spec->mechanical &&
                (pin_settable(pin->spec) & pin_readable(setting->wire->spec)) != 0) ||
               doc_fail(value, error, "%s and %s have no quantity in common", pin->spec->name,
                        setting->wire->spec->name);
    }
    return read_source(arena, setting, value, DIM_ANY, error) && narrow_to_source(setting, error) &&
           simplify(arena, setting, error);
}

bool object_takes_as_source(const struct signal *signal, const struct doc *value)
{
    struct arena arena = {0};
    struct od_value plain;
    struct error no_value;
    const bool is_plain =
        value->kind != DOC_MAP &&
        object_value_parse(signal->entry, value->text, NOWHERE, &arena, &plain, &no_value);

    arena_release(&arena);
    return !is_plain && !od_is_bytes(signal->entry->type) &&
           (value->kind == DOC_MAP || signal_text_is_name(signal->bench, value->text) ||
            formula_is_in(value->text));
}

static bool prepare_object(struct arena *arena, struct setting *setting, const struct doc *value,
                           struct error *error)
{
    const struct signal *signal = &setting->signal;

    setting->name = signal_name_in(arena, signal);
    if (object_takes_as_source(signal, value))
        return read_source(arena, setting, value, DIM_NONE, error);
    setting->kind = SET_OBJECT;
    return doc_expect(value, DOC_TEXT, error) &&
           object_value_parse(signal->entry, value->text, value->place, arena, &setting->value,
                              error);
}

static bool prepare_number(struct arena *arena, struct setting *setting, const struct doc *value,
                           struct error *error)
{
    const struct model_port *port = setting->signal.port;

    if (!read_source(arena, setting, value, signal_read(&setting->signal).dimension, error) ||
        !simplify(arena, setting, error))
        return false;
    return !port || port->role == PORT_INPUT || setting->kind == SET_NUMBER ||
           doc_fail(value, error, "the model moves %s, so it takes a value but no source",
                    setting->name);
}

static struct setting *prepare_one(struct arena *arena, const struct signal *signal,
                                   const struct doc *value, struct error *error)
{
    struct setting *setting = ARENA_NEW(arena, struct setting);
    bool prepared;

    *setting = (struct setting){.signal = *signal, .place = value->place};
    if (signal->kind == SIGNAL_PIN)
        prepared = prepare_pin(arena, setting, value, error);
    else if (signal->kind == SIGNAL_OBJECT)
        prepared = prepare_object(arena, setting, value, error);
    else
        prepared = prepare_number(arena, setting, value, error);
    if (signal->pin)
        setting->releases = 1U << setting->signal.quantity;
    return prepared ? setting : NULL;
}

struct setting *setting_read(struct arena *arena, const struct signal *signal,
                             const struct doc *value, struct error *error)
{
    struct setting *first = NULL, *last = NULL;
    bool several = signal->kind == SIGNAL_PIN && value->kind == DOC_LIST && value->count > 0;

    for (size_t i = 0; i < (several ? value->count : 1); i++) {
        struct setting *setting =
            prepare_one(arena, signal, several ? value->items[i].value : value, error);

        if (!setting)
            return NULL;
        if (last) {
            setting->releases = 0;
            last->next = setting;
        } else {
            first = setting;
        }
        last = setting;
    }
    if (first && signal->kind == SIGNAL_PIN)
        first->releases = ~0U;
    return first;
}

const struct setting *setting_prepare(struct arena *arena, const struct signal *signal,
                                      const struct doc *value, struct error *error)
{
    return check_settable(arena, signal, value->place, error)
               ? setting_read(arena, signal, value, error)
               : NULL;
}

bool fail_refused(const struct signal *signal, enum od_abort code, const struct error *why,
                  struct place place, struct error *error)
{
    struct buffer name = {0};

    signal_name(signal, &name);
    error_set(error, place, "%s refuses it: %s (abort %08Xh)", buffer_text(&name),
              why->text[0] ? why->text : od_abort_text(code), (unsigned)code);
    buffer_release(&name);
    return false;
}

static bool write_object(const struct signal *signal, struct od_value value, struct place place,
                         struct error *error)
{
    struct error why = {""};
    struct od_write write = {
        .entry = signal->entry, .value = value, .origin = OD_FROM_USER, .why = &why};
    enum od_abort code = od_write(&signal->node->od, &write);

    if (code != OD_OK)
        return fail_refused(signal, code, &why, place, error);
    plant_release_object(signal->bench->plant, &signal->node->od, signal->entry);
    return true;
}

bool signal_write(const struct signal *signal, double value, struct error *error)
{
    if (signal->kind == SIGNAL_OBJECT) {
        struct od_value number = {.bits = od_from_number(signal->entry->type, value)};

        if (!write_object(signal, number, NOWHERE, error))
            return false;
        bench_flush(signal->bench);
    } else if (signal->kind == SIGNAL_PORT) {
        port_set(signal->port, value);
    } else {
        plant_release_pin(signal->bench->plant, signal->pin, 1U << signal->quantity);
        plant_set_pin(signal->bench->plant, signal->pin, signal->quantity, value);
    }
    return true;
}

static void start_source(const struct setting *setting)
{
    const struct signal *signal = &setting->signal;
    struct plant *plant = signal->bench->plant;
    struct buffer path = {0}; /* for its noise, which giving it a name must not change */

    signal_path(signal, &path);
    if (signal->kind == SIGNAL_OBJECT)
        plant_feed_object(plant, &signal->node->od, signal->entry, setting->source, path.data);
    else if (signal->kind == SIGNAL_PORT)
        plant_feed_port(plant, signal->port, setting->source);
    else
        plant_feed_pin(plant, signal->pin, signal->quantity, setting->source, path.data);
    buffer_release(&path);
}

static bool apply_one(const struct setting *setting, struct error *error)
{
    const struct signal *signal = &setting->signal;

    if (signal->pin)
        plant_release_pin(signal->bench->plant, signal->pin, setting->releases);
    switch (setting->kind) {
    case SET_NUMBER:
        return signal_write(signal, setting->number, error);
    case SET_OBJECT:
        return write_object(signal, setting->value, setting->place, error);
    case SET_LEVEL:
        plant_switch_pin(signal->bench->plant, signal->pin, setting->level);
        break;
    case SET_SOURCE:
        start_source(setting);
        break;
    case SET_LOAD:
        pin_connect(signal->pin, &setting->load);
        break;
    case SET_WIRE:
        plant_wire(signal->bench->plant, signal->pin, setting->wire);
        break;
    }
    return true;
}

bool setting_apply(const struct setting *setting, struct error *error)
{
    struct bench *bench = setting->signal.bench;

    pin_check_fit_soon(&setting->signal);
    for (; setting; setting = setting->next)
        if (!(setting->forces ? force_apply : apply_one)(setting, error))
            return false;
    bench_flush(bench);
    return true;
}
