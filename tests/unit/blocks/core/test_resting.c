/*
 * Blocks skip their work while their inputs stay the same, and a refresh wakes them all. Neither
 * may show: of two nodes that are treated alike, at random, one is refreshed in every millisecond.
 * A quiet spell lets the other come to rest as a whole.
 */
#include "cohil/base/random.h"
#include "cohil/sim/bench.h"
#include "cohil/sim/node.h"
#include "fixture.h"

enum {
    FIRST_SETTING = 0x2000,
    OUTPUT_TYPE = 0x6310,
    TWINS = 2,
    SEEDS = 8,
    RUN_MS = 1500,
    QUIET_FROM_MS = 700,
    QUIET_UNTIL_MS = 1100,
    SMALL = 14, /* covers the sources and modes, and keeps times and scales short */
};

static const char *const devices[] = {"ax021901", "ax020411"};

struct twins {
    struct bench *bench;
    struct random random;
    const struct od_entry **settings, **commands;
    size_t setting_count, command_count;
};

static size_t pick(struct twins *twins, size_t count)
{
    return random_next(&twins->random) % count;
}

static double pick_value(struct twins *twins, const struct od_entry *entry)
{
    static const double types[] = {0, 10, 20, 20, 40, 1000, 1000, 1020};

    if (entry->index == OUTPUT_TYPE)
        return types[pick(twins, COUNT_OF(types))];
    return (double)pick(twins, pick(twins, 2) ? SMALL : 3);
}

/* Many values are refused, by both nodes. */
static void write_both(struct twins *twins, const struct od_entry *entry)
{
    const uint64_t bits = od_from_number(entry->type, pick_value(twins, entry));

    for (size_t i = 0; i < TWINS; i++) {
        struct od_write write = {.entry = entry, .value.bits = bits, .origin = OD_FROM_SDO};

        od_write(&twins->bench->nodes[i]->od, &write);
    }
}

static void move_an_input(struct twins *twins)
{
    static const double volts[] = {0, 0.002, 0.007, 0.012, 2.5, 5};
    const size_t index = pick(twins, twins->bench->nodes[0]->device->pins.count);
    const double level = volts[pick(twins, COUNT_OF(volts))];

    for (size_t i = 0; i < TWINS; i++) {
        struct pin *pin = &twins->bench->nodes[i]->pins[index];

        if (pin->spec->role == PIN_INPUT)
            pin_set(pin, PIN_VOLTAGE, level);
    }
}

static void list_entries(struct twins *twins)
{
    const struct od_dictionary *dictionary = twins->bench->nodes[0]->od.dictionary;
    size_t count = 0;

    for (const struct od_entry *entry = od_first(dictionary, FIRST_SETTING); entry;
         entry = od_next(dictionary, entry))
        count++;
    twins->settings = ARENA_ARRAY(fixture_arena(), const struct od_entry *, count);
    twins->commands = ARENA_ARRAY(fixture_arena(), const struct od_entry *, count);
    for (const struct od_entry *entry = od_first(dictionary, FIRST_SETTING); entry;
         entry = od_next(dictionary, entry)) {
        if (od_is_writable(entry) && entry->live)
            twins->commands[twins->command_count++] = entry;
        else if (od_is_writable(entry))
            twins->settings[twins->setting_count++] = entry;
    }
}

static void disturb(struct twins *twins)
{
    if (pick(twins, 2) == 0)
        write_both(twins, twins->commands[pick(twins, twins->command_count)]);
    if (pick(twins, 4) == 0)
        move_an_input(twins);
    if (pick(twins, 100) == 0)
        write_both(twins, twins->settings[pick(twins, twins->setting_count)]);
    if (pick(twins, 50) == 0)
        fixture_send(twins->bench, pick(twins, 8) ? "000#0100" : "000#8000");
}

/* Returns a sum of what the blocks have computed. */
static double assert_alike(const struct bench *bench, unsigned ms)
{
    const struct node *resting = bench->nodes[0], *woken = bench->nodes[1];
    double sum = 0;

    for (const struct od_entry *entry = od_first(resting->od.dictionary, FIRST_SETTING); entry;
         entry = od_next(resting->od.dictionary, entry)) {
        if (!entry->tpdo || !entry->computed)
            continue;
        if (od_bits(&resting->od, entry) != od_bits(&woken->od, entry))
            ck_abort_msg("after %u ms, %s is %g at rest and %g when refreshed", ms,
                         od_address_format(entry).text, od_number(&resting->od, entry),
                         od_number(&woken->od, entry));
        sum += od_number(&resting->od, entry);
    }
    for (size_t i = 0; i < resting->device->pins.count; i++)
        if (resting->pins[i].value[PIN_CURRENT] != woken->pins[i].value[PIN_CURRENT])
            ck_abort_msg("after %u ms, the currents of %s differ", ms, resting->pins[i].spec->name);
    return sum;
}

START_TEST(resting_and_refreshing_change_no_result)
{
    const char *device = devices[_i / SEEDS];
    struct twins twins = {
        .bench = fixture_bench(arena_printf(
            fixture_arena(), "nodes: {a: {device: %s, id: 10}, b: {device: %s, id: 20}}", device,
            device)),
        .random = random_stream(_i, device),
    };
    unsigned changes = 0;
    double before = 0;

    fixture_run(twins.bench, 1);
    list_entries(&twins);
    for (size_t i = 0; i < 3 * twins.setting_count; i++)
        write_both(&twins, twins.settings[i % twins.setting_count]);
    fixture_send(twins.bench, "000#0100");
    for (unsigned ms = 1; ms <= RUN_MS; ms++) {
        double now;

        if (ms < QUIET_FROM_MS || ms > QUIET_UNTIL_MS)
            disturb(&twins);
        twins.bench->nodes[1]->od.revision++;
        fixture_run(twins.bench, 1);
        now = assert_alike(twins.bench, ms);
        changes += now != before;
        before = now;
    }
    ck_assert_uint_gt(changes, RUN_MS / 100);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, resting_and_refreshing_change_no_result, 0,
                        COUNT_OF(devices) * SEEDS);
}
