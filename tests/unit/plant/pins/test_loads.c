#include "plant/rig.h"

static const struct pin_drive on = {.kind = DRIVE_ON};

START_TEST(a_coil_rises_and_decays_with_its_time_constant)
{
    struct bench *bench =
        rig_bench("pins: {out1: {coil: {resistance: 8 Ohm, inductance: 80 mH}}}", "");

    fixture_run(bench, 1);
    rig_drive(bench, "n.out1", on);
    fixture_run(bench, 10);
    assert_signal(bench, "n.out1.current", 3 * (1 - exp(-1)));
    fixture_run(bench, 1000);
    assert_signal(bench, "n.supply.current", 3);
    rig_drive(bench, "n.out1", (struct pin_drive){0});
    fixture_run(bench, 20);
    assert_signal(bench, "n.out1.current", 3 * exp(-2));
}
END_TEST

static const struct {
    double resistance, inductance;
} coils[] = {{7, 0.03}, {0.001, 0}, {0.001, 1e-9}, {96, 0.03}, {1e6, 1e-6}, {7, 2}, {1e9, 1e3}};

START_TEST(a_regulated_current_never_overshoots_and_is_limited_by_the_supply)
{
    struct bench *bench = rig_models("");
    double final = fmin(1, 24 / coils[_i].resistance), before = 0;

    rig_set(bench, "n.out1",
            arena_printf(fixture_arena(), "{coil: {resistance: %g Ohm, inductance: %g H}}",
                         coils[_i].resistance, coils[_i].inductance));
    fixture_run(bench, 1);
    rig_drive(bench, "n.out1", (struct pin_drive){.kind = DRIVE_CURRENT, .target = 1});
    for (int ms = 0; ms < 200; ms++) {
        double current;

        fixture_run(bench, 1);
        current = rig_get(bench, "n.out1.current");
        ck_assert(current >= before - 1e-9 && current <= final + 1e-9);
        before = current;
    }
    assert_near(bench, "n.out1.current", final, 1e-9);
}
END_TEST

START_TEST(a_coil_warms_until_it_sheds_its_power)
{
    struct bench *bench =
        rig_bench("pins: {temperature: 20 degC, out1: {coil: {resistance: 10 Ohm, "
                  "inductance: 1 mH, heating: {rise: 40 degC, at: 10 W, lag: 1 s}}}}",
                  "");
    /* At 1 A: rise = 4 K/W * 10 Ohm * (1 + 0.00393 rise). */
    const double rise = 40 / (1 - 40 * 0.00393);

    fixture_run(bench, 1);
    rig_drive(bench, "n.out1", (struct pin_drive){.kind = DRIVE_CURRENT, .target = 1});
    fixture_run(bench, 1000);
    assert_near(bench, "n.out1.temperature", 20 + rise * (1 - exp(-(1 - 40 * 0.00393))), 0.05);
    fixture_run(bench, 20000);
    assert_near(bench, "n.out1.temperature", 20 + rise, 1e-3);
    assert_near(bench, "n.out1.voltage", 10 * (1 + 0.00393 * rise), 1e-3);
}
END_TEST

static const char *const lamps[] = {"{lamp: {power: 24 W, voltage: 24 V}}",
                                    "{lamp: {power: 24 W, voltage: 24 V, lag: 1 us}}"};

START_TEST(a_lamp_draws_ten_times_its_current_when_cold)
{
    struct bench *bench = rig_bench("pins: {temperature: 20 degC}", "");

    rig_set(bench, "n.out1", lamps[_i]);
    fixture_run(bench, 1);
    rig_drive(bench, "n.out1", on);
    fixture_run(bench, 1);
    assert_signal(bench, "n.out1.current", 10);
    fixture_run(bench, 2000);
    assert_near(bench, "n.out1.current", 1, 1e-6);
    rig_set(bench, "n.out1", "{resistor: 48 Ohm}");
    fixture_run(bench, 1);
    assert_signal(bench, "n.out1.current", 0.5);
    assert_signal(bench, "n.out1.temperature", 20);
}
END_TEST

START_TEST(a_coil_lets_through_only_so_much_dither)
{
    struct bench *bench =
        rig_bench("pins: {out1: {coil: {resistance: 8 Ohm, inductance: 80 mH}}}", "");
    struct pin_drive drive = {DRIVE_CURRENT, 1, 200, 0.1};

    fixture_run(bench, 1);
    rig_drive(bench, "n.out1", drive);
    fixture_run(bench, 100);
    assert_signal(bench, "n.out1.dither", 0.1);
    /* A square wave of +-8 V swings the current by 2 V/R tanh(T / 4 tau). */
    drive.dither_amplitude = 0.5;
    rig_drive(bench, "n.out1", drive);
    fixture_run(bench, 1);
    assert_signal(bench, "n.out1.dither", 2 * tanh(0.005 / 0.04));
    assert_signal(bench, "n.out1.current", 1);
}
END_TEST

START_TEST(pwm_gives_its_mean_and_its_ripple)
{
    struct bench *bench =
        rig_bench("pins: {out1: {coil: {resistance: 8 Ohm, inductance: 80 mH}}}", "");

    fixture_run(bench, 1);
    rig_drive(bench, "n.out1", (struct pin_drive){DRIVE_DUTY, 50, 100, 0});
    fixture_run(bench, 1000);
    assert_signal(bench, "n.out1.current", 1.5);
    assert_signal(bench, "n.out1.dither", 3 * tanh(0.01 / 0.04));
    assert_signal(bench, "n.supply.current", 0.75);
}
END_TEST

static const double internal_resistances[] = {0, 0.5, 2, 10};

START_TEST(a_supply_sags_like_a_divider)
{
    const double inner = internal_resistances[_i], terminal = 36 * 6 / (6 + inner);
    struct bench *bench = rig_bench(
        "pins: {out1: {resistor: 6 Ohm}}",
        arena_printf(fixture_arena(),
                     "battery: {supply: {voltage: 36 V, resistance: %g Ohm, feeds: n}}", inner));

    fixture_run(bench, 1);
    rig_drive(bench, "n.out1", on);
    fixture_run(bench, 3);
    assert_signal(bench, "n.supply", terminal);
    assert_signal(bench, "battery.current", terminal / 6);
}
END_TEST

START_TEST(a_supply_sags_under_a_regulated_coil_and_a_starter)
{
    struct bench *bench =
        rig_models("battery: {supply: {voltage: 24 V, resistance: 1 Ohm, feeds: [n]}}");

    fixture_run(bench, 1);
    rig_drive(bench, "n.out1", (struct pin_drive){.kind = DRIVE_CURRENT, .target = 2});
    fixture_run(bench, 200);
    /* The coil takes 28 W whatever the supply: V (24 - V) = 28. */
    assert_signal(bench, "n.supply", 12 + sqrt(144 - 28));
    rig_set(bench, "battery.load", "18 A");
    fixture_run(bench, 200);
    assert_signal(bench, "n.supply", 6);
    assert_signal(bench, "n.state", NMT_OFF);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_coil_rises_and_decays_with_its_time_constant);
    tcase_add_loop_test(tests, a_regulated_current_never_overshoots_and_is_limited_by_the_supply, 0,
                        COUNT_OF(coils));
    tcase_add_test(tests, a_coil_warms_until_it_sheds_its_power);
    tcase_add_loop_test(tests, a_lamp_draws_ten_times_its_current_when_cold, 0, COUNT_OF(lamps));
    tcase_add_test(tests, a_coil_lets_through_only_so_much_dither);
    tcase_add_test(tests, pwm_gives_its_mean_and_its_ripple);
    tcase_add_loop_test(tests, a_supply_sags_like_a_divider, 0, COUNT_OF(internal_resistances));
    tcase_add_test(tests, a_supply_sags_under_a_regulated_coil_and_a_starter);
}
