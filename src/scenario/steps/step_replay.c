/* The step `replay`: a recorded log, with its timing. */
#include "cohil/formats/frame_log.h"
#include "cohil/formats/text_file.h"
#include "scenario/player.h"

struct replay {
    struct frame_log log;
    struct pattern_list only, except;
    struct bus *bus; /* NULL: by the interface's name */
    size_t next;
};

/* Frames that are out of order in the log keep their place, and go out at once. */
static uint64_t due_ms(const struct frame_log *log, size_t index)
{
    uint64_t first_us = log->frames[0].time_us, time_us = log->frames[index].time_us;

    return time_us > first_us ? (time_us - first_us + 500) / 1000 : 0;
}

static bool load_replay(struct scenario *scenario, struct step *step, struct error *error)
{
    struct arena *arena = &scenario->arena;
    struct replay *replay = step->data = ARENA_NEW(arena, struct replay);
    const struct doc *file = step->argument;

    if (!doc_expect(file, DOC_TEXT, error) || !step_bus(scenario, step, &replay->bus, error) ||
        !patterns_load(arena, doc_get(step->doc, "only"), &replay->only, error) ||
        !patterns_load(arena, doc_get(step->doc, "except"), &replay->except, error))
        return false;
    if (!frame_log_read(arena, path_beside(arena, file->place.file, file->text), &replay->log,
                        error)) {
        error_append(error, " (replayed by %s:%u)", file->place.file, file->place.line);
        return false;
    }
    if (replay->log.count == 0)
        return doc_fail(file, error, "'%s' holds no frames", file->text);
    step->longest_ms = due_ms(&replay->log, replay->log.count - 1);
    return true;
}

static void begin_replay(struct scenario *scenario, struct step *step)
{
    struct replay *replay = step->data;

    (void)scenario;
    replay->next = 0;
}

static void replay_frame(struct scenario *scenario, const struct replay *replay,
                         const struct logged_frame *logged)
{
    struct bus *bus = replay->bus ? replay->bus : bench_find_bus(scenario->bench, logged->bus);
    const struct frame *frame = &logged->frame;

    if (!bus)
        bus = scenario->bench->buses[0];
    if (patterns_match(&replay->except, frame))
        return;
    if (replay->only.count ? patterns_match(&replay->only, frame) : !decode_sender(bus, frame))
        player_send(scenario, bus, frame);
}

static enum verdict play_replay(struct scenario *scenario, struct step *step)
{
    struct replay *replay = step->data;

    for (; replay->next < replay->log.count; replay->next++) {
        if (due_ms(&replay->log, replay->next) > step_elapsed_ms(scenario, step))
            return VERDICT_PENDING;
        replay_frame(scenario, replay, &replay->log.frames[replay->next]);
    }
    return VERDICT_PASSED;
}

const struct step_type replay_step = {
    .keyword = "replay",
    .options = "bus only except",
    .load = load_replay,
    .begin = begin_replay,
    .play = play_replay,
};
