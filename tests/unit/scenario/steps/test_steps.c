/* Whole scenarios against two probes: `a` (id 10) on can0 and `b` (id 11) on can1. */
#include <stdlib.h>
#include <unistd.h>

#include "cohil/scenario/report.h"
#include "scenario/player.h"
#include "unit.h"

static struct loaded_bench loaded;
static struct error error;

/* The steps are on line 3. */
static struct scenario *load(const char *steps)
{
    char path[] = "/tmp/cohil-scenario-XXXXXX";
    char *device = realpath("tests/unit/scenario/probe.yaml", NULL);
    int file = mkstemp(path);
    struct scenario *scenario;

    dprintf(file,
            "version: 1\nbench: {buses: {can0: {}, can1: {}}, nodes: {a: {device: '%s', id: 10}, "
            "b: {device: '%s', id: 11, bus: can1}}}\nsteps: [%s]\n",
            device, device, steps);
    close(file);
    scenario = scenario_load(path, &(struct bench_request){0}, &loaded, &error);
    unlink(path);
    free(device);
    return scenario;
}

static void start(struct scenario *scenario)
{
    ck_assert_msg(scenario, "%s", error.text);
    scenario_start(scenario);
    bench_start(loaded.bench);
}

static void finish(struct scenario *scenario)
{
    scenario_destroy(scenario);
    bench_destroy(loaded.bench);
}

/* Checks the verdict, the time it took after the boot, and a part of what a failure says. */
static void play(const char *steps, uint64_t ms, const char *failure)
{
    struct scenario *scenario = load(steps);
    struct buffer text = {0};

    start(scenario);
    while (scenario_verdict(scenario) == VERDICT_PENDING)
        bench_tick(loaded.bench);
    failure_describe(scenario, &text);
    ck_assert_msg(scenario_verdict(scenario) == (failure ? VERDICT_FAILED : VERDICT_PASSED),
                  "%s\n%s", steps, buffer_text(&text));
    if (failure)
        assert_contains(buffer_text(&text), failure);
    ck_assert_uint_eq(loaded.bench->now_ms - 1, ms);
    buffer_release(&text);
    finish(scenario);
}

static const struct {
    const char *set, *holds, *fails;
} conditions[] = {
    {"a.in1: 0.3 V", "a.in1: 300 mV", "a.in1: 301 mV"},
    {"a.in1: 12 mA", "a.in1: 11 mA +- 1 mA", "a.in1: 11 mA +- 0.99 mA"},
    {"a.in1: 2.1 V", "a.in1: 2 V +- 5 %", "a.in1: 2 V ± 4 %"},
    {"a.in1: 12 %", "a.in1: 10 % +- 2 %", "a.in1: 50 % +- 30 %"},
    {"a.in1: 2 V", "a.in1: 1 V .. 2 V", "a.in1: 2.1V..3V"},
    {"a.in1: 2 V", "a.in1: at least 2 V", "a.in1: above 2 V"},
    {"a.in1: 2 V", "a.in1: at most 2 V", "a.in1: below 2 V"},
    {"a.in1: 2 V", "a.in1: '> 1.9 V'", "a.in1: '<= 1.9 V'"},
    {"a.2000: 31", "a.2000: 0x1F", "a.2000: not 31"},
    {"a.2001: -20", "a.2001: -22 +- 10 %", "a.2001: above -20"},
    {"a.2002: 0.3", "a.2002: 0.3", "a.2002: 0.3001"},
    {"a.2002: 0.3", "a.2002: at most 0.3", "a.2002: above 0.3"},
    {"a.2003: 18446744073709551615", "a.2003: 0xFFFFFFFFFFFFFFFF", "a.2003: 0xFFFFFFFFFFFFFFFE"},
    {"a.2004: not 1 .. 2", "a.2004: not 1 .. 2", "a.2004: not"},
    {"a.in1: on", "a.in1: on", "a.in1: off"},
    {"a.in1: false", "a.in1: off", "a.in1: open"},
    {"a.in1: open", "a.in1: open", "a.in1: off"},
    {"a.in1: 5 V", "a.in1: not on", "a.in1: off"},
    {"a.in1: [2 V, 40 %]", "a.in1: [2 V, above 30 %]", "a.in1: [2 V, 41 %]"},
    {"a.2005: busy", "a.2005: Busy", "a.2005: idle"},
    {"a.2005: 1", "a.2005: not idle", "a.2005: not busy"},
    {"a.2005: 3", "a.2005: not ready", "a.2005: not not ready"},
    {"a.2005: 7", "a.2005: 5..9 bar", "a.2005: 5..6"},
    {"a.in1: 2 V, b.in1: 2.1 V", "a.in1: b.in1 +- 0.1 V", "a.in1: b.in1 +- 90 mV"},
    {"a.in1: 2 V, b.in1: 2.1 V", "a.in1: b.in1 +- 5 %", "a.in1: b.in1 +- 4 %"},
    {"a.in1: 2 V, b.in1: 2.1 V", "a.in1: below b.in1", "a.in1: b.in1"},
    {"a.in1: 2 V, b.in1: a.in1", "a.in1: {from: b.in1}", "a.in1: not b.in1"},
    {"a.in1: 40 %, b.in1: 42 %", "a.in1.duty: b.in1 +- 2 %", "a.in1.duty: b.in1 +- 1.9 %"},
    {"a.in1: 9 mA, b.in1: 8 mA", "a.in1: b.in1 .. 9 mA", "a.in1: at most b.in1.current"},
    {"a.2000: 9, b.2001: 9", "a.2000: b.2001", "a.2000: above b.2001"},
    {"a.2003: 0xFFFFFFFFFFFFFFFF, b.2003: 0xFFFFFFFFFFFFFFFE", "a.2003: not b.2003",
     "a.2003: b.2003"},
    {"a.2000: 0", "a.state: b.state", "a.state: not b.state"},
    {"a.2000: 0", "a.state: not stopped", "a.state: false"},
};

START_TEST(a_condition_tells_right_from_wrong)
{
    char steps[200];

    snprintf(steps, sizeof(steps), "set: {%s}, wait: 1 ms, expect: {%s}", conditions[_i].set,
             conditions[_i].holds);
    play(steps, 1, NULL);
    snprintf(steps, sizeof(steps), "set: {%s}, wait: 1 ms, expect: {%s}", conditions[_i].set,
             conditions[_i].fails);
    play(steps, 1, "expected: a.");
}
END_TEST

#define BEAT "write: {a.1017: 100}, "
#define HOT "fault: {a: {kind: emcy, code: 0x4210}}, "
/* A scenario does not see its own frames, but each SYNC brings the TPDO 18A. */
#define SYNC "nmt: start, {name: sync, send: '080#', every: 10 ms}, "

static const struct {
    const char *steps;
    uint64_t ms;
    const char *failure;
} plays[] = {
    {"wait: 0 ms, wait: 1.5 s", 1500, NULL},
    {"{repeat: 3, steps: [wait: 2 ms, {repeat: 2, steps: [wait: 10 ms]}]}", 66, NULL},
    {"{repeat: 25000, steps: [set: {a.2000: 1}]}", 2, NULL},
    {"{repeat: 3, steps: [expect: {a.2000: 7}, wait: 5 ms, set: {a.2000: 8}]}", 5,
     "8 (in round 2 of 3)"},
    {"{name: the limit, set: {a.2000: 1001}}", 0, "the limit: failed at 0.001 s"},
    {"set: {a.in1: 1 V}, {ramp: {a.in1: 3 V, a.2000: 500}, over: 100 ms}, "
     "expect: {a.in1: 3 V, a.2000: 500}",
     100, NULL},

    {"nmt: start, expect: {a.state: operational, b.state: operational}", 0, NULL},
    {"{nmt: stop, bus: can1}, expect: {a.state: pre-operational, b.state: stopped}", 0, NULL},
    {"nmt: {start: [a, b]}, nmt: {pre-operational: b}, "
     "expect: {a.state: operational, b.state: pre-operational}",
     0, NULL},
    {"set: {a.2000: 1}, nmt: reset-communication, wait: 1 ms, read: {a.2000: 1}, "
     "nmt: reset-node, wait: 1 ms, read: {a.2000: 7}",
     2, NULL},
    {"power: {a: off}, expect: {a.state: off}, power: {a: on, b: cycle}, "
     "{expect: {frame: ['70A#00', '70B#00']}, within: 1 s}",
     1, NULL},

    {"write: [{a.2000: 1, b.2000: 2}, {a.2000: 3}], read: {a.2000: 3, b.2000: 2}", 0, NULL},
    {"write: {a.2004: a longer label, a.2003: 0x0102030405060708, a.2001: -2}, "
     "read: {a.2004: a longer label, a.2003: 0x0102030405060708, a.2001: below 0}",
     0, NULL},
    {"write: {a.2004: ''}, read: {a.2004: ''}, read: [a.2000, b.1000]", 0, NULL},
    {"read: {a.2000: 8}", 0, "expected: read a.2000 = 8\n  actual:   7\n"},
    {"write: {a.2000: 1001}", 0, "actual:   abort 06090031h"},
    {"{write: {a.2000: 1001}, abort: 06090031}, {read: a.3000, abort: 0x06020000}, "
     "{write: {a.1000: 1}, abort: any}",
     0, NULL},
    {"{write: {a.2000: 1001}, abort: 06090030h}", 0, "is aborted with 06090030h"},
    {"{write: {a.2000: 1}, abort: any}", 0, "actual:   accepted"},
    {"nmt: stop, read: a.1000", 1000, "no answer within 1 s; a is stopped"},
    {"nmt: stop, {read: a.1000, abort: any, within: 5 ms}", 5, "no answer"},
    {"nmt: stop, {read: a.1000, abort: no-answer, within: 5 ms}", 5, NULL},
    {"fault: {a: {kind: sdo-delay, delay: 30 ms}}, read: {a.2000: 7, a.2001: -5}", 60, NULL},
    {"send: ['7E5#0401000000000000', '7E5#1120000000000000', '7E5#0400000000000000'], "
     "nmt: reset-communication, wait: 1 ms, read: a.1000, expect: {frame: '5A0#43*'}",
     1, NULL},

    {"{expect: {a.state: operational}, within: 20 ms}", 20, "within 20 ms\n  actual:   pre-op"},
    {"{expect: {a.2000: 7}, within: 20 ms}, {expect: {a.2000: 7}, for: 30 ms}", 30, NULL},
    {"fault: {a: {kind: mute, for: 250 ms}}, set: {a.1017: 100}, "
     "{expect: {no-frame: '70A#*'}, for: 1 s}",
     300, "expected: no frame 70A#* for 1 s\n  actual:   70A#7F"},
    {"expect: {frame: '70A#00'}, expect: {no-frame: '70A#00'}", 0, NULL},
    {"expect: {frame: ['70B#00', '70A#00']}", 0, "frame 70A#00 after 70B#00"},
    {"{expect: {frame: '70A#00'}, bus: can1}", 0, "no such frame"},
    {"send: '60A#4000100000000000', expect: {frame: '58A#4300100094010000'}", 0, NULL},
    {"send: '60A#4000100000000000', expect: {frame: '58A#80*'}", 0,
     "the latest with that identifier was 58A#4300100094010000"},
    {"send: '123#', expect: {frame: '123#'}", 0, "no such frame"},
    {"read: a.1000, set: {a.2000: 1}, expect: {frame: '58A#*'}", 0, "no such frame"},
    {BEAT "wait: 150 ms, expect: {frame: '70A#7F'}", 150, NULL},
    {BEAT "wait: 150 ms, {expect: {frame: '70A#7F'}, within: 1 s}", 200, NULL},
    {BEAT "{expect: {frame: '70A#7F'}, for: 150 ms}", 150, NULL},
    {BEAT "{expect: {frame: '70A#7F'}, count: 10, for: 1 s}", 1000, NULL},
    {BEAT "{expect: {frame: '70A#7F'}, count: 3, within: 1 s}", 300, NULL},
    {BEAT "{expect: {frame: '70A#7F'}, count: below 10, for: 1 s}", 1000, "actual:   10 frames"},
    {BEAT "{expect: {no-frame: '70A#7F'}, within: 1 s, for: 100 ms}", 1000, "70A#7F"},
    {BEAT "wait: 90 ms, {expect: {no-frame: '70A#7F'}, within: 1 s, for: 50 ms}", 151, NULL},
    {"write: {a.1017: 1}, wait: 70 s, expect: {no-frame: '08A#*'}", 70000, "cannot look back"},

    {"write: {a.2005: busy}, read: {a.2005: busy}, read: {a.2005: idle}", 0, "actual:   1 (busy)"},
    {"set: {b.2000: 8}, read: {a.2000: b.2000}", 0, "actual:   7, and b.2000 is 8"},
    {"set: {a.in1: 1 V}, force: {a.in1: 2 V}, set: {a.in1: 3 V}, expect: {a.in1: 2 V}, "
     "release: a.in1, expect: {a.in1: 3 V}",
     0, NULL},
    {"force: {a.in1: 2 V}, expect: {a.in1: 1 V}", 0, "actual:   2 V (forced)"},

    {"nmt: start, pdo: {a.2001: -2}, expect: {a.2000: 7, a.2001: -2, b.2001: -5}", 0, NULL},
    {"pdo: {a.2000: 0x102, a.2001: -2}, expect: {a.2000: 1}", 0, "20A#0201FEFF "},
    {"pdo: {a.2000: 1}, nmt: start, pdo: {a.2001: 2}, expect: {a.2000: 1, a.2001: 2}", 0, NULL},
    {"write: [{a.1400.01: 0x8000020A}, {a.1600.00: 0, a.1600.01: 0x20010010}, {a.1600.00: 1}, "
     "{a.1400.01: 0x321}], pdo: {a.2001: 3}, pdo: {a.2000: 1}",
     0, "321#0300 "},
    {"write: {a.1400.01: 0x8000020A}, pdo: {a.2000: 1}", 0, "no valid RPDO maps it now"},

    {SYNC "{expect: {frame: '18A#*'}, count: 11, for: 100 ms}", 100, NULL},
    {SYNC "wait: 5 ms, stop: sync, {expect: {no-frame: '18A#*'}, for: 100 ms}", 105, NULL},
    {SYNC "stop: '080#', stop: all, stop: sync", 0, "expected: sync is being sent"},
    {SYNC "{send: '080#', every: 50 ms}, {expect: {frame: '18A#*'}, count: 3, for: 100 ms}", 100,
     NULL},
    {"nmt: start, {repeat: 3, steps: [{send: '080#', every: 10 ms}]}, wait: 1 ms, "
     "{expect: {frame: '18A#*'}, count: 2, for: 20 ms}",
     21, NULL},
    {"nmt: start, {pdo: {a.2000: 1}, every: 10 ms}, pdo: {a.2000: 2}, set: {a.2000: 3}, "
     "{expect: {a.2000: 2}, within: 1 s}, stop: a.2001, set: {a.2000: 3}, "
     "{expect: {a.2000: 3}, for: 30 ms}",
     40, NULL},

    {HOT "expect: {emcy: {node: a, code: 0x4210}, no-emcy: b}, fault: {a: none}, "
         "expect: {emcy: {node: a, cleared: 4210h}}",
     0, NULL},
    {HOT "fault: {a: none}, expect: {emcy: {code: 0x4210, cleared: true}}", 0, NULL},
    {HOT "fault: {a: none}, expect: {emcy: {node: a, code: 0}, no-emcy: any}", 0, NULL},
    {HOT "fault: {a: none}, expect: {emcy: {cleared: 0xF001}}", 0, "EMCY that clears F001h"},
    {HOT "expect: {emcy: {node: b, code: 0x4210}}", 0, "expected: EMCY 4210h from b"},
    {HOT "expect: {emcy: {node: a, code: F001}}", 0, "the latest EMCY was 08A#1042"},
    {HOT "expect: {emcy: {node: a, channel: 3}}", 0, "no such frame"},
    {HOT "expect: {no-emcy: a}", 0, "expected: no EMCY from a"},
    {HOT BEAT "wait: 5 s, expect: {a.2000: 1}", 5000, "error:    a has 4210h too hot"},
    {HOT BEAT "wait: 5 s, expect: {a.2000: 1}", 5000, "0.001 s  emcy    a: EMCY 4210h too hot"},
    {"wait: 1 s, nmt: stop, expect: {a.2000: 1}", 1000,
     "1.001 s  state   a, b: pre-operational -> stopped"},
    {"send: '60A#4000300000000000', expect: {a.2000: 1}", 0, "0.001 s  abort   a: "},
    {"set: {b.in1: 2 V, a.in1: b.in1}, expect: {a.in1: 1 V}", 0, "because:  b.in1 is 2 V"},
    {"set: {a.in1: b.in1}, set: {a.in1: 2 V}, expect: {a.in1: 1 V}", 0,
     "a.in1 no longer follows its 'wire'"},
    {"set: {a.2000: 6}, expect: {a.2000: 3 mask 3}", 0, "a.2000 is 3 mask 3"},
    {"program: kill", 0, "there is no program"},
};

START_TEST(steps_end_as_documented)
{
    play(plays[_i].steps, plays[_i].ms, plays[_i].failure);
}
END_TEST

static const char *const mistakes[][2] = {
    {"", "there are no steps"},
    {"wiat: 1 s", ":3:9: unknown step 'wiat'; did you mean 'wait'?"},
    {"wait", "expected a step"},
    {"wait: ", "'wait' is empty"},
    {"{wait: 1 s, nmt: start}", "two steps"},
    {"{expect: {a.2000: 1}, withn: 1 s}", "'within'"},
    {"expect: {a.2000: 1, within: 1 s}", "options go beside"},
    {"expect: {a.in1: 2.5}", "unit"},
    {"expect: {a.in1: 1 V +- 1 mA}", ":3:25:"},
    {"expect: {a.2000: 5 .. 1}", "no value can be"},
    {"expect: {a.2000: 3 mask 1}", "a bit outside the mask"},
    {"expect: {a.2000: 1 mask 0x100000001}", "expected a pattern of"},
    {"expect: {a.in1: 1 mask 1}", "a mask is for an object"},
    {"expect: {a.2000: 5 +- -1}", "no value can be"},
    {"expect: {a.state: operatonal}", "'operational'"},
    {"expect: {frame: []}", "expected a frame pattern"},
    {"{expect: {no-frame: '080#'}, within: 1 s}", "use 'for'"},
    {"{expect: {a.2000: 1}, count: 2}", "'count' needs"},
    {"ramp: {a.in1: 1 V}", "over"},
    {"{ramp: {a.2004: 1}, over: 1 s}", "only numbers"},
    {"set: a.in1", "takes a mapping"},
    {"write: {a.3000: 1}", "3000"},
    {"write: {a.2000: 70000}", ":3:25:"},
    {"write: {2000: 1}", "NODE.OBJECT"},
    {"{write: {a.2000: 1}, abort: 101253168}", "hexadecimal abort code"},
    {"nmt: strat", "'start'"},
    {"nmt: {start: c}", "'c'"},
    {"power: {a: cycel}", "'cycle'"},
    {"{send: '080#', bus: can2}", "can2"},
    {"{repeat: 0, steps: [wait: 1 s]}", ":3:18:"},
    {"{repeat: 2, steps: [wait: 1 s, send: '80']}", ":3:46:"},
    {"replay: no-such.log", "no-such.log"},
    {"expect: {a.2005: bussy}", "did you mean 'busy'?"},
    {"expect: {a.in1.voltage: b.in1.current}", "a measure of voltage"},
    {"expect: {a.2000: b.in1.voltage}", "no plain number"},
    {"expect: {a.in1: b.inn +- 1 V}", "did you mean 'in1'?"},
    {"expect: {a.2000: b.state}", "another state"},
    {"expect: {a.in1: {sine: {}}}", "To compare with a source"},
    {"expect: {emcy: {code: 8130}}", "write 0x8130"},
    {"expect: {emcy: {code: 0x10000}}", "16 bits"},
    {"expect: {emcy: {node: c}}", "'c'"},
    {"{expect: {no-emcy: a}, within: 1 s}", "'no-emcy' would pass at once"},
    {"pdo: {a.2002: 1}", "no RPDO can map a.2002"},
    {"pdo: {a.in1: 1 V}", "a PDO carries objects"},
    {"{send: '080#', every: 0 ms}", "1 ms or more"},
    {"{name: sync, send: '080#', every: 1 s}, stop: snyc", "did you mean 'sync'?"},
    {"program: kil", "did you mean 'kill'?"},
    {"set: {a.in1: <level>}", "unknown variable 'level'"},
    {"expect: {a.in1: <level> +- 1 V}", "unknown variable 'level'"},
    {"{name: <b>, wait: 1}", "unit"},
};

START_TEST(a_mistake_is_found_before_the_start)
{
    ck_assert_ptr_null(load(mistakes[_i][0]));
    assert_contains(error.text, mistakes[_i][1]);
}
END_TEST

START_TEST(a_plot_keeps_a_glitch_in_bounded_memory)
{
    struct scenario *scenario = load("set: {a.2000: 7}");
    struct plot *plot = plot_create(&scenario->arena, &scenario->watched);
    const uint64_t samples = 100ULL * PLOT_MAX_POINTS, glitch = 12345;

    for (uint64_t i = 0; i < samples; i++) {
        signal_write(plot->signals, i == glitch ? 900 : 7, &error);
        plot_sample(plot);
    }
    ck_assert_uint_eq(plot_point_count(plot), samples / 128);
    for (size_t i = 0; i < plot_point_count(plot); i++) {
        ck_assert_double_eq(plot_at(plot, i, 0).low, 7);
        ck_assert_double_eq(plot_at(plot, i, 0).high, i == glitch / 128 ? 900 : 7);
    }
    finish(scenario);
}
END_TEST

static bool note_call(void *calls, struct error *why)
{
    (void)why;
    ++*(unsigned *)calls;
    return true;
}

static bool refuse_call(void *calls, struct error *why)
{
    (void)calls;
    error_set(why, NOWHERE, "it has ended");
    return false;
}

START_TEST(a_step_acts_on_the_attached_program)
{
    static const struct program_ops ops = {refuse_call, note_call, note_call, note_call};
    struct scenario *scenario = load("program: pause, program: restart, program: kill");
    unsigned calls = 0;

    ck_assert(!scenario_has_its_program(scenario, &error));
    scenario_attach_program(scenario, &ops, &calls);
    ck_assert(scenario_has_its_program(scenario, &error));
    start(scenario);
    bench_tick(loaded.bench);
    ck_assert_uint_eq(calls, 2);
    ck_assert_str_eq(buffer_text(&scenario->failure.actual), "it has ended");
    finish(scenario);
}
END_TEST

START_TEST(a_bad_end_of_the_program_overturns_a_pass)
{
    struct scenario *scenario = load("wait: 0 ms");
    struct buffer text = {0};

    start(scenario);
    bench_tick(loaded.bench);
    ck_assert_int_eq(scenario_verdict(scenario), VERDICT_PASSED);
    scenario_add_output(scenario, PROGRAM_STDERR, "\033[31mno\0way\033[0m\r\n", 17);
    scenario_program_failed(scenario, "exited with status 3");
    ck_assert_int_eq(scenario_verdict(scenario), VERDICT_FAILED);
    failure_describe(scenario, &text);
    assert_contains(buffer_text(&text), "actual:   the program exited with status 3\n");
    assert_contains(buffer_text(&text), "0.001 s  stderr  no way\n");
    buffer_release(&text);
    finish(scenario);
}
END_TEST

START_TEST(a_report_keeps_both_ends_of_much_output_and_can_be_merged)
{
    struct scenario *scenario = load("wait: 0 ms");
    struct report part = {0}, whole = {0};
    struct buffer bytes = {0};

    start(scenario);
    bench_tick(loaded.bench);
    for (unsigned i = 0; i < 5000; i++) {
        char line[16];

        scenario_add_output(scenario, PROGRAM_STDOUT, line,
                            (size_t)snprintf(line, sizeof(line), "<%u>", i));
    }
    report_add(&part, scenario, 0);
    report_pack(&part, &bytes);
    ck_assert(!report_merge(&whole, bytes.data, bytes.size - 1));
    ck_assert(report_merge(&whole, bytes.data, bytes.size));
    ck_assert_uint_eq(whole.passed, 1);
    assert_contains(whole.junit_cases.data, "<system-out>     0.001 s  stdout  &lt;0&gt;\n");
    assert_contains(whole.junit_cases.data,
                    "&lt;199&gt;\n3800 lines left out\n     0.001 s  stdout  &lt;4000&gt;\n");
    assert_contains(whole.junit_cases.data, "&lt;4999&gt;\n</system-out>");
    report_release(&part);
    report_release(&whole);
    buffer_release(&bytes);
    finish(scenario);
}
END_TEST

START_TEST(a_change_of_state_has_the_time_of_the_outside_command)
{
    struct scenario *scenario = load("wait: 5 ms, expect: {a.2000: 1}");
    struct buffer text = {0};

    start(scenario);
    while (loaded.bench->now_ms < 3)
        bench_tick(loaded.bench);
    bus_send(loaded.bench->buses[0], &(struct frame){.size = 2, .data = {1, 10}}, NULL);
    bus_send(loaded.bench->buses[0], &(struct frame){.size = 2, .data = {2, 0}}, NULL);
    while (scenario_verdict(scenario) == VERDICT_PENDING)
        bench_tick(loaded.bench);
    failure_describe(scenario, &text);
    assert_contains(buffer_text(&text), "0.003 s  state   a: pre-operational -> operational");
    assert_contains(buffer_text(&text), "0.003 s  state   a: operational -> stopped");
    buffer_release(&text);
    finish(scenario);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_change_of_state_has_the_time_of_the_outside_command);
    tcase_add_loop_test(tests, a_condition_tells_right_from_wrong, 0, COUNT_OF(conditions));
    tcase_add_loop_test(tests, steps_end_as_documented, 0, COUNT_OF(plays));
    tcase_add_loop_test(tests, a_mistake_is_found_before_the_start, 0, COUNT_OF(mistakes));
    tcase_add_test(tests, a_plot_keeps_a_glitch_in_bounded_memory);
    tcase_add_test(tests, a_step_acts_on_the_attached_program);
    tcase_add_test(tests, a_bad_end_of_the_program_overturns_a_pass);
    tcase_add_test(tests, a_report_keeps_both_ends_of_much_output_and_can_be_merged);
}
