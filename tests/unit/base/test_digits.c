#include <math.h>

#include "cohil/base/digits.h"
#include "unit.h"

static struct buffer text;

static const struct {
    double value;
    const char *text;
} reals[] = {
    {0, "0"},
    {-2500, "-2500"},
    {2500 * 0.001, "2.5"},
    {-3 * 0.1, "-0.3"},
    {0.9999999999, "1"},
    {1234567.125, "1234567.125"},
    {4294967295, "4294967295"},
    {0.000125, "0.000125"},
    {1e20, "1e+20"},
    {INFINITY, "inf"},
};

START_TEST(a_real_has_no_noise_and_no_zeros_at_its_end)
{
    buffer_clear(&text);
    digits_add_real(&text, reals[_i].value);
    ck_assert_str_eq(text.data, reals[_i].text);
}
END_TEST

START_TEST(whole_numbers_keep_every_digit)
{
    buffer_clear(&text);
    digits_add_unsigned(&text, UINT64_MAX);
    digits_add_fixed(&text, INT64_MIN, 0, 21);
    digits_add_fixed(&text, -5, 3, 7);
    buffer_add_char(&text, ' ');
    digits_add_hex(&text, 0xAB, 4);
    ck_assert_str_eq(text.data, "18446744073709551615 -9223372036854775808 -0.005 00AB");
}
END_TEST

START_TEST(a_float_is_the_decimal_that_was_meant)
{
    ck_assert_double_eq(digits_shortest(0.1F), 0.1);
    ck_assert_double_eq(digits_shortest(-1234.567F), -1234.567);
    ck_assert((float)digits_shortest(1e-30F) == 1e-30F);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_real_has_no_noise_and_no_zeros_at_its_end, 0, COUNT_OF(reals));
    tcase_add_test(tests, whole_numbers_keep_every_digit);
    tcase_add_test(tests, a_float_is_the_decimal_that_was_meant);
}
