#include "plant/rig.h"

#define LIFT "lift: {cylinder: {flow: 0 L/s, bore: 63 mm, stroke: 800 mm}}"

static const struct {
    const char *typed, *name, *value;
} names[] = {
    {"n.in1", "n.in1", "2.5 V"},
    {"N.First.Voltage", "n.in1.voltage", "2.5 V"},
    {"n.supply", "n.supply", "24 V"},
    {"n.temperature", "n.temperature", "25 degC"},
    {"n.state", "n.state", "pre-operational"},
    {"n.0x2200", "n.2200", "5"},
    {"n.6421h:01", "n.6421.01", "7"},
    {"n.6421sub1", "n.6421.01", "7"},
    {"n.1008", "n.1008", "cohil generic-io"},
    {"Lift.Position", "lift.position", "0 m"},
};

START_TEST(a_signal_is_found_in_any_spelling)
{
    struct bench *bench = rig_bench("pins: {in1: 2.5 V}", LIFT);
    struct signal signal = rig_signal(bench, names[_i].typed);
    struct buffer text = {0};

    fixture_run(bench, 1);
    signal_name(&signal, &text);
    ck_assert_str_eq(buffer_text(&text), names[_i].name);
    buffer_clear(&text);
    signal_format(&signal, &text);
    ck_assert_str_eq(buffer_text(&text), names[_i].value);
    buffer_release(&text);
}
END_TEST

static const struct {
    const char *signal, *value, *message;
} mistakes[] = {
    {"lfit.position", "0 m", "did you mean 'lift'?"},
    {"lift", "0 m", "such as lift.pressure"},
    {"n.", "0 V", "is a node"},
    {"n.otu1", "0 V", "did you mean 'out1'?"},
    {"n.stat", "0 V", "did you mean 'state'?"},
    {"n.in1.volts", "0 V", "'voltage'"},
    {"n.6421.1", "0", "two digits"},
    {"n.state", "operational", "NMT"},
    {"n.in1", "2.5", "needs a unit"},
    {"n.in1", "2,5 V", "decimal comma"},
    {"n.in1", "85 degC", "takes no temperature; its units are: V, "},
    {"n.in1", "101 %", "above 100 %"},
    {"n.in1", "-1 Ohm", "below 0 Ohm"},
    {"n.in1", "1e300 V", "too large"},
    {"n.in1", "onn", "on, off or open"},
    {"n.in1", "[]", "expected"},
    {"n.ai1", "1 kHz", "takes no frequency"},
    {"n.in1.voltage", "1 A", "expected the voltage"},
    {"n.in1", "{sinus: {}}", "'sine'"},
    {"n.in1", "{noise: 1 V}", "needs one of"},
    {"n.in1", "{constant: 1 V, from: n.in2}", "not both"},
    {"n.in1", "{constant: 1 V, noise: 1 A}", "expected the voltage"},
    {"n.in1", "{constant: 1 V, bounce: 1 ms}", "can bounce"},
    {"n.in1", "{constant: 1 V, repeat: true}", "'table'"},
    {"n.in1", "{sine: {min: 0 V, max: 1 V, period: 0 s}}", "at least 2 ms"},
    {"n.in1", "{sine: {min: off, max: on, period: 1 s}}", "'square'"},
    {"n.in1", "{table: {1 s: 0 V, 1000 ms: 1 V}}", "two points at 1 s"},
    {"n.in1", "{from: lift.position}", "takes no length"},
    {"n.in1", "{from: lift.speed, map: {0 m: 0 V, 1 m: 1 V}}", "speed, not of length"},
    {"n.in1", "{coil: {resistance: 1 Ohm, inductance: 1 H}}", "goes on an output"},
    {"n.out1", "1 A", "only its load"},
    {"n.out1", "on", "takes a load"},
    {"n.out1", "{coli: {}}", "did you mean 'coil'?"},
    {"n.out1", "{resistor: 0 Ohm}", "at least"},
    {"n.out1.current", "1 A", "only its load"},
    {"n.temperature", "off", "no switch"},
    {"n.6401.01", "1", "read-only"},
    {"n.2100", "101", "06090031"},
    {"n.2003", "{from: lift.position}", "no plain number"},
    {"lift.speed", "1 m/s", "computes"},
    {"lift.position", "1 m", "above 800 mm"},
    {"lift.position", "{sine: {min: 0 m, max: 1 m, period: 1 s}}", "no source"},
};

START_TEST(a_mistake_is_named_and_changes_nothing)
{
    struct bench *bench = rig_bench("pins: {in1: {ramp: {from: 0 V, to: 1 V, over: 10 ms}}}", LIFT);
    const char *message = rig_set_error(bench, mistakes[_i].signal, mistakes[_i].value);

    assert_contains(message, mistakes[_i].message);
    fixture_run(bench, 5);
    assert_signal(bench, "n.in1", 0.5);
}
END_TEST

static void check_listed(void *context, const struct signal *signal)
{
    struct buffer *all = context, name = {0};
    struct signal found;

    signal_name(signal, &name);
    found = rig_signal(signal->bench, buffer_text(&name));
    ck_assert(found.kind == signal->kind && found.pin == signal->pin &&
              found.entry == signal->entry && found.port == signal->port);
    buffer_printf(all, " %s ", buffer_text(&name));
    buffer_release(&name);
}

START_TEST(every_listed_signal_is_found_by_its_name)
{
    struct bench *bench = rig_models(LIFT);
    struct buffer all = {0};

    signal_each(bench, false, check_listed, &all);
    assert_contains(buffer_text(&all), " lift.position ");
    ck_assert_ptr_null(strstr(buffer_text(&all), " n.1017 "));
    signal_each(bench, true, check_listed, &all);
    assert_contains(buffer_text(&all), " n.1017 ");
    assert_contains(buffer_text(&all), " n.out1.dither ");
    buffer_release(&all);
}
END_TEST

START_TEST(a_bare_pin_reads_as_its_mode_and_a_switch_follows_the_supply)
{
    struct bench *bench = rig_bench("pins: {in1: [on, 12 mA], supply: 12 V}", "");

    assert_signal(bench, "n.in1", 12);
    rig_signal(bench, "n.in1").pin->mode = PIN_CURRENT;
    assert_signal(bench, "n.in1", 0.012);
    rig_set(bench, "n.in1", "open");
    assert_signal(bench, "n.in1", 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_signal_is_found_in_any_spelling, 0, COUNT_OF(names));
    tcase_add_loop_test(tests, a_mistake_is_named_and_changes_nothing, 0, COUNT_OF(mistakes));
    tcase_add_test(tests, every_listed_signal_is_found_by_its_name);
    tcase_add_test(tests, a_bare_pin_reads_as_its_mode_and_a_switch_follows_the_supply);
}
