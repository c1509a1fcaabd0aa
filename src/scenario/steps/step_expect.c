/* The step `expect`: conditions on signals, frames and emergencies, now or over time. */
#include <inttypes.h>
#include <string.h>

#include "cohil/base/name.h"
#include "condition.h"
#include "frame_wish.h"
#include "scenario/player.h"

struct check {
    const struct doc *name;
    struct signal signal;
    struct condition condition;
    struct check *next;
};

/* Frames that must come in this order. */
struct sequence {
    struct wish_list list;
    uint64_t matches;
};

enum { FRAMES, EMCYS, SEQUENCES };

struct expectation {
    struct check *checks, **last_check;
    struct sequence wanted[SEQUENCES];
    struct wish_list forbidden;
    unsigned keys_seen; /* a bit for each of frame_keys */
    struct bus *bus;    /* or NULL */
    const struct doc *within, *hold, *counted;
    uint64_t within_ms, hold_ms;
    struct condition count;

    uint64_t first_frame, next_frame;
    const struct frame_wish *intruded_on;
    const struct heard_frame *intruder; /* a forbidden frame of this millisecond */
    bool holding;
    uint64_t holding_since_ms;
};

static const char *const frame_keys[] = {"frame", "emcy", "no-frame", "no-emcy"};

static void offer_name(void *hint, const struct signal *signal)
{
    name_hint_offer(hint, signal_given_name(signal));
}

static bool fail_unknown_thing(struct bench *bench, const struct doc *name, struct error *error)
{
    struct name_hint hint = {.wrong = name->text};

    for (size_t i = 0; i < COUNT_OF(frame_keys); i++)
        name_hint_offer(&hint, frame_keys[i]);
    signal_each_named(bench, offer_name, &hint);
    name_hint_error(&hint, "thing to expect", name->place, error);
    error_append(error, " (a signal has a dot, and options go beside 'expect')");
    return false;
}

static bool add_check(struct scenario *scenario, struct expectation *expectation,
                      const struct doc *name, const struct doc *condition, struct error *error)
{
    struct check *check = ARENA_NEW(&scenario->arena, struct check);

    check->name = name;
    *expectation->last_check = check;
    expectation->last_check = &check->next;
    if (!signal_find(scenario->bench, name->text, name->place, &check->signal, error) ||
        !condition_for_signal(&scenario->arena, condition, &check->signal, &check->condition,
                              error))
        return false;
    signal_list_add(&scenario->arena, &scenario->watched, &check->signal);
    for (size_t i = 0; i < COUNT_OF(check->condition.operands); i++)
        if (check->condition.operands[i].signal)
            signal_list_add(&scenario->arena, &scenario->watched,
                            check->condition.operands[i].signal);
    return true;
}

/* A list is several conditions at once, as it is several quantities for `set`. */
static bool load_checks(struct scenario *scenario, struct expectation *expectation,
                        const struct doc_item *item, struct error *error)
{
    if (!strchr(item->key->text, '.') && !signal_text_is_name(scenario->bench, item->key->text))
        return fail_unknown_thing(scenario->bench, item->key, error);
    if (doc_several(item->value) == 0)
        return add_check(scenario, expectation, item->key, item->value, error);
    for (size_t i = 0; i < doc_several(item->value); i++)
        if (!add_check(scenario, expectation, item->key, doc_one_of(item->value, i), error))
            return false;
    return true;
}

static bool load_entry(struct scenario *scenario, struct expectation *expectation,
                       const struct doc_item *item, struct error *error)
{
    struct wish_list *list = &expectation->forbidden;
    size_t key = 0;

    while (key < COUNT_OF(frame_keys) && !name_equal(item->key->text, frame_keys[key]))
        key++;
    if (key == COUNT_OF(frame_keys))
        return load_checks(scenario, expectation, item, error);
    if (expectation->keys_seen & 1U << key)
        return doc_fail(item->key, error, "'%s' comes twice; give it a list", item->key->text);
    expectation->keys_seen |= 1U << key;
    if (key < SEQUENCES)
        list = &expectation->wanted[key].list;
    if (key % SEQUENCES == FRAMES)
        return wishes_add_patterns(&scenario->arena, item, list, error);
    return wishes_add_emcys(&scenario->arena, scenario->bench, item, list, error);
}

static size_t count_wanted(const struct expectation *expectation)
{
    return expectation->wanted[FRAMES].list.count + expectation->wanted[EMCYS].list.count;
}

static bool check_options(const struct expectation *expectation, struct error *error)
{
    const struct doc *within = expectation->within, *counted = expectation->counted;

    if (counted && count_wanted(expectation) != 1)
        return doc_fail(counted, error, "'count' needs one 'frame' pattern, or one 'emcy'");
    if (counted && within && expectation->hold)
        return doc_fail(counted, error, "'count' takes 'within' or 'for', not both");
    if (within && !expectation->hold && !expectation->checks && !count_wanted(expectation))
        return doc_fail(within, error, "'%s' would pass at once; use 'for', not 'within'",
                        expectation->forbidden.wishes->is_emcy ? "no-emcy" : "no-frame");
    return true;
}

static bool load_expect(struct scenario *scenario, struct step *step, struct error *error)
{
    struct expectation *expectation = step->data = ARENA_NEW(&scenario->arena, struct expectation);
    const struct doc *entries = step_entries(scenario, step, error);
    const size_t mistakes_before = scenario->loading->mistakes;

    if (!entries)
        return false;
    expectation->last_check = &expectation->checks;
    for (size_t i = 0; i < entries->count; i++)
        if (!load_entry(scenario, expectation, &entries->items[i], error))
            step_complain_of_entry(scenario, &entries->items[i], error);
    expectation->within = doc_get(step->doc, "within");
    expectation->hold = doc_get(step->doc, "for");
    expectation->counted = doc_get(step->doc, "count");
    if (!doc_duration(expectation->within, &expectation->within_ms, error) ||
        !doc_duration(expectation->hold, &expectation->hold_ms, error) ||
        !step_bus(scenario, step, &expectation->bus, error))
        return false;
    if (scenario->loading->mistakes == mistakes_before && !check_options(expectation, error))
        return false;
    step->longest_ms = expectation->within_ms + expectation->hold_ms;
    return !expectation->counted ||
           condition_for_object(&scenario->arena, NULL, expectation->counted, OD_U64, NULL,
                                &expectation->count, error);
}

static void begin_expect(struct scenario *scenario, struct step *step)
{
    struct expectation *expectation = step->data;

    expectation->first_frame = expectation->within || expectation->hold
                                   ? scenario->frames_before_wait
                                   : scenario->frames_before_action;
    expectation->next_frame = expectation->first_frame;
    expectation->wanted[FRAMES].matches = expectation->wanted[EMCYS].matches = 0;
    expectation->holding = false;
}

/* What the next frame should be, or NULL if all have come. */
static const struct frame_wish *awaited(const struct expectation *expectation,
                                        const struct sequence *sequence)
{
    const uint64_t next = expectation->counted ? 0 : sequence->matches;

    return next < sequence->list.count ? &sequence->list.wishes[next] : NULL;
}

static void look_at(struct expectation *expectation, struct heard_frame *heard)
{
    if (heard->used || (expectation->bus && heard->bus != expectation->bus))
        return;
    for (size_t i = 0; i < SEQUENCES; i++) {
        const struct frame_wish *wish = awaited(expectation, &expectation->wanted[i]);

        if (wish && wish_is_met(wish, heard)) {
            expectation->wanted[i].matches++;
            heard->used = true;
        }
    }
    for (size_t i = 0; i < expectation->forbidden.count; i++) {
        if (!heard->used && !expectation->intruder &&
            wish_is_met(&expectation->forbidden.wishes[i], heard)) {
            expectation->intruder = heard;
            expectation->intruded_on = &expectation->forbidden.wishes[i];
        }
    }
}

/* False if some of them are no longer kept. */
static bool look_at_new_frames(const struct history *history, struct expectation *expectation)
{
    expectation->intruder = NULL;
    if (!count_wanted(expectation) && !expectation->forbidden.count)
        return true;
    for (; expectation->next_frame < history->count; expectation->next_frame++) {
        struct heard_frame *heard = history_at(history, expectation->next_frame);

        if (!heard)
            return false;
        look_at(expectation, heard);
    }
    return true;
}

/* The first that still waits for a frame, or NULL. With `count`, one always does. */
static const struct sequence *first_waiting(const struct expectation *expectation)
{
    for (size_t i = 0; i < SEQUENCES; i++)
        if (awaited(expectation, &expectation->wanted[i]))
            return &expectation->wanted[i];
    return NULL;
}

static bool frames_have_come(const struct expectation *expectation)
{
    const struct sequence *waiting = first_waiting(expectation);

    return !waiting || (expectation->counted &&
                        condition_holds_for_value(&expectation->count, OD_U64,
                                                  (struct od_value){.bits = waiting->matches}));
}

static const struct check *first_untrue(const struct expectation *expectation)
{
    const struct check *check = expectation->checks;

    while (check && condition_holds_for_signal(&check->condition))
        check = check->next;
    return check;
}

static struct place describe_check(struct scenario *scenario, const struct check *check)
{
    const struct condition *condition = &check->condition;
    struct failure *failure = &scenario->failure;
    struct interval interval;

    buffer_printf(&failure->expected, "%s is %s", check->name->text, condition->text);
    if (condition->relation == IS_AT_LEVEL && condition_level_of(&check->signal))
        buffer_printf(&failure->actual, "%s, at ", condition_level_of(&check->signal));
    signal_explain(&check->signal, &failure->actual);
    condition_describe_operands(condition, &failure->actual);
    failure->signal = &check->signal;
    /* Bounds that follow a signal are known only for this moment. */
    if (condition_interval(condition, &interval))
        failure->band = (struct band){true, interval.low, interval.high, condition->negated,
                                      condition_moves(condition) ? scenario->bench->now_ms
                                                                 : scenario->current->start_ms};
    return check->name->place;
}

static struct place describe_intruder(const struct expectation *expectation,
                                      struct failure *failure)
{
    buffer_printf(&failure->expected, "no %s", expectation->intruded_on->text);
    buffer_add_text(&failure->actual, frame_format(&expectation->intruder->frame).text);
    return expectation->intruded_on->place;
}

/* The latest frame that was looked at and differs only in its data: the likely culprit. */
static const struct heard_frame *near_miss(const struct history *history, uint64_t first_frame,
                                           const struct frame_wish *wish)
{
    for (uint64_t number = history->count; number > first_frame; number--) {
        const struct heard_frame *heard = history_at(history, number - 1);

        if (!heard || (!heard->used && wish_is_nearly_met(wish, heard)))
            return heard;
    }
    return NULL;
}

static struct place describe_count(const struct expectation *expectation, struct failure *failure)
{
    const struct sequence *sequence = first_waiting(expectation);
    const struct frame_wish *wish = sequence->list.wishes;

    buffer_printf(&failure->expected, "%s frames %s", expectation->count.text,
                  wish->is_emcy ? wish->text : wish->pattern.text);
    buffer_printf(&failure->actual, "%" PRIu64 " frames", sequence->matches);
    return wish->place;
}

static struct place describe_missing(const struct history *history,
                                     const struct expectation *expectation, struct failure *failure)
{
    const struct sequence *sequence = first_waiting(expectation);
    const struct frame_wish *missing = awaited(expectation, sequence);
    const struct heard_frame *miss = near_miss(history, expectation->first_frame, missing);

    buffer_add_text(&failure->expected, missing->text);
    if (sequence->matches > 0)
        buffer_printf(&failure->expected, " after %s",
                      missing->is_emcy ? missing[-1].text : missing[-1].pattern.text);
    buffer_add_text(&failure->actual, "no such frame");
    if (miss)
        buffer_printf(&failure->actual, "; the latest %s was %s",
                      missing->is_emcy ? "EMCY" : "with that identifier",
                      frame_format(&miss->frame).text);
    return missing->place;
}

static enum verdict fail_expect(struct scenario *scenario, const struct expectation *expectation)
{
    const struct check *check = first_untrue(expectation);
    struct failure *failure = &scenario->failure;
    struct place place;

    if (expectation->intruder)
        place = describe_intruder(expectation, failure);
    else if (check)
        place = describe_check(scenario, check);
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
