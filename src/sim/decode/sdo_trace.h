/* Follows the transfers on one SDO channel from the side. */
#pragma once

#include "cohil/base/frame.h"

enum { SDO_TRACE_KEPT = 256 };

/* Zeroed: there is none. */
struct sdo_trace {
    uint16_t index;
    uint8_t sub;
    enum { NO_TRANSFER, UPLOAD, DOWNLOAD } direction;
    enum { NO_BLOCK, BLOCK_FROM_CLIENT, BLOCK_FROM_SERVER } block; /* who sends its segments */
    uint8_t last_segment; /* the number of the one marked as last, or 0 */
    bool toggle, expedited, sized, has_all;
    uint32_t stated_size, size;
    uint8_t bytes[SDO_TRACE_KEPT]; /* the first ones */
};

enum sdo_outcome { SDO_GOES_ON, SDO_WAS_READ, SDO_WAS_WRITTEN, SDO_WAS_ABORTED };

/* The low bits of a block frame's first byte. */
enum block_step { BLOCK_BEGIN, BLOCK_END, BLOCK_ACKNOWLEDGE, BLOCK_START };
enum { BLOCK_STEP_MASK = 3, BLOCK_SIZED = 0x02, BLOCK_LAST = 0x80 };

/* Whether the frame is a block's segment, which has no command. Ask before following it. */
bool sdo_trace_in_block(const struct sdo_trace *trace, const struct frame *frame, bool is_answer);
/* A transfer of which a frame is missing has no outcome. */
enum sdo_outcome sdo_trace_follow(struct sdo_trace *trace, const struct frame *frame,
                                  bool is_answer);
