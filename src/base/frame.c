#include "cohil/base/frame.h"

#include <ctype.h>
#include <string.h>

#include "cohil/base/number.h"

enum { ID_DIGITS = 3, EXTENDED_ID_DIGITS = 8 };

/* Each of the three gives what is wrong, or NULL. */
static const char *parse_id(const char *text, size_t digits, struct frame *frame)
{
    frame->extended = digits == EXTENDED_ID_DIGITS;
    if ((digits != ID_DIGITS && !frame->extended) || !number_parse_hex(text, digits, &frame->id))
        return "the identifier takes 3 or 8 hexadecimal digits";
    if (frame->extended)
        return frame->id > FRAME_MAX_EXTENDED_ID ? "identifiers end at 1FFFFFFF" : NULL;
    return frame->id > FRAME_MAX_ID ? "an identifier above 7FF takes 8 digits" : NULL;
}

static const char *parse_remote_size(const char *text, struct frame *frame)
{
    frame->remote = true;
    if (*text == '\0')
        return NULL;
    if (*text < '0' || *text > '0' + FRAME_MAX_DATA || text[1] != '\0')
        return "only a length from 0 to 8 may follow the R";
    frame->size = (uint8_t)(*text - '0');
    return NULL;
}

static const char *parse_data(const char *text, struct frame *frame)
{
    if (toupper((unsigned char)*text) == 'R')
        return parse_remote_size(text + 1, frame);
    if (*text == '#')
        return "CAN FD is not supported";
    for (; *text != '\0'; text += 2) {
        /* cansend allows a dot between bytes. */
        if (*text == '.' && frame->size > 0)
            text++;
        if (number_digit(text[0]) == 16 || number_digit(text[1]) == 16)
            return "each data byte takes two hexadecimal digits";
        if (frame->size == FRAME_MAX_DATA)
            return "it has more than 8 data bytes";
        frame->data[frame->size++] = (uint8_t)(number_digit(text[0]) << 4 | number_digit(text[1]));
    }
    return NULL;
}

bool frame_parse(const char *text, struct place place, struct frame *frame, struct error *error)
{
    const char *hash = strchr(text, '#');
    struct frame parsed = {0};
    const char *wrong = "write it like 60A#4000100000000000, 080# or 70A#R";

    if (hash)
        wrong = parse_id(text, (size_t)(hash - text), &parsed);
    if (!wrong)
        wrong = parse_data(hash + 1, &parsed);
    if (wrong)
        return fail_at(error, place, "'%s' is not a frame: %s", text, wrong);
    *frame = parsed;
    return true;
}

static char *put_hex(char *out, uint32_t value, unsigned digits)
{
    while (digits > 0)
        *out++ = "0123456789ABCDEF"[value >> (4 * --digits) & 0xF];
    return out;
}

struct frame_text frame_format(const struct frame *frame)
{
    struct frame_text made = {""};
    char *out = put_hex(made.text, frame->id, frame->extended ? EXTENDED_ID_DIGITS : ID_DIGITS);

    *out++ = '#';
    if (frame->remote) {
        *out++ = 'R';
        put_hex(out, frame->size, frame->size > 0 ? 1 : 0);
        return made;
    }
    for (size_t i = 0; i < frame->size && i < FRAME_MAX_DATA; i++)
        out = put_hex(out, frame->data[i], 2);
    return made;
}

/* A pattern that no frame can match would make `absent` pass for ever, so one frame must. */
static bool some_frame_matches(const char *pattern)
{
    static const char *const rests[] = {"", "0", "#", "0#", "00#", "000#", "0000#"};
    const size_t length = strcspn(pattern, "*");
    const bool open_ended = pattern[length] == '*';

    if (open_ended && pattern[length + 1] != '\0')
        return false;
    for (size_t i = 0; i < (open_ended ? COUNT_OF(rests) : 1); i++) {
        char example[sizeof(struct frame_pattern) + sizeof("0000#")];
        struct frame frame;
        struct error ignored;

        for (size_t at = 0; at < length; at++)
            example[at] = (char)(pattern[at] == '.' ? '0' : pattern[at]);
        memcpy(example + length, rests[i], strlen(rests[i]) + 1);
        if (frame_parse(example, NOWHERE, &frame, &ignored))
            return true;
    }
    return false;
}

bool frame_pattern_parse(const char *text, struct place place, struct frame_pattern *pattern,
                         struct error *error)
{
    const size_t length = strlen(text);

    if (length >= sizeof(pattern->text) || !some_frame_matches(text))
        return fail_at(error, place,
                       "no frame can match '%s'; write it like 18A#C409....: 3 or 8 digits, '#' "
                       "and whole bytes, where '.' is any digit and a final '*' any rest",
                       text);
    for (size_t i = 0; i <= length; i++)
        pattern->text[i] = (char)toupper((unsigned char)text[i]);
    return true;
}

bool frame_matches(const struct frame *frame, const struct frame_pattern *pattern)
{
    const struct frame_text actual = frame_format(frame);
    const char *have = actual.text;

    for (const char *want = pattern->text; *want != '*'; want++, have++) {
        if (*want == '.' ? !isxdigit((unsigned char)*have) : *want != *have)
            return false;
        if (*want == '\0')
            break;
    }
    return true;
}
