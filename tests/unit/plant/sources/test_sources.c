#include "plant/rig.h"

static const struct {
    const char *source, *signal;
    unsigned ms;
    double value;
} values[] = {
    {"{constant: 12 mA}", "n.in1.current", 0, 0.012},
    {"{step: {from: 1 V, to: 2 V, at: 70 ms}}", "n.in1.voltage", 69, 1},
    {"{step: {from: 1 V, to: 2 V, at: 70 ms}}", "n.in1.voltage", 70, 2},
    {"{step: {from: 0 V, to: 2 V, at: 1 ms}, lag: 50 ms}", "n.in1.voltage", 50, 2 - 2 / M_E},
    {"{ramp: {from: 4 V, to: 2 V, at: 1 s, over: 2 s}}", "n.in1.voltage", 1500, 3.5},
    {"{ramp: {from: 4 V, to: 2 V, over: 1 s}}", "n.in1.voltage", 1500, 2},
    {"{ramp: {from: 0 V, to: 2 V, over: 1 s}, repeat: true}", "n.in1.voltage", 1250, 0.5},
    {"{sine: {min: 1 V, max: 5 V, period: 1.2 s}}", "n.in1.voltage", 100, 4},
    {"{sine: {min: 1 V, max: 5 V, period: 1.2 s}}", "n.in1.voltage", 2100, 1},
    {"{sine: {min: 1 V, max: 5 V, period: 1.2 s, shift: 300 ms}}", "n.in1.voltage", 0, 1},
    {"{square: {min: 1 Hz, max: 2 Hz, period: 100 ms, duty: 30 %}}", "n.in1.frequency", 129, 2},
    {"{square: {min: 1 Hz, max: 2 Hz, period: 100 ms, duty: 30 %}}", "n.in1.frequency", 130, 1},
    {"{square: {min: off, max: on, period: 100 ms}}", "n.in1.voltage", 149, 24},
    {"{table: {2 s: 20 %, 0 s: 0 %, 1 s: 80 %}}", "n.in1.duty", 1500, 50},
    {"{table: {0 s: 0 %, 1 s: 80 %, 2 s: 20 %}, hold: true}", "n.in1.duty", 1999, 80},
    {"{table: {0 s: 0 %, 1 s: 80 %, 2 s: 20 %}, repeat: true}", "n.in1.duty", 4250, 20},
    {"{table: {0 s: on, 1 s: off}}", "n.in1.voltage", 999, 24},
    {"{constant: 200 mm, map: {0 mm: 4 mA, 800 mm: 20 mA}}", "n.in1.current", 0, 0.008},
    {"{constant: 900 mm, map: {0 mm: 4 mA, 800 mm: 20 mA}}", "n.in1.current", 0, 0.02},
    {"{constant: 3 bar, map: {0 bar: 9 V, 2 bar: 1 V, 4 bar: 2 V}}", "n.in1.voltage", 0, 1.5},
    {"{constant: -1500 rpm, wheel: {teeth: 12}}", "n.in1.frequency", 0, 300},
    {"{from: n.temperature, ntc: {resistance: 10 kOhm, beta: 3950}}", "n.in1.resistance", 1, 1e4},
    {"[1 kHz, 40 %]", "n.in1.frequency", 0, 1000},
    {"[{sine: {min: 0 Hz, max: 2 Hz, period: 4 ms}}, 40 %]", "n.in1.frequency", 1, 2},
};

START_TEST(a_source_has_its_value_at_its_time)
{
    struct bench *bench = rig_models("");

    fixture_run(bench, 7);
    rig_set(bench, "n.in1", values[_i].source);
    fixture_run(bench, values[_i].ms);
    assert_signal(bench, values[_i].signal, values[_i].value);
}
END_TEST

START_TEST(an_ntc_follows_the_beta_equation)
{
    struct bench *bench = rig_bench(
        "pins: {in1: {from: oil.value, ntc: {resistance: 10 kOhm, beta: 3950}}}", "oil: 85 degC");

    assert_signal(bench, "n.in1.resistance", 1e4 * exp(3950 * (1 / 358.15 - 1 / 298.15)));
    rig_set(bench, "oil.value", "-273.15 degC");
    fixture_run(bench, 1);
    assert_signal(bench, "n.in1.resistance", PIN_OPEN_CIRCUIT);
}
END_TEST

START_TEST(a_threshold_has_hysteresis)
{
    struct bench *bench =
        rig_bench("pins: {in1: {from: x.value, threshold: {at: 50 mm, hysteresis: 10 mm}}}",
                  "x: {table: {0 ms: 0.5 mm, 100 ms: 100.5 mm, 200 ms: 0.5 mm}}");

    for (int ms = 1; ms < 200; ms++) {
        fixture_run(bench, 1);
        assert_signal(bench, "n.in1.voltage", ms >= 50 && ms <= 160 ? 24 : 0);
    }
}
END_TEST

START_TEST(noise_has_its_deviation_and_belongs_to_its_pin)
{
    static const char noisy[] = "{constant: 2 V, noise: 10 mV}";
    struct bench *alone = rig_models(""), *crowded = rig_models("");
    double sum = 0, squares = 0;

    rig_set(alone, "n.in1", noisy);
    rig_set(crowded, "n.in2", noisy);
    rig_set(crowded, "n.in1", noisy);
    for (int i = 0; i < 10000; i++) {
        double value = rig_get(alone, "n.in1");

        ck_assert(value == rig_get(crowded, "n.in1") && value != rig_get(crowded, "n.in2"));
        sum += value - 2;
        squares += (value - 2) * (value - 2);
        fixture_run(alone, 1);
        fixture_run(crowded, 1);
    }
    ck_assert_double_eq_tol(sum / 10000, 0, 4 * 0.01 / 100);
    ck_assert_double_eq_tol(sqrt(squares / 10000), 0.01, 0.0003);
}
END_TEST

START_TEST(a_switch_bounces_and_then_settles)
{
    struct bench *bench = rig_models("");
    const struct pin *pin = rig_signal(bench, "n.in1").pin;
    int changes = 0;

    rig_set(bench, "n.in1", "{switch: on, bounce: 20 ms}");
    ck_assert(!pin->floating);
    for (int ms = 1; ms <= 100; ms++) {
        bool was = pin->floating;

        fixture_run(bench, 1);
        changes += pin->floating != was;
        ck_assert(ms < 20 || pin->value[PIN_VOLTAGE] == 24);
    }
    ck_assert_int_ge(changes, 4);
}
END_TEST

START_TEST(a_wire_carries_every_quantity_and_its_own_break)
{
    struct bench *bench = rig_bench("pins: {in1: n.out1, in2: {from: n.out1}}", "");

    fixture_run(bench, 1);
    rig_drive(bench, "n.out1", (struct pin_drive){DRIVE_DUTY, 25, 500, 0});
    fixture_run(bench, 2);
    assert_signal(bench, "n.in1.duty", 25);
    assert_signal(bench, "n.in1.frequency", 500);
    assert_signal(bench, "n.in2.voltage", 6);
    rig_fault(bench, "n.out1", "open");
    fixture_run(bench, 2);
    ck_assert(rig_signal(bench, "n.in1").pin->floating);
    assert_signal(bench, "n.in1.frequency", 0);
    rig_fault(bench, "n.out1", "none");
    fixture_run(bench, 2);
    assert_signal(bench, "n.in1.frequency", 500);
}
END_TEST

START_TEST(setting_a_pin_ends_its_sources_and_setting_a_quantity_only_that_one)
{
    struct bench *bench =
        rig_bench("pins: {in1: {ramp: {from: 0 Hz, to: 100 Hz, over: 100 ms}}}", "");

    rig_set(bench, "n.in1.duty", "40 %");
    fixture_run(bench, 10);
    rig_set(bench, "n.in1", "2 V");
    fixture_run(bench, 10);
    assert_signal(bench, "n.in1.frequency", 10);
    assert_signal(bench, "n.in1.duty", 40);
}
END_TEST

START_TEST(objects_drive_models_and_are_driven_by_them)
{
    struct bench *bench =
        rig_bench("drive: {2003: {from: lift.output, map: {0 m: 0, 100 m: 100000}}, 2102: 7}",
                  "lift: {gain: {input: n.2006, gives: 2 mm, per: 1}}");

    rig_set(bench, "n.2006", "300");
    fixture_run(bench, 1);
    assert_signal(bench, "n.2003", 600);
    rig_set(bench, "n.2006", "20000");
    fixture_run(bench, 1);
    assert_signal(bench, "n.2003", INT16_MAX);
    fixture_send(bench, "000#8101");
    fixture_run(bench, 2);
    assert_signal(bench, "n.2102", 7);
    rig_set(bench, "n.2003", "-5");
    fixture_run(bench, 2);
    assert_signal(bench, "n.2003", -5);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_source_has_its_value_at_its_time, 0, COUNT_OF(values));
    tcase_add_test(tests, an_ntc_follows_the_beta_equation);
    tcase_add_test(tests, a_threshold_has_hysteresis);
    tcase_add_test(tests, noise_has_its_deviation_and_belongs_to_its_pin);
    tcase_add_test(tests, a_switch_bounces_and_then_settles);
    tcase_add_test(tests, a_wire_carries_every_quantity_and_its_own_break);
    tcase_add_test(tests, setting_a_pin_ends_its_sources_and_setting_a_quantity_only_that_one);
    tcase_add_test(tests, objects_drive_models_and_are_driven_by_them);
}
