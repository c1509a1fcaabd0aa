/* Adding to a buffer without a call, for what runs several times for each frame of a long log. */
#pragma once

#include <string.h>

#include "buffer.h"

static inline void buffer_put(struct buffer *buffer, const void *data, size_t size)
{
    char *end;

    if (buffer->capacity - buffer->size <= size) {
        buffer_add(buffer, data, size);
        return;
    }
    end = buffer->data + buffer->size;
    buffer->size += size;
    memcpy(end, data, size);
    end[size] = '\0';
}

/* The compiler knows the length of a literal. */
static inline void buffer_put_text(struct buffer *buffer, const char *text)
{
    buffer_put(buffer, text, strlen(text));
}

static inline void buffer_put_char(struct buffer *buffer, char c)
{
    buffer_put(buffer, &c, 1);
}
