/* The kinds of step, each behind one table of operations. */
#pragma once

#include "cohil/scenario/scenario.h"
#include "cohil/sim/signal.h"

struct step_list {
    struct step *steps;
    size_t count;
};

struct step {
    const struct step_type *type;
    const struct doc *doc;      /* the whole step, with its options */
    const struct doc *argument; /* what follows the keyword */
    const char *name;           /* or NULL */
    uint64_t longest_ms;        /* how long it may take, for showing progress */
    uint64_t every_ms;          /* 0 unless it goes on in the background */
    void *data;                 /* the type's own; a step never runs twice at once */
    struct step_list inner;     /* of a `repeat` or an `include` */

    /* Its latest run. */
    uint64_t runs;
    uint64_t start_ms, end_ms;
    enum verdict verdict;
};

struct step_type {
    const char *keyword;
    const char *options; /* as doc_expect_keys() takes them */
    bool passive;        /* it only waits or looks, so frames from before it still count */
    bool is_a_change;    /* a failure lists it among what may have led there */
    bool needs_no_bench; /* to be loaded */
    /* Checks the step and prepares its data, in the scenario's arena. Changes nothing else. */
    bool (*load)(struct scenario *scenario, struct step *step, struct error *error);
    /* May be NULL. */
    void (*begin)(struct scenario *scenario, struct step *step);
    /* Called after begin(), and then after every tick while it answers VERDICT_PENDING. */
    enum verdict (*play)(struct scenario *scenario, struct step *step);
    /* A frame has passed while the step is pending. May be NULL. */
    void (*hear)(struct scenario *scenario, struct step *step, const struct bus_event *event);
    /* Frees what load() took outside the arena, also after it failed. May be NULL. */
    void (*release)(struct step *step);
};

extern const struct step_type set_step, ramp_step, wait_step, fault_step, power_step, nmt_step,
    send_step, write_step, read_step, replay_step, expect_step, repeat_step, include_step,
    program_step, pdo_step, stop_step, force_step, release_step;

/* Complains of every mistake that it finds. */
void steps_load(struct scenario *scenario, const struct doc *doc, struct step_list *list);
/* Notes a mistake in `doc`, a part of a step, so that load() can go on with the other parts. */
void step_complain(struct scenario *scenario, const struct doc *doc, const struct error *error);
void step_complain_of_entry(struct scenario *scenario, struct doc_item *entry,
                            const struct error *error);
void steps_release(const struct step_list *list);
uint64_t steps_longest_ms(const struct step_list *list);
/* Plays on from `*next`, as far as this millisecond allows. */
enum verdict steps_play(struct scenario *scenario, const struct step_list *list, size_t *next);

/* The pairs of a step's mapping, or list of mappings, in file order; NULL after an error. */
const struct doc *step_entries(struct scenario *scenario, const struct step *step,
                               struct error *error);
/* Leaves `bus` as it is unless the step has a `bus` option. */
bool step_bus(const struct scenario *scenario, const struct step *step, struct bus **bus,
              struct error *error);

struct pattern_list {
    struct frame_pattern *patterns;
    size_t count;
};

/* One pattern or a list of them; NULL gives none. */
bool patterns_load(struct arena *arena, const struct doc *doc, struct pattern_list *list,
                   struct error *error);
bool patterns_match(const struct pattern_list *list, const struct frame *frame);

/* Adds it as one line of YAML, cut short after about `most` bytes. */
void doc_describe(const struct doc *doc, size_t most, struct buffer *text);
/* Adds the step as one line of YAML. */
void step_describe(const struct step *step, struct buffer *text);
