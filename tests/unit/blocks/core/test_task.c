/* What wakes a node's blocks, and that a node with nothing to do comes to rest. */
#include "cohil/sim/bench.h"
#include "cohil/sim/node.h"
#include "fixture.h"

enum { SETTLE_MS = 3000 };

static struct node *resting_node(struct bench *bench)
{
    fixture_run(bench, SETTLE_MS);
    ck_assert_uint_eq(bench->nodes[0]->schedule.due, 0);
    return bench->nodes[0];
}

static struct pin *pin_named(struct node *node, const char *name)
{
    struct error error;
    size_t index = 0;

    ck_assert(pin_layout_find(&node->device->pins, name, NOWHERE, &index, &error));
    return &node->pins[index];
}

static double value_of(const struct node *node, uint16_t index)
{
    return od_number(&node->od, od_sub(od_find_object(node->od.dictionary, index), 1));
}

START_TEST(an_input_wakes_a_node_within_the_tick)
{
    struct bench *bench = fixture_bench("nodes: {n: {device: ax020411, id: 10, pins: {in1: 1 V}}}");
    struct node *node = resting_node(bench);

    pin_set(pin_named(node, "in1"), PIN_VOLTAGE, 2.5);
    fixture_run(bench, 1);
    ck_assert_double_eq(value_of(node, 0x7100), 2500);
    resting_node(bench);
}
END_TEST

START_TEST(a_sync_wakes_no_node)
{
    struct bench *bench = fixture_bench("nodes: {n: {device: ax020411, id: 10}}");
    const struct node *node = resting_node(bench);

    fixture_send(bench, "080#");
    fixture_run(bench, 1);
    ck_assert_uint_eq(node->schedule.due, 0);
}
END_TEST

/*
 * 2370h is the mean of 100 samples, one a millisecond from power-up. A wire that breaks so many
 * milliseconds into a window leaves that many samples of 1000 mA in it, however long the rest was.
 */
START_TEST(a_feedback_window_keeps_its_place_through_a_rest)
{
    static const unsigned offsets[] = {1, 37, 99};
    struct bench *bench = fixture_bench(
        "nodes: {n: {device: ax020411, id: 10, objects: {5555: 1, 7300.01: 1000}, pins: "
        "{for n in 1..7: {in<n>: 2 V}}}}");
    struct node *node = resting_node(bench);

    fixture_run(bench, 100 - node->schedule.ticks % 100 + offsets[_i]);
    ck_assert_double_eq(value_of(node, 0x2370), 1000);
    pin_switch(pin_named(node, "out1"), SWITCH_OPEN);
    fixture_run(bench, 100 - offsets[_i]);
    ck_assert_double_eq(value_of(node, 0x2370), 10 * offsets[_i]);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, an_input_wakes_a_node_within_the_tick);
    tcase_add_test(tests, a_sync_wakes_no_node);
    tcase_add_loop_test(tests, a_feedback_window_keeps_its_place_through_a_rest, 0, 3);
}
