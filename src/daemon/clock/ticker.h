/* The real clock: one tick for every millisecond, late if need be. */
#pragma once

#include "cohil/daemon/daemon.h"
#include "cohil/link/clock.h"
#include "histogram.h"

/* Ticks that may be owed. Time beyond that is given up, as if the bench had been paused. */
enum { TICKER_MAX_OWED = 1000 };

struct ticker_stats {
    uint64_t late; /* run a millisecond or more after they were due */
    uint64_t skipped;
    struct histogram lateness_us;
};

/* NULL after an error. */
struct ticker *ticker_create(struct daemon *daemon, struct error *error);
void ticker_destroy(struct ticker *ticker);
/* The next tick is due a millisecond from now. */
void ticker_start(struct ticker *ticker);
/* Runs the ticks that are due, if clients have had their share of the time. False if not. */
bool ticker_take_turn(struct ticker *ticker);
const struct ticker_stats *ticker_stats(const struct ticker *ticker);
