/* The frames that a scenario has seen: for `expect` to look back on, and for a failure to show. */
#pragma once

#include "cohil/sim/decode.h"

enum { HISTORY_KEPT = 1 << 16, HISTORY_SHOWN = 12 };

struct heard_frame {
    const struct bus *bus;
    struct frame frame;
    bool used; /* it is the scenario's own, or has satisfied an `expect` */
};

struct shown_frame {
    struct bus_event event;
    struct buffer words;
};

/* Frames are numbered from 0; both arrays are rings. */
struct history {
    uint64_t count;
    struct heard_frame *heard;
    struct shown_frame shown[HISTORY_SHOWN];
    uint64_t decoded; /* frames before this one have their words */
    struct decoder *decoder;
};

void history_init(struct history *history, const struct bench *bench);
void history_release(struct history *history);
void history_add(struct history *history, const struct bus_event *event, bool own);

/* NULL if that frame is no longer kept. */
struct heard_frame *history_at(const struct history *history, uint64_t number);
/* Adds a line for each of the latest frames, oldest first: time, bus, frame and meaning. */
void history_describe(struct history *history, size_t most, const char *indent,
                      struct buffer *text);
