#include "plant/rig.h"

static void note(void *text, const char *warning)
{
    buffer_printf(text, "%s\n", warning);
}

static const char *const benches[][2] = {
    {"pins: {in1: 12 mA}", "test.yaml:1:45: n.in1 is given a current, but is set up for a voltage; "
                           "change n.6110.01 (AI Sensor Type 1) to 50 (current)\n"},
    {"pins: {in2: {sine: {min: 0 Ohm, max: 1 kOhm, period: 1 s}}}",
     "n.6110.02 (AI Sensor Type 2) to 11000"},
    {"objects: {6110.01: 50}, pins: {in1: 2 V}", "to 40 (voltage)"},
    {"objects: {6112.01: 10}, pins: {in1: 1 kHz}", "set up for a switch; change n.6112.01"},
    {"objects: {6110.01: 50}, pins: {in1: 12 mA}", NULL},
    {"pins: {in1: [12 mA, 3 V], in2: open, in3: n.out1}", NULL},
    {"objects: {6110.01: 60}, pins: {in1: 40 %}", NULL},
    {"objects: {6112.01: 0}, pins: {in1: 12 mA}", NULL},
};

START_TEST(a_wire_that_does_not_fit_names_the_object_to_change)
{
    struct buffer text = {0};
    const struct bench_request request = {
        .doc = fixture_doc(arena_printf(
            fixture_arena(), "nodes: {n: {device: ax020411, id: 1, %s}}", benches[_i][0])),
        .warner = &(struct warner){note, &text}};
    struct loaded_bench loaded;
    struct error error;

    ck_assert_msg(bench_load(&request, &loaded, &error), "%s", error.text);
    if (benches[_i][1])
        assert_contains(buffer_text(&text), benches[_i][1]);
    else
        ck_assert_str_eq(buffer_text(&text), "");
    bench_destroy(loaded.bench);
    buffer_release(&text);
}
END_TEST

START_TEST(setting_a_pin_warns_once_unless_the_mode_changes_with_it)
{
    struct bench *bench = fixture_bench("nodes: {n: {device: ax020411, id: 1}}");
    const char *warnings;

    fixture_run(bench, 1);
    rig_set(bench, "n.in2", "12 mA");
    rig_set(bench, "n.6110.02", "current");
    for (int i = 0; i < 3; i++) {
        rig_set(bench, "n.in1", "12 mA");
        fixture_run(bench, 1);
    }
    warnings = fixture_warnings();
    assert_contains(warnings, "n.6110.01");
    ck_assert_str_eq(strchr(warnings, '\n'), "\n");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_wire_that_does_not_fit_names_the_object_to_change, 0,
                        COUNT_OF(benches));
    tcase_add_test(tests, setting_a_pin_warns_once_unless_the_mode_changes_with_it);
}
