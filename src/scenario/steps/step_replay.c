/*
 * The step `replay`: a recorded log, with its timing. Loading reads the log through, so that a bad
 * line shows before the scenario starts. A short log is kept; a long one is read again as it plays.
 */
#include <stdlib.h>

#include "cohil/formats/frame_log.h"
#include "cohil/formats/text_file.h"
#include "scenario/player.h"

enum { MOST_KEPT = 1 << 16, MOST_KEPT_OF_A_PIPE = 1 << 24 };

struct replay {
    const char *path;
    struct pattern_list only, except;
    struct bus *buses[FRAME_LOG_MAX_INTERFACES];
    uint64_t first_us, count;
    struct logged_frame *kept; /* NULL for a long log */

    struct frame_log *log; /* while a long one plays */
    uint64_t taken;
    struct logged_frame next;
    bool has_next;
};

/* Frames that are out of order in the log keep their place, and go out at once. */
static uint64_t due_ms(const struct replay *replay, uint64_t time_us)
{
    return time_us > replay->first_us ? (time_us - replay->first_us + 500) / 1000 : 0;
}

static void keep(struct replay *replay, const struct logged_frame *logged, bool is_pipe)
{
    if (replay->count < MOST_KEPT || is_pipe) {
        replay->kept = array_grow(replay->kept, (size_t)replay->count, sizeof(*logged));
        replay->kept[replay->count] = *logged;
    } else {
        free(replay->kept);
        replay->kept = NULL;
    }
    if (replay->count++ == 0)
        replay->first_us = logged->time_us;
}

static bool read_through(struct step *step, struct frame_log *log, struct error *error)
{
    struct replay *replay = step->data;
    const bool is_pipe = frame_log_facts(log)->is_pipe;
    struct logged_frame logged;
    enum frame_log_step result;

    while ((result = frame_log_next(log, &logged, error)) == FRAME_LOG_FRAME) {
        if (is_pipe && replay->count == MOST_KEPT_OF_A_PIPE)
            return fail(error, "%s: a pipe can hold at most %d frames; save them to a file",
                        replay->path, MOST_KEPT_OF_A_PIPE);
        keep(replay, &logged, is_pipe);
        step->longest_ms = due_ms(replay, logged.time_us);
    }
    return result == FRAME_LOG_END;
}

static void choose_buses(struct replay *replay, const struct frame_log *log,
                         const struct bench *bench, struct bus *chosen)
{
    for (unsigned i = 0; i < FRAME_LOG_MAX_INTERFACES; i++) {
        struct bus *bus = chosen;

        if (!bus && i < frame_log_facts(log)->interface_count)
            bus = frame_log_bus(log, i, bench);
        replay->buses[i] = bus ? bus : bench->buses[0];
    }
}

static bool load_replay(struct scenario *scenario, struct step *step, struct error *error)
{
    struct arena *arena = &scenario->arena;
    struct replay *replay = step->data = ARENA_NEW(arena, struct replay);
    const struct doc *file = step->argument;
    struct bus *chosen = NULL;
    struct frame_log *log;
    bool read;

    if (!doc_expect(file, DOC_TEXT, error) || !step_bus(scenario, step, &chosen, error) ||
        !patterns_load(arena, doc_get(step->doc, "only"), &replay->only, error) ||
        !patterns_load(arena, doc_get(step->doc, "except"), &replay->except, error))
        return false;
    replay->path = path_beside(arena, file->place.file, file->text);
    log =
        frame_log_open(replay->path, (struct frame_log_options){.warner = scenario->warner}, error);
    read = log && read_through(step, log, error);
    if (read)
        choose_buses(replay, log, scenario->bench, chosen);
    else
        error_append(error, " (replayed by %s:%u)", file->place.file, file->place.line);
    frame_log_close(log);
    return read && (replay->count > 0 || doc_fail(file, error, "'%s' holds no frames", file->text));
}

static void rewind_replay(struct replay *replay)
{
    frame_log_close(replay->log);
    replay->log = NULL;
    replay->taken = 0;
    replay->has_next = false;
}

static void begin_replay(struct scenario *scenario, struct step *step)
{
    (void)scenario;
    rewind_replay(step->data);
}

static bool take_next(struct replay *replay, struct error *error)
{
    if (replay->kept) {
        replay->next = replay->kept[replay->taken++];
        return true;
    }
    if (!replay->log)
        replay->log = frame_log_open(replay->path, (struct frame_log_options){0}, error);
    if (!replay->log)
        return false;
    replay->taken++;
    return frame_log_next(replay->log, &replay->next, error) == FRAME_LOG_FRAME ||
           fail(error, "%s has changed since", replay->path);
}

static void send_next(struct scenario *scenario, const struct replay *replay)
{
    struct bus *bus = replay->buses[replay->next.interface];
    const struct frame *frame = &replay->next.frame;

    if (patterns_match(&replay->except, frame))
        return;
    if (replay->only.count ? patterns_match(&replay->only, frame) : !decode_sender(bus, frame))
        player_send(scenario, bus, frame);
}

static enum verdict play_replay(struct scenario *scenario, struct step *step)
{
    struct replay *replay = step->data;
    struct error error;

    while (replay->has_next || replay->taken < replay->count) {
        if (!replay->has_next && !take_next(replay, &error)) {
            buffer_add_text(&scenario->failure.expected, "the log as it was at the start");
            buffer_add_text(&scenario->failure.actual, error.text);
            return player_fail(scenario, step->argument->place);
        }
        replay->has_next = due_ms(replay, replay->next.time_us) > step_elapsed_ms(scenario, step);
        if (replay->has_next)
            return VERDICT_PENDING;
        send_next(scenario, replay);
    }
    rewind_replay(replay);
    return VERDICT_PASSED;
}

static void release_replay(struct step *step)
{
    struct replay *replay = step->data;

    frame_log_close(replay->log);
    free(replay->kept);
}

const struct step_type replay_step = {
    .keyword = "replay",
    .options = "bus only except",
    .load = load_replay,
    .begin = begin_replay,
    .play = play_replay,
    .release = release_replay,
};
