#include "plant/rig.h"

#define LITRES_A_MINUTE (1e-3 / 60)
#define VALVE "threshold: 300 mA, full: 1500 mA, flow: 40 L/min"
#define CYLINDER "bore: 100 mm, rod: 50 mm, stroke: 1 m"
#define PISTON (M_PI / 400)
#define MOTOR "displacement: 62.83185307179586 cm3, inertia: 1 kg m2, relief: 100 bar"

static const struct {
    const char *models, *signal;
    unsigned ms;
    double value, tolerance;
} answers[] = {
    {"v: {valve: {a: 299 mA, " VALVE "}}", "v.flow", 999, 0, 1e-18},
    {"v: {valve: {a: 900 mA, " VALVE "}}", "v.flow", 999, 20 * LITRES_A_MINUTE, 1e-12},
    {"v: {valve: {a: 100 mA, b: 1 A, " VALVE "}}", "v.opening", 999, -50, 1e-6},
    {"v: {valve: {a: 3 A, " VALVE "}}", "v.opening", 999, 100, 1e-6},
    {"v: {valve: {a: 1.5 A, lag: 50 ms, " VALVE "}}", "v.opening", 50, (1.2 - 1.5 / M_E) / 0.012,
     1e-6},
    {"v: {on-off-valve: {a: 0 A, b: 1 A, pull-in: 1 A, flow: 6 L/min, lag: 30 ms}}", "v.flow", 30,
     -1e-4 * (1 - 1 / M_E), 1e-12},
    {"v: {on-off-valve: {a: 0.9 A, pull-in: 1 A, flow: 6 L/min}}", "v.flow", 99, 0, 1e-18},
    {"v: {on-off-valve: {a: {step: {from: 1 A, to: 0.6 A, at: 5 ms}}, pull-in: 1 A, flow: 6 "
     "L/min}}",
     "v.opening", 999, 100, 1e-6},
    {"v: {on-off-valve: {a: {step: {from: 1 A, to: 0.4 A, at: 5 ms}}, pull-in: 1 A, flow: 6 "
     "L/min}}",
     "v.opening", 999, 0, 1e-18},

    {"c: {cylinder: {flow: 1 L/s, " CYLINDER "}}", "c.position", 2000, 2e-3 / PISTON, 1e-9},
    {"c: {cylinder: {flow: -1 L/s, initial: 1 m, " CYLINDER "}}", "c.speed", 5,
     -1e-3 / (0.75 * PISTON), 1e-9},
    {"c: {cylinder: {flow: 1 L/s, load: 10 kN, " CYLINDER "}}", "c.pressure", 5, 1e4 / PISTON,
     1e-3},
    {"c: {cylinder: {flow: 9 L/s, " CYLINDER "}}", "c.position", 2000, 1, 1e-18},
    {"c: {cylinder: {flow: 9 L/s, relief: 180 bar, " CYLINDER "}}", "c.pressure", 2000, 180e5,
     1e-3},
    {"c: {cylinder: {flow: 1 L/s, load: 200 kN, " CYLINDER "}}", "c.position", 99, 0, 1e-18},

    /* 10 cm3 a radian: 100 bar give 100 Nm, and 1 L/s gives 100 rad/s. */
    {"m: {motor: {flow: 1 L/s, " MOTOR "}}", "m.speed", 500, 50, 1e-6},
    {"m: {motor: {flow: 1 L/s, " MOTOR "}}", "m.speed", 1500, 100, 1e-6},
    {"m: {motor: {flow: 0 L/s, initial: 100 rad/s, " MOTOR "}}", "m.speed", 250, 75, 1e-6},
    /* The time constant is J leakage / (relief D^2) = 2 s. */
    {"m: {motor: {flow: -1 L/s, leakage: 2 L/s, " MOTOR "}}", "m.speed", 2000, -100 * (1 - 1 / M_E),
     0.02},
    {"m: {fan: {flow: 1 L/s, power: 40 kW, at: 200 rad/s, " MOTOR "}}", "m.pressure", 3000, 50e5,
     1},
    /* Drag opposes either direction, so the pressure changes sign with the flow. */
    {"m: {motor: {flow: -1 L/s, power: 40 kW, at: 200 rad/s, " MOTOR "}}", "m.pressure", 3000,
     -50e5, 1},
    /* Held back by the relief valve: w = 100 tanh(t). Coasting: w = 100 / (1 + t). */
    {"m: {fan: {flow: 9 L/s, power: 10 kW, at: 100 rad/s, " MOTOR "}}", "m.speed", 1000,
     100 * (M_E * M_E - 1) / (M_E * M_E + 1), 0.05},
    {"m: {fan: {flow: 0 L/s, initial: 100 rad/s, power: 10 kW, at: 100 rad/s, " MOTOR "}}",
     "m.speed", 3000, 25, 0.05},

    {"t: {tank: {capacity: 10 L, initial: 1 L, inflow: 3 L/s, outflow: 1 L/s}}", "t.level", 2000,
     50, 1e-6},
    {"t: {tank: {capacity: 1 L, inflow: 3 L/s}}", "t.level", 2000, 100, 1e-12},
    {"t: {tank: {capacity: 10 L, inflow: 1 L/s, drain: 2 s}}", "t.volume", 2000,
     2e-3 * (1 - 1 / M_E), 1e-12},
    {"h: {thermal: {power: 2 kW, rise: 30 degC, at: 1 kW, lag: 2 s, ambient: 10 degC}}",
     "h.temperature", 2000, 10 + 60 * (1 - 1 / M_E), 1e-6},
    {"h: {thermal: {power: 1 kW, rise: 30 degC, at: 1 kW, lag: 2 s, cooling: 200 %}}",
     "h.temperature", 1000, 25 + 15 * (1 - 1 / M_E), 1e-6},
    {"h: {thermal: {power: 1 kW, rise: 30 degC, at: 1 kW, lag: 2 s, cooling: 0 %}}",
     "h.temperature", 1000, 40, 1e-6},

    {"l: {lag: {input: 5 bar, time: 1 s, initial: 0 bar}}", "l.output", 1000, 5e5 * (1 - 1 / M_E),
     1e-3},
    {"l: {lag: {input: 5 bar, time: 1 s}}", "l.output", 1, 5e5, 1e-9},
    {"d: {delay: {input: {ramp: {from: 0 V, to: 1 V, over: 1 s}}, time: 250 ms}}", "d.output", 600,
     0.35, 1e-12},
    {"d: {delay: {input: 1 V, time: 250 ms, initial: 3 V}}", "d.output", 250, 3, 1e-12},
    {"d: {delay: {input: 1 V, time: 250 ms, initial: 3 V}}", "d.output", 251, 1, 1e-12},
    {"g: {gain: {input: 3 V, gives: 10 bar, per: 2 V}}", "g.output", 1, 15e5, 1e-6},
    {"g: {gain: {input: 3 V, gives: 10 bar, per: 2 V, max: 12 bar}}", "g.output", 1, 12e5, 1e-6},
    {"i: {integrator: {input: 50 %, gives: 1 m, per: 100 %, in: 4 s, initial: 1 m}}", "i.output",
     2000, 1.25, 1e-9},
    {"i: {integrator: {input: -1 V, gives: 1 m, per: 1 V, min: -0.5 m}}", "i.output", 2000, -0.5,
     1e-12},
    {"s: {sum: {add: [1 V, n.supply], subtract: 5 V}}", "s.output", 1, 20, 1e-12},
    /* Feedback round an integrator is a lag. */
    {"e: {sum: {add: 1 m, subtract: i.output}}, i: {integrator: {input: e.output, gives: 1 m, per: "
     "1 m}}",
     "i.output", 1000, 1 - 1 / M_E, 1e-3},
    /* Causes run before effects, whatever their order in the file. */
    {"b: {gain: {input: a.value, gives: 2 V, per: 1 V}}, a: {step: {from: 0 V, to: 1 V, at: 5 ms}}",
     "b.output", 5, 2, 1e-12},
};

START_TEST(a_model_gives_the_analytic_answer)
{
    struct bench *bench = rig_models(answers[_i].models);

    fixture_run(bench, answers[_i].ms);
    assert_near(bench, answers[_i].signal, answers[_i].value, answers[_i].tolerance);
}
END_TEST

static double opening_at(struct bench *bench, double current, double dither)
{
    rig_drive(bench, "n.out1", (struct pin_drive){DRIVE_CURRENT, current, 200, dither});
    fixture_run(bench, 1000);
    return rig_get(bench, "v.opening");
}

static const struct {
    double dither, gap; /* A, and % of the 1.2 A from threshold to full */
} loops[] = {{0, 10}, {0.03, 7.5}, {0.12, 0}, {0.2, 0}};

START_TEST(dither_narrows_a_valves_hysteresis)
{
    struct bench *bench = rig_models("v: {valve: {a: n.out1, hysteresis: 120 mA, " VALVE "}}");
    const double dither = loops[_i].dither;

    fixture_run(bench, 1);
    ck_assert_double_eq_tol(opening_at(bench, 0.9, dither), 50 - loops[_i].gap / 2, 1e-6);
    opening_at(bench, 1.4, dither);
    ck_assert_double_eq_tol(opening_at(bench, 0.9, dither), 50 + loops[_i].gap / 2, 1e-6);
}
END_TEST

START_TEST(a_state_and_an_input_can_be_set_while_it_runs)
{
    struct bench *bench = rig_models(
        "c: {cylinder: {flow: {sine: {min: 0 L/s, max: 1 L/s, period: 1 s}}, " CYLINDER "}}");

    rig_set(bench, "c.position", "400 mm");
    rig_set(bench, "c.flow", "1 L/s");
    fixture_run(bench, 1000);
    assert_signal(bench, "c.position", 0.4 + 1e-3 / PISTON);
}
END_TEST

/* Each `?` becomes a number from far too small to far too large. */
static const struct {
    const char *model, *signal;
} extremes[] = {
    {"m: {valve: {a: ? A, full: ? A, flow: ? L/s, lag: ? s, hysteresis: ? A}}", "m.flow"},
    {"m: {cylinder: {flow: ? L/s, bore: ? m, stroke: ? m, load: ? N}}", "m.position"},
    {"m: {motor: {flow: ? L/s, displacement: ? L, inertia: ? kgm2, leakage: ? L/s, relief: ? Pa}}",
     "m.speed"},
    {"m: {fan: {flow: ? L/s, displacement: ? L, inertia: ? kgm2, leakage: ? L/s, power: ? W, at: ? "
     "rpm}}",
     "m.speed"},
    {"m: {tank: {inflow: ? L/s, capacity: ? L, drain: ? s}}", "m.volume"},
    {"m: {thermal: {power: ? W, rise: ? degC, at: ? W, lag: ? s, cooling: ? %}}", "m.temperature"},
    {"m: {lag: {input: ? V, time: ? s, initial: 0 V}}", "m.output"},
};

static const char *with_numbers(const char *text, struct random *random)
{
    const char *mark;

    while ((mark = strchr(text, '?')))
        text = arena_printf(fixture_arena(), "%.*s%g%s", (int)(mark - text), text,
                            pow(10, 16 * random_uniform(random) - 8), mark + 1);
    return text;
}

START_TEST(a_step_response_never_swings_whatever_the_parameters)
{
    struct random random = random_stream(1, extremes[_i].model);

    for (int trial = 0; trial < 200; trial++) {
        const char *text = with_numbers(extremes[_i].model, &random);
        struct bench *bench = bench_create(0);
        struct signal signal;
        struct error error;

        if (!bench_add_models(bench, NULL, fixture_doc(text), &error))
            ck_abort_msg("%s", error.text);
        signal = rig_signal(bench, extremes[_i].signal);
        for (int ms = 0; ms < 50; ms++) {
            double before = signal_read(&signal).value, after;

            plant_tick(bench->plant);
            after = signal_read(&signal).value;
            if (!isfinite(after) || after < before - 1e-9 * fabs(before))
                ck_abort_msg("%s went from %g to %g", text, before, after);
        }
        bench_destroy(bench);
    }
}
END_TEST

START_TEST(a_loop_that_runs_away_stays_finite)
{
    struct bench *bench = rig_models(
        "s: {sum: {add: [1 V, g.output]}}, g: {gain: {input: s.output, gives: 9 V, per: 1 V}}");

    fixture_run(bench, 1000);
    assert_signal(bench, "g.output", PLANT_LARGEST);
}
END_TEST

static const struct {
    const char *models, *message;
} mistakes[] = {
    {"c: {cylindre: {}}", "did you mean 'cylinder'?"},
    {"c: {sinus: {}}", "'sine'"},
    {"c: {cylinder: {flow: 1 L/s, bore: 63, stroke: 1 m}}", "'63' has no unit"},
    {"c: {cylinder: {flow: 1 L/s, bore: 0 mm, stroke: 1 m}}", "'bore' must be above zero"},
    {"c: {cylinder: {flow: 1 L/s, bore: 1 mm}}", "stroke"},
    {"c: {cylinder: {flow: 1 L/s, bore: 1 mm, rod: 1 mm, stroke: 1 m}}", "thinner"},
    {"c: {cylinder: {flow: 1 L/s, initial: 2 m, " CYLINDER "}}", "at most 1 m"},
    {"c: {cylinder: {flow: n.out1.current, " CYLINDER "}}", "current, not of flow"},
    {"c: {cylinder: {flow: c.position, " CYLINDER "}}", "length, not of flow"},
    {"c: {cylinder: {flow: v.flwo, " CYLINDER "}}, v: {valve: {a: 0 A, " VALVE "}}",
     "did you mean 'flow'?"},
    {"v: {valve: {a: 0 A, threshold: 1 A, full: 1 A, flow: 1 L/s}}", "above 'threshold'"},
    {"m: {motor: {flow: 0 L/s, power: 1 W, " MOTOR "}}", "'at'"},
    {"l: {lag: {input: n.out1, time: 1 s}}", "n.out1.current"},
    {"l: {lag: {input: n.state, time: 1 s}}", "not a number"},
    {"l: {lag: {input: l.output, time: 1 s}}", "give it 'initial'"},
    {"l: {lag: {input: on, time: 1 s}}", "only a pin"},
    {"d: {delay: {input: 1 V, time: 1 h}}", "60 s"},
    {"g: {gain: {input: 1 V, gives: 1 V, per: 0 V}}", "zero"},
    {"s: {sum: {add: [1 V, 1 A]}}", "expected the voltage"},
    {"s: {sum: {add: []}}", "at least one"},
    {"s: {supply: {voltage: 24 V, resistance: 0 Ohm, feeds: [n, n]}}", "already has a supply"},
    {"N: 1 V", "N"},
    {"x: ", "test.yaml:2:"},
    {"x: []", "test.yaml:2:"},
};

START_TEST(a_mistake_is_named_with_its_place)
{
    const char *message = rig_error("", mistakes[_i].models);

    assert_contains(message, mistakes[_i].message);
    assert_contains(message, "test.yaml:2:");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_model_gives_the_analytic_answer, 0, COUNT_OF(answers));
    tcase_add_loop_test(tests, dither_narrows_a_valves_hysteresis, 0, COUNT_OF(loops));
    tcase_add_test(tests, a_state_and_an_input_can_be_set_while_it_runs);
    tcase_add_loop_test(tests, a_step_response_never_swings_whatever_the_parameters, 0,
                        COUNT_OF(extremes));
    tcase_add_test(tests, a_loop_that_runs_away_stays_finite);
    tcase_add_loop_test(tests, a_mistake_is_named_with_its_place, 0, COUNT_OF(mistakes));
}
