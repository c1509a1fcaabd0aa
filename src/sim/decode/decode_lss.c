/* LSS frames (CiA 305) in words. */
#include "cohil/base/number.h"
#include "decode_services.h"

enum operand { NOTHING, NUMBER, NODE_ID, MODE, BIT_RATE, DELAY, SCAN, RESULT };

/* A command and its answer have the same first byte. */
static const struct lss_words {
    uint8_t command;
    enum operand request, answer;
    const char *text;
} lss_words[] = {
    {0x04, MODE, MODE, "switch all to"},
    {0x11, NODE_ID, RESULT, "set node id"},
    {0x13, BIT_RATE, RESULT, "set bit rate"},
    {0x15, DELAY, DELAY, "activate bit rate after"},
    {0x17, NOTHING, RESULT, "store"},
    {0x40, NUMBER, NUMBER, "select vendor"},
    {0x41, NUMBER, NUMBER, "select product"},
    {0x42, NUMBER, NUMBER, "select revision"},
    {0x43, NUMBER, NUMBER, "select serial number"},
    {0x44, NOTHING, NOTHING, "selected"},
    {0x46, NUMBER, NUMBER, "identify vendor"},
    {0x47, NUMBER, NUMBER, "identify product"},
    {0x48, NUMBER, NUMBER, "identify revisions from"},
    {0x49, NUMBER, NUMBER, "identify revisions up to"},
    {0x4A, NUMBER, NUMBER, "identify serial numbers from"},
    {0x4B, NUMBER, NUMBER, "identify serial numbers up to"},
    {0x4C, NOTHING, NOTHING, "identify nodes without an id"},
    {0x4F, NOTHING, NOTHING, "identified"},
    {0x50, NOTHING, NOTHING, "has no id"},
    {0x51, SCAN, SCAN, "fastscan"},
    {0x5A, NOTHING, NUMBER, "inquire vendor"},
    {0x5B, NOTHING, NUMBER, "inquire product"},
    {0x5C, NOTHING, NUMBER, "inquire revision"},
    {0x5D, NOTHING, NUMBER, "inquire serial number"},
    {0x5E, NOTHING, NODE_ID, "inquire node id"},
};

static void add_bit_rate(uint8_t table, uint8_t index, struct buffer *text)
{
    if (table == 0 && index < CANOPEN_BIT_RATES && canopen_bit_rates[index])
        buffer_printf(text, " %u kbit/s", canopen_bit_rates[index] / 1000);
    else
        buffer_printf(text, " number %u of table %u", index, table);
}

static void add_operand(enum operand operand, const uint8_t *data, struct buffer *text)
{
    unsigned number = (unsigned)little_endian_get(&data[1], 4);

    if (operand == NUMBER)
        buffer_printf(text, " 0x%08X", number);
    else if (operand == NODE_ID)
        buffer_printf(text, " %u", data[1]);
    else if (operand == MODE)
        buffer_add_text(text, data[1] ? " configuration" : " waiting");
    else if (operand == BIT_RATE)
        add_bit_rate(data[1], data[2], text);
    else if (operand == DELAY)
        buffer_printf(text, " %u ms", number & UINT16_MAX);
    else if (operand == SCAN)
        buffer_printf(text, " 0x%08X from bit %u of part %u, next part %u", number, data[5],
                      data[6], data[7]);
    else if (operand == RESULT && data[1])
        buffer_printf(text, ": refused with error %u", data[1]);
    else if (operand == RESULT)
        buffer_add_text(text, ": done");
}

void decode_lss(const struct frame *frame, bool is_answer, struct buffer *text)
{
    for (size_t i = 0; i < COUNT_OF(lss_words) && frame->size > 0; i++) {
        const struct lss_words *words = &lss_words[i];

        if (words->command == frame->data[0]) {
            buffer_printf(text, "LSS %s", words->text);
            add_operand(is_answer ? words->answer : words->request, frame->data, text);
            return;
        }
    }
    buffer_printf(text, "unknown LSS command %02Xh", frame->data[0]);
}
