/* The kinds of subscription that `subscribe` makes. Each gives NULL after an error. */
#pragma once

#include "method.h"
#include "session.h"

enum {
    WATCH_MAX_SIGNALS = 4096,
    WATCH_VALUES_A_MS = 64, /* on average, so that reporting leaves time for ticking */
    /* For all clients together. */
    WATCH_ALL_SIGNALS = 4 * WATCH_MAX_SIGNALS,
    WATCH_ALL_VALUES_A_MS = 2 * WATCH_VALUES_A_MS,
    WATCH_DEFAULT_INTERVAL_MS = 100,
    WATCH_MAX_PATTERNS = 64,
};

struct subscription *watch_signals(struct call *call);
struct subscription *watch_frames(struct call *call);
struct subscription *watch_trace(struct call *call);
