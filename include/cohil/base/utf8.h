/* UTF-8, one character at a time. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "buffer.h"

enum { UNICODE_BYTE_ORDER_MARK = 0xFEFF, UNICODE_REPLACEMENT = 0xFFFD, UNICODE_LAST = 0x10FFFF };

/* The length of the character that starts the bytes, or 0 if it is malformed or `size` is 0. */
size_t utf8_take(const uint8_t *bytes, size_t size, uint32_t *code);
void utf8_add(struct buffer *text, uint32_t code);

static inline bool unicode_is_surrogate(uint32_t code)
{
    return code >= 0xD800 && code <= 0xDFFF;
}

/* No control character, line break or non-character: safe on one line of YAML, JSON or XML. */
static inline bool unicode_is_printable(uint32_t code)
{
    return code >= ' ' && !(code >= 0x7F && code < 0xA0) && code != 0x2028 && code != 0x2029 &&
           code != UNICODE_BYTE_ORDER_MARK && code != 0xFFFE && code != 0xFFFF;
}
