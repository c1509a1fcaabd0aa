#include "plant/rig.h"

#define RAMP "{ramp: {from: 0 V, to: 10 V, over: 1 s}}"

static void note(void *text, const struct signal *signal)
{
    signal_name(signal, text);
    buffer_add_char(text, ';');
}

static const char *forced(struct bench *bench)
{
    struct buffer text = {0};
    const char *all;

    signal_each_forced(bench, note, &text);
    all = arena_text(fixture_arena(), buffer_text(&text));
    buffer_release(&text);
    return all;
}

START_TEST(a_source_runs_on_behind_a_forced_pin)
{
    struct bench *bench = rig_bench("pins: {in1: " RAMP ", in2: n.in1}", "");

    rig_force(bench, "n.in1", "7 V");
    fixture_run(bench, 300);
    assert_signal(bench, "n.in1", 7);
    assert_signal(bench, "n.in2", 7);
    ck_assert_str_eq(forced(bench), "n.in1;");
    rig_release(bench, "n.in1");
    assert_signal(bench, "n.in1", 3);
    fixture_run(bench, 100);
    assert_signal(bench, "n.in1", 4);
    ck_assert_str_eq(forced(bench), "");
}
END_TEST

START_TEST(a_pin_returns_to_what_was_last_applied)
{
    struct bench *bench = rig_models("");
    const struct pin *pin = rig_signal(bench, "n.in1").pin;

    rig_force(bench, "n.in1", "on");
    assert_signal(bench, "n.in1", 24);
    rig_release(bench, "n.in1");
    ck_assert(pin->floating);
    rig_force(bench, "n.in1", "[1 V, 1 kHz]");
    rig_set(bench, "n.in1", "[2 V, 2 kHz, 30 %]");
    assert_signal(bench, "n.in1.voltage", 1);
    assert_signal(bench, "n.in1.duty", 30);
    rig_release(bench, "n.in1.voltage");
    assert_signal(bench, "n.in1.voltage", 2);
    assert_signal(bench, "n.in1.frequency", 1000);
}
END_TEST

START_TEST(a_fault_acts_on_a_forced_pin)
{
    struct bench *bench = rig_bench("pins: {in1: 1 V}", "");

    rig_force(bench, "n.in1", "3 V");
    rig_fault(bench, "n.in1", "{kind: offset, by: 1 V}");
    assert_signal(bench, "n.in1", 4);
    rig_release(bench, "n.in1");
    assert_signal(bench, "n.in1", 2);
}
END_TEST

START_TEST(a_forced_output_drives_its_load_through_a_fault)
{
    struct bench *bench = rig_models("");

    rig_force(bench, "n.out1", "1 A");
    rig_fault(bench, "n.out1", "{kind: open, for: 10 ms}");
    fixture_run(bench, 5);
    assert_signal(bench, "n.out1.current", 0);
    fixture_run(bench, 100);
    assert_signal(bench, "n.out1.voltage", 7);
    rig_release(bench, "n.out1");
    fixture_run(bench, 200);
    assert_signal(bench, "n.out1.current", 0);
}
END_TEST

START_TEST(a_model_runs_on_behind_its_forced_ports)
{
    struct bench *bench =
        rig_models("u: " RAMP ", x: {integrator: {input: 1 V, gives: 1 m, per: 1 V}},"
                   "y: {gain: {input: x.output, gives: 2 m, per: 1 m}}");

    rig_force(bench, "u.value", "9 V");
    rig_force(bench, "x.output", "5 m");
    fixture_run(bench, 500);
    assert_signal(bench, "u.value", 9);
    assert_signal(bench, "y.output", 10);
    rig_force(bench, "y.output", "1 m");
    rig_release(bench, "u.value");
    rig_release(bench, "x.output");
    assert_signal(bench, "u.value", 5);
    fixture_run(bench, 100);
    assert_signal(bench, "x.output", 0.6);
    assert_signal(bench, "y.output", 1);
    rig_release(bench, "y.output");
    assert_signal(bench, "y.output", 1.2);
}
END_TEST

START_TEST(a_masters_write_goes_behind_a_forced_object)
{
    struct bench *bench = rig_models("");

    fixture_run(bench, 1);
    fixture_send(bench, "000#0101");
    rig_force(bench, "n.6200.01", "1");
    fixture_send(bench, "201#0200");
    fixture_run(bench, 5);
    assert_signal(bench, "n.do1.voltage", 24);
    assert_signal(bench, "n.do2.voltage", 0);
    ck_assert_str_eq(forced(bench), "n.6200.01;");
    rig_release(bench, "n.6200.01");
    fixture_run(bench, 5);
    assert_signal(bench, "n.do1.voltage", 0);
    assert_signal(bench, "n.do2.voltage", 24);
}
END_TEST

START_TEST(a_forced_result_is_what_the_bus_sees)
{
    struct bench *bench = rig_bench("pins: {di1: on}", "");

    fixture_run(bench, 1);
    fixture_send(bench, "000#0101");
    fixture_run(bench, 20);
    fixture_frames();
    rig_force(bench, "n.6000.01", "0x80");
    fixture_run(bench, 20);
    ck_assert_ptr_nonnull(strstr(fixture_frames(), "181#80"));
    rig_set(bench, "n.di2", "on");
    fixture_run(bench, 20);
    assert_signal(bench, "n.6000.01", 0x80);
    rig_release(bench, "n.6000.01");
    assert_signal(bench, "n.6000.01", 3);
}
END_TEST

START_TEST(a_force_lasts_through_a_reset)
{
    struct bench *bench = rig_bench("objects: {1017: 50}", "");

    fixture_run(bench, 1);
    rig_set(bench, "n.1017", "70");
    rig_force(bench, "n.1017", "200");
    fixture_send(bench, "000#8101");
    fixture_run(bench, 5);
    assert_signal(bench, "n.1017", 200);
    rig_release(bench, "n.1017");
    assert_signal(bench, "n.1017", 50);
}
END_TEST

START_TEST(a_driven_object_follows_its_source_after_release)
{
    struct bench *bench =
        rig_bench("drive: {6411.01: {ramp: {from: 0, to: 100, over: 100 ms}}}", "");

    rig_force(bench, "n.6411.01", "100");
    fixture_run(bench, 50);
    assert_signal(bench, "n.6411.01", 100);
    fixture_run(bench, 60);
    rig_release(bench, "n.6411.01");
    assert_signal(bench, "n.6411.01", 100);
}
END_TEST

static const char *const refusals[][3] = {
    {"n.state", "operational", "NMT"},
    {"n.1008", "x", "not a number"},
    {"n.in1", RAMP, "plain value"},
    {"n.in1", "n.in2", "plain value"},
    {"n.in1", "2", "needs a unit"},
    {"n.out1.temperature", "20 degC", "only the current, voltage or duty"},
    {"n.out1", "7 Ohm", "takes no resistance"},
    {"n.1A00.00", "9", "refuses it"},
};

START_TEST(what_cannot_be_forced_is_refused)
{
    const char *message = rig_force_error(rig_models(""), refusals[_i][0], refusals[_i][1]);

    assert_contains(message, refusals[_i][2]);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_source_runs_on_behind_a_forced_pin);
    tcase_add_test(tests, a_pin_returns_to_what_was_last_applied);
    tcase_add_test(tests, a_fault_acts_on_a_forced_pin);
    tcase_add_test(tests, a_forced_output_drives_its_load_through_a_fault);
    tcase_add_test(tests, a_model_runs_on_behind_its_forced_ports);
    tcase_add_test(tests, a_masters_write_goes_behind_a_forced_object);
    tcase_add_test(tests, a_forced_result_is_what_the_bus_sees);
    tcase_add_test(tests, a_force_lasts_through_a_reset);
    tcase_add_test(tests, a_driven_object_follows_its_source_after_release);
    tcase_add_loop_test(tests, what_cannot_be_forced_is_refused, 0, COUNT_OF(refusals));
}
