/* The lines of the serial-line CAN protocol, read and written without any terminal. */
#pragma once

#include <stddef.h>

#include "cohil/base/frame.h"

enum { SLCAN_MAX_LINE = 26, SLCAN_MAX_FRAME_TEXT = 32 };

enum slcan_kind {
    SLCAN_INVALID,
    SLCAN_NO_EFFECT, /* an empty line, or a setting of the controller's registers */
    SLCAN_OPEN,
    SLCAN_LISTEN,
    SLCAN_CLOSE,
    SLCAN_BIT_RATE,
    SLCAN_STAMPS,
    SLCAN_VERSION,
    SLCAN_SERIAL_NUMBER,
    SLCAN_STATUS,
    SLCAN_SEND,
};

struct slcan_command {
    enum slcan_kind kind;
    uint32_t value; /* bit/s, or whether to stamp */
    struct frame frame;
};

/* Holds a line until its end comes. A zeroed reader is at the start of one. */
struct slcan_reader {
    char line[SLCAN_MAX_LINE];
    size_t size; /* one more than fits, for a line that is too long */
};

/* Takes any byte. True if that ended a line, which is then in `command`. */
bool slcan_read(struct slcan_reader *reader, char byte, struct slcan_command *command);
/* Returns the size of the line, which ends in CR and has no NUL. `stamp_us` may be NULL. */
size_t slcan_format(const struct frame *frame, const uint64_t *stamp_us,
                    char text[SLCAN_MAX_FRAME_TEXT]);
