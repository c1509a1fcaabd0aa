#include "unit.h"

#include "link/slcan/slcan_text.h"

/* Only the last byte may end a line. */
static struct slcan_command read_line(struct slcan_reader *reader, const char *line, size_t size)
{
    struct slcan_command command;

    for (size_t i = 0; i < size; i++)
        ck_assert(!slcan_read(reader, line[i], &command));
    ck_assert(slcan_read(reader, '\r', &command));
    return command;
}

static struct slcan_command parse(const char *line)
{
    return read_line(&(struct slcan_reader){0}, line, strlen(line));
}

static const char *const frames[][2] = {
    {"t0000", "000#"},
    {"t7FF80102030405060708", "7FF#0102030405060708"},
    {"T000001231AB", "00000123#AB"},
    {"T1FFFFFFF8F0E0D0C0B0A09080", "1FFFFFFF#F0E0D0C0B0A09080"},
    {"r70A0", "70A#R"},
    {"R1FFFFFFF0", "1FFFFFFF#R"},
};

START_TEST(reads_and_writes_frames)
{
    struct slcan_command command = parse(frames[_i][0]);
    struct frame_text frame = frame_format(&command.frame);
    char text[SLCAN_MAX_FRAME_TEXT];
    size_t size = slcan_format(&command.frame, NULL, text);

    ck_assert_int_eq(command.kind, SLCAN_SEND);
    ck_assert_str_eq(frame.text, frames[_i][1]);
    ck_assert_uint_eq(size, strlen(frames[_i][0]) + 1);
    ck_assert_mem_eq(text, frames[_i][0], size - 1);
    ck_assert_int_eq(text[size - 1], '\r');
}
END_TEST

START_TEST(a_remote_frame_keeps_its_length)
{
    struct slcan_command command = parse("r70a1");

    ck_assert(command.frame.remote && command.frame.id == 0x70A && command.frame.size == 1);
}
END_TEST

START_TEST(savvycan_leaves_bit_31_set_in_an_extended_identifier)
{
    const struct slcan_command command = parse("T98FF1234181");
    const struct frame_text frame = frame_format(&command.frame);

    ck_assert_int_eq(command.kind, SLCAN_SEND);
    ck_assert_str_eq(frame.text, "18FF1234#81");
    ck_assert_int_eq(parse("TB8FF1234181").kind, SLCAN_INVALID);
}
END_TEST

START_TEST(stamps_are_milliseconds_of_the_minute)
{
    struct frame frame = {.id = 0x80};
    uint64_t stamp_us = 179999999;
    char text[SLCAN_MAX_FRAME_TEXT];

    ck_assert_uint_eq(slcan_format(&frame, &stamp_us, text), 10);
    ck_assert_mem_eq(text, "t0800EA5F\r", 10);
}
END_TEST

static const struct {
    const char *line;
    enum slcan_kind kind;
    uint32_t value;
} commands[] = {
    {"O", SLCAN_OPEN, 0},
    {"\nO", SLCAN_OPEN, 0},
    {"L", SLCAN_LISTEN, 0},
    {"C", SLCAN_CLOSE, 0},
    {"V", SLCAN_VERSION, 0},
    {"N", SLCAN_SERIAL_NUMBER, 0},
    {"F", SLCAN_STATUS, 0},
    {"Z1", SLCAN_STAMPS, 1},
    {"S4", SLCAN_BIT_RATE, 125000},
    {"S8", SLCAN_BIT_RATE, 1000000},
    {"s031C", SLCAN_NO_EFFECT, 0x031C},
    {"M00000000", SLCAN_NO_EFFECT, 0},
    {"mFFFFFFFF", SLCAN_NO_EFFECT, 0xFFFFFFFF},
};

START_TEST(reads_commands)
{
    struct slcan_command command = parse(commands[_i].line);

    ck_assert_int_eq(command.kind, commands[_i].kind);
    ck_assert_uint_eq(command.value, commands[_i].value);
}
END_TEST

static const char *const invalid[] = {
    "x",
    "O1",
    "S",
    "SA",
    "Z2",
    "m1",
    "t",
    "t123",
    "t8000",
    "t1239",
    "t1231",
    "t12311",
    "t1230AA",
    "t12G0",
    "t1231GG",
    "t 230",
    "t-120",
    "r1231AA",
    "r1239",
    "T200000000",
    "T1230",
    "T1FFFFFFF8F0E0D0C0B0A090800",
    "t1230\nt1230",
};

START_TEST(refuses_a_malformed_line_and_reads_the_next)
{
    struct slcan_reader reader = {0};

    ck_assert_int_eq(read_line(&reader, invalid[_i], strlen(invalid[_i])).kind, SLCAN_INVALID);
    ck_assert_int_eq(read_line(&reader, "", 0).kind, SLCAN_NO_EFFECT);
    ck_assert_int_eq(read_line(&reader, "O", 1).kind, SLCAN_OPEN);
}
END_TEST

/* Every valid line with every byte in every place: what is taken for a frame must be that frame. */
START_TEST(a_damaged_line_is_refused_or_means_what_it_says)
{
    size_t size = strlen(frames[_i][0]);

    for (size_t n = 0; n < size * 256; n++) {
        char line[SLCAN_MAX_FRAME_TEXT], text[SLCAN_MAX_FRAME_TEXT];
        struct slcan_reader reader = {0};
        struct slcan_command command;

        if (n % 256 == '\r' || n % 256 == '\n')
            continue;
        memcpy(line, frames[_i][0], size);
        line[n / 256] = (char)n;
        for (size_t i = 0; i < size; i++)
            slcan_read(&reader, line[i], &command);
        /* SavvyCAN's bit 31 is no part of the identifier. */
        if (strchr("TR", line[0]) && (line[1] == '8' || line[1] == '9'))
            line[1] = (char)(line[1] - 8);
        if (slcan_read(&reader, '\r', &command) && command.kind == SLCAN_SEND)
            ck_assert(slcan_format(&command.frame, NULL, text) == size + 1 &&
                      strncasecmp(text, line, size) == 0);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, savvycan_leaves_bit_31_set_in_an_extended_identifier);
    tcase_add_loop_test(tests, reads_and_writes_frames, 0, COUNT_OF(frames));
    tcase_add_test(tests, a_remote_frame_keeps_its_length);
    tcase_add_test(tests, stamps_are_milliseconds_of_the_minute);
    tcase_add_loop_test(tests, reads_commands, 0, COUNT_OF(commands));
    tcase_add_loop_test(tests, refuses_a_malformed_line_and_reads_the_next, 0, COUNT_OF(invalid));
    tcase_add_loop_test(tests, a_damaged_line_is_refused_or_means_what_it_says, 0,
                        COUNT_OF(frames));
}
