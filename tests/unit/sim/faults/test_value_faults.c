/* Faults on models and objects. */
#include "plant/rig.h"

#define RAMP "x: {ramp: {from: 0 m, to: 1 m, over: 1 s}}, y: {formula: 2 * x.value}"

static const struct {
    const char *target, *spec;
    double y;
} effects[] = {
    {"x.value", "stuck", 0.2},
    {"x", "{kind: stuck, value: 3 m}", 6},
    {"y", "{kind: offset, by: -100 mm}", 0.3},
    {"y.output", "{kind: drift, by: 1 m, per: 200 ms}", 0.9},
};

START_TEST(a_model_goes_on_behind_its_fault)
{
    struct bench *bench = rig_models(RAMP);

    fixture_run(bench, 100);
    rig_fault(bench, effects[_i].target, effects[_i].spec);
    fixture_run(bench, 100);
    assert_signal(bench, "y.output", effects[_i].y);
    rig_fault(bench, effects[_i].target, "none");
    fixture_run(bench, 100);
    assert_signal(bench, "y.output", 0.6);
}
END_TEST

START_TEST(an_offset_on_a_state_is_not_integrated)
{
    struct bench *bench = rig_models("x: {integrator: {input: 1 V, gives: 1 m, per: 1 V}}");

    rig_fault(bench, "x", "{kind: offset, by: 1 m, for: 200 ms}");
    fixture_run(bench, 100);
    assert_signal(bench, "x.output", 1.1);
    fixture_run(bench, 200);
    assert_signal(bench, "x.output", 0.3);
}
END_TEST

static const struct {
    const char *target, *spec;
    double mean, deviation;
} noises[] = {
    {"x.value", "{kind: noise, by: 10 mm}", 1, 0.01},
    {"n.in1", "{kind: noise, by: 50 mV}", 2, 0.05},
    {"n.6411.01", "{kind: noise, by: 100}", 5000, 100},
};

START_TEST(noise_has_its_standard_deviation)
{
    enum { SAMPLES = 2500 };
    struct bench *bench = rig_bench("pins: {in1: 2 V}, drive: {6411.01: 5000}", "x: 1 m");
    const double deviation = noises[_i].deviation;
    double sum = 0, squares = 0;

    rig_fault(bench, noises[_i].target, noises[_i].spec);
    for (int i = 0; i < SAMPLES; i++) {
        fixture_run(bench, 1);
        sum += rig_get(bench, noises[_i].target) - noises[_i].mean;
        squares += pow(rig_get(bench, noises[_i].target) - noises[_i].mean, 2);
    }
    ck_assert_double_eq_tol(sum / SAMPLES, 0, 4 * deviation / sqrt(SAMPLES));
    ck_assert_double_eq_tol(sqrt(squares / SAMPLES), deviation, 4 * deviation / sqrt(2 * SAMPLES));
    rig_fault(bench, noises[_i].target, "none");
    assert_signal(bench, noises[_i].target, noises[_i].mean);
}
END_TEST

START_TEST(a_computed_object_follows_its_input_with_an_offset)
{
    struct bench *bench = rig_bench("pins: {di1: on}", "");

    fixture_run(bench, 20);
    rig_fault(bench, "n.6000.01", "{kind: offset, by: 2}");
    fixture_run(bench, 20);
    assert_signal(bench, "n.6000.01", 3);
    rig_set(bench, "n.di2", "on");
    fixture_run(bench, 20);
    fixture_frames();
    fixture_send(bench, "601#4000600100000000");
    assert_frames("581#4F00600105000000");
    rig_fault(bench, "n.6000.01", "none");
    assert_signal(bench, "n.6000.01", 3);
}
END_TEST

START_TEST(a_stuck_object_ignores_the_master_until_it_is_mended)
{
    struct bench *bench = rig_models("");

    fixture_run(bench, 1);
    fixture_send(bench, "000#0101");
    fixture_send(bench, "201#0100");
    rig_fault(bench, "n.6200.01", "stuck");
    rig_fault(bench, "n.6200.02", "none");
    rig_fault(bench, "n", "none");
    fixture_send(bench, "201#0000");
    fixture_run(bench, 5);
    assert_signal(bench, "n.do1.voltage", 24);
    rig_fault(bench, "n.6200.01", "none");
    fixture_run(bench, 5);
    assert_signal(bench, "n.do1.voltage", 0);
}
END_TEST

static const char *const mistakes[][2] = {
    {"x: {kind: offset, by: 1 V}", "expected the length"},
    {"x: open", "is a fault of a pin, not of a model's port"},
    {"t: stuck", "such as t.volume"},
    {"n.1008: stuck", "not a number"},
    {"n.6200.01: {kind: noise}", "'by'"},
};

START_TEST(a_mistake_is_named)
{
    const char *message = fixture_bench_error(
        arena_printf(fixture_arena(),
                     "nodes: {n: {device: generic-io, id: 1}}\n"
                     "models: {x: 1 m, t: {tank: {capacity: 1 L}}}\nfaults: {%s}",
                     mistakes[_i][0]));

    assert_contains(message, mistakes[_i][1]);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_model_goes_on_behind_its_fault, 0, COUNT_OF(effects));
    tcase_add_test(tests, an_offset_on_a_state_is_not_integrated);
    tcase_add_loop_test(tests, noise_has_its_standard_deviation, 0, COUNT_OF(noises));
    tcase_add_test(tests, a_computed_object_follows_its_input_with_an_offset);
    tcase_add_test(tests, a_stuck_object_ignores_the_master_until_it_is_mended);
    tcase_add_loop_test(tests, a_mistake_is_named, 0, COUNT_OF(mistakes));
}
