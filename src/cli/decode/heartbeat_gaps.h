/* Finds the gaps in one node's heartbeats. Their period is as stated, or else as they show it. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { HEARTBEATS_HELD = 8 };

struct heartbeat_gap {
    int64_t from_us, to_us, period_us;
};

/* Start as {.found, .context}. */
struct heartbeat_gaps {
    void (*found)(void *context, struct heartbeat_gap gap);
    void *context;
    int64_t period_us; /* 0: not known yet */
    bool is_stated, is_guarded;
    /* The latest ones; all that are not yet judged while the period is not known. */
    int64_t times_us[HEARTBEATS_HELD];
    size_t count;
};

void heartbeat_gaps_beat(struct heartbeat_gaps *gaps, int64_t time_us);
/* 1017h has been read or written. */
void heartbeat_gaps_state(struct heartbeat_gaps *gaps, int64_t period_us, bool is_new);
/* At a boot-up or the end of the log; the silence until then counts. Returns the period, or 0. */
int64_t heartbeat_gaps_end(struct heartbeat_gaps *gaps, int64_t time_us);
