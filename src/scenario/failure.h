/* Why a scenario failed: what was expected, what came, and what led there. */
#pragma once

#include "cohil/scenario/scenario.h"
#include "cohil/sim/signal.h"

/* The values that a signal should have had, for the plot. */
struct band {
    bool known;
    double low, high;
    bool outside; /* any but those */
    uint64_t from_ms;
};

struct failure {
    struct place place;
    const char *step_name; /* or NULL */
    struct buffer expected, actual;
    const struct signal *signal; /* that it is about, or NULL */
    struct band band;
    /* These have a line for each thing, and are made at the moment of the failure. */
    struct buffer includes, reasons, changes, frames;
};

/* Says where the value comes from. failure_gather() does so for the failure's own `signal`. */
void failure_add_causes(struct failure *failure, const struct signal *signal);
/* Takes down the bench's circumstances, before they change. */
void failure_gather(struct scenario *scenario);
/* Adds what a failure prints below its heading. */
void failure_describe(const struct scenario *scenario, struct buffer *text);
void failure_release(struct failure *failure);
