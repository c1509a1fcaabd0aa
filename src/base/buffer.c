#include "cohil/base/buffer.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cohil/base/memory.h"

/* Room for `size` more bytes and the NUL. */
static void reserve(struct buffer *buffer, size_t size)
{
    if (buffer->data && buffer->capacity - buffer->size > size)
        return;
    buffer->capacity = buffer->capacity + buffer->capacity / 2 + size + 64;
    buffer->data = must_resize(buffer->data, buffer->capacity, 1);
}

void buffer_add(struct buffer *buffer, const void *data, size_t size)
{
    reserve(buffer, size);
    if (size > 0)
        memcpy(buffer->data + buffer->size, data, size);
    buffer->size += size;
    buffer->data[buffer->size] = '\0';
}

void buffer_add_text(struct buffer *buffer, const char *text)
{
    buffer_add(buffer, text, strlen(text));
}

void buffer_add_char(struct buffer *buffer, char c)
{
    buffer_add(buffer, &c, 1);
}

/* The length wanted, which was written only if the room exceeds it. */
__attribute__((format(printf, 2, 0))) static size_t
print_into_room(struct buffer *buffer, const char *format, va_list arguments)
{
    const int length =
        vsnprintf(buffer->data + buffer->size, buffer->capacity - buffer->size, format, arguments);

    return length > 0 ? (size_t)length : 0;
}

void buffer_printf(struct buffer *buffer, const char *format, ...)
{
    va_list arguments;
    size_t length;

    reserve(buffer, 0);
    va_start(arguments, format);
    length = print_into_room(buffer, format, arguments);
    va_end(arguments);
    if (length >= buffer->capacity - buffer->size) {
        reserve(buffer, length);
        va_start(arguments, format);
        print_into_room(buffer, format, arguments);
        va_end(arguments);
    }
    buffer->size += length;
}

void buffer_drop(struct buffer *buffer, size_t size)
{
    if (size >= buffer->size) {
        buffer_clear(buffer);
        return;
    }
    buffer->size -= size;
    memmove(buffer->data, buffer->data + size, buffer->size + 1);
}

void buffer_clear(struct buffer *buffer)
{
    buffer->size = 0;
    if (buffer->data)
        buffer->data[0] = '\0';
}

void buffer_release(struct buffer *buffer)
{
    free(buffer->data);
    *buffer = (struct buffer){0};
}

const char *buffer_text(const struct buffer *buffer)
{
    return buffer->data ? buffer->data : "";
}
