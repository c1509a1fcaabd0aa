#include "plant/rig.h"

#define SIGNALS                                                                                    \
    "hook: 800 kg, reach: 6 m, angle: 60 deg, lever: 40 %, x: 3, zero: 0, my-arm: 2 m, "           \
    "odd name: 5 V, not-aus: on, or-gate: off, "

static const char *model(const char *formula)
{
    return arena_printf(fixture_arena(), "%sf: {formula:\n\"%s\"}", SIGNALS, formula);
}

static const struct {
    const char *text;
    double value;
    enum dimension dimension;
} good[] = {
    {"hook.value * 9.81 m/s2 * reach.value * cos(angle.value)", 23544, DIM_TORQUE},
    {"hook.value * reach.value", 4800, DIM_MASS_MOMENT},
    {"1 + 2 * x.value - 4 / 2 - x.value * x.value", -4, DIM_NONE},
    {"-x.value^2 + 2^3^2 + 2**-1", 503.5, DIM_NONE},
    {"reach.value-my-arm.value-1 m", 3, DIM_LENGTH},
    {"reach.value \u2212 2 \u00D7 50\u00A0cm", 5, DIM_LENGTH},
    {"'odd name.value' / 2 kOhm", 2.5e-3, DIM_CURRENT},
    {"lever.value * 10 V", 4, DIM_VOLTAGE},
    {"1 - lever.value", 60, DIM_PERCENT},
    {"lever.value / 10 %", 4, DIM_NONE},
    {"hook.value / 1 t * 100 %", 80, DIM_PERCENT},
    {"reach.value * 0.5 V/m", 3, DIM_VOLTAGE},
    {"2 kg/s2 * reach.value", 12, DIM_FORCE},
    {"12 m/x.value", 4, DIM_LENGTH},
    {"reach.value * angle.value", 2 * M_PI, DIM_LENGTH},
    {"2 kN m * 60 rpm", 4000 * M_PI, DIM_POWER},
    {"2 kW * 30 min", 3.6e6, DIM_ENERGY},
    {"100 bar * pi / 4 * (100 mm)^2", 25000 * M_PI, DIM_FORCE},
    {"60 L/min / 100 cc * 1 rev", 20 * M_PI, DIM_ROTATION},
    {"sqrt(reach.value^2 + 64 m^2)", 10, DIM_LENGTH},
    {"hypot(reach.value, 8 m)", 10, DIM_LENGTH},
    {"min(reach.value, 7 m, my-arm.value) + max(-reach.value, 0)", 2, DIM_LENGTH},
    {"clamp(reach.value, 1 m, 4 m) + clamp(-reach.value, 1 m, 4 m)", 5, DIM_LENGTH},
    {"abs(-hook.value) * sign(-x.value)", -800, DIM_MASS},
    {"atan2(reach.value, 6 m) + asin(0.5) + acos(0.5) + atan(1)", M_PI, DIM_ANGLE},
    {"sin(angle.value / 2) + tan(45\u00B0)", 1.5, DIM_NONE},
    {"mod(-angle.value, 360 deg)", 5 * M_PI / 3, DIM_ANGLE},
    {"ln(exp(x.value)) + round(2.5) + floor(-0.5) + ceil(0.1)", 6, DIM_NONE},
    {"bit(x.value, 1) and not bit(0x0B, 2)", 1, DIM_NONE},
    {"(x.value < 3) + 2 * (x.value <= 3) + 4 * (x.value > 2) + 8 * (x.value >= 4)", 6, DIM_NONE},
    {"x.value == 3 && reach.value != 5 m || false", 1, DIM_NONE},
    {"not x.value > 2 or x.value > 1 and x.value > 5", 0, DIM_NONE},
    {"if reach.value > 5 m then 1 V else 2 V", 1, DIM_VOLTAGE},
    {"if (x.value > 5) then 1 V else if x.value > 4 then 2 V else 3 V", 3, DIM_VOLTAGE},
    {"2 * if(lever.value >= 40 %, 1 m, 0)", 2, DIM_LENGTH},
    {"zero.value != 0 ? 1 / zero.value : 7", 7, DIM_NONE},
    {"zero.value > 0 and 1 / zero.value > 2", 0, DIM_NONE},
    {"n.supply / 2 + n.in1.voltage", 12, DIM_VOLTAGE},
    {"n.2200 * 2 ms", 0.01, DIM_TIME},
    {"not-aus.value + 2 * or-gate.value", 1, DIM_NONE},
    {"!zero.value + 2 * !zero.value + 4 * (!x.value == 1)", 3, DIM_NONE},
    {"(x.value xor 1) + 2 * (zero.value xor 5) + 4 * (1 == not zero.value)", 6, DIM_NONE},
    {"1 + if x.value > 5 then 1 elseif x.value > 2 then 2 else 3", 3, DIM_NONE},
    {"pow(reach.value, 2) * log10(1000) * log(exp(2)) * tanh(50)", 216, DIM_AREA},
    {"9.81 m / s^2 + 2 m/s/s", 11.81, DIM_ACCELERATION},
    {"2 N*m + 1 kN*reach.value", 6002, DIM_TORQUE},
    {"50/s", 50, DIM_FREQUENCY},
    {"10 mV/K * 60 degC * (1 + 0.004/K * 25 degC)", 0.66, DIM_VOLTAGE},
    {"20 kW / 1500 rpm", 400 / M_PI, DIM_TORQUE},
    {"1500 rpm * 40 cc / 1 rev + 1500 rpm * 40 cc/rev", 2e-3, DIM_FLOW},
    {"12 / min(x.value, 4)", 4, DIM_NONE},
    {"n.state == pre-operational", 1, DIM_NONE},
};

START_TEST(gives_the_value_and_its_unit)
{
    struct bench *bench = rig_models(model(good[_i].text));
    const struct signal output = rig_signal(bench, "f.output");

    fixture_run(bench, 2);
    assert_signal(bench, "f.output", good[_i].value);
    ck_assert_int_eq(signal_read(&output).dimension, good[_i].dimension);
    ck_assert_uint_eq(strlen(fixture_warnings()), 0);
}
END_TEST

/* Each formula starts in column 2, after its quote. */
static const char *const bad[][2] = {
    {"reach.value + hook.value", ":3:14: the units of '+' differ: a length (m) and a mass (kg)"},
    {"1 \u00B5m + 2 V", ":3:7: the units"},
    {"reach.value > 5", ":3:14: the units of '>' differ: a length (m) and a plain number"},
    {"lever.value > 50", "write 50 %"},
    {"60 rpm + 1 Hz", "differ"},
    {"x.value > 1 ? 1 m : 1 s", "the units of 'if' differ"},
    {"max(1 m, hook.value)", ":3:2: the units of 'max'"},
    {"1 + cos(reach.value)", ":3:6: 'cos' takes an angle, not a length"},
    {"sqrt(reach.value)", "to the power of 0.5 has no unit"},
    {"reach.value ^ x.value", "constant power"},
    {"exp(reach.value)", "without a unit"},
    {"reach.value and 1", "expected a condition"},
    {"hook.value / reach.value", "a value in kg/m, which no signal can be"},
    {"x.value / (2 - 2)", ":3:10: division by zero"},
    {"sqrt(-1)", "square root of a negative"},
    {"1e300 * 1e300", "too large"},
    {"1e13", "too large"},
    {"2 * raech.value", ":3:6: unknown node or model 'raech'; did you mean 'reach'?"},
    {"2 * reach", "such as reach.value"},
    {"n.1008 + 1", "not a number"},
    {"2 kgg", ":3:4: unknown unit 'kgg'"},
    {"sqr(4)", "did you mean 'sqrt'?"},
    {"clamp(1, 2)", "takes 3 values, not 2"},
    {"1 < x.value < 5", "join two comparisons"},
    {"2,5 * x.value", "decimal comma"},
    {"(1 + 2", "ends where ')' is expected"},
    {"1 +", "ends where a value"},
    {"", "ends where a value"},
    {"2 x.value", ":3:4: expected an operator"},
    {"if x.value then 1", "'else'"},
    {"1500 rpm * 40 cc", "divide by 1 rad or 1 rev"},
    {"60 L/min / 1500 rpm > 30 cc", "multiply by 1 rad or 1 rev"},
    {"20 degC > 300 K", ":3:16: a temperature is in degC"},
    {"2 pi", "write * before it"},
    {"x.value % 2", "mod(x, m)"},
    {"clamp(x.value, 5, 1)", "the low limit"},
    {"f.output + 1", "loop without state"},
};

START_TEST(a_mistake_is_named_with_its_column)
{
    const char *message = rig_error("", model(bad[_i][0]));

    assert_contains(message, bad[_i][1]);
}
END_TEST

static const char *repeated(const char *before, size_t count, const char *after)
{
    struct buffer text = {0};
    const char *whole;

    for (size_t i = 0; i <= 2 * count; i++)
        buffer_add_text(&text, i < count ? before : i == count ? "x.value" : after);
    whole = model(buffer_text(&text));
    buffer_release(&text);
    return whole;
}

START_TEST(nesting_and_length_are_limited)
{
    static const char *const nests[][2] = {{"(", ")"},
                                           {"-", ""},
                                           {"abs(", ")"},
                                           {"not ", ""},
                                           {"1^", ""},
                                           {"!", ""},
                                           {"if 0 then 1 else ", ""}};
    const char *message = rig_error("", repeated(nests[_i][0], 33, nests[_i][1]));

    assert_contains(message, "nests at most 32 deep");
    rig_models(repeated(nests[_i][0], 32, nests[_i][1]));
    message = rig_error("", repeated(nests[_i][0], 5000, nests[_i][1]));
    assert_contains(message, "at most 4096 bytes");
}
END_TEST

START_TEST(a_long_chain_of_deep_formulas_loads)
{
    struct buffer text = {0};

    for (int i = 0; i < 199; i++) {
        buffer_printf(&text, "m%d: {formula: ", i);
        for (int j = 0; j < 32; j++)
            buffer_add_text(&text, "abs(");
        buffer_printf(&text, "m%d.output%.32s},", i + 1, "))))))))))))))))))))))))))))))))");
    }
    buffer_add_text(&text, "m199: {formula: -3}");
    ck_assert_double_eq(rig_get(rig_models(buffer_text(&text)), "m0.output"), 3);
    buffer_release(&text);
}
END_TEST

static const char *const troubles[][3] = {
    {"1 + min(6 / x.value, 100)", "0", ":3:12: division by zero"},
    {"3 * (sqrt(x.value) > 1)", "-1", ":3:7: the square root of a negative value"},
    {"x.value * (1 + (x.value - 3) * 1e300 * 1e300)", "4", "too large"},
    {"x.value^2 / 3", "1e7", "too large"},
};

START_TEST(a_formula_without_a_value_keeps_its_last_and_warns_once)
{
    struct bench *bench = rig_models(model(troubles[_i][0]));
    const char *warnings;

    fixture_run(bench, 1);
    rig_set(bench, "x.value", troubles[_i][1]);
    fixture_run(bench, 3000);
    warnings = fixture_warnings();
    assert_contains(warnings, troubles[_i][2]);
    ck_assert_str_eq(strchr(warnings, '\n'), "\n");
    assert_signal(bench, "f.output", 3);
}
END_TEST

START_TEST(it_feeds_pins_objects_and_models)
{
    struct bench *bench =
        rig_bench("pins: {in1: {formula: reach.value / 3, map: {0 m: 0 V, 4 m: 10 V}}, di1: "
                  "reach.value > 5 m},"
                  "drive: {6411.01: 1000 * lever.value}",
                  SIGNALS "slow: {lag: {input: 2 * reach.value, time: 100 ms, initial: 0 m}},"
                          "late: {delay: {input: {formula: -x.value}, time: 50 ms, initial: 0}},"
                          "sum: {integrator: {input: x.value * 1 m/s, gives: 1 m, per: 1 m/s}}");

    rig_set(bench, "n.in2", "{formula: n.in1 / 5}");
    fixture_run(bench, 100);
    assert_signal(bench, "n.in1", 5);
    assert_signal(bench, "n.in2", 1);
    assert_signal(bench, "n.6000.01", 1);
    assert_signal(bench, "n.6411.01", 400);
    assert_signal(bench, "slow.output", 12 * (1 - exp(-1)));
    assert_signal(bench, "late.output", -3);
    assert_signal(bench, "sum.output", 0.3);
}
END_TEST

START_TEST(a_text_with_an_operator_is_a_formula)
{
    struct bench *bench = rig_models(SIGNALS "a: 6/x.value, b: x.value -1, c: x.value && x.value,"
                                             "d: if zero.value then 1 else 4");

    fixture_run(bench, 1);
    assert_signal(bench, "a.value", 2);
    assert_signal(bench, "b.value", 2);
    assert_signal(bench, "c.value", 1);
    assert_signal(bench, "d.value", 4);
}
END_TEST

/* A start button, and a contact that holds its own coil. */
START_TEST(a_switch_can_be_a_model)
{
    struct bench *bench = rig_models("start: off, k: {relay: {coil: start.value or k.closed}}");

    fixture_run(bench, 20);
    assert_signal(bench, "k.closed", 0);
    rig_set(bench, "start.value", "on");
    fixture_run(bench, 20);
    rig_set(bench, "start.value", "off");
    fixture_run(bench, 20);
    assert_signal(bench, "k.closed", 1);
}
END_TEST

/* 1 kg on a spring of 4 pi^2 N/m swings once a second. The order in the file does not matter. */
START_TEST(a_loop_with_state_is_a_differential_equation)
{
    static const char *const parts[] = {
        "pull: {formula: -4 * pi^2 * 1 N/m * x.output}",
        "a: {formula: pull.output / 1 kg}",
        "v: {integrator: {input: a.output, gives: 1 m/s, per: 1 m/s2}}",
        "x: {integrator: {input: v.output, gives: 1 m, per: 1 m/s, initial: 1 m}}",
    };
    struct bench *bench =
        rig_models(arena_printf(fixture_arena(), "%s, %s, %s, %s", parts[_i], parts[(_i + 1) % 4],
                                parts[(_i + 2) % 4], parts[(_i + 3) % 4]));

    fixture_run(bench, 500);
    assert_near(bench, "x.output", -1, 1e-3);
    fixture_run(bench, 9500);
    assert_near(bench, "x.output", 1, 1e-3);
}
END_TEST

static const char *const loops[] = {
    "a: {formula: b.output + 1}, b: {formula: a.output * 2}",
    "g: {gain: {input: a.output, gives: 2, per: 1}}, a: {formula: g.output + 1}",
    "a: {formula: g.output + 1}, g: {gain: {input: a.output, gives: 2, per: 1}}",
    "s: {sum: {add: [1, s.output * 2], initial: 0}}",
    ("s: {sum: {add: [l.output, a.output], initial: 0}}, l: {lag: {input: a.output, time: 1 s}},"
     "a: {formula: s.output / 2}"),
};

START_TEST(a_loop_without_state_is_refused)
{
    const char *message = rig_error("", loops[_i]);

    assert_contains(message, "loop without state");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, gives_the_value_and_its_unit, 0, COUNT_OF(good));
    tcase_add_loop_test(tests, a_mistake_is_named_with_its_column, 0, COUNT_OF(bad));
    tcase_add_loop_test(tests, nesting_and_length_are_limited, 0, 7);
    tcase_add_loop_test(tests, a_formula_without_a_value_keeps_its_last_and_warns_once, 0,
                        COUNT_OF(troubles));
    tcase_add_test(tests, a_long_chain_of_deep_formulas_loads);
    tcase_add_test(tests, a_text_with_an_operator_is_a_formula);
    tcase_add_test(tests, a_switch_can_be_a_model);
    tcase_add_test(tests, it_feeds_pins_objects_and_models);
    tcase_add_loop_test(tests, a_loop_with_state_is_a_differential_equation, 0, 4);
    tcase_add_loop_test(tests, a_loop_without_state_is_refused, 0, COUNT_OF(loops));
}
