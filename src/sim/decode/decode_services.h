/* The services whose words take a file of their own. */
#pragma once

#include "cohil/sim/decode.h"

/* What a decoder remembers of one node's SDO transfer. Zeroed: there is none. */
struct sdo_trace {
    uint16_t index;
    uint8_t sub;
    enum { NO_BLOCK, BLOCK_FROM_CLIENT, BLOCK_FROM_SERVER } block; /* who sends its segments */
    uint8_t last_segment; /* the number of the one marked as last, or 0 */
};

void decode_sdo_request(struct sdo_trace *trace, const struct node *node, const struct frame *frame,
                        struct buffer *text);
void decode_sdo_answer(struct sdo_trace *trace, const struct node *node,
                       const struct bus_event *event, struct buffer *text);
void decode_lss(const struct frame *frame, bool is_answer, struct buffer *text);

/* Adds "250", "20 (current)" or "0x8000018A". */
void decode_value(const struct od_entry *entry, uint64_t bits, struct buffer *text);
/* Adds text in quotes if all of it is printable, else hex pairs. */
void decode_bytes(const uint8_t *bytes, size_t size, struct buffer *text);
