/* Faults, alike from a bench file, a scenario and the control socket. */
#pragma once

#include "bench.h"

struct fault;

/*
 * Changes nothing. `target` is the text of a signal, model, node or bus. `spec` is a kind ("open",
 * "none") or a mapping of `kind`, the kind's own fields, and `after`, `for`, `every`, `count` or
 * `probability`. The fault lives in the arena; NULL after an error.
 */
const struct fault *fault_prepare(struct arena *arena, struct bench *bench,
                                  const struct doc *target, const struct doc *spec,
                                  struct error *error);
/* May be repeated, and keeps nothing of the arena or the documents. */
void fault_apply(const struct fault *fault);

/* Starts the faults of a bench file's `faults` section, which may be NULL. */
bool bench_add_faults(struct bench *bench, const struct doc *faults, struct error *error);

enum fault_target {
    FAULT_ON_PIN,
    FAULT_ON_NODE,
    FAULT_ON_BUS,
    FAULT_ON_PORT,
    FAULT_ON_OBJECT,
    FAULT_TARGETS
};

/* `fields` are the kind's own, as doc_expect_keys() takes them: "delay! object", or "". */
void fault_each_kind(enum fault_target target,
                     void (*visit)(void *context, const char *kind, const char *fields),
                     void *context);
/* Visits the faults that are on now. */
void fault_each_active(const struct bench *bench,
                       void (*visit)(void *context, const char *target, const char *kind),
                       void *context);

/* The bench's list of faults that are on. */
struct faults *faults_create(void);
void faults_destroy(struct faults *faults);
/* At the start of every tick: ends those whose time is over. */
void faults_tick(struct bench *bench);
