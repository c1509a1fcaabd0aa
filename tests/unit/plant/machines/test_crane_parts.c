#include "plant/rig.h"

/* A bore of 100 mm is 78.54 cm2. */
#define AREA (M_PI / 4 * 0.01)
#define L_MIN (1e-3 / 60)
#define CYLINDER(name, keys) name ": {cylinder: {pump: p, bore: 100 mm, stroke: 1 m, " keys "}},"
#define PUMP "p: {pump: {flow: 60 L/min, relief: 200 bar}}"

static const struct {
    const char *models;
    double a, b; /* L/min */
    double pressure;
} sharing[] = {
    {CYLINDER("a", "flow: 40 L/min, load: 50 kN") CYLINDER("b", "flow: 0 L/min, load: 90 kN") PUMP,
     40, 0, 50e3 / AREA},
    {CYLINDER("a", "flow: 60 L/min, load: 10 kN") CYLINDER("b", "flow: 30 L/min, load: 90 kN") PUMP,
     40, 20, 90e3 / AREA},
    {CYLINDER("a", "flow: 50 L/min") CYLINDER("b", "flow: -50 L/min, load: 90 kN, initial: 1 m")
         PUMP,
     30, -30, 0},
    /* One at its stop, or stalled, takes no oil and raises the pressure to the relief valve's. */
    {CYLINDER("a", "flow: 50 L/min") CYLINDER("b", "flow: 50 L/min, initial: 1 m") PUMP, 50, 0,
     200e5},
    {CYLINDER("a", "flow: 50 L/min") CYLINDER("b", "flow: 50 L/min, load: 160 kN, relief: 300 bar")
         PUMP,
     50, 0, 200e5},
    {CYLINDER("a", "flow: 50 L/min") CYLINDER("b", "flow: 50 L/min, load: 90 kN, relief: 100 bar")
         PUMP,
     50, 0, 100e5},
    {CYLINDER("a", "flow: 50 L/min")
         CYLINDER("b", "flow: 5 L/min, load: 1 kN") "p: {pump: {flow: 0 L/min}}",
     0, 0, 0},
};

START_TEST(a_pump_shares_its_flow)
{
    struct bench *bench = rig_models(sharing[_i].models);

    fixture_run(bench, 100);
    assert_near(bench, "a.speed", sharing[_i].a * L_MIN / AREA, 1e-9);
    assert_near(bench, "b.speed", sharing[_i].b * L_MIN / AREA, 1e-9);
    assert_signal(bench, "p.delivered", (sharing[_i].a + fabs(sharing[_i].b)) * L_MIN);
    assert_signal(bench, "p.pressure", sharing[_i].pressure);
    assert_signal(bench, "p.power", sharing[_i].pressure * 60 * L_MIN);
}
END_TEST

START_TEST(no_tick_gets_more_oil_than_the_pump_has)
{
    struct bench *bench = rig_models(
        CYLINDER("a", "flow: {square: {min: 0 L/min, max: 90 L/min, period: 6 ms}}")
            CYLINDER("b", "flow: {sine: {min: 0 L/min, max: 90 L/min, period: 17 ms}}") PUMP);

    for (int ms = 0; ms < 200; ms++) {
        fixture_run(bench, 1);
        ck_assert_double_le((rig_get(bench, "a.speed") + rig_get(bench, "b.speed")) * AREA,
                            60.000001 * L_MIN);
    }
}
END_TEST

START_TEST(a_motor_shares_it_too)
{
    struct bench *bench = rig_models(
        CYLINDER("a", "flow: 60 L/min") PUMP
        ", m: {motor: {pump: p, flow: 60 L/min, displacement: 30 cc, inertia: 1 kg cm2}}");

    fixture_run(bench, 100);
    assert_signal(bench, "m.speed", 1000 * M_PI / 30);
}
END_TEST

/* 1000 rpm at the motor is 25 at the drum, of whose rope the hook moves half. */
START_TEST(a_winch_hoists_what_its_relief_valve_allows)
{
    struct bench *bench = rig_models("w: {winch: {flow: 50 L/min, displacement: 50 cc, ratio: 40, "
                                     "drum: 300 mm, falls: 2, travel: 20 m, load: 50 kN}}");
    const double motor_torque = 50e3 / 2 * 0.15 / 40;

    fixture_run(bench, 1000);
    assert_signal(bench, "w.position", 25.0 / 60 * M_PI * 0.3 / 2);
    assert_signal(bench, "w.pressure", 2 * M_PI * motor_torque / 50e-6);
    rig_set(bench, "w.load", "110 kN");
    fixture_run(bench, 1);
    assert_signal(bench, "w.speed", 0);
}
END_TEST

/* 100 bar on 2 pi litres a turn is 10 kNm, so 20000 kg m2 gain 0.5 rad/s in a second. */
#define SLEW(keys)                                                                                 \
    "s: {slew: {displacement: 62.8318530718 cc, ratio: 100, inertia: 20000 kg m2, "                \
    "relief: 100 bar, " keys "}}"

START_TEST(a_slewing_drive_starts_and_stops_at_the_relief_pressure)
{
    struct bench *bench = rig_models(SLEW("flow: 15 L/min"));

    fixture_run(bench, 200);
    assert_near(bench, "s.speed", 0.1, 1e-9);
    assert_signal(bench, "s.pressure", 100e5);
    fixture_run(bench, 800);
    assert_near(bench, "s.speed", 0.25, 1e-9);
    rig_set(bench, "s.flow", "0 L/min");
    fixture_run(bench, 1000);
    assert_signal(bench, "s.speed", 0);
    assert_near(bench, "s.angle", 0.25, 1e-6);
}
END_TEST

START_TEST(a_slewing_drive_is_held_by_its_brake_and_its_stops)
{
    struct bench *bench = rig_models(SLEW("flow: 15 L/min, load: 12 kNm, max: 10 deg"));

    fixture_run(bench, 500);
    assert_signal(bench, "s.angle", 0);
    rig_set(bench, "s.load", "4 kNm");
    fixture_run(bench, 1000);
    assert_near(bench, "s.pressure", 40e5, 1);
    fixture_run(bench, 1000);
    assert_signal(bench, "s.angle", M_PI / 18);
    assert_signal(bench, "s.speed", 0);
    assert_signal(bench, "s.pressure", 100e5);
}
END_TEST

START_TEST(a_relay_has_hysteresis_and_takes_its_time)
{
    struct bench *bench =
        rig_models("k: {relay: {coil: 15 V, pull-in: 16 V, drop-out: 4 V, supply: 12 V}}");
    static const struct {
        const char *coil;
        unsigned ms;
        double output;
    } steps[] = {{"15 V", 50, 0}, {"16 V", 9, 0}, {"16 V", 1, 12}, {"5 V", 50, 12},
                 {"4 V", 4, 12},  {"4 V", 1, 0},  {"24 V", 9, 0},  {"0 V", 50, 0}};

    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        rig_set(bench, "k.coil", steps[i].coil);
        fixture_run(bench, steps[i].ms);
        assert_signal(bench, "k.output", steps[i].output);
        assert_signal(bench, "k.inverse", 12 - steps[i].output);
    }
}
END_TEST

START_TEST(an_emergency_stop_cuts_a_nodes_power)
{
    struct bench *bench =
        rig_models(_i == 0 ? "stop: {emergency-stop: {feeds: n}}"
                           : "stop: {emergency-stop: }, k: {relay: {coil: stop.closed, feeds: n}}");

    fixture_run(bench, 1);
    assert_frames("701#00");
    rig_set(bench, "stop.pressed", "on");
    fixture_run(bench, 5);
    assert_signal(bench, "n.state", NMT_OFF);
    rig_set(bench, "stop.pressed", "off");
    fixture_run(bench, 12);
    assert_frames("701#00");
}
END_TEST

static const char *const mistakes[][2] = {
    {CYLINDER("a", "flow: 1 L/s") "q: 1 V", "unknown pump 'p'"},
    {CYLINDER("a", "flow: 1 L/s") "p: 1 V", "not a pump"},
    {"k: {relay: {coil: 1 m, pull-in: 1 m}}", "a voltage or a current"},
    {"k: {relay: {coil: 24 V}}", "on or off"},
    {SLEW("flow: 1 L/s, min: 10 deg, max: 5 deg"), "at least 10 deg"},
};

START_TEST(a_mistake_is_named)
{
    const char *message = rig_error("", mistakes[_i][0]);

    assert_contains(message, mistakes[_i][1]);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_pump_shares_its_flow, 0, COUNT_OF(sharing));
    tcase_add_test(tests, no_tick_gets_more_oil_than_the_pump_has);
    tcase_add_test(tests, a_motor_shares_it_too);
    tcase_add_test(tests, a_winch_hoists_what_its_relief_valve_allows);
    tcase_add_test(tests, a_slewing_drive_starts_and_stops_at_the_relief_pressure);
    tcase_add_test(tests, a_slewing_drive_is_held_by_its_brake_and_its_stops);
    tcase_add_test(tests, a_relay_has_hysteresis_and_takes_its_time);
    tcase_add_loop_test(tests, an_emergency_stop_cuts_a_nodes_power, 0, 2);
    tcase_add_loop_test(tests, a_mistake_is_named, 0, COUNT_OF(mistakes));
}
