#include "markup.h"

#include <stdint.h>

#define REPLACEMENT "\xEF\xBF\xBD"

static bool is_printable(uint32_t code)
{
    if (code < 0xA0)
        return code == '\t' || code == '\n' || (code >= ' ' && code <= '~');
    return (code < 0xD800 || code > 0xDFFF) && code != 0xFFFE && code != 0xFFFF && code <= 0x10FFFF;
}

/* The length of the first character; 0 if it is no valid UTF-8, or one that XML forbids. */
static size_t printable_size(const char *text)
{
    static const uint32_t lowest[] = {0, 0, 0x80, 0x800, 0x10000};
    const uint8_t *bytes = (const uint8_t *)text;
    size_t size = bytes[0] >= 0xF0 ? 4 : bytes[0] >= 0xE0 ? 3 : 2;
    uint32_t code = bytes[0] & (0xFFU >> size);

    if (bytes[0] < 0xC0)
        return bytes[0] < 0x80 && is_printable(bytes[0]);
    for (size_t i = 1; i < size; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
        code = code << 6 | (bytes[i] & 0x3F);
    }
    return code >= lowest[size] && is_printable(code) ? size : 0;
}

static void add_printable(struct buffer *out, const char *text, bool as_markup)
{
    static const char *const entities[] = {
        ['"'] = "&quot;", ['&'] = "&amp;", ['\''] = "&#39;", ['<'] = "&lt;", ['>'] = "&gt;"};

    while (*text) {
        size_t size = printable_size(text);
        uint8_t first = (uint8_t)*text;

        if (size == 0)
            buffer_add_text(out, REPLACEMENT);
        else if (as_markup && first < COUNT_OF(entities) && entities[first])
            buffer_add_text(out, entities[first]);
        else
            buffer_add(out, text, size);
        text += size ? size : 1;
    }
}

void markup_add_element(struct buffer *out, const char *before, const char *text, const char *after)
{
    buffer_add_text(out, before);
    add_printable(out, text, true);
    buffer_add_text(out, after);
}

void print_for_terminal(const char *text, FILE *out)
{
    struct buffer printable = {0};

    add_printable(&printable, text, false);
    fputs(buffer_text(&printable), out);
    buffer_release(&printable);
}
