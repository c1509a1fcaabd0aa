#include "fixture.h"

#define IO(keys) "nodes: {io: {device: generic-io, id: 5, " keys "}}"

static uint64_t value_of(const struct node *node, const char *address)
{
    return od_bits(&node->od, fixture_entry(&node->device->dictionary, address));
}

static void reset_node(struct bench *bench)
{
    fixture_send(bench, "000#8100");
    fixture_run(bench, 2);
}

START_TEST(objects_count_as_saved_and_identity_stays)
{
    struct bench *bench = fixture_bench(IO("objects: {1017: 100, 1018.04: 77}"));
    const struct node *node = bench->nodes[0];

    fixture_run(bench, 1);
    fixture_send(bench, "605#2B171000C8000000");
    ck_assert_uint_eq(value_of(node, "1017"), 200);
    reset_node(bench);
    ck_assert_uint_eq(value_of(node, "1017"), 100);
    fixture_send(bench, "605#231110016C6F6164");
    reset_node(bench);
    ck_assert_uint_eq(value_of(node, "1017"), 0);
    ck_assert_uint_eq(value_of(node, "1018.04"), 77);
}
END_TEST

START_TEST(a_list_of_objects_remaps_in_order)
{
    struct bench *bench = fixture_bench(
        IO("objects: [{1800.01: 0x80000185, 1A00.00: 0, 1A00.01: 0x20060010, 2006: 0x1234},"
           " {1A00.00: 1, 1800.01: 0x185}]"));

    fixture_run(bench, 1);
    assert_frames("705#00");
    fixture_send(bench, "000#0100");
    fixture_run(bench, 1);
    assert_frames("185#3412 285#0000000000000000");
}
END_TEST

START_TEST(names_and_keys_take_any_letter_case)
{
    struct bench *bench = fixture_bench("Buses: {A: , b: }\nNODES:\n"
                                        "  Io: {Device: GENERIC-IO, ID: 0x10, Bus: B, "
                                        "Pins: {AI1: 2.5v}}");

    fixture_run(bench, 1);
    ck_assert_ptr_eq(bench_find_node(bench, "iO")->bus, bench->buses[1]);
    ck_assert_uint_eq(value_of(bench->nodes[0], "6401.01"), 2500);
    assert_frames("710#00");
}
END_TEST

START_TEST(loops_make_nodes_that_share_their_device)
{
    struct bench *bench =
        fixture_bench("nodes:\n  for n in 1..3:\n    io<n>: {device: generic-io, id: <n+9>}");

    fixture_run(bench, 1);
    assert_frames("70A#00 70B#00 70C#00");
    ck_assert_ptr_eq(bench_find_node(bench, "io3")->device, bench->nodes[0]->device);
}
END_TEST

START_TEST(a_strict_bench_ignores_an_nmt_frame_of_the_wrong_length)
{
    struct bench *bench = fixture_bench("strict: true\nnodes:\n"
                                        "  a: {device: generic-io, id: 1}\n"
                                        "  b: {device: generic-io, id: 2, strict: false}");

    fixture_run(bench, 1);
    fixture_send(bench, "000#0100000000000000");
    ck_assert_int_eq(bench->nodes[0]->status->state, NMT_PRE_OPERATIONAL);
    ck_assert_int_eq(bench->nodes[1]->status->state, NMT_OPERATIONAL);
}
END_TEST

START_TEST(drive_and_faults_act_from_the_start)
{
    struct bench *bench = fixture_bench(IO("pins: {ai1: 2 V, ai2: 3 V}, drive: {2003: {from: "
                                           "io.6401.01}}") "\n"
                                                           "faults: {io.ai2: short-to-ground}");

    fixture_run(bench, 3);
    ck_assert_uint_eq(value_of(bench->nodes[0], "2003"), 2000);
    ck_assert_uint_eq(value_of(bench->nodes[0], "6401.02"), 0);
}
END_TEST

START_TEST(the_command_line_adds_nodes_and_overrides_the_seed)
{
    const char *const nodes[] = {"generic-io@7-9", "generic-io@none", "generic-io@255"};
    struct bench_request request = {
        .doc = fixture_doc("{seed: 3, buses: {x: {socketcan: vcan1}, y: }}"),
        .nodes = nodes,
        .node_count = COUNT_OF(nodes),
        .has_seed = _i == 1,
        .seed = 4};
    struct loaded_bench loaded;
    struct error error;
    struct bench *bench;

    ck_assert_msg(bench_load(&request, &loaded, &error), "%s", error.text);
    bench = loaded.bench;
    ck_assert_uint_eq(bench->seed, request.has_seed ? 4 : 3);
    ck_assert_uint_eq(bench->buses[0]->node_count, 5);
    ck_assert_uint_eq(canopen_id(bench_find_node(bench, "n9")->canopen), 9);
    ck_assert_uint_eq(canopen_id(bench_find_node(bench, "new2")->canopen), CANOPEN_NO_ID);
    ck_assert_uint_ne(value_of(bench->nodes[3], "1018.04"), value_of(bench->nodes[4], "1018.04"));
    ck_assert_str_eq(loaded.attachments[0].socketcan, "vcan1");
    ck_assert_ptr_null(loaded.attachments[1].socketcan);
    bench_destroy(bench);
}
END_TEST

static const struct {
    const char *given, *message;
} bad_options[] =
    {
        {"generic-io", "--node generic-io: expected DEVICE@ID"},
        {"generic-io@", "a node id is from 1 to 127"},
        {"generic-io@0", "a node id is from 1 to 127"},
        {"generic-io@120-128", "not '128'"},
        {"generic-io@9-7", "goes upwards"},
        {"generic-io@1-255", "goes upwards"},
        {"generic-i0@1", "'generic-io'"},
},
  bad_files[] = {
      {"node: {}", "test.yaml:1:1: unknown key 'node'; did you mean 'nodes'?"},
      {"steps: []", "this is a scenario"},
      {"objects: {}", "this is a device file"},
      {"seed: -1", "a seed is a whole number"},
      {"buses: {a: {bit-rate: 250}}", "test.yaml:1:23:"},
      {"buses: {a: {bit-rate: 2 Mbit/s}}", "from 10 kbit/s to 1 Mbit/s"},
      {"buses: {a: {socketcan: a-name-of-16-byte}}", "1 to 15 characters"},
      {"buses: {a: {restart: 1 s}}", "needs 'configure: true'"},
      {"buses: {a b: }", "cannot hold a space"},
      {"buses:\n  for n in 1..65:\n    b<n>:", "at most 64 buses"},
      {"nodes: {io: {device: generic-io}}", "'id' is missing"},
      {"nodes: {io: {device: generic-io, id: 128}}", "test.yaml:1:38: a node id is from 1 to 127"},
      {"nodes: {a.b: {device: generic-io, id: 1}}", "holds a dot"},
      {"nodes: {CAN0: {device: generic-io, id: 1}}", "already taken"},
      {"nodes: {a: {device: generic-io, id: 1}, b: {device: generic-io, id: 1}}",
       "id 1 on can0 is already taken by a"},
      {IO("bus: can1"), "did you mean 'can0'?"},
      {IO("bit-rate: 33 kbit/s"), "generic-io cannot run at 33 kbit/s"},
      {IO("objects: {2100: 101}"), "06090031"},
      {IO("objects: {6401.01: 1}"), "io.6401.01 refuses 1"},
      {IO("objects: {1A00.01: 0x20060010}"), "io.1A00.01 refuses"},
      {IO("objects: {1021: 1}"), "no object 1021"},
      {IO("objects: {6426.1: 1}"), "test.yaml:1:51:"},
      {IO("objects: {2003: {from: io.ai1}}"), "a source goes under 'drive'"},
      {IO("pins: {ai5: 1 V}"), "unknown pin 'ai5'"},
};

START_TEST(bad_node_options_are_refused)
{
    const struct bench_request request = {.nodes = &bad_options[_i].given, .node_count = 1};
    struct loaded_bench loaded;
    struct error error;

    ck_assert(!bench_load(&request, &loaded, &error));
    assert_contains(error.text, bad_options[_i].message);
}
END_TEST

START_TEST(bad_files_are_refused_with_the_cause)
{
    const char *message = fixture_bench_error(bad_files[_i].given);

    assert_contains(message, bad_files[_i].message);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, objects_count_as_saved_and_identity_stays);
    tcase_add_test(tests, a_list_of_objects_remaps_in_order);
    tcase_add_test(tests, names_and_keys_take_any_letter_case);
    tcase_add_test(tests, loops_make_nodes_that_share_their_device);
    tcase_add_test(tests, a_strict_bench_ignores_an_nmt_frame_of_the_wrong_length);
    tcase_add_test(tests, drive_and_faults_act_from_the_start);
    tcase_add_loop_test(tests, the_command_line_adds_nodes_and_overrides_the_seed, 0, 2);
    tcase_add_loop_test(tests, bad_node_options_are_refused, 0, COUNT_OF(bad_options));
    tcase_add_loop_test(tests, bad_files_are_refused_with_the_cause, 0, COUNT_OF(bad_files));
}
