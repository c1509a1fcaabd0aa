/* The step `expect`: conditions on signals and frames, now or over time. */
#include <inttypes.h>
#include <string.h>

#include "cohil/base/name.h"
#include "condition.h"
#include "scenario/player.h"

struct check {
    const struct doc *name;
    struct signal signal;
    struct condition condition;
};

struct expectation {
    struct check *checks;
    size_t check_count;
    struct pattern_list wanted, forbidden;
    struct place wanted_place, forbidden_place;
    struct bus *bus; /* or NULL */
    const struct doc *within, *hold, *counted;
    uint64_t within_ms, hold_ms;
    struct condition count;

    uint64_t first_frame, next_frame;
    uint64_t matches;
    const struct heard_frame *intruder; /* a forbidden frame of this millisecond */
    bool holding;
    uint64_t holding_since_ms;
};

static bool load_check(struct scenario *scenario, struct check *check, const struct doc_item *item,
                       struct error *error)
{
    const struct doc *name = check->name = item->key;

    if (!strchr(name->text, '.')) {
        struct name_hint hint = {.wrong = name->text};

        name_hint_offer(&hint, "frame");
        name_hint_offer(&hint, "no-frame");
        name_hint_error(&hint, "thing to expect", name->place, error);
        error_append(error, " (a signal has a dot, and options go beside 'expect')");
        return false;
    }
    if (!signal_find(scenario->bench, name->text, name->place, &check->signal, error) ||
        !condition_for_signal(&scenario->arena, item->value, &check->signal, &check->condition,
                              error))
        return false;
    signal_list_add(&scenario->arena, &scenario->watched, &check->signal);
    return true;
}

static bool load_frames(struct scenario *scenario, const struct doc_item *item,
                        struct pattern_list *list, struct place *place, struct error *error)
{
    if (list->count > 0)
        return doc_fail(item->key, error, "'%s' comes twice; give it a list", item->key->text);
    *place = item->key->place;
    return patterns_load(&scenario->arena, item->value, list, error);
}

static bool load_entry(struct scenario *scenario, struct expectation *expectation,
                       const struct doc_item *item, struct error *error)
{
    if (name_equal(item->key->text, "frame"))
        return load_frames(scenario, item, &expectation->wanted, &expectation->wanted_place, error);
    if (name_equal(item->key->text, "no-frame"))
        return load_frames(scenario, item, &expectation->forbidden, &expectation->forbidden_place,
                           error);
    return load_check(scenario, &expectation->checks[expectation->check_count++], item, error);
}

static bool check_options(const struct expectation *expectation, struct error *error)
{
    const struct doc *within = expectation->within, *counted = expectation->counted;

    if (counted && expectation->wanted.count != 1)
        return doc_fail(counted, error, "'count' needs one 'frame' pattern");
    if (counted && within && expectation->hold)
        return doc_fail(counted, error, "'count' takes 'within' or 'for', not both");
    if (within && !expectation->hold && !expectation->check_count && !expectation->wanted.count)
        return doc_fail(within, error, "'no-frame' would pass at once; use 'for', not 'within'");
    return true;
}

static bool load_expect(struct scenario *scenario, struct step *step, struct error *error)
{
    struct expectation *expectation = step->data = ARENA_NEW(&scenario->arena, struct expectation);
    const struct doc *entries = step_entries(scenario, step, error);

    if (!entries)
        return false;
    expectation->checks = ARENA_ARRAY(&scenario->arena, struct check, entries->count);
    for (size_t i = 0; i < entries->count; i++)
        if (!load_entry(scenario, expectation, &entries->items[i], error))
            step_complain_of_entry(scenario, &entries->items[i], error);
    expectation->within = doc_get(step->doc, "within");
    expectation->hold = doc_get(step->doc, "for");
    expectation->counted = doc_get(step->doc, "count");
    if (!doc_duration(expectation->within, &expectation->within_ms, error) ||
        !doc_duration(expectation->hold, &expectation->hold_ms, error) ||
        !step_bus(scenario, step, &expectation->bus, error) || !check_options(expectation, error))
        return false;
    step->longest_ms = expectation->within_ms + expectation->hold_ms;
    return !expectation->counted || condition_for_object(&scenario->arena, expectation->counted,
                                                         OD_U64, &expectation->count, error);
}

static void begin_expect(struct scenario *scenario, struct step *step)
{
    struct expectation *expectation = step->data;

    expectation->first_frame = expectation->within || expectation->hold
                                   ? scenario->frames_before_wait
                                   : scenario->frames_before_action;
    expectation->next_frame = expectation->first_frame;
    expectation->matches = 0;
    expectation->holding = false;
}

/* The pattern that the next frame should match, or NULL if all have come. */
static const struct frame_pattern *awaited(const struct expectation *expectation)
{
    if (expectation->counted)
        return expectation->wanted.patterns;
    if (expectation->matches == expectation->wanted.count)
        return NULL;
    return &expectation->wanted.patterns[expectation->matches];
}

static void look_at(struct expectation *expectation, struct heard_frame *heard)
{
    const struct frame_pattern *pattern = awaited(expectation);

    if (heard->used || (expectation->bus && heard->bus != expectation->bus))
        return;
    if (pattern && frame_matches(&heard->frame, pattern)) {
        expectation->matches++;
        heard->used = true;
    } else if (!expectation->intruder && patterns_match(&expectation->forbidden, &heard->frame)) {
        expectation->intruder = heard;
    }
}

/* False if some of them are no longer kept. */
static bool look_at_new_frames(const struct history *history, struct expectation *expectation)
{
    expectation->intruder = NULL;
    if (!expectation->wanted.count && !expectation->forbidden.count)
        return true;
    for (; expectation->next_frame < history->count; expectation->next_frame++) {
        struct heard_frame *heard = history_at(history, expectation->next_frame);

        if (!heard)
            return false;
        look_at(expectation, heard);
    }
    return true;
}

static bool frames_have_come(const struct expectation *expectation)
{
    if (!expectation->counted)
        return awaited(expectation) == NULL;
    return condition_holds_for_value(&expectation->count, OD_U64,
                                     (struct od_value){.bits = expectation->matches});
}

static const struct check *first_untrue(const struct expectation *expectation)
{
    for (size_t i = 0; i < expectation->check_count; i++) {
        const struct check *check = &expectation->checks[i];

        if (!condition_holds_for_signal(&check->condition, &check->signal))
            return check;
    }
    return NULL;
}

static struct place describe_check(const struct check *check, struct failure *failure)
{
    const struct signal *signal = &check->signal;

    buffer_printf(&failure->expected, "%s is %s", check->name->text, check->condition.text);
    signal_format(signal, &failure->actual);
    if (signal->kind == SIGNAL_PIN_QUANTITY && signal->pin->spec->role != PIN_INPUT &&
        signal->pin->spec->role < PIN_SUPPLY) {
        buffer_add_text(&failure->actual, " (");
        node_explain(signal->node, signal->pin, &failure->actual);
        buffer_add_char(&failure->actual, ')');
    }
    return check->name->place;
}

static struct place describe_intruder(const struct expectation *expectation,
                                      struct failure *failure)
{
    buffer_add_text(&failure->expected, "no frame");
    for (size_t i = 0; i < expectation->forbidden.count; i++)
        buffer_printf(&failure->expected, "%s %s", i ? " or" : "",
                      expectation->forbidden.patterns[i].text);
    buffer_add_text(&failure->actual, frame_format(&expectation->intruder->frame).text);
    return expectation->forbidden_place;
}

/* The latest frame that was looked at and has the pattern's identifier: the likely culprit. */
static const struct heard_frame *near_miss(const struct history *history, uint64_t first_frame,
                                           struct frame_pattern pattern)
{
    char *hash = strchr(pattern.text, '#');

    if (!hash)
        return NULL;
    memcpy(hash, "#*", sizeof("#*"));
    for (uint64_t number = history->count; number > first_frame; number--) {
        const struct heard_frame *heard = history_at(history, number - 1);

        if (!heard || (!heard->used && frame_matches(&heard->frame, &pattern)))
            return heard;
    }
    return NULL;
}

static struct place describe_count(const struct expectation *expectation, struct failure *failure)
{
    buffer_printf(&failure->expected, "%s frames %s", expectation->count.text,
                  expectation->wanted.patterns->text);
    buffer_printf(&failure->actual, "%" PRIu64 " frames", expectation->matches);
    return expectation->wanted_place;
}

static struct place describe_missing(const struct history *history,
                                     const struct expectation *expectation, struct failure *failure)
{
    const struct frame_pattern *missing = &expectation->wanted.patterns[expectation->matches];
    const struct heard_frame *miss = near_miss(history, expectation->first_frame, *missing);

    buffer_printf(&failure->expected, "frame %s", missing->text);
    if (expectation->matches > 0)
        buffer_printf(&failure->expected, " after %s", missing[-1].text);
    buffer_add_text(&failure->actual, "no such frame");
    if (miss)
        buffer_printf(&failure->actual, "; the latest with that identifier was %s",
                      frame_format(&miss->frame).text);
    return expectation->wanted_place;
}

static enum verdict fail_expect(struct scenario *scenario, const struct expectation *expectation)
{
    const struct check *check = first_untrue(expectation);
    struct failure *failure = &scenario->failure;
    struct place place;

    if (expectation->intruder)
        place = describe_intruder(expectation, failure);
    else if (check)
        place = describe_check(check, failure);
    else if (expectation->counted)
        place = describe_count(expectation, failure);
    else
        place = describe_missing(&scenario->history, expectation, failure);
    if (expectation->within)
        buffer_printf(&failure->expected, " within %s", expectation->within->text);
    if (expectation->hold)
        buffer_printf(&failure->expected, " for %s", expectation->hold->text);
    return player_fail(scenario, place);
}

static enum verdict judge(struct expectation *expectation, uint64_t elapsed_ms)
{
    /* With `for` alone, frames have all that time to come. */
    bool frames_due = expectation->within || elapsed_ms >= expectation->hold_ms;

    if (expectation->intruder && !expectation->hold)
        return VERDICT_FAILED;
    if (expectation->intruder || first_untrue(expectation) ||
        (frames_due && !frames_have_come(expectation))) {
        expectation->holding = false;
        return elapsed_ms < expectation->within_ms ? VERDICT_PENDING : VERDICT_FAILED;
    }
    if (!expectation->holding)
        expectation->holding_since_ms = elapsed_ms;
    expectation->holding = true;
    return elapsed_ms - expectation->holding_since_ms < expectation->hold_ms ? VERDICT_PENDING
                                                                             : VERDICT_PASSED;
}

static enum verdict play_expect(struct scenario *scenario, struct step *step)
{
    struct expectation *expectation = step->data;
    enum verdict verdict;

    if (!look_at_new_frames(&scenario->history, expectation)) {
        step_describe(step, &scenario->failure.expected);
        buffer_printf(&scenario->failure.actual,
                      "cannot look back on more than %d frames; use 'for' in place of 'wait'",
                      HISTORY_KEPT);
        return player_fail(scenario, step->doc->place);
    }
    verdict = judge(expectation, step_elapsed_ms(scenario, step));
    return verdict == VERDICT_FAILED ? fail_expect(scenario, expectation) : verdict;
}

const struct step_type expect_step = {
    .keyword = "expect",
    .options = "within for count bus",
    .passive = true,
    .load = load_expect,
    .begin = begin_expect,
    .play = play_expect,
};
