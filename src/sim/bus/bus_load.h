/* How long frames are on the wire, and how busy that keeps it. */
#pragma once

#include "cohil/sim/bus.h"

enum { LOAD_WINDOW_MS = 1000 };

struct bit_window {
    uint64_t now; /* since the last tick */
    uint64_t bits[LOAD_WINDOW_MS];
    uint64_t total;
};

struct bus_load {
    struct bit_window all;
    struct bit_window confirmed; /* of those: requests whose senders wait, and their answers */
    unsigned overloaded_ms;
    bool reported;
};

/* With the gap that follows it, and without stuff bits. */
static inline unsigned frame_bits(const struct frame *frame)
{
    return (frame->extended ? 67U : 47U) + (frame->remote ? 0U : 8U * frame->size);
}

/* At the end of a tick: brings the bus's load up to date, and warns when it is too high. */
void bus_load_update(struct bus_load *load, struct bus *bus, size_t frames_waiting);
