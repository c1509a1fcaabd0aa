#include "fixture.h"

#define IO(keys) "nodes: {io: {device: generic-io, id: 5, " keys "}}"

static struct pin *pin_named(const struct node *node, const char *name)
{
    struct error error;
    size_t index;

    ck_assert(pin_layout_find(&node->device->pins, name, NOWHERE, &index, &error));
    return &node->pins[index];
}

START_TEST(a_node_that_is_switched_on_boots_in_the_next_tick)
{
    struct bench *bench = fixture_bench(IO("power: off"));

    fixture_run(bench, 5);
    ck_assert_int_eq(bench->nodes[0]->status->state, NMT_OFF);
    node_power(bench->nodes[0], true);
    bench_flush(bench);
    assert_frames("");
    fixture_run(bench, 1);
    assert_frames("705#00");
}
END_TEST

START_TEST(a_node_runs_only_within_its_supply_limits)
{
    static const double supplies[][2] = {{8.9, 9}, {36.1, 36}};
    struct bench *bench = fixture_bench(IO(""));
    struct node *node = bench->nodes[0];
    struct buffer text = {0};

    fixture_run(bench, 1);
    fixture_send(bench, "605#2F00620101000000");
    fixture_run(bench, 2);
    ck_assert_double_gt(pin_named(node, "do1")->value[PIN_VOLTAGE], 23);
    fixture_frames();
    pin_set(pin_named(node, "supply"), PIN_VOLTAGE, supplies[_i][0]);
    fixture_run(bench, 1);
    fixture_send(bench, "605#4000100000000000");
    ck_assert_double_eq(pin_named(node, "do1")->value[PIN_VOLTAGE], 0);
    node_explain(node, pin_named(node, "do1"), &text);
    assert_contains(text.data, "the node is off, with a supply of");
    pin_set(pin_named(node, "supply"), PIN_VOLTAGE, supplies[_i][1]);
    fixture_run(bench, 2);
    assert_frames("705#00");
    ck_assert_double_eq(pin_named(node, "do1")->value[PIN_VOLTAGE], 0);
    buffer_release(&text);
}
END_TEST

START_TEST(an_input_reaches_its_tpdo_in_one_tick)
{
    struct bench *bench = fixture_bench(IO("objects: {5555: 1}"));

    fixture_run(bench, 5);
    fixture_frames();
    pin_switch(pin_named(bench->nodes[0], "di2"), SWITCH_ON);
    fixture_run(bench, 1);
    assert_frames("185#0200");
}
END_TEST

START_TEST(a_node_is_silent_while_bus_off_and_reports_it_afterwards)
{
    struct node *node = fixture_node("extends: generic-io", 5);
    const char *frames;

    node_bus_off(node, true);
    fixture_send(node->bench, "605#4000100000000000");
    fixture_run(node->bench, 5);
    assert_frames("");
    node_bus_off(node, false);
    fixture_run(node->bench, 1);
    frames = fixture_frames();
    assert_contains(frames, "085#4081");
}
END_TEST

static void note_store(void *context, struct node *node, const struct canopen_memory *memory)
{
    (void)memory;
    *(struct node **)context = node;
}

START_TEST(a_save_is_confirmed_once_the_store_has_it)
{
    struct node *node = fixture_node("extends: generic-io", 5), *asking = NULL;

    node->bench->store = (struct bench_store){note_store, &asking};
    fixture_send(node->bench, "605#2310100173617665");
    assert_frames("");
    ck_assert_ptr_eq(asking, node);
    bench_stored(node, true);
    bench_flush(node->bench);
    assert_frames("585#6010100100000000");
}
END_TEST

struct counter {
    struct bench *bench;
    struct bench_listener listener;
    struct bench_listener *removes;
    unsigned calls;
};

static void count_tick(void *context)
{
    struct counter *counter = context;

    counter->calls++;
    if (counter->removes)
        bench_unlisten(counter->bench, counter->removes);
}

START_TEST(listeners_may_leave_while_they_are_called)
{
    struct bench *bench = fixture_bench("{}");
    struct counter counters[4];

    for (size_t i = 0; i < COUNT_OF(counters); i++) {
        counters[i] = (struct counter){.bench = bench,
                                       .listener = {.ticked = count_tick, .context = &counters[i]}};
        bench_listen(bench, &counters[i].listener);
    }
    counters[0].removes = &counters[0].listener;
    counters[1].removes = &counters[2].listener;
    fixture_run(bench, 2);
    ck_assert(counters[0].calls == 1 && counters[1].calls == 2);
    ck_assert(counters[2].calls == 0 && counters[3].calls == 2);
}
END_TEST

static void note_bit_rate(void *context, struct node *node)
{
    *(uint32_t *)context = canopen_bit_rate(node->canopen);
}

START_TEST(listeners_hear_of_a_bit_rate_that_lss_activates)
{
    struct bench *bench = fixture_bench("buses: {can0: {bit-rate: 125 kbit/s}}\n" IO(""));
    uint32_t bit_rate = 0;
    struct bench_listener listener = {.bit_rate_changed = note_bit_rate, .context = &bit_rate};

    bench_listen(bench, &listener);
    fixture_run(bench, 1);
    fixture_send(bench, "7E5#0401000000000000");
    fixture_send(bench, "7E5#1300020000000000");
    ck_assert_uint_eq(bit_rate, 0);
    fixture_send(bench, "7E5#150A000000000000");
    fixture_run(bench, 25);
    ck_assert_uint_eq(bit_rate, 500000);
    ck_assert(!bench->nodes[0]->in_tune);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_node_that_is_switched_on_boots_in_the_next_tick);
    tcase_add_loop_test(tests, a_node_runs_only_within_its_supply_limits, 0, 2);
    tcase_add_test(tests, an_input_reaches_its_tpdo_in_one_tick);
    tcase_add_test(tests, a_node_is_silent_while_bus_off_and_reports_it_afterwards);
    tcase_add_test(tests, a_save_is_confirmed_once_the_store_has_it);
    tcase_add_test(tests, listeners_may_leave_while_they_are_called);
    tcase_add_test(tests, listeners_hear_of_a_bit_rate_that_lss_activates);
}
