/* A growing run of bytes, always followed by a NUL. A zeroed buffer is an empty one. */
#pragma once

#include <stddef.h>

#include "error.h"

struct buffer {
    char *data;
    size_t size;
    size_t capacity;
};

void buffer_add(struct buffer *buffer, const void *data, size_t size);
void buffer_add_text(struct buffer *buffer, const char *text);
void buffer_add_char(struct buffer *buffer, char c);
void buffer_printf(struct buffer *buffer, const char *format, ...) PRINTF_LIKE(2);
/* Removes bytes from the front. */
void buffer_drop(struct buffer *buffer, size_t size);
/* Empties it and keeps its memory. */
void buffer_clear(struct buffer *buffer);
void buffer_release(struct buffer *buffer);
/* Never NULL. */
const char *buffer_text(const struct buffer *buffer);
