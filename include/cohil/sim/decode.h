/* Frames in words: "boom: write 2330.01 AO Ramp Up = 250". */
#pragma once

#include "bench.h"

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
    bool is_broadcast;       /* it is for every node */
};

/* Follows the SDO transfers under way, so it must be given every SDO frame. */
struct decoder;

struct decoder *decoder_create(const struct bench *bench);
/* Takes NULL. */
void decoder_destroy(struct decoder *decoder);

/* Adds one line, without a newline. Call it as the frame passes: it reads the nodes' settings. */
struct decoded decode_frame(struct decoder *decoder, const struct bus_event *event,
                            struct buffer *text);
/* Only whose frame it is, and of which service. */
struct decoded decode_service(const struct bus_event *event);
/* The node of the bus that sends such frames, or NULL. */
const struct node *decode_sender(const struct bus *bus, const struct frame *frame);
/* Adds "abort 06090031h (value too high)", and why `server` has just sent it, unless NULL. */
void decode_abort(const struct node *server, uint32_t code, struct buffer *text);
