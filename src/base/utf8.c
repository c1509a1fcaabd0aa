#include "cohil/base/utf8.h"

/* The lowest character that takes so many bytes. */
static const uint32_t lowest[] = {[2] = 0x80, [3] = 0x800, [4] = 0x10000};

size_t utf8_take(const uint8_t *bytes, size_t size, uint32_t *code)
{
    size_t length = 0;
    uint32_t sum;

    if (size == 0)
        return 0;
    while (bytes[0] & 0x80U >> length)
        length++;
    if (length == 0) {
        *code = bytes[0];
        return 1;
    }
    if (length == 1 || length >= COUNT_OF(lowest) || length > size)
        return 0;
    sum = bytes[0] & 0x7FU >> length;
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
        sum = sum << 6 | (bytes[i] & 0x3FU);
    }
    if (sum < lowest[length] || sum > UNICODE_LAST || unicode_is_surrogate(sum))
        return 0;
    *code = sum;
    return length;
}

void utf8_add(struct buffer *text, uint32_t code)
{
    uint8_t bytes[4];
    size_t length = 1;

    while (length < sizeof(bytes) && code >= lowest[length + 1])
        length++;
    for (size_t i = length - 1; i > 0; i--, code >>= 6)
        bytes[i] = (uint8_t)(0x80 | (code & 0x3F));
    bytes[0] = (uint8_t)(length > 1 ? 0xFF00U >> length | code : code);
    buffer_add(text, bytes, length);
}
