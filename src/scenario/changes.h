/* Picks what may explain a failure out of a bench's traffic, which is mostly cyclic. */
#pragma once

#include "cohil/sim/decode.h"
#include "timeline.h"

enum { RECENT_FRAMES = 2048 };

struct changes {
    const struct bench *bench;
    struct timeline *timeline;
    uint8_t *states; /* each node's NMT state, as last seen; NULL before the boot */
    struct recent_frame *recent;
    /* The NMT command heard since then, whose effect shows only at the next look. */
    struct {
        const struct bus *bus; /* NULL for none */
        uint8_t node_id;       /* 0 for all */
        uint64_t ms;
    } command;
};

void changes_release(struct changes *changes);
/* Notes the nodes whose state is not the one last seen. */
void changes_look_at_states(struct changes *changes);
/* Before a frame is noted: dates a change of state by the command that made it. */
void changes_hear(struct changes *changes, const struct bus_event *event, enum service service);
/* "emcy", "nmt", "boot" or "abort" for a frame worth noting, or NULL. */
const char *changes_kind_of(const struct bus_event *event, enum service service);
/* False if the latest frame with that identifier was just the same. */
bool changes_is_news(struct changes *changes, const struct bus_event *event);
