#include "cohil/formats/frame_log.h"
#include "unit.h"

static struct arena arena;
static struct error error;
static struct frame_log parsed;

static bool parse(const char *text)
{
    return frame_log_parse(&arena, "x.log", arena_text(&arena, text), &parsed, &error);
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

START_TEST(logs_of_candump_and_python_can_are_read)
{
    ck_assert_msg(parse("# a comment\n"
                        "(1700000000.000100) can0 60A#4000100000000000\n\n"
                        "(1700000000.25)   vcan1 70A#R R\n"
                        "(1700000000.300000) can0 20000004#0004000000000000\n"
                        "(1700000001.123456789) can0 18FEF100#01 T"),
                  "%s", error.text);
    ck_assert_uint_eq(parsed.count, 3);
    ck_assert_uint_eq(parsed.frames[0].time_us, 1700000000000100);
    ck_assert_uint_eq(parsed.frames[0].frame.id, 0x60A);
    ck_assert_uint_eq(parsed.frames[1].time_us, 1700000000250000);
    ck_assert_str_eq(parsed.frames[1].bus, "vcan1");
    ck_assert(parsed.frames[1].frame.remote);
    ck_assert_uint_eq(parsed.frames[2].time_us, 1700000001123456);
    ck_assert(parsed.frames[2].frame.extended);
}
END_TEST

static const char *const bad_lines[][2] = {
    {"  can0  123   [1]  00", "x.log:1:3: expected a line as candump -L"},
    {"\n(1.0) can0", "x.log:2:11: expected an interface and a frame"},
    {"(1.0) can0 123#0", "x.log:1:12:"},
    {"(1.0) can0 123#00 more", "x.log:1:19: unexpected 'more'"},
    {"(99999999999999999999.0) can0 123#", "x.log:1:1:"},
};

START_TEST(a_bad_line_is_named)
{
    ck_assert(!parse(bad_lines[_i][0]));
    assert_contains(error.text, bad_lines[_i][1]);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_line_is_written_as_candump_writes_it);
    tcase_add_test(tests, logs_of_candump_and_python_can_are_read);
    tcase_add_loop_test(tests, a_bad_line_is_named, 0, COUNT_OF(bad_lines));
}
