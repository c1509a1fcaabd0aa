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
    /* SavvyCAN, built with Qt 5 and with Qt 6. */
    {"< send 0 2 ffffffffffffff81 a >", "000#810A"},
    {"< send 1 4 -7f -80 -1 ffffff81 >", "001#8180FF81"},
    {"< send ffffffff98ff1234 1 7f >", "18FF1234#7F"},
    {"< send -6700edcc 0 >", "18FF1234#"},
    {"< send -7ffffedd 0 >", "00000123#"},
    {"< send -80000000 0 >", "00000000#"},
    {"< send 8000070a 0 >", "0000070A#"},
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
    {"< send 1 1 -81 >", SOCKETCAND_UNKNOWN, 16},
    {"< send 1 1 - >", SOCKETCAND_UNKNOWN, 14},
    {"< send 1 1 ffffff7f >", SOCKETCAND_UNKNOWN, 21},
    {"< send 1 1 fffffffffffffff81 >", SOCKETCAND_UNKNOWN, 30},
    {"< send 100000001 0 >", SOCKETCAND_UNKNOWN, 20},
    {"< send 700 1 >", SOCKETCAND_UNKNOWN, 14},
    {"< send 70A 9 >", SOCKETCAND_UNKNOWN, 14},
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

START_TEST(no_data_on_a_heartbeat_identifier_is_a_guarding_request)
{
    static const char *const texts[] = {"< send 701 0  >", "< send 70A 1  >", "< send 77f 8 >"};
    struct socketcand_message message;

    socketcand_parse(texts[_i], strlen(texts[_i]), &message);
    ck_assert_int_eq(message.kind, SOCKETCAND_SEND);
    ck_assert(message.frame.remote && message.frame.size == 1);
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
    tcase_add_loop_test(tests, no_data_on_a_heartbeat_identifier_is_a_guarding_request, 0, 3);
    tcase_add_loop_test(tests, reads_frames, 0, COUNT_OF(sends));
    tcase_add_loop_test(tests, tells_other_messages_apart, 0, COUNT_OF(others));
    tcase_add_test(tests, never_waits_for_more_than_a_message_can_hold);
    tcase_add_test(tests, writes_the_longest_frame);
}
