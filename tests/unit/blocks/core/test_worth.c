/* A block knows what one count of its objects is worth, whatever unit the device file shows. */
#include <stdio.h>

#include "cohil/blocks/blocks.h"
#include "cohil/sim/node.h"
#include "fixture.h"

static const struct {
    const char *device, *object;
    struct quantity count;
} cases[] = {
    {"ax030901", "5000.01", {1, DIM_VOLTAGE}},     {"ax030901", "5001.01", {1, DIM_TEMPERATURE}},
    {"ax030901", "5040.02", {0.1, DIM_VOLTAGE}},   {"ax021901", "7100.01", {0.001, DIM_VOLTAGE}},
    {"ax021901", "2370.01", {0.001, DIM_CURRENT}},
};

START_TEST(a_count_is_worth_what_the_manual_says)
{
    struct quantity count = {0};
    struct bench *bench;
    struct node *node;
    char yaml[100];

    snprintf(yaml, sizeof(yaml), "nodes: {n: {device: %s, id: 10}}", cases[_i].device);
    bench = fixture_bench(yaml);
    node = bench->nodes[0];
    fixture_run(bench, 1);
    ck_assert(blocks_worth(node->blocks, fixture_entry(&node->device->dictionary, cases[_i].object),
                           &count));
    ck_assert_int_eq(count.dimension, cases[_i].count.dimension);
    ck_assert_double_eq_tol(count.value, cases[_i].count.value, 1e-9);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_count_is_worth_what_the_manual_says, 0, COUNT_OF(cases));
}
