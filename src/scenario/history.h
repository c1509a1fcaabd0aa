/* The frames that a scenario has seen: for `expect` to look back on, and for a failure to show. */
#pragma once

#include "cohil/sim/decode.h"

enum { HISTORY_KEPT = 1 << 16, HISTORY_SHOWN = 12 };
enum { EMCY_CHANNEL_AT = 3 };

struct heard_frame {
    const struct bus *bus;
    struct frame frame;
    bool used; /* it is the scenario's own, or has satisfied an `expect` */
    uint8_t cleared_channel;
    uint16_t cleared_code;      /* of the error that an "error reset" is about, or 0 */
    const struct node *emcy_of; /* if it is an EMCY */
};

/* An error that a node has announced, and not yet taken back. */
struct emergency {
    const struct node *node;
    uint16_t code;
    uint8_t channel;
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
    struct emergency *emergencies; /* oldest first */
    size_t emergency_count;
};

void history_init(struct history *history, const struct bench *bench);
void history_release(struct history *history);
/* Gives the frame's service. */
enum service history_add(struct history *history, const struct bus_event *event, bool own);
/* What the latest frame means. */
const char *history_latest_words(struct history *history);

/* NULL if that frame is no longer kept. */
struct heard_frame *history_at(const struct history *history, uint64_t number);
/* Adds a line for each of the latest frames, oldest first: time, bus, frame and meaning. */
void history_describe(struct history *history, size_t most, const char *indent,
                      struct buffer *text);
