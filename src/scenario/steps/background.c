/* The option `every`, and the step `stop`. */
#include <string.h>

#include "cohil/base/name.h"
#include "scenario/player.h"

bool background_load(struct scenario *scenario, struct step *step, struct error *error)
{
    struct background *background = &scenario->background;
    const struct doc *every = doc_get(step->doc, "every");

    if (!every)
        return true;
    background->steps = arena_grow(&scenario->arena, background->steps, background->step_count,
                                   sizeof(const struct step *));
    background->steps[background->step_count++] = step;
    return doc_duration(every, &step->every_ms, error) &&
           (step->every_ms > 0 || doc_fail(every, error, "'every' must be 1 ms or more"));
}

static bool has_identifier(const struct cyclic_frame *cyclic, const struct bus *bus,
                           const struct frame *frame)
{
    return cyclic->bus == bus && cyclic->frame.id == frame->id &&
           cyclic->frame.extended == frame->extended;
}

/* Returns how many there were. */
static size_t stop_where(struct background *background,
                         bool (*is_meant)(const struct cyclic_frame *, const void *),
                         const void *context)
{
    const size_t before = background->count;

    background->count = 0;
    for (size_t i = 0; i < before; i++)
        if (!is_meant(&background->frames[i], context))
            background->frames[background->count++] = background->frames[i];
    return before - background->count;
}

static bool is_replaced(const struct cyclic_frame *cyclic, const void *context)
{
    const struct cyclic_frame *new = context;

    return cyclic->step != new->step &&has_identifier(cyclic, new->bus, &new->frame);
}

static bool is_of_step(const struct cyclic_frame *cyclic, const void *step)
{
    return cyclic->step == step;
}

void background_restart(struct scenario *scenario, struct step *step)
{
    if (step->every_ms > 0)
        stop_where(&scenario->background, is_of_step, step);
}

bool background_send(struct scenario *scenario, const struct step *step, struct bus *bus,
                     const struct frame *frame)
{
    struct background *background = &scenario->background;
    const struct cyclic_frame cyclic = {bus, *frame, step,
                                        scenario->bench->now_ms + step->every_ms};

    player_send(scenario, bus, frame);
    if (step->every_ms == 0)
        return true;
    stop_where(background, is_replaced, &cyclic);
    if (background->count == BACKGROUND_MAX_FRAMES) {
        step_describe(step, &scenario->failure.expected);
        buffer_printf(&scenario->failure.actual, "more than the limit of %d cyclic frames",
                      BACKGROUND_MAX_FRAMES);
        return false;
    }
    background->frames = array_grow(background->frames, background->count, sizeof(cyclic));
    background->frames[background->count++] = cyclic;
    return true;
}

void background_tick(struct scenario *scenario)
{
    for (size_t i = 0; i < scenario->background.count; i++) {
        struct cyclic_frame *cyclic = &scenario->background.frames[i];

        if (cyclic->due_ms > scenario->bench->now_ms)
            continue;
        cyclic->due_ms += cyclic->step->every_ms;
        player_send(scenario, cyclic->bus, &cyclic->frame);
    }
}

/* One of the things that a `stop` names. */
struct stoppage {
    enum { STOP_ALL, STOP_NAMED, STOP_FRAMES, STOP_OBJECT } kind;
    const struct doc *doc;
    struct frame_pattern pattern;
    struct signal object;
};

static bool is_named(const struct step *step, const char *name)
{
    return step->name && name_equal(step->name, name);
}

static bool is_step_name(const struct background *background, struct name_hint *hint)
{
    for (size_t i = 0; i < background->step_count; i++)
        if (is_named(background->steps[i], hint->wrong))
            return true;
    return false;
}

static bool fail_unknown_sending(const struct background *background, struct name_hint *hint,
                                 struct place place, struct error *error)
{
    name_hint_offer(hint, "all");
    for (size_t i = 0; i < background->step_count; i++)
        if (background->steps[i]->name)
            name_hint_offer(hint, background->steps[i]->name);
    name_hint_error(hint, "thing to stop", place, error);
    error_append(error, " (give the 'name' of an earlier step with 'every', a frame pattern, or "
                        "an object that 'pdo' sends)");
    return false;
}

static bool load_stoppage(struct scenario *scenario, struct stoppage *stoppage, struct error *error)
{
    const struct doc *doc = stoppage->doc;
    struct name_hint hint = {.wrong = doc->text};

    if (!doc_expect(doc, DOC_TEXT, error))
        return false;
    if (is_step_name(&scenario->background, &hint)) {
        stoppage->kind = STOP_NAMED;
        return true;
    }
    if (strchr(doc->text, '#')) {
        stoppage->kind = STOP_FRAMES;
        return frame_pattern_parse(doc->text, doc->place, &stoppage->pattern, error);
    }
    if (name_equal(doc->text, "all"))
        return true;
    if (!signal_text_is_name(scenario->bench, doc->text))
        return fail_unknown_sending(&scenario->background, &hint, doc->place, error);
    stoppage->kind = STOP_OBJECT;
    return pdo_find_object(scenario->bench, doc, &stoppage->object, error);
}

static bool load_stop(struct scenario *scenario, struct step *step, struct error *error)
{
    struct stoppage *stoppages = step->data =
        ARENA_ARRAY(&scenario->arena, struct stoppage, doc_several(step->argument));

    for (size_t i = 0; i < doc_several(step->argument); i++) {
        stoppages[i].doc = doc_one_of(step->argument, i);
        if (!load_stoppage(scenario, &stoppages[i], error))
            step_complain(scenario, stoppages[i].doc, error);
    }
    return true;
}

static bool is_stopped(const struct cyclic_frame *cyclic, const void *context)
{
    const struct stoppage *stoppage = context;

    switch (stoppage->kind) {
    case STOP_NAMED:
        return is_named(cyclic->step, stoppage->doc->text);
    case STOP_FRAMES:
        return frame_matches(&cyclic->frame, &stoppage->pattern);
    case STOP_OBJECT:
        return cyclic->bus == stoppage->object.node->bus &&
               pdo_carries(&cyclic->frame, &stoppage->object);
    default:
        return true;
    }
}

/* A `stop` that stops nothing would let a test of a time-out pass for the wrong reason. */
static enum verdict play_stop(struct scenario *scenario, struct step *step)
{
    const struct stoppage *stoppages = step->data;

    for (size_t i = 0; i < doc_several(step->argument); i++) {
        if (stop_where(&scenario->background, is_stopped, &stoppages[i]) == 0 &&
            stoppages[i].kind != STOP_ALL) {
            buffer_printf(&scenario->failure.expected, "%s is being sent", stoppages[i].doc->text);
            buffer_add_text(&scenario->failure.actual, "no such frame goes on in the background");
            return player_fail(scenario, stoppages[i].doc->place);
        }
    }
    return VERDICT_PASSED;
}

const struct step_type stop_step = {
    .keyword = "stop",
    .is_a_change = true,
    .load = load_stop,
    .play = play_stop,
};
