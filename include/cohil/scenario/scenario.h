/*
 * A scenario file, checked whole against a bench, and its player. docs/scenarios.md has the format.
 *
 * The player only listens to the bench, so it does not care who ticks it: `cohil test` does in a
 * loop, and the daemon by its clock.
 */
#pragma once

#include <stdio.h>

#include "cohil/formats/bench_file.h"

struct scenario;

/*
 * Reads the file, loads a bench into `loaded` and checks every step against it. The bench is the
 * request's if that has a path, a document or nodes, else the scenario's. The seed is the
 * request's, else the scenario's, else the bench's. NULL after an error, with nothing to release.
 * Of a file with several cases, the path must pick one: "FILE#3". scenario_file.h gives them all.
 */
struct scenario *scenario_load(const char *path, const struct bench_request *request,
                               struct loaded_bench *loaded, struct error *error);
/* One without steps, which watches a bench for a report until scenario_conclude(). */
struct scenario *scenario_observe(struct bench *bench, const char *name);
/* Call it just before bench_destroy(). Takes NULL. */
void scenario_destroy(struct scenario *scenario);

/* The simulated time it takes if every `within` runs out. */
uint64_t scenario_longest_ms(const struct scenario *scenario);

/* Before the start: prints each step and each frame, in words, as it happens. */
void scenario_trace(struct scenario *scenario, FILE *out);
/* Before the start: writes the signals of `record`, or else those of the steps, as CSV. */
void scenario_record(struct scenario *scenario, FILE *out);
/* The same, into a file that an earlier scenario has begun: no heading, and later times. */
void scenario_record_more(struct scenario *scenario, FILE *out, uint64_t offset_ms);

enum verdict { VERDICT_PENDING, VERDICT_PASSED, VERDICT_FAILED };

/* Call it once, before the first tick. The steps begin at the end of that tick. */
void scenario_start(struct scenario *scenario);
/* It changes only during bench_tick(). */
enum verdict scenario_verdict(const struct scenario *scenario);
/* Fails a pending scenario at its present step, as when the user interrupts it. */
void scenario_abandon(struct scenario *scenario, const char *reason);
/* Gives a pending observer its verdict: a pass, unless there is a reason to fail. */
void scenario_conclude(struct scenario *scenario, const char *failure);
/* One line for a pass. For a failure also its place, expected and actual, and what led there. */
void scenario_print_verdict(const struct scenario *scenario, FILE *out);
