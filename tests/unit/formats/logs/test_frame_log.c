/* Text logs. BLF needs a writer, so tests/system/test_logs.py has it. */
#include "cohil/formats/frame_log.h"
#include "plant/rig.h"

static struct error error;
static struct buffer frames, warnings;

static void note_warning(void *context, const char *text)
{
    buffer_printf(context, "%s\n", text);
}

/* Leaves the frames in `frames`, each as "MICROSECONDS INTERFACE FRAME;". */
static bool parse(const char *text)
{
    const struct warner warner = {note_warning, &warnings};
    struct frame_log *log = frame_log_open(fixture_file("x.log", text),
                                           (struct frame_log_options){.warner = &warner}, &error);
    enum frame_log_step step = FRAME_LOG_FAILED;
    struct logged_frame logged;

    buffer_clear(&frames);
    buffer_clear(&warnings);
    while (log && (step = frame_log_next(log, &logged, &error)) == FRAME_LOG_FRAME)
        buffer_printf(&frames, "%llu %s %s;", (unsigned long long)logged.time_us,
                      frame_log_facts(log)->interfaces[logged.interface],
                      frame_format(&logged.frame).text);
    frame_log_close(log);
    return step == FRAME_LOG_END;
}

START_TEST(a_line_is_written_as_candump_writes_it)
{
    struct frame frame = {.id = 0x70A, .size = 1, .data = {0x7F}};
    struct buffer text = {0};

    frame_log_format(&text, 12000345, "can0", &frame);
    ck_assert_str_eq(buffer_text(&text), "(0000000012.000345) can0 70A#7F\n");
    buffer_release(&text);
}
END_TEST

#define ASC "date Sat Sep 30 03:06:13.191 pm 2017\n"
#define START "1000000 can0 000#010A;"
#define THREE "1059900 can0 300#0004;1283200 can0 00000100#;1352700 can0 100#R3;"

static const struct {
    const char *text, *frames, *warning;
} logs[] = {
    {"# a comment\n(1700000000.000100) can0 60A#4000100000000000\n\n"
     "(1700000000.25)   vcan1 70A#R R\n(1700000000.300000) can0 20000004#0004000000000000\n"
     "(1700000001.123456789) can0 18FEF100#01 T",
     "1700000000000100 can0 60A#4000100000000000;1700000000250000 vcan1 70A#R;"
     "1700000001123456 can0 18FEF100#01;",
     ""},
    {"(1.0) can0 123#1122334455667788_C\n(2.0) can0 123#R8_9\n",
     "1000000 can0 123#1122334455667788;2000000 can0 123#R8;", ""},
    {"DROPCOUNT: dropped 3 CAN frames on 'can0' socket (total drops 3)\n(1.0) can0 000#010A\n",
     START, "x.log: the recorder dropped 3 frames"},
    {"(0.5) can0 123##1001122\n(0.6) can0 00123#80:00:12345678#11\n(1.0) can0 000#010A\n", START,
     "x.log:1: left out 2 CAN FD frames"},
    {"(1.0) can0 000#010A\n(1.1) can0 18A#C", START, "x.log:2: left out this line, which is cut"},
    {"(1.0) can0 000#010A\n(1.", START, "x.log:2: left out this line"},
    {"(1.0) can0 000#010A\n(2.0) can0 000#01", START "2000000 can0 000#01;", "may be cut short"},
    {"\xEF\xBB\xBF(1.0) can0 000#010A\r\r\n(1.0) can0 000#010A\r(1.0) can0 000#010A\r\n\x1A",
     START START START, ""},

    /* The screen */
    {"me@plc:~$ candump -ta can0\n (1.000000)  can0  000   [2]  01 0A\n^Cme@plc:~$ \n", START,
     "x.log:1: left out the text before line 2"},
    {" (1970-01-02 00:00:01.500000)  can0  TX - -       70A   [1]  remote request\n",
     "86401500000 can0 70A#R1;", ""},
    {" (1.0)  can0  000   [2]  01 0A                     '..'\n"
     " (1.0)  can0  000   [2]  0A`01\n (1.0)  can0  000   [2]  00000001 00001010\n"
     " (1.0)  \033[31m\033[1mcan0\033[0m  000   {2}  01 0A\n"
     "\xC2\xA0(1.0)\xC2\xA0 can0 000 [2] 01\xC2\xA0"
     "0A\n",
     START START START START START, ""},
    {" (1.0)  can0  20000004   [8]  00 04 00 00 00 00 00 00   ERRORFRAME\n"
     "\tcontroller-problem{rx-error-warning}\n (1.0)  can0  123  [02]  11 22\n"
     " (1.0)  can0  00000123   [0] \n",
     "1000000 can0 00000123#;", "x.log:3: left out 1 CAN FD frame"},
    {"  can0  080   [0] \n  can1  181   [1]  07\n", "0 can0 080#;1000 can1 181#07;", "no times"},
    {" (000.000000)  can0  080   [0] \n (000.010000)  can0  080   [0] \n"
     " (000.002000)  can0  080   [0] \n",
     "0 can0 080#;10000 can0 080#;12000 can0 080#;", "since the frame before"},
    {" (000.000000)  can0  080   [0] \n (000.010000)  can0  080   [0] \n"
     " (000.012000)  can0  080   [0] \n",
     "0 can0 080#;10000 can0 080#;12000 can0 080#;", ""},
    {" (1.0)  can0  000   [2]  01 0A\n (1.1)  can0  000   [2]  01 0", START, "cut short"},

    /* ASC */
    {ASC "base hex  timestamps absolute\n// version 9.0.0\nBegin Triggerblock\n"
         "   0.000000 Start of measurement\n   0.015991 CAN 1 Status:chip status error active\n"
         "   1.059900 1  300   Rx   d 2 00 04  Length = 240015 BitCount = 124 ID = 768\n"
         "   1.100000 1  Statistic: D 0 R 0 XD 0 XR 0 E 0 O 0 B 0.00%\n   1.2 1 ErrorFrame\n"
         "   1.283100 1  100x  TxRq d 0\n   1.283200 1  100x  Tx   d 0\n"
         "   1.352700 1  100   Rx   r 3\nEnd TriggerBlock\n",
     THREE, ""},
    {ASC "base dec  timestamps relative\n1.0 Start of measurement\n0.0599 2 768 Rx d 2 16 255\n"
         "0,000100 2 1802 Rx r\n",
     "1059900 can1 300#10FF;1060000 can1 70A#R;", ""},
    {"1.0 1 Nmt Rx d 2 01 0A Length = 1 BitCount = 1 ID = 0\n2.0 1 Lever Rx d 0\n", START,
     "x.log:2: left out all frames that have a name like 'Lever'"},
    {"1.0 CANFD 1 Rx 0 Nmt 0 0 2 2 01 0A 130000 130 0 0 0 0 0 0\n"
     "1.1 CANFD 1 Rx 70A 0 0 1 0 130000 130 10 0 0 0 0 0\n"
     "1.2 CANFD 1 Rx 300 1 0 2 2 01 02 130000 130 3000 0 0 0 0 0\n",
     START "1100000 can0 70A#R1;", "x.log:3: left out 1 CAN FD frame"},
    {"1.0 1 3FF Rx d D 01 02 03 04 05 06 07 08\n2.0 1 3FF Rx d 8 01 02",
     "1000000 can0 3FF#0102030405060708;", "cut short"},
    {"1.0 1 0 Rx d 2 01 0A\n2.0 1 123 Rx d c 00 01 02 03 04 05 06 07 08 09 0A 0B\n", START,
     "CAN FD"},

    /* TRC */
    {";####\n;   Start time: 11.09.2002\n  1)  1059  0300  2  00 04\n"
     "  2)  1100  FFFFFFFF  4  00 00 00 04 -- -- -- -- BUSLIGHT\n"
     "  3)  1200  0008  4  ERROR 00 19 08 08\n  4)  1352  0100  3  RTR\n",
     "1059000 can0 300#0004;1352000 can0 100#R3;", ""},
    {";$FILEVERSION=1.1\n 1) 1059.9 Rx 0300 2 00 04\n 2) 1283.2 Tx 00000100 0\n"
     " 3) 1346.8 Warng FFFFFFFF 4 00 00 00 04 BUSLIGHT\n 4) 1349.2 Error 0008 4 00 19 08 08\n"
     " 5) 1352.7 Rx 0100 3 RTR\n",
     THREE, ""},
    {";$FILEVERSION=1.2\n 1) 1059.900 1 Rx 0300 2 00 04\n 2) 1283.200 1 Tx 00000100 0\n"
     " 3) 1352.700 1 Rx 0100 3 RTR\n",
     THREE, ""},
    {";$FILEVERSION=1.3\n 1) 1059.900 1 Rx 0300 - 2 00 04\n 2) 1283.200 1 Tx 00000100 - 0\n"
     " 3) 1300.000 2 Rx 18FECA00 - 9 01 02 03 04 05 06 07 08 09\n 4) 1352.700 1 Rx 0100 - 3 RTR\n",
     THREE, ""},
    {";$FILEVERSION=2.0\n;$COLUMNS=N,O,T,I,d,l,D\n 1 1059.900 DT 0300 Rx 2 00 04\n"
     " 2 1283.200 DT 00000100 Tx 0\n 3 1290.000 FD 0500 Tx 2 01 02\n 4 1300.000 ER Rx 04 00 02\n"
     " 5 1310.000 ST Rx 00 00 00 08\n 6 1352.700 RR 0100 Rx 3\n",
     THREE, "x.log:5: left out 1 CAN FD frame"},
    {";$FILEVERSION=2.1\n;$COLUMNS=O,T,B,I,d,R,L,D\n 1059.900 DT 1 0300 Rx - 2 00 04\n"
     " 1100.000 EV - an event\n 1283.200 DT 1 00000100 Tx - 0\n 1352.700 RR 1 0100 Rx - 3\n",
     THREE, ""},
    {" 7 1000.000 DT 2 0000 Rx - 2 01 0A\n", "1000000 can1 000#010A;", ""},
};

START_TEST(a_log_gives_its_classic_frames_and_tells_what_it_left_out)
{
    ck_assert_msg(parse(logs[_i].text), "%s", error.text);
    ck_assert_str_eq(buffer_text(&frames), logs[_i].frames);
    if (*logs[_i].warning)
        assert_contains(buffer_text(&warnings), logs[_i].warning);
    else
        ck_assert_str_eq(buffer_text(&warnings), "");
}
END_TEST

static const char *const bad_logs[][2] = {
    {"time,id\n1,2\n", "x.log:1: this is no CAN log; cohil reads candump's"},
    {"MDF     4.10", "x.log: this is an MDF file"},
    {"(1.0) can0 080#\nsomething else\n", "x.log:2:1: expected a line as candump writes it"},
    {"\n(1.0) can0", "x.log:2:11: expected an interface and a frame"},
    {"(1.0) can0 080#\n(1.0) can0 123#0\n", "x.log:2:12:"},
    {"(1.0) can0 123#00 more", "x.log:1:19: unexpected 'more'"},
    {"(99999999999999999999.0) can0 123#", "x.log:1:1:"},
    {"  can0  123   [2]  00\n", "x.log:1:22: expected a data byte, but the line ends"},
    {"  can0  123   [1]  00 11\n", "x.log:1:23: the frame has more bytes"},
    {ASC "1.0 1 123 Rx d 2 00 GG\n", "x.log:2:21: expected a data byte, not 'GG'"},
    {";$FILEVERSION=1.1\n 1) 1.0 Rx 12G 0\n", "x.log:2:12: expected an identifier"},
    {";$FILEVERSION=2.1\n;$COLUMNS=N,O,T\n", "x.log:2:1: expected the columns"},
};

START_TEST(a_bad_line_is_named)
{
    ck_assert(!parse(bad_logs[_i][0]));
    assert_contains(error.text, bad_logs[_i][1]);
}
END_TEST

/* The lines are 23 bytes, so the ends of the pieces that are read fall on every place in one. */
START_TEST(no_line_is_lost_or_counted_twice_between_two_pieces)
{
    struct buffer text = {0};

    for (int i = 0; i < 70000; i++)
        buffer_add_text(&text, "(1.0) can0 000#010A  \r\n");
    buffer_add_text(&text, "(oops\n");
    ck_assert(!parse(text.data));
    assert_contains(error.text, "x.log:70001:1:");
    ck_assert_uint_eq(frames.size, 70000 * strlen(START));
    buffer_release(&text);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_line_is_written_as_candump_writes_it);
    tcase_add_loop_test(tests, a_log_gives_its_classic_frames_and_tells_what_it_left_out, 0,
                        COUNT_OF(logs));
    tcase_add_loop_test(tests, a_bad_line_is_named, 0, COUNT_OF(bad_logs));
    tcase_add_test(tests, no_line_is_lost_or_counted_twice_between_two_pieces);
}
