#include "cohil/base/quote.h"

#include <string.h>

#include "cohil/base/buffer_inline.h"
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

/* Whether all of it is printable ASCII, without a double quote or `special`. */
static bool is_plain(const char *text, size_t size, char special)
{
    typedef signed char block __attribute__((vector_size(16)));
    block bytes, odd = {0};
    uint64_t halves[2];

    if (size < sizeof(bytes)) {
        while (*text >= ' ' && *text <= '~' && *text != '"' && *text != special)
            text++;
        return *text == '\0';
    }
    for (size_t at = 0; at < size; at += sizeof(bytes)) {
        /* The last block overlaps the one before. */
        memcpy(&bytes, text + (at + sizeof(bytes) > size ? size - sizeof(bytes) : at),
               sizeof(bytes));
        odd |= (bytes < ' ') | (bytes > '~') | (bytes == '"') | (bytes == (signed char)special);
    }
    memcpy(halves, &odd, sizeof(halves));
    return (halves[0] | halves[1]) == 0;
}

static void add_printable(struct buffer *out, const char *text, size_t size)
{
    while (size > 0) {
        size_t length = printable_ascii_length(text, size);
        uint32_t code = ' ';

        if (length == 0)
            length = utf8_take((const uint8_t *)text, size, &code);
        if (length > 0 && unicode_is_printable(code))
            buffer_put(out, text, length);
        else
            buffer_put_char(out, '?');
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
        buffer_put(out, (const char[]){escape, text[length]}, 2);
        text += length + 1;
    }
}

void quote_for_terminal(struct buffer *out, const char *text)
{
    add_printable(out, text, strlen(text));
}

void quote_for_json(struct buffer *out, const char *text)
{
    const size_t size = strlen(text);

    buffer_put_char(out, '"');
    if (is_plain(text, size, '\\'))
        buffer_put(out, text, size);
    else
        add_escaped(out, text, "\"\\", '\\');
    buffer_put_char(out, '"');
}

void quote_for_csv(struct buffer *out, const char *text)
{
    const size_t size = strlen(text);
    const bool plain = is_plain(text, size, ';');
    const bool quoted = plain ? memchr(text, ',', size) : strpbrk(text, ",;\"");

    if (quoted)
        buffer_put_char(out, '"');
    if (*text == '=' || *text == '+' || *text == '-' || *text == '@')
        buffer_put_char(out, '\'');
    if (plain)
        buffer_put(out, text, size);
    else
        add_escaped(out, text, "\"", '"');
    if (quoted)
        buffer_put_char(out, '"');
}
