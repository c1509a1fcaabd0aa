/* A configuration tool downloads a whole parameter set in index order, defaults included. */
#include "cohil/sim/bench.h"
#include "cohil/sim/node.h"
#include "fixture.h"

enum { FIRST_MANUFACTURER_INDEX = 0x2000 };

static const char *const controllers[] = {"ax020411", "ax020506", "ax021901", "ax030501",
                                          "ax030901"};

static struct od *fresh_dictionary(const char *device)
{
    struct bench *bench = fixture_bench(
        arena_printf(fixture_arena(), "{version: 1, nodes: {n: {device: %s, id: 10}}}", device));

    fixture_run(bench, 1);
    return &bench->nodes[0]->od;
}

START_TEST(a_fresh_node_takes_each_of_its_defaults)
{
    struct od *od = fresh_dictionary(controllers[_i]);
    size_t written = 0;

    for (const struct od_entry *entry = od_first(od->dictionary, FIRST_MANUFACTURER_INDEX); entry;
         entry = od_next(od->dictionary, entry)) {
        struct error why = {0};
        struct od_write write = {
            .entry = entry, .value = od_default(od, entry), .origin = OD_FROM_SDO, .why = &why};

        if (!od_is_writable(entry))
            continue;
        ck_assert_msg(od_write(od, &write) == OD_OK, "%s refuses its default for %s: %s",
                      controllers[_i], od_address_format(entry).text, why.text);
        written++;
    }
    ck_assert_uint_gt(written, 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_fresh_node_takes_each_of_its_defaults, 0, COUNT_OF(controllers));
}
