/* The kinds of fault, and reading one from a document. */
#include "fault_kind.h"

#include <string.h>

#include "cohil/base/name.h"

enum { CONTACT_PERIOD_MS = 10, BROWN_OUT_MS = 100, MAX_FRAME_DELAY_MS = 60000 };

struct fault_kind {
    const char *name;
    const char *fields;
    bool (*read)(struct fault *fault, const struct doc *spec, struct error *error);
    enum fault_target target;
    enum fault_effect effect;
    enum pin_wiring wiring;
};

static bool read_pin_value(struct fault *fault, const struct doc *doc, unsigned quantities,
                           struct error *error)
{
    struct quantity quantity;

    if (!doc)
        return true;
    if (!doc_expect(doc, DOC_TEXT, error) ||
        !quantity_parse(doc->text, doc->place, &quantity, error))
        return false;
    if (fabs(quantity.value) > PLANT_LARGEST)
        return doc_fail(doc, error, "'%s' is too large", doc->text);
    fault->has_value = true;
    fault->value = quantity.value;
    return pin_pick_quantity(fault->pin->spec, quantities, quantity.dimension, doc->place,
                             &fault->quantity, error);
}

/* In the unit of a port, or raw for an object. Only what it is stuck at can be a label. */
static bool read_signal_value(struct fault *fault, const struct doc *doc, struct error *error)
{
    fault->has_value = doc != NULL;
    if (!doc || (fault->effect == FAULT_STUCK &&
                 signal_parse_label(&fault->signal, doc->text, &fault->value)))
        return true;
    if (!doc_quantity(doc, signal_read(&fault->signal).dimension, &fault->value, error))
        return false;
    return fabs(fault->value) <= PLANT_LARGEST ||
           doc_fail(doc, error, "'%s' is too large", doc->text);
}

static bool read_value(struct fault *fault, const struct doc *spec, struct error *error)
{
    const struct doc *doc = doc_get(spec, "value") ? doc_get(spec, "value") : doc_get(spec, "by");
    const unsigned driven = 1U << PIN_VOLTAGE | 1U << PIN_CURRENT | 1U << PIN_DUTY;

    if (!fault->pin)
        return read_signal_value(fault, doc, error);
    return read_pin_value(
        fault, doc, pin_is_output(fault->pin) ? driven : pin_settable(fault->pin->spec), error);
}

static bool read_length(const struct doc *spec, const char *key, uint64_t *ms, struct error *error)
{
    const struct doc *doc = doc_get(spec, key);

    return doc_duration(doc, ms, error) &&
           (!doc || *ms > 0 || doc_fail(doc, error, "'%s' must be at least 1 ms", key));
}

static bool read_percent(const struct doc *doc, double *percent, struct error *error)
{
    return doc_quantity(doc, DIM_PERCENT, percent, error) &&
           (!doc || (*percent >= 0 && *percent <= 100) ||
            doc_fail(doc, error, "expected 0 to 100 %%, not '%s'", doc->text));
}

static bool read_drift(struct fault *fault, const struct doc *spec, struct error *error)
{
    uint64_t per_ms = 1;

    if (!read_value(fault, spec, error) || !read_length(spec, "per", &per_ms, error))
        return false;
    fault->value /= (double)per_ms;
    return true;
}

static bool read_intermittent(struct fault *fault, const struct doc *spec, struct error *error)
{
    fault->time_ms = CONTACT_PERIOD_MS;
    fault->chance.probability = 0.5;
    return read_length(spec, "period", &fault->time_ms, error);
}

static bool read_power_loss(struct fault *fault, const struct doc *spec, struct error *error)
{
    const struct doc *voltage = doc_get(spec, "voltage");

    fault->pin = &fault->node->pins[fault->node->device->pins.supply];
    return read_pin_value(fault, voltage, 1U << PIN_VOLTAGE, error) &&
           (fault->value >= 0 || doc_fail(voltage, error, "'voltage' must be at least 0 V"));
}

static bool read_brown_out(struct fault *fault, const struct doc *spec, struct error *error)
{
    fault->value = fault->node->device->supply_min / 2;
    fault->for_ms = BROWN_OUT_MS;
    return read_power_loss(fault, spec, error);
}

static bool read_frames(struct fault *fault, const struct doc *spec, struct error *error)
{
    const struct doc *frame = doc_get(spec, "frame");

    if (!read_length(spec, "delay", &fault->time_ms, error))
        return false;
    if (fault->time_ms > MAX_FRAME_DELAY_MS)
        return doc_fail(doc_get(spec, "delay"), error, "frames are delayed by at most %d s",
                        MAX_FRAME_DELAY_MS / 1000);
    return !frame || (doc_expect(frame, DOC_TEXT, error) &&
                      frame_pattern_parse(frame->text, frame->place, &fault->pattern, error));
}

static bool read_load(struct fault *fault, const struct doc *spec, struct error *error)
{
    fault->id = FRAME_MAX_ID;
    return read_percent(doc_get(spec, "load"), &fault->value, error) &&
           doc_unsigned(doc_get(spec, "id"), 0, FRAME_MAX_ID, &fault->id, error);
}

static const struct fault_kind kinds[] = {
    {"open", "", NULL, FAULT_ON_PIN, FAULT_WIRING, WIRING_OPEN},
    {"short-to-ground", "", NULL, FAULT_ON_PIN, FAULT_WIRING, WIRING_SHORT_TO_GROUND},
    {"short-to-supply", "", NULL, FAULT_ON_PIN, FAULT_WIRING, WIRING_SHORT_TO_SUPPLY},
    {"stuck", "value", read_value, FAULT_ON_PIN, FAULT_STUCK, 0},
    {"offset", "by!", read_value, FAULT_ON_PIN, FAULT_OFFSET, 0},
    {"drift", "by! per!", read_drift, FAULT_ON_PIN, FAULT_DRIFT, 0},
    {"noise", "by!", read_value, FAULT_ON_PIN, FAULT_NOISE, 0},
    {"intermittent", "period", read_intermittent, FAULT_ON_PIN, FAULT_INTERMITTENT, 0},
    {"blocked", "", NULL, FAULT_ON_PIN, FAULT_BLOCKED, 0},
    {"power-loss", "", read_power_loss, FAULT_ON_NODE, FAULT_SUPPLY, 0},
    {"brown-out", "voltage", read_brown_out, FAULT_ON_NODE, FAULT_SUPPLY, 0},
    {"cut", "", NULL, FAULT_ON_NODE, FAULT_NODE_CUT, 0},
    {"bus-off", "", NULL, FAULT_ON_NODE, FAULT_BUS_OFF, 0},
    {"lose-frames", "frame", read_frames, FAULT_ON_BUS, FAULT_LOSE, 0},
    {"delay-frames", "delay! frame", read_frames, FAULT_ON_BUS, FAULT_DELAY, 0},
    {"cut", "", NULL, FAULT_ON_BUS, FAULT_BUS_CUT, 0},
    {"background-load", "load! id", read_load, FAULT_ON_BUS, FAULT_LOAD, 0},
    {"stuck", "value", read_value, FAULT_ON_PORT, FAULT_STUCK, 0},
    {"offset", "by!", read_value, FAULT_ON_PORT, FAULT_OFFSET, 0},
    {"drift", "by! per!", read_drift, FAULT_ON_PORT, FAULT_DRIFT, 0},
    {"noise", "by!", read_value, FAULT_ON_PORT, FAULT_NOISE, 0},
    {"stuck", "value", read_value, FAULT_ON_OBJECT, FAULT_STUCK, 0},
    {"offset", "by!", read_value, FAULT_ON_OBJECT, FAULT_OFFSET, 0},
    {"drift", "by! per!", read_drift, FAULT_ON_OBJECT, FAULT_DRIFT, 0},
    {"noise", "by!", read_value, FAULT_ON_OBJECT, FAULT_NOISE, 0},
};

static bool read_protocol_fault(struct fault *fault, const struct doc *spec, struct error *error)
{
    enum protocol_fault_kind kind = 0;

    while (protocol_fault_names[kind] != fault->kind)
        kind++;
    return protocol_fault_read(kind, spec, fault->node->canopen, &fault->protocol, error);
}

enum { KIND_COUNT = COUNT_OF(kinds) + PROTOCOL_FAULT_KINDS };

static struct fault_kind kind_at(size_t index)
{
    enum protocol_fault_kind protocol = (enum protocol_fault_kind)(index - COUNT_OF(kinds));

    if (index < COUNT_OF(kinds))
        return kinds[index];
    return (struct fault_kind){protocol_fault_names[protocol],
                               protocol_fault_fields(protocol),
                               read_protocol_fault,
                               FAULT_ON_NODE,
                               FAULT_IN_PROTOCOL,
                               0};
}

void fault_each_kind(enum fault_target target,
                     void (*visit)(void *context, const char *kind, const char *fields),
                     void *context)
{
    for (size_t i = 0; i < KIND_COUNT; i++) {
        struct fault_kind kind = kind_at(i);

        if (kind.target == target)
            visit(context, kind.name, kind.fields);
    }
}

static bool find_kind(enum fault_target target, const struct doc *name, struct fault_kind *kind,
                      struct error *error)
{
    static const char *const target_names[FAULT_TARGETS] = {"a pin", "a node", "a bus",
                                                            "a model's port", "an object"};
    struct name_hint hint = {.wrong = name->text};
    const char *elsewhere = NULL;

    for (size_t i = 0; i < KIND_COUNT; i++) {
        *kind = kind_at(i);
        if (kind->target == target && name_equal(kind->name, name->text))
            return true;
        if (kind->target == target)
            name_hint_offer(&hint, kind->name);
        else if (!elsewhere && name_equal(kind->name, name->text))
            elsewhere = target_names[kind->target];
    }
    if (elsewhere)
        return doc_fail(name, error, "'%s' is a fault of %s, not of %s", name->text, elsewhere,
                        target_names[target]);
    name_hint_offer(&hint, "none");
    return fail_unknown(&hint, "fault", name->place, error);
}

static bool read_schedule(struct fault *fault, const struct doc *spec, struct error *error)
{
    const struct doc *count = doc_get(spec, "count");
    double percent = 100 * fault->chance.probability;
    int64_t strikes = 1;

    if (!doc_duration(doc_get(spec, "after"), &fault->after_ms, error) ||
        !read_length(spec, "for", &fault->for_ms, error) ||
        !read_length(spec, "every", &fault->every_ms, error) ||
        !doc_integer(count, 1, INT32_MAX, &strikes, error) ||
        !read_percent(doc_get(spec, "probability"), &percent, error))
        return false;
    if (fault->every_ms > 0 && fault->for_ms >= fault->every_ms)
        return doc_fail(doc_get(spec, "every"), error, "'every' needs a shorter 'for'");
    if (count && fault->every_ms == 0 && !fault_has_occasions(fault))
        return doc_fail(count, error, "'%s' happens once; to count it, give 'for' and 'every'",
                        fault->kind);
    if (count)
        fault->chance.left = (uint64_t)strikes;
    fault->chance.probability = percent / 100;
    return true;
}

static bool suits_pin(const char *kind, const struct pin_spec *spec)
{
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        const enum fault_effect effect = kinds[i].effect;

        if (kinds[i].target != FAULT_ON_PIN || strcmp(kinds[i].name, kind) != 0)
            continue;
        return effect == FAULT_WIRING || effect == FAULT_INTERMITTENT ||
               (effect == FAULT_BLOCKED) == (spec->role == PIN_MOTOR);
    }
    return false;
}

static bool check_pin(const struct fault *fault, const struct doc *name, struct error *error)
{
    if (fault->target != FAULT_ON_PIN || suits_pin(fault->kind, fault->pin->spec))
        return true;
    if (fault->effect == FAULT_BLOCKED)
        return doc_fail(name, error, "'blocked' is a fault of a drive's motor, and %s is none",
                        fault->pin->spec->name);
    return doc_fail(name, error, "a motor cannot have the fault '%s'; it can be blocked",
                    fault->kind);
}

static bool read_spec(struct arena *arena, struct fault *fault, const struct doc *spec,
                      struct error *error)
{
    const struct doc *name = doc_get(spec, "kind");
    struct fault_kind kind;

    if (!name)
        return doc_fail(spec, error, "a fault is a name, such as open, or a mapping with 'kind'");
    if (!doc_expect(name, DOC_TEXT, error))
        return false;
    if (name_equal(name->text, "none"))
        return doc_expect_keys(spec, "kind", error);
    if (!find_kind(fault->target, name, &kind, error))
        return false;
    fault->kind = kind.name;
    fault->effect = kind.effect;
    fault->wiring = kind.wiring;
    return check_pin(fault, name, error) &&
           doc_expect_keys(spec,
                           arena_printf(arena, "kind %s%safter for every count probability",
                                        kind.fields, kind.fields[0] ? " " : ""),
                           error) &&
           (!kind.read || kind.read(fault, spec, error)) && read_schedule(fault, spec, error);
}

const struct fault *fault_prepare(struct arena *arena, struct bench *bench,
                                  const struct doc *target, const struct doc *spec,
                                  struct error *error)
{
    struct fault *fault = ARENA_NEW(arena, struct fault);

    *fault = (struct fault){.bench = bench, .for_ms = FOREVER, .chance = CHANCE_ALWAYS};
    if (spec->kind == DOC_TEXT) {
        struct doc *in_full = doc_new(arena, DOC_MAP, spec->place);

        doc_put(arena, in_full, "kind", spec);
        spec = in_full;
    }
    return fault_find_target(fault, target, error) && read_spec(arena, fault, spec, error) ? fault
                                                                                           : NULL;
}

static bool add_faults_of(struct bench *bench, const struct doc_item *item, struct error *error)
{
    for (size_t i = 0; i < doc_several(item->value); i++) {
        const struct fault *fault =
            fault_prepare(&bench->arena, bench, item->key, doc_one_of(item->value, i), error);

        if (!fault)
            return false;
        fault_apply(fault);
    }
    return true;
}

bool bench_add_faults(struct bench *bench, const struct doc *faults, struct error *error)
{
    if (!doc_expect(faults, DOC_MAP, error))
        return false;
    for (size_t i = 0; i < doc_count(faults); i++)
        if (!add_faults_of(bench, &faults->items[i], error))
            return false;
    return true;
}
