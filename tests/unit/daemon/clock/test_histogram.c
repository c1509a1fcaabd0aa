#include "unit.h"

#include "daemon/clock/histogram.h"

START_TEST(is_exact_for_small_samples)
{
    struct histogram histogram = {0};

    ck_assert_uint_eq(histogram_percentile(&histogram, 0.5), 0);
    for (uint32_t sample = 1; sample <= 100; sample++)
        histogram_add(&histogram, sample);
    ck_assert_uint_eq(histogram_percentile(&histogram, 0.5), 50);
    ck_assert_uint_eq(histogram_percentile(&histogram, 0.99), 99);
    ck_assert_uint_eq(histogram_percentile(&histogram, 1), 100);
}
END_TEST

START_TEST(is_never_below_and_at_most_two_percent_above)
{
    for (uint64_t sample = 1; sample <= UINT32_MAX; sample += sample / 7 + 1) {
        struct histogram histogram = {0};
        uint64_t median;

        histogram_add(&histogram, (uint32_t)sample);
        histogram_add(&histogram, UINT32_MAX);
        median = histogram_percentile(&histogram, 0.5);
        ck_assert(median >= sample && median <= sample + sample / 50);
        ck_assert_uint_eq(histogram_percentile(&histogram, 1), UINT32_MAX);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, is_exact_for_small_samples);
    tcase_add_test(tests, is_never_below_and_at_most_two_percent_above);
}
