#include "socketcand_text.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "cohil/base/number.h"

enum { MAX_WORDS = 3 + FRAME_MAX_DATA, FIRST_GUARD_ID = 0x701, LAST_GUARD_ID = 0x77F };

static const char BLANKS[] = " \t\r\n";

static bool is_blank(char c)
{
    return c != '\0' && strchr(BLANKS, c);
}

static bool parse_hex(const char *word, uint32_t max, uint32_t *value)
{
    size_t digits = strlen(word);

    return digits <= 8 && number_parse_hex(word, digits, value) && *value <= max;
}

/* ID SIZE BYTE... */
static bool parse_frame(char *const *words, size_t count, struct frame *frame)
{
    uint32_t id, size, byte;

    if (count < 2 || !parse_hex(words[0], FRAME_MAX_EXTENDED_ID, &id) ||
        !parse_hex(words[1], FRAME_MAX_DATA, &size) || count != 2 + size)
        return false;
    *frame = (struct frame){
        .id = id, .extended = strlen(words[0]) == 8 || id > FRAME_MAX_ID, .size = (uint8_t)size};
    for (size_t i = 0; i < size; i++) {
        if (!parse_hex(words[2 + i], UINT8_MAX, &byte))
            return false;
        frame->data[i] = (uint8_t)byte;
    }
    /* The protocol has no remote frames, and this is what a guarding request turns into. */
    if (size == 0 && !frame->extended && id >= FIRST_GUARD_ID && id <= LAST_GUARD_ID) {
        frame->remote = true;
        frame->size = 1;
    }
    return true;
}

static enum socketcand_kind parse_words(char *const *words, size_t count,
                                        struct socketcand_message *message)
{
    if (strcmp(words[0], "send") == 0 && parse_frame(words + 1, count - 1, &message->frame))
        return SOCKETCAND_SEND;
    if (strcmp(words[0], "open") == 0 && count == 2) {
        snprintf(message->bus, sizeof message->bus, "%s", words[1]);
        return SOCKETCAND_OPEN;
    }
    if (count > 1)
        return SOCKETCAND_UNKNOWN;
    if (strcmp(words[0], "rawmode") == 0)
        return SOCKETCAND_RAWMODE;
    if (strcmp(words[0], "bcmmode") == 0)
        return SOCKETCAND_BCMMODE;
    return strcmp(words[0], "echo") == 0 ? SOCKETCAND_ECHO : SOCKETCAND_UNKNOWN;
}

/* What stands between the brackets. */
static enum socketcand_kind parse_body(const char *body, size_t size,
                                       struct socketcand_message *message)
{
    char text[SOCKETCAND_MAX_MESSAGE];
    char *words[MAX_WORDS];
    char *rest = NULL;
    size_t count = 0;

    if (memchr(body, '\0', size))
        return SOCKETCAND_UNKNOWN;
    memcpy(text, body, size);
    text[size] = '\0';
    for (char *word = strtok_r(text, BLANKS, &rest); word; word = strtok_r(NULL, BLANKS, &rest)) {
        if (count == MAX_WORDS)
            return SOCKETCAND_UNKNOWN;
        words[count++] = word;
    }
    return count > 0 ? parse_words(words, count, message) : SOCKETCAND_UNKNOWN;
}

size_t socketcand_parse(const char *data, size_t size, struct socketcand_message *message)
{
    size_t end = 0;

    message->kind = SOCKETCAND_BLANK;
    while (end < size && is_blank(data[end]))
        end++;
    if (end > 0 || size == 0)
        return end;

    /* Garbage ends at the next opening bracket, so the message after it is understood. */
    message->kind = SOCKETCAND_GARBAGE;
    for (end = 1; end < size && end < SOCKETCAND_MAX_MESSAGE; end++) {
        if (data[end] == '<')
            return end;
        if (data[end] == '>' && data[0] == '<') {
            message->kind = parse_body(data + 1, end - 1, message);
            return end + 1;
        }
    }
    return data[0] == '<' && end < SOCKETCAND_MAX_MESSAGE ? 0 : end;
}

size_t socketcand_format(const struct frame *frame, uint64_t stamp_us,
                         char text[SOCKETCAND_MAX_FRAME_TEXT])
{
    static const char digits[] = "0123456789ABCDEF";
    /* python-can 4.1 loses a character after each full read; the leading space is there to go. */
    size_t size = (size_t)snprintf(
        text, SOCKETCAND_MAX_FRAME_TEXT, " < frame %0*" PRIX32 " %" PRIu64 ".%06" PRIu64 " ",
        frame->extended ? 8 : 3, frame->id, stamp_us / 1000000, stamp_us % 1000000);

    for (size_t i = 0; i < frame->size; i++) {
        text[size++] = digits[frame->data[i] >> 4];
        text[size++] = digits[frame->data[i] & 0xF];
    }
    text[size++] = ' ';
    text[size++] = '>';
    return size;
}
