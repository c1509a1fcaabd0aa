#include "unit.h"

#include <stdlib.h>

#include "cohil/base/random.h"
#include "link/socketcand/socketcand_text.h"

static const struct {
    const char *text;
    const char *frame;
} sends[] = {
    {"< send 0 2 1 a >", "000#010A"},
    {"< send 080 0  >", "080#"},
    {"<send 7ff 1 FF>", "7FF#FF"},
    {"< send 800 1 00 >", "00000800#00"},
    {"< send 00000123 0 >", "00000123#"},
    {"< send 1FFFFFFF 8 01 02 03 04 05 06 07 08 >", "1FFFFFFF#0102030405060708"},
    {"< send 700 0 >", "700#"},
    {"< send 780 0 >", "780#"},
};

START_TEST(reads_frames)
{
    struct socketcand_message message;
    size_t size = strlen(sends[_i].text);
    struct frame_text text;

    for (size_t part = 0; part < size; part++)
        ck_assert_uint_eq(socketcand_parse(sends[_i].text, part, &message), 0);
    ck_assert_uint_eq(socketcand_parse(sends[_i].text, size, &message), size);
    ck_assert_int_eq(message.kind, SOCKETCAND_SEND);
    text = frame_format(&message.frame);
    ck_assert_str_eq(text.text, sends[_i].frame);
}
END_TEST

static const struct {
    const char *text;
    enum socketcand_kind kind;
    size_t used;
} others[] = {
    {"< open can0 >< rawmode >", SOCKETCAND_OPEN, 13},
    {"< rawmode >", SOCKETCAND_RAWMODE, 11},
    {"< echo >", SOCKETCAND_ECHO, 8},
    {" \r\n<", SOCKETCAND_BLANK, 3},
    {"GET /< echo >", SOCKETCAND_GARBAGE, 5},
    {"< sen< echo >", SOCKETCAND_GARBAGE, 5},
    {"<>", SOCKETCAND_UNKNOWN, 2},
    {"< open >", SOCKETCAND_UNKNOWN, 8},
    {"< send 1 2 3 >", SOCKETCAND_UNKNOWN, 14},
    {"< send 1 0 3 >", SOCKETCAND_UNKNOWN, 14},
    {"< send 1 1 100 >", SOCKETCAND_UNKNOWN, 16},
    {"< send -1 0 >", SOCKETCAND_UNKNOWN, 13},
    {"< send 20000000 0 >", SOCKETCAND_UNKNOWN, 19},
    {"< send 1 9 1 2 3 4 5 6 7 8 9 >", SOCKETCAND_UNKNOWN, 30},
};

START_TEST(tells_other_messages_apart)
{
    struct socketcand_message message;

    ck_assert_uint_eq(socketcand_parse(others[_i].text, strlen(others[_i].text), &message),
                      others[_i].used);
    ck_assert_int_eq(message.kind, others[_i].kind);
}
END_TEST

START_TEST(never_waits_for_more_than_a_message_can_hold)
{
    static const char alphabet[] = "<>  send 0128aF";
    struct random random = random_stream(1, "socketcand");

    for (int round = 0; round < 5000; round++) {
        size_t size = 1 + random_next(&random) % 300;
        size_t first = round % 2 ? 0 : 2; /* every other text has no further bracket */
        char *text = malloc(size);
        struct socketcand_message message;
        size_t used;

        for (size_t i = 0; i < size; i++)
            text[i] = alphabet[first + random_next(&random) % (sizeof alphabet - first)];
        text[0] = '<';
        used = socketcand_parse(text, size, &message);
        ck_assert(used <= size && (used > 0 || size < SOCKETCAND_MAX_MESSAGE));
        free(text);
    }
}
END_TEST

START_TEST(writes_the_longest_frame)
{
    struct frame frame = {.id = 0x1FFFFFFF, .extended = true, .size = 8, .data = {0xAB, [7] = 1}};
    char text[SOCKETCAND_MAX_FRAME_TEXT];

    text[socketcand_format(&frame, UINT64_MAX, text)] = '\0';
    ck_assert_str_eq(text, " < frame 1FFFFFFF 18446744073709.551615 AB00000000000001 >");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, reads_frames, 0, COUNT_OF(sends));
    tcase_add_loop_test(tests, tells_other_messages_apart, 0, COUNT_OF(others));
    tcase_add_test(tests, never_waits_for_more_than_a_message_can_hold);
    tcase_add_test(tests, writes_the_longest_frame);
}
