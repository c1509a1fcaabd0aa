/* The steps that reach into the bench directly: `set`, `ramp`, `force`, `release`, `fault` and
 * `power`. */
#include "cohil/sim/fault.h"
#include "scenario/player.h"

/* One entry of such a step. */
struct change {
    const struct doc *name, *value;
    struct signal signal;
    const struct setting *setting;
    double from, to;
    const struct fault *fault;
    struct node *node;
    bool turns_off, turns_on;
};

struct change_list {
    struct change *items;
    size_t count;
};

static bool load_changes(struct scenario *scenario, struct step *step,
                         bool (*load)(struct scenario *, struct change *, struct error *),
                         struct error *error)
{
    struct change_list *changes = step->data = ARENA_NEW(&scenario->arena, struct change_list);
    const struct doc *entries = step_entries(scenario, step, error);

    if (!entries)
        return false;
    changes->count = entries->count;
    changes->items = ARENA_ARRAY(&scenario->arena, struct change, entries->count);
    for (size_t i = 0; i < entries->count; i++) {
        changes->items[i].name = entries->items[i].key;
        changes->items[i].value = entries->items[i].value;
        if (!load(scenario, &changes->items[i], error))
            step_complain_of_entry(scenario, &entries->items[i], error);
    }
    return true;
}

static enum verdict fail_refused(struct scenario *scenario, const struct change *change,
                                 const struct error *why)
{
    buffer_printf(&scenario->failure.expected, "%s takes the value", change->name->text);
    buffer_add_text(&scenario->failure.actual, why->text);
    return player_fail(scenario, change->name->place);
}

static void watch_setting(struct scenario *scenario, const struct change *change)
{
    struct signal signal = change->signal;
    struct quantity quantity;
    struct error ignored;

    if (signal.kind == SIGNAL_PIN &&
        quantity_parse(change->value->text, NOWHERE, &quantity, &ignored))
        signal_narrow(&signal, quantity.dimension, NOWHERE, &ignored);
    signal_list_add(&scenario->arena, &scenario->watched, &signal);
}

static bool prepare_change(struct scenario *scenario, struct change *change,
                           const struct setting *(*prepare)(struct arena *, const struct signal *,
                                                            const struct doc *, struct error *),
                           struct error *error)
{
    if (!signal_find(scenario->bench, change->name->text, change->name->place, &change->signal,
                     error))
        return false;
    change->setting = prepare(&scenario->arena, &change->signal, change->value, error);
    if (change->setting)
        watch_setting(scenario, change);
    return change->setting != NULL;
}

static bool load_setting(struct scenario *scenario, struct change *change, struct error *error)
{
    return prepare_change(scenario, change, setting_prepare, error);
}

static bool load_set(struct scenario *scenario, struct step *step, struct error *error)
{
    return load_changes(scenario, step, load_setting, error);
}

/* Easily overlooked, and then the cause of a failure much later. */
static void note_side_effect(struct scenario *scenario, const struct change *change)
{
    const char *source = setting_cuts(change->setting);

    if (source)
        player_note(scenario, "set", "%s no longer follows its '%s'; 'force' would have kept that",
                    change->name->text, source);
    if (signal_is_forced(&change->signal))
        player_note(scenario, "set", "%s is forced, so this shows only after 'release'",
                    change->name->text);
}

static enum verdict play_set(struct scenario *scenario, struct step *step)
{
    const struct change_list *changes = step->data;
    struct error why;

    for (size_t i = 0; i < changes->count; i++) {
        if (step->type == &set_step)
            note_side_effect(scenario, &changes->items[i]);
        if (!setting_apply(changes->items[i].setting, &why))
            return fail_refused(scenario, &changes->items[i], &why);
    }
    return VERDICT_PASSED;
}

const struct step_type set_step = {.keyword = "set", .load = load_set, .play = play_set};

static bool load_forcing(struct scenario *scenario, struct change *change, struct error *error)
{
    return prepare_change(scenario, change, force_prepare, error);
}

static bool load_force(struct scenario *scenario, struct step *step, struct error *error)
{
    return load_changes(scenario, step, load_forcing, error);
}

const struct step_type force_step = {
    .keyword = "force",
    .is_a_change = true,
    .load = load_force,
    .play = play_set,
};

static bool load_release(struct scenario *scenario, struct step *step, struct error *error)
{
    struct signal *signals = step->data =
        ARENA_ARRAY(&scenario->arena, struct signal, doc_several(step->argument));

    for (size_t i = 0; i < doc_several(step->argument); i++) {
        const struct doc *name = doc_one_of(step->argument, i);

        if (!doc_expect(name, DOC_TEXT, error) ||
            !signal_find(scenario->bench, name->text, name->place, &signals[i], error))
            step_complain(scenario, name, error);
    }
    return true;
}

static enum verdict play_release(struct scenario *scenario, struct step *step)
{
    const struct signal *signals = step->data;

    (void)scenario;
    for (size_t i = 0; i < doc_several(step->argument); i++)
        signal_release(&signals[i]);
    return VERDICT_PASSED;
}

const struct step_type release_step = {
    .keyword = "release",
    .is_a_change = true,
    .load = load_release,
    .play = play_release,
};

/* Whatever can be set to a plain number can be ramped to it. */
static bool load_slope(struct scenario *scenario, struct change *change, struct error *error)
{
    const struct doc *value = change->value;
    struct quantity end;

    if (!doc_expect(value, DOC_TEXT, error) || !load_setting(scenario, change, error))
        return false;
    if (!signal_can_be_listed(&change->signal) || change->signal.kind == SIGNAL_STATE)
        return doc_fail(change->name, error, "only numbers can be ramped");
    if (!quantity_parse(value->text, value->place, &end, error))
        return false;
    change->to = end.value;
    return signal_narrow(&change->signal, end.dimension, value->place, error);
}

static bool load_ramp(struct scenario *scenario, struct step *step, struct error *error)
{
    return doc_duration(doc_get(step->doc, "over"), &step->longest_ms, error) &&
           load_changes(scenario, step, load_slope, error);
}

static void begin_ramp(struct scenario *scenario, struct step *step)
{
    const struct change_list *changes = step->data;

    for (size_t i = 0; i < changes->count; i++) {
        struct change *change = &changes->items[i];

        note_side_effect(scenario, change);
        change->from = signal_read(&change->signal).value;
        if (!isfinite(change->from)) /* the resistance of an open input */
            change->from = change->to;
    }
}

static enum verdict play_ramp(struct scenario *scenario, struct step *step)
{
    const struct change_list *changes = step->data;
    uint64_t elapsed = step_elapsed_ms(scenario, step);
    struct error why;

    if (elapsed >= step->longest_ms)
        return play_set(scenario, step);
    for (size_t i = 0; i < changes->count; i++) {
        const struct change *change = &changes->items[i];
        double part = (double)elapsed / (double)step->longest_ms;

        if (!signal_write(&change->signal, change->from * (1 - part) + change->to * part, &why))
            return fail_refused(scenario, change, &why);
    }
    return VERDICT_PENDING;
}

const struct step_type ramp_step = {
    .keyword = "ramp",
    .options = "over!",
    .load = load_ramp,
    .begin = begin_ramp,
    .play = play_ramp,
};

static bool load_one_fault(struct scenario *scenario, struct change *change, struct error *error)
{
    struct error no_pin;

    change->fault =
        fault_prepare(&scenario->arena, scenario->bench, change->name, change->value, error);
    if (change->fault &&
        signal_find(scenario->bench, change->name->text, NOWHERE, &change->signal, &no_pin))
        signal_list_add(&scenario->arena, &scenario->watched, &change->signal);
    return change->fault != NULL;
}

static bool load_fault(struct scenario *scenario, struct step *step, struct error *error)
{
    return load_changes(scenario, step, load_one_fault, error);
}

static enum verdict play_fault(struct scenario *scenario, struct step *step)
{
    const struct change_list *changes = step->data;

    (void)scenario;
    for (size_t i = 0; i < changes->count; i++)
        fault_apply(changes->items[i].fault);
    return VERDICT_PASSED;
}

const struct step_type fault_step = {
    .keyword = "fault", .is_a_change = true, .load = load_fault, .play = play_fault};

static bool load_switching(struct scenario *scenario, struct change *change, struct error *error)
{
    static const char *const names[] = {"on", "off", "cycle"};
    unsigned choice;

    change->node = bench_need_node(scenario->bench, change->name->text, change->name->place, error);
    if (!change->node)
        return false;
    if (doc_bool(change->value, &change->turns_on, error)) {
        change->turns_off = !change->turns_on;
        return true;
    }
    change->turns_off = change->turns_on = true;
    return doc_choice(change->value, "power action", names, COUNT_OF(names), &choice, error);
}

static bool load_power(struct scenario *scenario, struct step *step, struct error *error)
{
    return load_changes(scenario, step, load_switching, error);
}

static enum verdict play_power(struct scenario *scenario, struct step *step)
{
    const struct change_list *changes = step->data;

    (void)scenario;
    for (size_t i = 0; i < changes->count; i++) {
        if (changes->items[i].turns_off)
            node_power(changes->items[i].node, false);
        if (changes->items[i].turns_on)
            node_power(changes->items[i].node, true);
    }
    return VERDICT_PASSED;
}

const struct step_type power_step = {
    .keyword = "power", .is_a_change = true, .load = load_power, .play = play_power};
