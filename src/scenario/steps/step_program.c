/* The step `program`, and the rest of a scenario's dealings with the user's program. */
#include "scenario/player.h"

enum action { KILL, PAUSE, RESUME, RESTART };

static const char no_program[] =
    "there is no program: name it with 'program:', or after '--' on the command line";

static bool load_program_step(struct scenario *scenario, struct step *step, struct error *error)
{
    static const char *const names[] = {
        [KILL] = "kill", [PAUSE] = "pause", [RESUME] = "resume", [RESTART] = "restart"};

    if (!scenario->program.first_step)
        scenario->program.first_step = step->doc;
    step->data = ARENA_NEW(&scenario->arena, unsigned);
    return doc_choice(step->argument, "program action", names, COUNT_OF(names), step->data, error);
}

static bool act(const struct user_program *program, unsigned action, struct error *error)
{
    if (!program->ops)
        return fail(error, "%s", no_program);
    switch (action) {
    case KILL:
        return program->ops->kill(program->context, error);
    case PAUSE:
        return program->ops->pause(program->context, error);
    case RESUME:
        return program->ops->resume(program->context, error);
    default:
        return program->ops->restart(program->context, error);
    }
}

static enum verdict play_program_step(struct scenario *scenario, struct step *step)
{
    const unsigned *action = step->data;
    struct error why;

    if (act(&scenario->program, *action, &why))
        return VERDICT_PASSED;
    step_describe(step, &scenario->failure.expected);
    buffer_add_text(&scenario->failure.actual, why.text);
    return player_fail(scenario, step->doc->place);
}

const struct step_type program_step = {
    .keyword = "program",
    .is_a_change = true,
    .needs_no_bench = true,
    .load = load_program_step,
    .play = play_program_step,
};

const char *const *scenario_program(const struct scenario *scenario)
{
    return scenario->program.arguments;
}

const char *scenario_folder(const struct scenario *scenario)
{
    return scenario->folder;
}

void scenario_attach_program(struct scenario *scenario, const struct program_ops *ops,
                             void *context)
{
    scenario->program.ops = ops;
    scenario->program.context = context;
}

bool scenario_has_its_program(const struct scenario *scenario, struct error *error)
{
    return scenario->program.ops || !scenario->program.first_step ||
           doc_fail(scenario->program.first_step, error, "%s", no_program);
}

void scenario_add_output(struct scenario *scenario, enum program_stream stream, const char *line,
                         size_t size)
{
    timeline_add(&scenario->timeline, TRACK_OUTPUT, scenario->bench->now_ms,
                 stream == PROGRAM_STDERR ? "stderr" : "stdout", line, size);
    player_trace(scenario, TRACK_OUTPUT);
}

void scenario_program_failed(struct scenario *scenario, const char *how)
{
    if (scenario->verdict == VERDICT_FAILED)
        return;
    buffer_add_text(&scenario->failure.expected, "the program runs on, or ends with status 0");
    buffer_printf(&scenario->failure.actual, "the program %s", how);
    player_break_off(scenario);
}
