/* A classic CAN frame, and its text as cansend takes it: 60A#4000100000000000, 080#, 70A#R. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "error.h"

enum { FRAME_MAX_DATA = 8, FRAME_MAX_ID = 0x7FF, FRAME_MAX_EXTENDED_ID = 0x1FFFFFFF };

struct frame {
    uint32_t id;
    bool extended;
    bool remote;
    uint8_t size;
    uint8_t data[FRAME_MAX_DATA];
};

struct frame_text {
    char text[28];
};

bool frame_parse(const char *text, struct place place, struct frame *frame, struct error *error);
struct frame_text frame_format(const struct frame *frame);

/* A frame's text in which '.' is any digit and a final '*' is any rest. */
struct frame_pattern {
    char text[28];
};

bool frame_pattern_parse(const char *text, struct place place, struct frame_pattern *pattern,
                         struct error *error);
bool frame_matches(const struct frame *frame, const struct frame_pattern *pattern);
