/* The inside of a scenario, and what its steps may ask of the player. */
#pragma once

#include "changes.h"
#include "cohil/scenario/master.h"
#include "cohil/scenario/master_program.h"
#include "failure.h"
#include "history.h"
#include "scenario/file/loading.h"
#include "scenario/report/plot.h"
#include "scenario/steps/background.h"
#include "scenario/steps/step.h"
#include "scenario/steps/step_pdo.h"

struct user_program {
    const char **arguments;       /* or NULL */
    const struct doc *first_step; /* that acts on it, or NULL */
    const struct program_ops *ops;
    void *context;
};

struct scenario {
    struct arena arena;
    struct bench *bench;
    const struct warner *warner;    /* while it loads */
    struct loading *loading;        /* the same */
    struct scenario_file *own_file; /* or NULL, if the caller keeps it */
    const char *path, *folder;
    const char *label; /* the path, and the number of a case */
    const char *name;
    const char *description;
    struct user_program program;
    struct step_list steps;
    struct signal_list watched; /* those of `record`, then those that the steps name */
    size_t recorded_count;
    uint64_t record_every_ms;

    struct bench_listener listener;
    enum verdict verdict;
    size_t next_step;
    struct step *current; /* the innermost one that has begun */
    unsigned steps_left_in_tick;
    struct history history;
    uint64_t frames_before_action; /* the count at the start of the latest step that acts */
    uint64_t frames_before_wait;   /* the same, or at the end of a later `wait` */
    struct sdo_transfer sdo;       /* the latest of a `read` or `write` */
    struct background background;
    struct process_image image;
    struct timeline timeline;
    struct changes changes;
    uint64_t end_ms;
    struct failure failure;

    FILE *trace;
    struct csv_recording *recording;
    struct plot *plot;
};

static inline uint64_t step_elapsed_ms(const struct scenario *scenario, const struct step *step)
{
    return scenario->bench->now_ms - step->start_ms;
}

/* Puts a frame on the bus as the scenario's own. */
void player_send(struct scenario *scenario, struct bus *bus, const struct frame *frame);
/* Adds to the changes that a failure lists, and to the trace. `kind` is one word. */
void player_note(struct scenario *scenario, const char *kind, const char *format, ...)
    PRINTF_LIKE(3);
/* Prints the latest line of that track, if there is a trace. */
void player_trace(const struct scenario *scenario, enum track_name track);
/* For `return player_fail(...)`, once `expected` and `actual` of the failure are filled in. */
enum verdict player_fail(struct scenario *scenario, struct place place);
/* The same from outside a step: it ends the scenario at the one that it has come to. */
void player_break_off(struct scenario *scenario);
