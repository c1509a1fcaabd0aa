/* The user's and the device's own words, and where a signal comes from. */
#include "plant/rig.h"

#define NODES                                                                                      \
    "nodes: {boom: {device: ax020411, id: 10,\n"                                                   \
    "               pins: {in1: {sine: {min: 1 V, max: 4 V, period: 1 s}}, in2: lever}}}\n"        \
    "models: {spool: {valve: {a: coil, full: 1.5 A, flow: 60 L/min}},\n"                           \
    "         lift: {cylinder: {flow: oil, bore: 63 mm, stroke: 800 mm}},\n"                       \
    "         hook: 800 kg}\n"
#define BENCH                                                                                      \
    NODES "names: {lever: boom.in1, coil: boom.out1.current, oil: spool.flow, type: boom.6110.01}"

static const char *name_of(const struct signal *signal)
{
    struct buffer text = {0};
    const char *name;

    signal_name(signal, &text);
    name = arena_text(fixture_arena(), buffer_text(&text));
    buffer_release(&text);
    return name;
}

static const char *const shown[][2] = {
    {"LEVER", "lever"},
    {"boom.in1", "lever"},
    {"boom.in1.voltage", "lever.voltage"},
    {"lever.voltage", "lever.voltage"},
    {"boom.out1.current", "coil"},
    {"boom.out1", "boom.out1"},
    {"spool.flow", "oil"},
    {"boom.6110sub1", "type"},
};

START_TEST(a_name_is_taken_and_shown)
{
    const struct signal signal = rig_signal(fixture_bench(BENCH), shown[_i][0]);

    ck_assert_str_eq(name_of(&signal), shown[_i][1]);
}
END_TEST

START_TEST(a_name_takes_a_fault_and_makes_a_wire)
{
    struct bench *bench = fixture_bench(BENCH);

    rig_fault(bench, "lever", "{kind: stuck, value: 3 V}");
    fixture_run(bench, 2);
    assert_signal(bench, "boom.in2.voltage", 3);
}
END_TEST

static const char *const bad_names[][2] = {
    {"boom: boom.in1", "already taken"}, {"on: boom.in1", "is a value"},
    {"ABh: boom.in1", "is a value"},     {"2nd: boom.in1", "starts with a letter"},
    {"a.b: boom.in1", "holds a dot"},    {"a: a", "itself a name"},
    {"a: boom.in99", "unknown pin"},     {"a: [boom.in1]", "a single value"},
};

START_TEST(a_bad_name_is_refused)
{
    const char *message = fixture_bench_error(
        arena_printf(fixture_arena(), "nodes: {boom: {device: ax020411, id: 10}}\nnames: {%s}",
                     bad_names[_i][0]));

    assert_contains(message, "test.yaml:2:");
    assert_contains(message, bad_names[_i][1]);
}
END_TEST

static const char labelled[] = "title: Labels\nextends: generic-io\n"
                               "objects:\n  2FF0: {name: Mode, type: u8, access: rw, values:\n"
                               "    {0: Off, 1: Slow speed, 2: max. speed, 3: '1', 5..9: spare}}\n";

START_TEST(a_label_stands_for_its_value)
{
    struct bench *bench = fixture_node(labelled, 1)->bench;
    const struct signal signal = rig_signal(bench, "n.2FF0");
    struct buffer text = {0};

    rig_set(bench, "n.2FF0", "max. speed");
    assert_signal(bench, "n.2FF0", 2);
    rig_set(bench, "n.2FF0", "1");
    assert_signal(bench, "n.2FF0", 1);
    rig_set(bench, "n.2FF0", "off");
    assert_signal(bench, "n.2FF0", 0);
    rig_force(bench, "n.2FF0", "slow-speed");
    signal_format(&signal, &text);
    ck_assert_str_eq(buffer_text(&text), "1 (Slow speed)");
    buffer_release(&text);
    assert_contains(rig_set_error(bench, "n.2FF0", "slow sped"), "did you mean 'Slow speed'?");
    assert_contains(rig_set_error(bench, "n.2FF0", "spare"), "several values");
}
END_TEST

START_TEST(a_label_drives_an_object)
{
    struct bench *bench =
        fixture_bench("nodes: {n: {device: ax020411, id: 1, drive: {6110.01: current}}}");

    fixture_run(bench, 2);
    assert_signal(bench, "n.6110.01", 50);
}
END_TEST

static void take_name(void *name, const struct signal *cause)
{
    *(const char **)name = name_of(cause);
}

static const struct {
    const char *signal, *kind, *cause;
    double low, high;
} wiring[] = {
    {"lever", "sine", "", 0, 0},           {"boom.in2", "wire", "lever", 0, 0},
    {"spool.a", "from", "coil", 0, 1.5},   {"lift.flow", "from", "oil", -1e-3, 1e-3},
    {"lift.pressure", NULL, "", 0, 250e5}, {"lift.position", NULL, "", 0, 0.8},
    {"hook.value", NULL, "", 0, 2000},
};

START_TEST(a_signal_knows_its_cause_and_its_range)
{
    const struct signal signal = rig_signal(fixture_bench(BENCH), wiring[_i].signal);
    const char *cause = "";
    double low, high;

    ck_assert_pstr_eq(signal_source_kind(&signal), wiring[_i].kind);
    signal_each_cause(&signal, take_name, (void *)&cause);
    ck_assert_str_eq(cause, wiring[_i].cause);
    ck_assert(signal_range(&signal, &low, &high));
    ck_assert_double_eq(low, signal.pin ? signal.pin->low : wiring[_i].low);
    ck_assert_double_eq(high, signal.pin ? signal.pin->high : wiring[_i].high);
}
END_TEST

static const char *cuts(struct bench *bench, const char *name, const char *value)
{
    const struct signal signal = rig_signal(bench, name);
    struct error error;

    return setting_cuts(setting_prepare(fixture_arena(), &signal, fixture_doc(value), &error));
}

START_TEST(a_setting_says_what_it_would_cut)
{
    struct bench *bench = fixture_bench(BENCH);

    ck_assert_str_eq(cuts(bench, "lever", "4 mA"), "sine");
    ck_assert_ptr_null(cuts(bench, "lever.current", "4 mA"));
    ck_assert_str_eq(cuts(bench, "lift.flow", "0 L/s"), "from");
    ck_assert_ptr_null(cuts(bench, "hook.value", "1 t"));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_name_is_taken_and_shown, 0, COUNT_OF(shown));
    tcase_add_test(tests, a_name_takes_a_fault_and_makes_a_wire);
    tcase_add_loop_test(tests, a_bad_name_is_refused, 0, COUNT_OF(bad_names));
    tcase_add_test(tests, a_label_stands_for_its_value);
    tcase_add_test(tests, a_label_drives_an_object);
    tcase_add_loop_test(tests, a_signal_knows_its_cause_and_its_range, 0, COUNT_OF(wiring));
    tcase_add_test(tests, a_setting_says_what_it_would_cut);
}
