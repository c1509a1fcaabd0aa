/* Frames in words: "boom: write 2330.01 AO Ramp Up = 250". */
#pragma once

#include "cohil/sim/bench.h"

enum service {
    SERVICE_NMT,
    SERVICE_SYNC,
    SERVICE_TIME,
    SERVICE_EMCY,
    SERVICE_PDO,
    SERVICE_SDO,
    SERVICE_HEARTBEAT,
    SERVICE_LSS,
    SERVICE_OTHER,
    SERVICES
};

extern const char *const service_names[SERVICES];

struct decoded {
    enum service service;
    const struct node *node; /* the one it is from or for, or NULL */
};

/* Adds one line, without a newline. Call it as the frame passes: it reads the nodes' settings. */
struct decoded decode_frame(const struct bus_event *event, struct buffer *text);
