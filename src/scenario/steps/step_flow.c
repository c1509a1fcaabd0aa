/* The steps `wait` and `repeat`. */
#include "scenario/player.h"

enum { MAX_ROUNDS = 1000000000 };

static bool load_wait(struct scenario *scenario, struct step *step, struct error *error)
{
    (void)scenario;
    return doc_duration(step->argument, &step->longest_ms, error);
}

static enum verdict play_wait(struct scenario *scenario, struct step *step)
{
    if (step_elapsed_ms(scenario, step) < step->longest_ms)
        return VERDICT_PENDING;
    scenario->frames_before_wait = scenario->history.count;
    return VERDICT_PASSED;
}

const struct step_type wait_step = {
    .keyword = "wait",
    .passive = true,
    .needs_no_bench = true,
    .load = load_wait,
    .play = play_wait,
};

struct repeat {
    unsigned rounds, done;
    size_t next_step;
};

static bool load_repeat(struct scenario *scenario, struct step *step, struct error *error)
{
    struct repeat *repeat = step->data = ARENA_NEW(&scenario->arena, struct repeat);

    if (!doc_unsigned(step->argument, 1, MAX_ROUNDS, &repeat->rounds, error))
        step_complain(scenario, step->argument, error);
    steps_load(scenario, doc_get(step->doc, "steps"), &step->inner);
    if (__builtin_mul_overflow(steps_longest_ms(&step->inner), repeat->rounds, &step->longest_ms))
        step->longest_ms = UINT64_MAX;
    return true;
}

static void begin_repeat(struct scenario *scenario, struct step *step)
{
    struct repeat *repeat = step->data;

    (void)scenario;
    repeat->done = 0;
    repeat->next_step = 0;
}

static enum verdict play_repeat(struct scenario *scenario, struct step *step)
{
    struct repeat *repeat = step->data;

    for (; repeat->done < repeat->rounds; repeat->done++, repeat->next_step = 0) {
        enum verdict verdict = steps_play(scenario, &step->inner, &repeat->next_step);

        if (verdict == VERDICT_FAILED)
            buffer_printf(&scenario->failure.actual, " (in round %u of %u)", repeat->done + 1,
                          repeat->rounds);
        if (verdict != VERDICT_PASSED)
            return verdict;
    }
    return VERDICT_PASSED;
}

const struct step_type repeat_step = {
    .keyword = "repeat",
    .options = "steps!",
    .passive = true,
    .needs_no_bench = true,
    .load = load_repeat,
    .begin = begin_repeat,
    .play = play_repeat,
};
