/* The messages of the socketcand protocol, read and written without any socket. */
#pragma once

#include <stddef.h>

#include "cohil/base/frame.h"

enum { SOCKETCAND_MAX_MESSAGE = 256, SOCKETCAND_MAX_FRAME_TEXT = 72 };

enum socketcand_kind {
    SOCKETCAND_BLANK,   /* white space between messages */
    SOCKETCAND_GARBAGE, /* not a message at all */
    SOCKETCAND_UNKNOWN, /* a message, but malformed or not one of the following */
    SOCKETCAND_OPEN,
    SOCKETCAND_RAWMODE,
    SOCKETCAND_BCMMODE,
    SOCKETCAND_ECHO,
    SOCKETCAND_SEND,
};

struct socketcand_message {
    enum socketcand_kind kind;
    char bus[SOCKETCAND_MAX_MESSAGE]; /* to open */
    struct frame frame;               /* to send */
};

/* Reads the first message and returns how many bytes it took: 0 if it is not whole yet. */
size_t socketcand_parse(const char *data, size_t size, struct socketcand_message *message);
/* Returns the size of the text, which has no NUL. */
size_t socketcand_format(const struct frame *frame, uint64_t stamp_us,
                         char text[SOCKETCAND_MAX_FRAME_TEXT]);
