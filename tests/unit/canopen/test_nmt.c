/* Resets that take time. */
#include <string.h>

#include "fixture.h"

#define READ_TYPE "605#4000100000000000"
#define TYPE "585#4300100091010F00"

static struct bench *timed(const char *keys)
{
    struct bench *bench = fixture_bench(
        arena_printf(fixture_arena(), "nodes: {n: {device: generic-io, id: 5, %s}}", keys));

    bench->buses[0]->timed_boots = true;
    fixture_run(bench, 1);
    assert_frames("705#00");
    return bench;
}

static const struct {
    const char *keys, *reset;
    unsigned ms;
} boots[] = {{"", "000#8105", 5}, {"", "000#8200", 5}, {"boot-time: 300 ms", "000#8105", 300}};

START_TEST(the_boot_up_comes_after_the_boot_time)
{
    struct bench *bench = timed(boots[_i].keys);

    fixture_send(bench, boots[_i].reset);
    fixture_run(bench, boots[_i].ms - 1);
    assert_frames("");
    ck_assert_int_eq(bench->nodes[0]->status->state, NMT_INITIALISING);
    fixture_run(bench, 1);
    assert_frames("705#00");
}
END_TEST

START_TEST(a_boot_time_of_zero_and_a_script_boot_at_once)
{
    struct bench *bench = timed("boot-time: 0 ms");
    const struct frame reset = {.size = 2, .data = {0x81, 5}};

    fixture_send(bench, "000#8105");
    assert_frames("705#00");
    bench = timed("");
    bench->buses[0]->script = bench;
    bus_send(bench->buses[0], &reset, bench);
    assert_frames("705#00");
}
END_TEST

START_TEST(requests_behind_the_reset_are_served_in_order_after_the_boot_up)
{
    struct bench *bench = timed("");

    fixture_send(bench, "000#8205");
    fixture_send(bench, READ_TYPE);
    fixture_send(bench, "000#8105");
    fixture_send(bench, "000#0205");
    fixture_send(bench, "705#R");
    fixture_run(bench, 5);
    assert_frames("705#00 " TYPE);
    fixture_run(bench, 5);
    assert_frames("705#00 705#04");
}
END_TEST

START_TEST(only_so_many_wait_and_none_through_a_power_cycle)
{
    struct bench *bench = timed("");

    fixture_send(bench, "000#8105");
    for (int i = 0; i < 255; i++)
        fixture_send(bench, "080#");
    fixture_send(bench, READ_TYPE);
    fixture_send(bench, READ_TYPE);
    fixture_run(bench, 5);
    assert_frames("705#00 " TYPE);
    fixture_send(bench, "000#8105");
    fixture_send(bench, READ_TYPE);
    node_power(bench->nodes[0], false);
    node_power(bench->nodes[0], true);
    fixture_run(bench, 10);
    assert_frames("705#00");
}
END_TEST

START_TEST(a_bench_cannot_ask_for_what_the_device_lacks)
{
    static const char *const cases[][2] = {{"self-start: true", "no 1F80h"},
                                           {"program-download: {size: 9}", "needs 1F50h"},
                                           {"program-download: {size: 1048577}", "1048576"}};
    const char *message = fixture_bench_error(
        arena_printf(fixture_arena(), "nodes: {n: {device: generic-io, id: 5, %s}}", cases[_i][0]));

    ck_assert_msg(strstr(message, cases[_i][1]), "%s", message);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_boot_up_comes_after_the_boot_time, 0, COUNT_OF(boots));
    tcase_add_test(tests, a_boot_time_of_zero_and_a_script_boot_at_once);
    tcase_add_test(tests, requests_behind_the_reset_are_served_in_order_after_the_boot_up);
    tcase_add_test(tests, only_so_many_wait_and_none_through_a_power_cycle);
    tcase_add_loop_test(tests, a_bench_cannot_ask_for_what_the_device_lacks, 0, 3);
}
