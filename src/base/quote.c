#include "cohil/base/quote.h"

#include <string.h>

#include "cohil/base/utf8.h"

/* Eight bytes at a time, since nearly all text is so. */
static size_t printable_ascii_length(const char *text, size_t size)
{
    const uint64_t ones = UINT64_MAX / UINT8_MAX;
    size_t length = 0;

    for (uint64_t word; length + sizeof(word) <= size; length += sizeof(word)) {
        memcpy(&word, text + length, sizeof(word));
        if (((word - ones * ' ') | (word + ones) | word) & ones * 0x80)
            break;
    }
    while (length < size && text[length] >= ' ' && text[length] <= '~')
        length++;
    return length;
}

static void add_printable(struct buffer *out, const char *text, size_t size)
{
    while (size > 0) {
        size_t length = printable_ascii_length(text, size);
        uint32_t code = ' ';

        if (length == 0)
            length = utf8_take((const uint8_t *)text, size, &code);
        if (length > 0 && unicode_is_printable(code))
            buffer_add(out, text, length);
        else
            buffer_add_char(out, '?');
        length += length == 0;
        text += length;
        size -= length;
    }
}

static void add_escaped(struct buffer *out, const char *text, const char *specials, char escape)
{
    for (;;) {
        const size_t length = strcspn(text, specials);

        add_printable(out, text, length);
        if (text[length] == '\0')
            return;
        buffer_add(out, (const char[]){escape, text[length]}, 2);
        text += length + 1;
    }
}

void quote_for_terminal(struct buffer *out, const char *text)
{
    add_printable(out, text, strlen(text));
}

void quote_for_json(struct buffer *out, const char *text)
{
    buffer_add_char(out, '"');
    add_escaped(out, text, "\"\\", '\\');
    buffer_add_char(out, '"');
}

void quote_for_csv(struct buffer *out, const char *text)
{
    const bool quoted = strpbrk(text, ",;\"") != NULL;

    if (quoted)
        buffer_add_char(out, '"');
    if (*text != '\0' && strchr("=+-@", *text))
        buffer_add_char(out, '\'');
    add_escaped(out, text, "\"", '"');
    if (quoted)
        buffer_add_char(out, '"');
}
