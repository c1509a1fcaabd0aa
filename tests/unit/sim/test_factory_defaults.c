/* A configuration tool downloads a whole parameter set in index order, defaults included. */
#include <string.h>

#include "cohil/sim/bench.h"
#include "cohil/sim/node.h"
#include "fixture.h"

enum { FIRST_MANUFACTURER_INDEX = 0x2000 };

static const char *const controllers[] = {"ax020411", "ax020506", "ax021901", "ax030501",
                                          "ax030901"};

/* What the manuals allow only once 5550h is 0, or only in the operational state. */
static const struct {
    const char *device;
    uint16_t index;
    enum od_abort code;
} refusals[] = {
    {"ax020411", 0x2102, OD_ABORT_READ_ONLY}, {"ax030901", 0x2102, OD_ABORT_READ_ONLY},
    {"ax030501", 0x3F52, OD_ABORT_STATE},     {"ax030501", 0x4F50, OD_ABORT_STATE},
    {"ax030501", 0x6F52, OD_ABORT_STATE},     {"ax030501", 0x7F50, OD_ABORT_STATE},
};

static enum od_abort expected_answer(const char *device, const struct od_entry *entry)
{
    for (size_t i = 0; i < COUNT_OF(refusals); i++) {
        if (strcmp(refusals[i].device, device) == 0 && refusals[i].index == entry->object->index)
            return refusals[i].code;
    }
    return OD_OK;
}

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
        enum od_abort code;

        if (!od_is_writable(entry))
            continue;
        code = od_write(od, &write);
        ck_assert_msg(code == expected_answer(controllers[_i], entry),
                      "%s answers its default for %s with %08Xh: %s", controllers[_i],
                      od_address_format(entry).text, (unsigned)code, why.text);
        written++;
    }
    ck_assert_uint_gt(written, 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_fresh_node_takes_each_of_its_defaults, 0, COUNT_OF(controllers));
}
