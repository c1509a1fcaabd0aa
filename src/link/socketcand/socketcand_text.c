#include "socketcand_text.h"

#include <inttypes.h>
#include <linux/can.h>
#include <stdio.h>
#include <string.h>

#include "cohil/base/number.h"

enum { MAX_WORDS = 3 + FRAME_MAX_DATA, FIRST_GUARD_ID = 0x701, LAST_GUARD_ID = 0x77F };

static const char BLANKS[] = " \t\r\n";

static bool is_blank(char c)
{
    return c != '\0' && strchr(BLANKS, c);
}

/* Up to 16 digits, which count as two's complement, or a minus sign and digits. */
static bool parse_signed(const char *word, int64_t *value)
{
    const bool negative = *word == '-';
    const char *digits = word + negative;
    const size_t count = strlen(digits), high_count = count > 8 ? count - 8 : 0;
    uint32_t high = 0, low;
    uint64_t bits;

    if (high_count > 8 || (high_count > 0 && !number_parse_hex(digits, high_count, &high)) ||
        !number_parse_hex(digits + high_count, count - high_count, &low))
        return false;
    bits = (uint64_t)high << 32 | low;
    *value = (int64_t)(negative ? -bits : bits);
    return true;
}

/* SavvyCAN prints a byte as a signed number: 81h is "-7f", or "ffffff81" in 8 or 16 digits. */
static bool parse_byte(const char *word, uint8_t *byte)
{
    int64_t value;

    if (!parse_signed(word, &value))
        return false;
    if (value > INT32_MAX && value <= UINT32_MAX)
        value = (int32_t)value;
    *byte = (uint8_t)value;
    return value >= INT8_MIN && value <= UINT8_MAX;
}

/* It marks an extended identifier by bit 31, and prints that as a signed number too. */
static bool parse_id(const char *word, struct frame *frame)
{
    int64_t value;

    if (!parse_signed(word, &value) || value < INT32_MIN || value > UINT32_MAX)
        return false;
    frame->id = (uint32_t)value & ~CAN_EFF_FLAG;
    frame->extended = strlen(word) == 8 || (uint32_t)value > FRAME_MAX_ID;
    return frame->id <= FRAME_MAX_EXTENDED_ID;
}

/* ID SIZE BYTE... */
static bool parse_frame(char *const *words, size_t count, struct frame *frame)
{
    uint8_t size;

    *frame = (struct frame){0};
    if (count < 2 || !parse_id(words[0], frame) || !parse_byte(words[1], &size) ||
        size > FRAME_MAX_DATA)
        return false;
    /* The protocol has no remote frames, and this is what a guarding request turns into. */
    frame->remote =
        count == 2 && !frame->extended && frame->id >= FIRST_GUARD_ID && frame->id <= LAST_GUARD_ID;
    frame->size = frame->remote ? 1 : size;
    for (size_t i = 2; i < count; i++) {
        if (!parse_byte(words[i], &frame->data[i - 2]))
            return false;
    }
    return frame->remote || count == 2U + size;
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
