#include <stdio.h>

#include "fixture.h"

#define NODE(name, id, keys) "  " name ": {device: generic-io, id: " #id ", " keys "}\n"
#define PACED "buses: {can0: {bit-rate: 125 kbit/s, pacing: true}}\n"
#define READ_TYPE(id) "60" #id "#4000100000000000"
#define TYPE(id) "58" #id "#4300100091010F00"

/* Everything on the bus, as "FRAME@MICROSECONDS" since listening began. */
static struct {
    char text[512];
    uint64_t since_us;
    struct bench_listener listener;
} heard;

static void hear(void *context, const struct bus_event *event)
{
    const size_t used = strlen(heard.text);

    (void)context;
    snprintf(heard.text + used, sizeof(heard.text) - used, "%s%s@%u", used > 0 ? " " : "",
             frame_format(&event->frame).text, (unsigned)(event->time_us - heard.since_us));
}

static struct bench *booted(const char *yaml)
{
    struct bench *bench = fixture_bench(yaml);

    fixture_run(bench, 10);
    fixture_frames();
    heard.since_us = bench->now_ms * 1000;
    heard.listener.frame = hear;
    bench_listen(bench, &heard.listener);
    return bench;
}

START_TEST(a_request_is_answered_at_once_and_only_on_its_bus)
{
    struct bench *bench = booted("buses: {a: , b: }\nnodes:\n" NODE("x", 1, "") NODE("y", 2, "")
                                     NODE("z", 1, "bus: b"));

    fixture_send(bench, READ_TYPE(1));
    ck_assert_str_eq(heard.text, READ_TYPE(1) "@0 " TYPE(1) "@0");
    ck_assert_uint_eq(bench->buses[0]->stats.frames_rx, 1);
    ck_assert_uint_eq(bench->buses[0]->stats.frames_tx, 3);
    fixture_send(bench, "00000601#4000100000000000");
    assert_frames(TYPE(1));
}
END_TEST

START_TEST(nodes_hear_each_other_on_a_changed_identifier)
{
    struct bench *bench = booted("nodes:\n" NODE("x", 1, "pins: {di3: on}") NODE("y", 2, ""));

    fixture_send(bench, "602#2300140102020080");
    fixture_send(bench, "602#2300140181010000");
    fixture_send(bench, "000#0100");
    fixture_run(bench, 1);
    ck_assert_uint_eq(od_bits(&bench->nodes[1]->od,
                              fixture_entry(&bench->nodes[1]->device->dictionary, "6200.01")),
                      4);
}
END_TEST

static void send_on_request(void *context, const struct bus_event *event)
{
    if (event->frame.id == 0x601)
        fixture_send(context, "123#");
}

START_TEST(a_listener_sends_behind_the_frame_it_hears)
{
    struct bench *bench = booted("nodes:\n" NODE("x", 1, ""));
    struct bench_listener sender = {.frame = send_on_request, .context = bench};

    bench_unlisten(bench, &heard.listener);
    bench_listen(bench, &sender);
    bench_listen(bench, &heard.listener);
    fixture_send(bench, READ_TYPE(1));
    ck_assert_str_eq(heard.text, READ_TYPE(1) "@0 123#@0 " TYPE(1) "@0");
}
END_TEST

START_TEST(a_node_at_another_bit_rate_is_deaf_and_mute)
{
    struct bench *bench = booted("buses: {can0: {bit-rate: 250 kbit/s}}\nnodes:\n" NODE("x", 1, "")
                                     NODE("y", 2, "bit-rate: 500 kbit/s"));
    const char *warnings = fixture_warnings();

    assert_contains(warnings, "y is set to 500 kbit/s, so it is deaf and mute on can0");
    fixture_send(bench, READ_TYPE(1));
    fixture_send(bench, READ_TYPE(2));
    assert_frames(TYPE(1));
    bus_set_bit_rate(bench->buses[0], 500000);
    fixture_send(bench, READ_TYPE(1));
    fixture_send(bench, READ_TYPE(2));
    assert_frames(TYPE(2));
}
END_TEST

/* A bit takes 8 us. An empty frame has 47 bits, or 67 if extended, and each byte adds 8. */
START_TEST(paced_frames_arbitrate_and_take_their_time)
{
    struct bench *bench = booted(PACED);

    fixture_send(bench, "300#01");
    fixture_send(bench, "08000000#");
    fixture_send(bench, "200#R");
    fixture_send(bench, "300#02");
    fixture_send(bench, "200#");
    ck_assert_str_eq(heard.text, "");
    fixture_run(bench, 1);
    ck_assert_str_eq(heard.text, "200#@376 200#R@752");
    fixture_send(bench, "001#");
    fixture_run(bench, 2);
    ck_assert_str_eq(heard.text,
                     "200#@376 200#R@752 08000000#@1288 001#@1664 300#01@2104 300#02@2544");
}
END_TEST

START_TEST(a_paced_answer_follows_its_request)
{
    struct bench *bench = booted(PACED "nodes:\n" NODE("x", 1, ""));

    fixture_send(bench, READ_TYPE(1));
    fixture_run(bench, 2);
    ck_assert_str_eq(heard.text, READ_TYPE(1) "@888 " TYPE(1) "@1776");
}
END_TEST

START_TEST(nothing_of_a_node_overtakes_its_boot_up)
{
    struct bench *bench = fixture_bench(PACED "nodes:\n" NODE("x", 1, "objects: {5555: 1}"));

    fixture_run(bench, 10);
    assert_frames("701#00 181#0000 281#0000000000000000");
}
END_TEST

START_TEST(the_load_is_that_of_the_last_second)
{
    struct bench *bench = booted("nodes:\n" NODE("x", 1, "objects: {1017: 10}"));

    fixture_run(bench, 2000);
    ck_assert_double_eq_tol(bench->buses[0]->stats.load, 100 * (100 * 55.0) / 125000, 1e-9);
    bench->buses[0]->faults = (struct bus_faults){.background_load = 40, .background_id = 0x7F0};
    fixture_run(bench, 1000);
    ck_assert_double_eq_tol(bench->buses[0]->stats.load, 44.4, 0.1);
    ck_assert(*fixture_warnings() == '\0');
}
END_TEST

START_TEST(an_overload_is_reported_once_and_a_full_queue_drops)
{
    struct bench *bench = booted(PACED);
    const char *warnings;

    for (int i = 0; i < 16384 + 5; i++)
        fixture_send(bench, "100#0011223344556677");
    ck_assert_uint_eq(bench->buses[0]->stats.frames_dropped, 5);
    fixture_run(bench, 3000);
    warnings = fixture_warnings();
    ck_assert_str_eq(warnings,
                     "can0 is overloaded: its frames take 99 % of the time at 125 kbit/s\n");
}
END_TEST

START_TEST(a_master_that_waits_for_each_answer_overloads_nothing)
{
    static const char *const requests[] = {READ_TYPE(1), "701#R", "7E5#5E00000000000000"};
    struct bench *bench =
        booted("buses: {can0: {bit-rate: 125 kbit/s}}\nnodes:\n" NODE("x", 1, ""));

    bench_unlisten(bench, &heard.listener);
    fixture_send(bench, "7E5#0401000000000000");
    for (int ms = 0; ms < 1100; ms++) {
        for (int i = 0; i < 5; i++)
            fixture_send(bench, requests[_i]);
        fixture_run(bench, 1);
        fixture_frames();
    }
    ck_assert_double_gt(bench->buses[0]->stats.load, 400);
    ck_assert(*fixture_warnings() == '\0');
}
END_TEST

/* Two TPDOs in each millisecond are more than 125 kbit/s can carry. */
static const char *warnings_while_values_move(const char *bench_text)
{
    struct bench *bench = booted(bench_text);
    struct od *od = &bench->nodes[0]->od;

    bench_unlisten(bench, &heard.listener);
    fixture_send(bench, "000#0101");
    for (unsigned ms = 0; ms < 2500; ms++) {
        od_store_bits(od, fixture_entry(od->dictionary, "2006"), ms);
        fixture_run(bench, 1);
        fixture_frames();
    }
    return fixture_warnings();
}

#define MOVING                                                                                     \
    "objects: {1802.02: 255, 1A02.01: 0x20060010, 1A02.00: 1, 1802.01: 0x381, "                    \
    "1803.02: 255, 1A03.01: 0x20060010, 1A03.00: 1, 1803.01: 0x481}"

START_TEST(an_overload_by_changing_values_names_the_key_that_ends_it)
{
    const char *warnings = warnings_while_values_move("nodes:\n" NODE("x", 1, MOVING));

    ck_assert_msg(strstr(warnings, "; x sends a TPDO at each change") &&
                      strstr(warnings, "`tpdo-on-change: false`"),
                  "%s", warnings);
    warnings =
        warnings_while_values_move("nodes:\n" NODE("x", 1, MOVING ", tpdo-on-change: false"));
    ck_assert_str_eq(warnings, "");
}
END_TEST

START_TEST(two_senders_on_one_identifier_are_reported_once)
{
    struct bench *bench = booted("nodes:\n" NODE("x", 1, "objects: {1800.05: 10}") NODE(
        "y", 2, "objects: {1802.01: 0x80000181, 1A02.01: 0x20050008, 1A02.00: 1}"));
    const char *warnings;

    fixture_send(bench, "602#2302180181010000");
    fixture_send(bench, "602#2B0218050A000000");
    fixture_send(bench, "000#0100");
    fixture_run(bench, 100);
    warnings = fixture_warnings();
    ck_assert_str_eq(warnings, "can0: x and y both send on identifier 181h\n");
}
END_TEST

/* Each takes the other's answer for a request, and an upload's answer reads as another upload. */
START_TEST(nodes_that_answer_each_other_cannot_stall_the_bench)
{
    struct bench *bench =
        booted("nodes:\n" NODE("x", 1, "objects: {1201.01: 0x6A1, 1201.02: 0x6A2}")
                   NODE("y", 2, "objects: {1201.01: 0x6A2, 1201.02: 0x6A1}"));
    const char *warnings;

    fixture_send(bench, "6A1#4000100000000000");
    warnings = fixture_warnings();
    assert_contains(warnings, "nodes answer each other without end");
    ck_assert_uint_eq(bench->buses[0]->stats.frames_dropped, 1);
}
END_TEST

START_TEST(faults_lose_and_delay_the_frames_they_match)
{
    struct bench *bench = booted("{}");

    bench->buses[0]->faults = (struct bus_faults){.lose = {.left = 1, .probability = 1},
                                                  .lose_pattern = {"1..#*"},
                                                  .delay = CHANCE_ALWAYS,
                                                  .delay_pattern = {"200#*"},
                                                  .delay_ms = 3};
    fixture_send(bench, "200#");
    fixture_send(bench, "100#01");
    fixture_send(bench, "100#02");
    fixture_run(bench, 5);
    ck_assert_str_eq(heard.text, "100#02@0 200#@3000");
    ck_assert_uint_eq(bench->buses[0]->stats.frames_lost, 1);
}
END_TEST

START_TEST(a_cut_bus_parts_the_nodes_from_the_outside_only)
{
    struct bench *bench = booted("nodes:\n" NODE("x", 1, "objects: {1017: 5}")
                                     NODE("y", 2, "objects: {1016.01: 0x0001000A}"));

    bench->buses[0]->faults.cut = true;
    fixture_send(bench, "000#0100");
    fixture_run(bench, 100);
    ck_assert_str_eq(heard.text, "000#0100@0");
    ck_assert_int_eq(bench->nodes[0]->status->state, NMT_PRE_OPERATIONAL);
    ck_assert_uint_eq(bench->nodes[1]->status->errors, 0);
    bench->nodes[0]->cut = true;
    fixture_run(bench, 20);
    ck_assert_uint_eq(bench->nodes[1]->status->errors, 1);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_request_is_answered_at_once_and_only_on_its_bus);
    tcase_add_test(tests, nodes_hear_each_other_on_a_changed_identifier);
    tcase_add_test(tests, a_listener_sends_behind_the_frame_it_hears);
    tcase_add_test(tests, a_node_at_another_bit_rate_is_deaf_and_mute);
    tcase_add_test(tests, paced_frames_arbitrate_and_take_their_time);
    tcase_add_test(tests, a_paced_answer_follows_its_request);
    tcase_add_test(tests, nothing_of_a_node_overtakes_its_boot_up);
    tcase_add_test(tests, the_load_is_that_of_the_last_second);
    tcase_add_test(tests, an_overload_is_reported_once_and_a_full_queue_drops);
    tcase_add_loop_test(tests, a_master_that_waits_for_each_answer_overloads_nothing, 0, 3);
    tcase_add_test(tests, an_overload_by_changing_values_names_the_key_that_ends_it);
    tcase_add_test(tests, two_senders_on_one_identifier_are_reported_once);
    tcase_add_test(tests, nodes_that_answer_each_other_cannot_stall_the_bench);
    tcase_add_test(tests, faults_lose_and_delay_the_frames_they_match);
    tcase_add_test(tests, a_cut_bus_parts_the_nodes_from_the_outside_only);
}
