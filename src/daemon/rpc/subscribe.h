/* The kinds of subscription that `subscribe` makes. Each gives NULL after an error. */
#pragma once

#include "method.h"
#include "session.h"

enum {
    SUBSCRIBE_MAX_SIGNALS = 4096,
    SUBSCRIBE_VALUES_A_MS = 64, /* on average, so that reporting leaves time for ticking */
    /* For all clients together. */
    SUBSCRIBE_ALL_SIGNALS = 4 * SUBSCRIBE_MAX_SIGNALS,
    SUBSCRIBE_ALL_VALUES_A_MS = 2 * SUBSCRIBE_VALUES_A_MS,
    SUBSCRIBE_DEFAULT_INTERVAL_MS = 100,
    SUBSCRIBE_MAX_PATTERNS = 64,
};

struct subscription *subscribe_signals(struct call *call);
struct subscription *subscribe_frames(struct call *call);
struct subscription *subscribe_trace(struct call *call);
