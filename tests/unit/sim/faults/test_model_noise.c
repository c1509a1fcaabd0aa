#include "plant/rig.h"

static double noisy_value(const char *others)
{
    struct bench *bench = fixture_bench(arena_printf(
        fixture_arena(),
        "{version: 1, models: {a: 1 m, b: 1 m}, faults: {%s b: {kind: noise, by: 1 mm}}}", others));

    fixture_run(bench, 5);
    return rig_get(bench, "b.value");
}

START_TEST(a_models_noise_does_not_depend_on_anothers_faults)
{
    const double alone = noisy_value(""), among_others = noisy_value("a: stuck,");

    ck_assert_double_ne(alone, 1);
    ck_assert_double_eq(alone, among_others);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_models_noise_does_not_depend_on_anothers_faults);
}
