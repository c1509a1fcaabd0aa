#include <math.h>

#include "cohil/base/buffer.h"
#include "cohil/base/memory.h"
#include "cohil/base/name.h"
#include "cohil/base/number.h"
#include "cohil/base/random.h"
#include "cohil/base/utf8.h"
#include "unit.h"

START_TEST(integers_are_read_whole_or_not_at_all)
{
    static const char *const bad[] = {"", "-", "0x", "h", "1 ", "1.0", "9223372036854775808"};
    int64_t value;

    ck_assert(number_parse_integer("010", &value) && value == 10);
    ck_assert(number_parse_integer("-0x1F", &value) && value == -31);
    ck_assert(number_parse_integer("1Fh", &value) && value == 31);
    ck_assert(number_parse_integer("-9223372036854775808", &value) && value == INT64_MIN);
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        ck_assert_msg(!number_parse_integer(bad[i], &value), "took '%s'", bad[i]);
}
END_TEST

START_TEST(a_misspelt_name_gets_the_nearest)
{
    struct name_hint near = {.wrong = "NDOES"};
    struct name_hint far = {.wrong = "xyzzy"};
    struct error error;

    name_hint_offer(&near, "models");
    name_hint_offer(&near, "nodes");
    name_hint_error(&near, "key", NOWHERE, &error);
    ck_assert_str_eq(error.text, "unknown key 'NDOES'; did you mean 'nodes'?");
    name_hint_offer(&far, "models");
    name_hint_offer(&far, "nodes");
    name_hint_error(&far, "key", NOWHERE, &error);
    assert_contains(error.text, "models, nodes");
}
END_TEST

START_TEST(a_long_message_is_cut_between_characters)
{
    struct error error;
    uint32_t code;

    error_set(&error, NOWHERE, "%*s", _i, "");
    for (size_t i = 0; i < sizeof(error.text); i++)
        error_append(&error, "\u20AC");
    for (size_t at = 0, length; error.text[at] != '\0'; at += length) {
        length = utf8_take((const uint8_t *)error.text + at, strlen(error.text + at), &code);
        ck_assert_uint_gt(length, 0);
    }
}
END_TEST

START_TEST(utf8_refuses_overlong_forms_and_surrogates)
{
    uint32_t code;

    ck_assert(utf8_take((const uint8_t *)"\xF0\x9F\x98\x80", 4, &code) == 4 && code == 0x1F600);
    ck_assert_uint_eq(utf8_take((const uint8_t *)"\xC0\x80", 2, &code), 0);
    ck_assert_uint_eq(utf8_take((const uint8_t *)"\xED\xA0\x80", 3, &code), 0);
    ck_assert_uint_eq(utf8_take((const uint8_t *)"\xE2\x82", 2, &code), 0);
    ck_assert_uint_eq(utf8_take((const uint8_t *)"\xFF", 1, &code), 0);
}
END_TEST

START_TEST(buffers_and_arrays_keep_what_they_hold_as_they_grow)
{
    struct arena arena = {0};
    struct buffer text = {0};
    int *numbers = NULL;

    for (int i = 0; i < 1000; i++) {
        numbers = arena_grow(&arena, numbers, i, sizeof(*numbers));
        numbers[i] = i;
        buffer_printf(&text, "%0100d", i);
    }
    ck_assert(numbers[1] == 1 && numbers[511] == 511 && numbers[999] == 999);
    buffer_drop(&text, 100 * 1000 - 4);
    ck_assert_str_eq(buffer_text(&text), "0999");
    buffer_release(&text);
    arena_release(&arena);
}
END_TEST

START_TEST(noise_is_normal_and_differs_by_name_and_seed)
{
    enum { DRAWS = 100000 };
    struct random random = random_stream(1, "a");
    double sum = 0;
    double squares = 0;

    ck_assert(random_stream(1, "A").state == random.state);
    ck_assert(random_stream(1, "b").state != random.state);
    ck_assert(random_stream(2, "a").state != random.state);
    for (int i = 0; i < DRAWS; i++) {
        const double value = random_normal(&random);

        sum += value;
        squares += value * value;
    }
    /* Five standard errors. */
    ck_assert_double_eq_tol(sum / DRAWS, 0, 5 / sqrt(DRAWS));
    ck_assert_double_eq_tol(squares / DRAWS, 1, 5 * sqrt(2.0 / DRAWS));
}
END_TEST

START_TEST(a_chance_strikes_only_as_often_as_it_may)
{
    struct chance chance = {.left = 3, .probability = 0.5, .random = random_stream(1, "x")};
    int strikes = 0;

    for (int i = 0; i < 1000; i++)
        strikes += chance_strikes(&chance);
    ck_assert_int_eq(strikes, 3);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, integers_are_read_whole_or_not_at_all);
    tcase_add_test(tests, a_misspelt_name_gets_the_nearest);
    tcase_add_loop_test(tests, a_long_message_is_cut_between_characters, 0, 3);
    tcase_add_test(tests, utf8_refuses_overlong_forms_and_surrogates);
    tcase_add_test(tests, buffers_and_arrays_keep_what_they_hold_as_they_grow);
    tcase_add_test(tests, noise_is_normal_and_differs_by_name_and_seed);
    tcase_add_test(tests, a_chance_strikes_only_as_often_as_it_may);
}
