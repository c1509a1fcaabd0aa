#include "cohil/base/frame.h"
#include "unit.h"

static const char *const frames[][2] = {
    {"60A#4000100000000000", "60A#4000100000000000"},
    {"080#", "080#"},
    {"70a#r", "70A#R"},
    {"18A#R4", "18A#R4"},
    {"00000123#de.ad", "00000123#DEAD"},
    {"1FFFFFFF#00", "1FFFFFFF#00"},
};

START_TEST(reads_and_writes_what_cansend_takes)
{
    struct frame frame;
    struct error error;

    ck_assert(frame_parse(frames[_i][0], NOWHERE, &frame, &error));
    ck_assert_str_eq(frame_format(&frame).text, frames[_i][1]);
}
END_TEST

static const char *const not_frames[] = {"",
                                         "60A",
                                         "80#",
                                         "800#",
                                         "20000000#",
                                         "60A#1",
                                         "60A#GG",
                                         "60A##100",
                                         "60A#R9",
                                         "60A#00.",
                                         "60A#000000000000000000"};

START_TEST(refuses_what_is_no_frame)
{
    struct frame frame;
    struct error error;

    ck_assert(!frame_parse(not_frames[_i], NOWHERE, &frame, &error));
}
END_TEST

static bool matches(const char *frame_text, const char *pattern_text)
{
    struct frame frame;
    struct frame_pattern pattern;
    struct error error;

    ck_assert(frame_parse(frame_text, NOWHERE, &frame, &error));
    ck_assert_msg(frame_pattern_parse(pattern_text, NOWHERE, &pattern, &error), "%s", error.text);
    return frame_matches(&frame, &pattern);
}

START_TEST(a_dot_is_one_digit_and_a_star_any_rest)
{
    ck_assert(matches("18A#C409", "18a#..09"));
    ck_assert(matches("18A#C409", "18A#C409*"));
    ck_assert(matches("18A#C409", "1*"));
    ck_assert(matches("18A#C409", "*"));
    ck_assert(!matches("18A#C409", "18A#C4"));
    ck_assert(!matches("18A#C4", "18A#C4.."));
    ck_assert(!matches("0000018A#", "...#*"));
}
END_TEST

static const char *const hopeless_patterns[] = {"", "8A#*", "18A", "18A#C", "18A#*00", "18A#XY"};

START_TEST(refuses_a_pattern_that_nothing_matches)
{
    struct frame_pattern pattern;
    struct error error;

    ck_assert(!frame_pattern_parse(hopeless_patterns[_i], NOWHERE, &pattern, &error));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, reads_and_writes_what_cansend_takes, 0, COUNT_OF(frames));
    tcase_add_loop_test(tests, refuses_what_is_no_frame, 0, COUNT_OF(not_frames));
    tcase_add_test(tests, a_dot_is_one_digit_and_a_star_any_rest);
    tcase_add_loop_test(tests, refuses_a_pattern_that_nothing_matches, 0,
                        COUNT_OF(hopeless_patterns));
}
