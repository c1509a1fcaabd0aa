#include "plant/rig.h"

static const char base[] =
    "version: 1\n"
    "names: {lever: io.ai1}\n"
    "nodes:\n"
    "  io:\n"
    "    device: own.yaml\n"
    "    id: 1\n"
    "    objects: {1017: 100, 100C: 7}\n"
    "    pins:\n"
    "      ai1: {from: lift.position, map: {0 m: 0 V, 1 m: 10 V}}\n"
    "      ai2: {csv: trace.csv}\n"
    "  for n in 1..2:\n"
    "    spare<n>: {device: generic-io, id: <n+1>}\n"
    "models:\n"
    "  lift: {cylinder: {flow: 0 L/s, bore: 63 mm, stroke: 800 mm, initial: 200 mm}}\n"
    "faults: {io.ai3: {kind: offset, by: 1 V}}\n";

/* The text's own places are in another folder than the base. */
static const char *over(const char *text)
{
    fixture_file("own.yaml", "version: 1\ntitle: Own\nextends: generic-io\n");
    fixture_file("trace.csv", "t [s],u [V]\n0,3\n1,3\n");
    return arena_printf(fixture_arena(), "extends: %s\n%s\n", fixture_file("base.yaml", base),
                        text);
}

static const struct {
    const char *text, *signal;
    double value;
} changes[] = {
    {"", "io.ai2", 3},
    {"nodes:", "lever", 2},
    {"models: {lift: {cylinder: {initial: 500 mm}}}", "lever", 5},
    {"models: {lift: {cylinder: {initial: }}}", "lever", 0},
    {"nodes: {io: {objects: {1017: 50}}}", "io.1017", 50},
    {"nodes: {io: {objects: {1017: 50}}}", "io.100C", 7},
    {"nodes: {io: {objects: {0x1017: 50}}}", "io.1017", 50},
    {"nodes: {io: {objects: [{1017: 60}]}}", "io.100C", 7},
    {"nodes: {io: {pins: {ai1: {map: {1 m: 5 V}}}}}", "lever", 1},
    {"nodes: {io: {pins: {ai1: {map: {100 mm: 1 V, 300 mm: 8 V}}}}}", "lever", 4.5},
    {"nodes: {io: {pins: {ai1: {step: {from: 6 V, to: 0 V, at: 1 s}}}}}", "lever", 6},
    {"nodes: {io: {pins: {ai1: {threshold: {at: 0 m, above: 9 V, below: 0 V}}}}}", "lever", 9},
    {"nodes: {spare2: {objects: {1017: 20}}}", "spare2.1017", 20},
    {"nodes: {io: {pins: {ai1: }}}\nmodels: {lift: {tank: {capacity: 1 L}}}", "lift.level", 0},
    {"faults: {io.ai3: {by: 2 V}}", "io.ai3", 2},
    {"faults: {io.ai3: {kind: stuck, value: 4 V}}", "io.ai3", 4},
};

START_TEST(a_bench_changes_only_what_it_says)
{
    struct bench *bench = fixture_bench(over(changes[_i].text));

    fixture_run(bench, 2);
    assert_signal(bench, changes[_i].signal, changes[_i].value);
}
END_TEST

START_TEST(nothing_after_a_key_removes_it)
{
    struct bench *bench = fixture_bench(over("nodes: {spare1: }"));

    ck_assert_uint_eq(bench->node_count, 2);
    ck_assert_ptr_null(bench_find_node(bench, "spare1"));
}
END_TEST

static const char *error_of(const char *file)
{
    return fixture_bench_error(arena_printf(fixture_arena(), "extends: %s", file));
}

START_TEST(a_bad_parent_is_named)
{
    const char *message;

    fixture_file("b.yaml", "version: 1\nextends: ./a.yaml\n");
    message = error_of(fixture_file("a.yaml", "version: 1\nextends: b.yaml\n"));
    assert_contains(message, "b.yaml:2:10: 'extends' goes in a circle");
    message = error_of("missing.yaml");
    assert_contains(message, "test.yaml:1:10: cannot read the bench missing.yaml");
    message = error_of(fixture_file("c.yaml", "version: 1\nnodes: {n: {device: generic-io}}\n"));
    assert_contains(message, "c.yaml:2:");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_bench_changes_only_what_it_says, 0, COUNT_OF(changes));
    tcase_add_test(tests, nothing_after_a_key_removes_it);
    tcase_add_test(tests, a_bad_parent_is_named);
}
