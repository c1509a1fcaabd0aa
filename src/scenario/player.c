/* Plays a scenario as a listener of its bench. */
#include "player.h"

#include <string.h>

#include "scenario/report/csv_recording.h"
#include "scenario/report/markup.h"

/* A long loop without a `wait` must not stop the clock of a live bench. */
enum { MAX_STEPS_PER_TICK = 10000 };

static double seconds(uint64_t ms)
{
    return (double)ms / 1000;
}

void player_send(struct scenario *scenario, struct bus *bus, const struct frame *frame)
{
    bus_send(bus, frame, scenario);
}

void player_trace(const struct scenario *scenario, enum track_name track)
{
    struct buffer text = {0};

    if (!scenario->trace)
        return;
    track_describe(&scenario->timeline.tracks[track], 1, "", &text);
    print_for_terminal(buffer_text(&text), scenario->trace);
    buffer_release(&text);
}

void player_note(struct scenario *scenario, const char *kind, const char *format, ...)
{
    struct error note = {""};
    va_list arguments;

    va_start(arguments, format);
    error_append_list(&note, format, arguments);
    va_end(arguments);
    timeline_add(&scenario->timeline, TRACK_CHANGES, scenario->bench->now_ms, kind, note.text,
                 strlen(note.text));
    player_trace(scenario, TRACK_CHANGES);
}

enum verdict player_fail(struct scenario *scenario, struct place place)
{
    scenario->failure.place = place;
    scenario->failure.step_name = scenario->current ? scenario->current->name : NULL;
    failure_gather(scenario);
    return VERDICT_FAILED;
}

static void trace_step(const struct scenario *scenario, const struct step *step)
{
    struct buffer text = {0};

    buffer_printf(&text, "%10.3f s  line %u", seconds(step->start_ms), step->doc->place.line);
    if (strcmp(step->doc->place.file, scenario->path) != 0)
        buffer_printf(&text, " of %s", step->doc->place.file);
    buffer_add_text(&text, ": ");
    step_describe(step, &text);
    buffer_add_char(&text, '\n');
    print_for_terminal(buffer_text(&text), scenario->trace);
    buffer_release(&text);
}

static void note_step(struct scenario *scenario, const struct step *step)
{
    struct buffer text = {0};

    step_describe(step, &text);
    timeline_add(&scenario->timeline, TRACK_CHANGES, step->start_ms, "step", text.data, text.size);
    buffer_release(&text);
}

static void begin_step(struct scenario *scenario, struct step *step)
{
    scenario->current = step;
    step->runs++;
    step->start_ms = scenario->bench->now_ms;
    step->verdict = VERDICT_PENDING;
    if (scenario->trace)
        trace_step(scenario, step);
    if (step->type->is_a_change)
        note_step(scenario, step);
    if (!step->type->passive)
        scenario->frames_before_action = scenario->frames_before_wait = scenario->history.count;
    if (step->type->begin)
        step->type->begin(scenario, step);
}

enum verdict steps_play(struct scenario *scenario, const struct step_list *list, size_t *next)
{
    for (; *next < list->count; ++*next) {
        struct step *step = &list->steps[*next];

        if (step->runs == 0 || step->verdict != VERDICT_PENDING) {
            if (scenario->steps_left_in_tick == 0)
                return VERDICT_PENDING;
            scenario->steps_left_in_tick--;
            begin_step(scenario, step);
        }
        step->verdict = step->type->play(scenario, step);
        step->end_ms = scenario->bench->now_ms;
        if (step->verdict != VERDICT_PASSED)
            return step->verdict;
        bench_flush(scenario->bench);
        if (!step->type->passive)
            changes_look_at_states(&scenario->changes);
    }
    return VERDICT_PASSED;
}

static void conclude(struct scenario *scenario, enum verdict verdict)
{
    if (scenario->listener.context && scenario->verdict == VERDICT_PENDING)
        bench_unlisten(scenario->bench, &scenario->listener);
    scenario->verdict = verdict;
    scenario->end_ms = scenario->bench->now_ms;
}

/* NULL for an observer. */
static struct step *present_step(const struct scenario *scenario)
{
    return scenario->current ? scenario->current : scenario->steps.steps;
}

static enum verdict fail_at_present_step(struct scenario *scenario)
{
    struct step *step = present_step(scenario);

    if (step) {
        step->verdict = VERDICT_FAILED;
        step->end_ms = scenario->bench->now_ms;
    }
    return player_fail(scenario, step ? step->doc->place : NOWHERE);
}

static enum verdict fail_for_plant(struct scenario *scenario)
{
    buffer_add_text(&scenario->failure.expected, "the bench's models run");
    buffer_add_text(&scenario->failure.actual, plant_failure(scenario->bench->plant));
    return fail_at_present_step(scenario);
}

static void on_tick(void *context)
{
    struct scenario *scenario = context;
    enum verdict verdict = VERDICT_PENDING;

    background_tick(scenario);
    changes_look_at_states(&scenario->changes);
    scenario->steps_left_in_tick = MAX_STEPS_PER_TICK;
    if (plant_failure(scenario->bench->plant))
        verdict = fail_for_plant(scenario);
    else if (scenario->steps.count > 0)
        verdict = steps_play(scenario, &scenario->steps, &scenario->next_step);
    if (scenario->plot)
        plot_sample(scenario->plot);
    if (scenario->recording)
        csv_recording_sample(scenario->recording, scenario->bench->now_ms);
    if (verdict != VERDICT_PENDING)
        conclude(scenario, verdict);
}

static void trace_frame(struct scenario *scenario)
{
    struct buffer text = {0};

    history_describe(&scenario->history, 1, "", &text);
    fputs(buffer_text(&text), scenario->trace);
    buffer_release(&text);
}

static void note_frame(struct scenario *scenario, const struct bus_event *event,
                       enum service service)
{
    const char *kind = changes_kind_of(event, service);
    /* Only the report shows the others. */
    const bool is_news = scenario->plot && changes_is_news(&scenario->changes, event);
    struct buffer text = {0};

    /* After its own frames, the player looks at the states in the same millisecond. */
    if (event->origin != scenario)
        changes_hear(&scenario->changes, event, service);
    if (!kind && !is_news)
        return;
    buffer_printf(&text, "%s  (%s %s)", history_latest_words(&scenario->history), event->bus->name,
                  frame_format(&event->frame).text);
    timeline_add(&scenario->timeline, kind ? TRACK_CHANGES : TRACK_FRAMES, scenario->bench->now_ms,
                 kind ? kind : "frame", text.data, text.size);
    buffer_release(&text);
}

static void on_frame(void *context, const struct bus_event *event)
{
    struct scenario *scenario = context;
    struct step *step = scenario->current;

    note_frame(scenario, event, history_add(&scenario->history, event, event->origin == scenario));
    if (scenario->trace)
        trace_frame(scenario);
    if (step && step->verdict == VERDICT_PENDING && step->type->hear)
        step->type->hear(scenario, step, event);
}

void scenario_start(struct scenario *scenario)
{
    history_init(&scenario->history, scenario->bench);
    scenario->changes.bench = scenario->bench;
    scenario->changes.timeline = &scenario->timeline;
    scenario->listener =
        (struct bench_listener){.frame = on_frame, .ticked = on_tick, .context = scenario};
    bench_listen(scenario->bench, &scenario->listener);
}

enum verdict scenario_verdict(const struct scenario *scenario)
{
    return scenario->verdict;
}

void player_break_off(struct scenario *scenario)
{
    if (!scenario->listener.context)
        scenario_start(scenario);
    conclude(scenario, fail_at_present_step(scenario));
}

void scenario_abandon(struct scenario *scenario, const char *reason)
{
    if (scenario->verdict != VERDICT_PENDING)
        return;
    if (present_step(scenario))
        step_describe(present_step(scenario), &scenario->failure.expected);
    else
        buffer_add_text(&scenario->failure.expected, "the run ends well");
    buffer_add_text(&scenario->failure.actual, reason);
    player_break_off(scenario);
}

void scenario_conclude(struct scenario *scenario, const char *failure)
{
    if (failure)
        scenario_abandon(scenario, failure);
    else if (scenario->verdict == VERDICT_PENDING)
        conclude(scenario, VERDICT_PASSED);
}

void scenario_trace(struct scenario *scenario, FILE *out)
{
    scenario->trace = out;
}

void scenario_print_verdict(const struct scenario *scenario, FILE *out)
{
    bool passed = scenario->verdict == VERDICT_PASSED;
    struct buffer text = {0};

    buffer_printf(&text, "%s %s", passed ? "PASS" : "FAIL", scenario->label);
    if (strcmp(scenario->name, scenario->path) != 0)
        buffer_printf(&text, ": %s", scenario->name);
    buffer_printf(&text, " (%.3f s)\n", seconds(scenario->end_ms));
    if (!passed)
        failure_describe(scenario, &text);
    print_for_terminal(buffer_text(&text), out);
    buffer_release(&text);
}
