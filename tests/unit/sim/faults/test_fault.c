/* When faults come and go. What each one does is in tests/scenarios/faults. */
#include "plant/rig.h"

static const struct {
    const char *target, *spec, *message;
} mistakes[] = {
    {"n.in1", "opne", "did you mean 'open'?"},
    {"n.in1", "mute", "a fault of a node, not of a pin"},
    {"can0", "open", "a fault of a pin, not of a bus"},
    {"cna0", "cut", "did you mean 'can0'?"},
    {"n.state", "stuck", "none of them"},
    {"n.in1", "{for: 1 s}", "'kind'"},
    {"n.in1", "[open]", "'kind'"},
    {"n.in1", "offset", "'by'"},
    {"n.in1", "{kind: offset, by: 1}", "needs a unit"},
    {"n.in1", "{kind: open, fro: 1 s}", "did you mean 'for'?"},
    {"n.in1", "{kind: open, for: 0 s}", "at least 1 ms"},
    {"n.in1", "{kind: open, count: 2}", "'every'"},
    {"n.in1", "{kind: open, every: 1 s}", "shorter 'for'"},
    {"n.in1", "{kind: open, probability: 0.5}", "no unit"},
    {"n.in1", "{kind: open, probability: 101 %}", "0 to 100 %"},
    {"n.in1", "{kind: none, for: 1 s}", "for"},
    {"n", "sdo-delay", "'delay'"},
    {"n", "{kind: brown-out, voltage: -1 V}", "at least 0 V"},
    {"can0", "{kind: lose-frames, frame: xyz}", "xyz"},
};

START_TEST(a_mistake_is_named_with_its_place)
{
    struct error error;

    ck_assert_ptr_null(fault_prepare(fixture_arena(), rig_models(""),
                                     fixture_doc(mistakes[_i].target),
                                     fixture_doc(mistakes[_i].spec), &error));
    assert_contains(error.text, mistakes[_i].message);
    assert_contains(error.text, "test.yaml:1:");
}
END_TEST

static const struct {
    const char *spec, *ticks;
} schedules[] = {
    {"open", "XXXXXXXXXXXX"},
    {"{kind: open, for: 3 ms}", "XXX---------"},
    {"{kind: open, after: 2 ms, for: 1 ms}", "--X---------"},
    {"{kind: open, for: 2 ms, every: 5 ms}", "XX---XX---XX"},
    {"{kind: open, after: 1 ms, for: 1 ms, every: 3 ms, count: 2}", "-X--X-------"},
    {"{kind: open, probability: 0 %}", "------------"},
    {"{kind: intermittent, period: 2 ms, probability: 100 %, count: 2}", "XXXX--------"},
    {"{kind: intermittent, period: 1 ms, probability: 100 %, count: 1, for: 3 ms, every: 4 ms}",
     "X---X---X---"},
};

static const char *open_ticks(struct bench *bench, size_t count)
{
    char *ticks = arena_allocate(fixture_arena(), count + 1, 1);

    for (size_t i = 0; i < count; i++) {
        fixture_run(bench, 1);
        ticks[i] = rig_get(bench, "n.in1") == 0 ? 'X' : '-';
    }
    return ticks;
}

START_TEST(a_fault_is_on_in_exactly_its_ticks)
{
    struct bench *bench = rig_bench("pins: {in1: 1 V}", "");
    const char *ticks;

    rig_fault(bench, "n.in1", schedules[_i].spec);
    ticks = open_ticks(bench, 12);
    ck_assert_str_eq(ticks, schedules[_i].ticks);
}
END_TEST

static const char *luck(uint64_t seed, int earlier_runs)
{
    struct bench *bench = rig_bench("pins: {in1: 1 V}", "");

    bench->seed = seed;
    for (int i = 0; i <= earlier_runs; i++)
        rig_fault(bench, "n.in1", "{kind: open, for: 1 ms, every: 2 ms, probability: 25 %}");
    return open_ticks(bench, 2000);
}

START_TEST(luck_comes_from_the_seed)
{
    const char *ticks = luck(1, 0);
    int strikes = 0;

    ck_assert(strcmp(ticks, luck(1, 0)) == 0);
    ck_assert(strcmp(ticks, luck(2, 0)) != 0);
    ck_assert(strcmp(ticks, luck(1, 1)) != 0);
    ck_assert(strcmp(luck(2, 0), luck(1, 1)) != 0);
    for (; *ticks; ticks++)
        strikes += *ticks == 'X';
    ck_assert_double_eq_tol(strikes, 250, 4 * sqrt(1000 * 0.25 * 0.75));
}
END_TEST

static void note(void *text, const char *first, const char *second)
{
    buffer_printf(text, "%s %s;", first, second);
}

START_TEST(none_clears_only_its_target_and_a_spent_fault_is_not_listed)
{
    struct bench *bench = rig_models("");
    struct buffer text = {0};

    fixture_run(bench, 1);
    rig_fault(bench, "n.first", "stuck");
    rig_fault(bench, "n", "mute");
    rig_fault(bench, "n", "power-loss");
    rig_fault(bench, "n.supply", "{kind: offset, by: 1 V}");
    rig_fault(bench, "n", "none");
    rig_fault(bench, "can0", "{kind: lose-frames, count: 1}");
    fault_each_active(bench, note, &text);
    ck_assert_str_eq(buffer_text(&text), "n.in1 stuck;n.supply offset;can0 lose-frames;");
    assert_signal(bench, "n.supply", 25);
    fixture_send(bench, "080#");
    buffer_clear(&text);
    fault_each_active(bench, note, &text);
    ck_assert_str_eq(buffer_text(&text), "n.in1 stuck;n.supply offset;");
    buffer_release(&text);
}
END_TEST

START_TEST(the_kinds_are_listed_with_their_fields)
{
    struct buffer text = {0};

    fault_each_kind(FAULT_ON_NODE, note, &text);
    assert_contains(buffer_text(&text), "brown-out voltage;");
    assert_contains(buffer_text(&text), "sdo-delay delay!");
    ck_assert_ptr_null(strstr(buffer_text(&text), "stuck"));
    buffer_release(&text);
}
END_TEST

START_TEST(a_stuck_output_dies_with_the_power_switch)
{
    struct bench *bench = rig_models("");

    fixture_run(bench, 1);
    rig_fault(bench, "n.out1", "{kind: stuck, value: 1 A}");
    fixture_run(bench, 100);
    assert_signal(bench, "n.out1", 1);
    node_power(bench->nodes[0], false);
    fixture_run(bench, 200);
    assert_signal(bench, "n.out1", 0);
    node_power(bench->nodes[0], true);
    fixture_run(bench, 100);
    assert_signal(bench, "n.out1", 1);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_mistake_is_named_with_its_place, 0, COUNT_OF(mistakes));
    tcase_add_loop_test(tests, a_fault_is_on_in_exactly_its_ticks, 0, COUNT_OF(schedules));
    tcase_add_test(tests, luck_comes_from_the_seed);
    tcase_add_test(tests, none_clears_only_its_target_and_a_spent_fault_is_not_listed);
    tcase_add_test(tests, the_kinds_are_listed_with_their_fields);
    tcase_add_test(tests, a_stuck_output_dies_with_the_power_switch);
}
