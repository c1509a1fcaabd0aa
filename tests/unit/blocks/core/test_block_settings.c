/* A mistake in the settings of a signal or profile block is refused, with its cause. */
#include <stdio.h>

#include "fixture.h"

static const char device[] = "title: Test\n"
                             "pins:\n"
                             "  in1: {role: input, kinds: [voltage]}\n"
                             "  out1: {role: power-output, kinds: [current]}\n"
                             "objects:\n"
                             "  for n in 0..2:\n"
                             "    200<n>: {name: Object, type: u16, count: 1}\n"
                             "blocks: [{constants: {values: [0, 1]}}, {%s}]\n";

#define SAMPLED "sampled-input: {objects: {mode: 2000, type: 2001, field-value: 2002}, modes: {}, "
#define SWITCHED "switch-output: {objects: {control: 2000, command-bits: 2001}, "

static const struct {
    const char *block, *cause;
} mistakes[] = {
    {SAMPLED "pins: out1, period: 1 ms, types: {1: {pwm: 100 %}}}", "'out1' is not an input"},
    {SAMPLED "pins: in1, period: 0 ms, types: {1: {pwm: 100 %}}}", "at least 1 ms"},
    {SAMPLED "pins: in1, period: 1 ms, types: {}}", "expected a type"},
    {SAMPLED "pins: in1, period: 1 ms, types: {1: {voltag: 5 V}}}", "'voltage'"},
    {SAMPLED "pins: in1, period: 1 ms, types: {1: {voltage: 0 V}}}", "above zero"},
    {SWITCHED "pins: in1}", "'in1' is not a power or switch output"},
    {SWITCHED "pins: out1, own-type: 1}", "'type' and 'own-type' go together"},
    {SWITCHED "pins: out1, inputs: constant.1..2, thresholds: constant.1}", "as many ports"},
    {"signal-output: {pins: out1, objects: {type: 2000, source: 2001}, types: {}, no-source: 0, "
     "max-voltage: 1 V, max-current: 1 mA}",
     "'out1' is not a signal output"},
    {"process-value: {objects: {pv: 2000, fv: 2001, pv1: 2002, fv1: 2002, pv2: 2002, fv2: 2002, "
     "status: 2002}}",
     "'received' and 'status' go together"},
};

START_TEST(a_mistake_is_refused_with_its_cause)
{
    const char *message;
    char yaml[600];

    snprintf(yaml, sizeof(yaml), device, mistakes[_i].block);
    message = fixture_device_error(yaml);
    assert_contains(message, mistakes[_i].cause);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_mistake_is_refused_with_its_cause, 0, COUNT_OF(mistakes));
}
