#include "slcan_text.h"

#include <linux/can.h>

#include "cohil/base/number.h"

enum { STAMP_PERIOD_MS = 60000 };

static const uint32_t bit_rates[] = {10000,  20000,  50000,  100000,  125000,
                                     250000, 500000, 800000, 1000000, 83300};

/* A letter, and a hexadecimal argument of so many digits. */
static const struct form {
    char letter;
    uint8_t digits;
    uint32_t max;
    enum slcan_kind kind;
} forms[] = {
    {'O', 0, 0, SLCAN_OPEN},
    {'L', 0, 0, SLCAN_LISTEN},
    {'C', 0, 0, SLCAN_CLOSE},
    {'V', 0, 0, SLCAN_VERSION},
    {'N', 0, 0, SLCAN_SERIAL_NUMBER},
    {'F', 0, 0, SLCAN_STATUS},
    {'Z', 1, 1, SLCAN_STAMPS},
    {'S', 1, COUNT_OF(bit_rates) - 1, SLCAN_BIT_RATE},
    {'s', 4, UINT32_MAX, SLCAN_NO_EFFECT},
    {'s', 6, UINT32_MAX, SLCAN_NO_EFFECT},
    {'m', 8, UINT32_MAX, SLCAN_NO_EFFECT},
    {'M', 8, UINT32_MAX, SLCAN_NO_EFFECT},
};

static bool parse_hex(const char *text, size_t digits, uint32_t max, uint32_t *value)
{
    *value = 0;
    return digits == 0 || (number_parse_hex(text, digits, value) && *value <= max);
}

/* SavvyCAN leaves bit 31 set in an extended identifier. */
static bool parse_id(const char *text, size_t digits, uint32_t *id)
{
    if (!number_parse_hex(text, digits, id))
        return false;
    *id &= ~CAN_EFF_FLAG;
    return *id <= (digits == 8 ? FRAME_MAX_EXTENDED_ID : FRAME_MAX_ID);
}

static bool parse_frame(const char *line, size_t size, struct frame *frame)
{
    bool extended = line[0] == 'T' || line[0] == 'R', remote = line[0] == 'r' || line[0] == 'R';
    size_t digits = extended ? 8 : 3, data_at = digits + 2;
    uint32_t id, length, byte;

    if ((!extended && !remote && line[0] != 't') || size < data_at ||
        !parse_id(line + 1, digits, &id) ||
        !parse_hex(line + 1 + digits, 1, FRAME_MAX_DATA, &length) ||
        size != data_at + (remote ? 0 : 2 * length))
        return false;
    *frame = (struct frame){id, extended, remote, .size = (uint8_t)length};
    for (size_t i = 0; !remote && i < length; i++) {
        if (!parse_hex(line + data_at + 2 * i, 2, UINT8_MAX, &byte))
            return false;
        frame->data[i] = (uint8_t)byte;
    }
    return true;
}

static enum slcan_kind parse_line(const char *line, size_t size, struct slcan_command *command)
{
    if (size == 0)
        return SLCAN_NO_EFFECT;
    if (size > SLCAN_MAX_LINE)
        return SLCAN_INVALID;
    for (const struct form *form = forms; form < forms + COUNT_OF(forms); form++) {
        if (form->letter != line[0] || size != 1U + form->digits ||
            !parse_hex(line + 1, form->digits, form->max, &command->value))
            continue;
        if (form->kind == SLCAN_BIT_RATE)
            command->value = bit_rates[command->value];
        return form->kind;
    }
    return parse_frame(line, size, &command->frame) ? SLCAN_SEND : SLCAN_INVALID;
}

bool slcan_read(struct slcan_reader *reader, char byte, struct slcan_command *command)
{
    if (byte == '\r') {
        command->kind = parse_line(reader->line, reader->size, command);
        reader->size = 0;
        return true;
    }
    /* A terminal program may end its lines with CR LF. */
    if (byte == '\n' && reader->size == 0)
        return false;
    if (reader->size < SLCAN_MAX_LINE)
        reader->line[reader->size] = byte;
    if (reader->size <= SLCAN_MAX_LINE)
        reader->size++;
    return false;
}

static char *put_hex(char *at, uint32_t value, unsigned digits)
{
    while (digits > 0)
        *at++ = "0123456789ABCDEF"[value >> 4 * --digits & 0xF];
    return at;
}

size_t slcan_format(const struct frame *frame, const uint64_t *stamp_us,
                    char text[SLCAN_MAX_FRAME_TEXT])
{
    char *at = text;

    *at++ = (frame->remote ? "rR" : "tT")[frame->extended];
    at = put_hex(at, frame->id, frame->extended ? 8 : 3);
    at = put_hex(at, frame->size, 1);
    for (size_t i = 0; !frame->remote && i < frame->size; i++)
        at = put_hex(at, frame->data[i], 2);
    if (stamp_us)
        at = put_hex(at, (uint32_t)(*stamp_us / 1000 % STAMP_PERIOD_MS), 4);
    *at++ = '\r';
    return (size_t)(at - text);
}
