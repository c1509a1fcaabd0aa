#include "fixture.h"

static uint64_t default_of(const struct od_dictionary *dictionary, const char *address)
{
    return fixture_entry(dictionary, address)->initial.bits;
}

START_TEST(a_variable_has_the_documented_defaults)
{
    const struct od_entry *entry =
        fixture_entry(fixture_dictionary("{2000: {name: Gain, type: i16}}"), "2000");

    ck_assert_str_eq(entry->name, "Gain");
    ck_assert(entry->type == OD_I16 && entry->access == OD_RW);
    ck_assert(entry->object->shape == OD_VARIABLE);
    ck_assert(!entry->tpdo && !entry->rpdo && !entry->live && !entry->plus_node_id);
    ck_assert(entry->initial.bits == 0 && entry->span_count == 0);
}
END_TEST

START_TEST(subs_amend_the_entries_of_an_array)
{
    const struct od_dictionary *od =
        fixture_dictionary("{2000: {name: A, type: u8, count: 3, default: [4, 5, 6], range: [1, 9],"
                           " subs: {03: {name: Last, values: {7..8: high, 6: low}}}}}");
    const struct od_entry *last = fixture_entry(od, "2000.03");

    ck_assert(last->object->shape == OD_ARRAY);
    ck_assert(default_of(od, "2000.00") == 3 && fixture_entry(od, "2000.00")->access == OD_RO);
    ck_assert(default_of(od, "2000.02") == 5 && last->initial.bits == 6);
    ck_assert_str_eq(fixture_entry(od, "2000.02")->name, "A 2");
    ck_assert_uint_eq(fixture_entry(od, "2000.02")->spans[0].high, 9);
    ck_assert_str_eq(last->name, "Last");
    ck_assert(last->span_count == 2 && last->spans[0].low == 6);
    ck_assert_str_eq(od_label(last, 8), "high");
}
END_TEST

START_TEST(a_record_has_only_the_entries_it_lists)
{
    const struct od_dictionary *od =
        fixture_dictionary("{2000: {name: R, subs: {01: {type: u32, default: $NODEID+0x180},"
                           " 0F..10: {type: string, default: hi, size: 4}}}}");

    ck_assert(od_find_object(od, 0x2000)->shape == OD_RECORD);
    ck_assert_uint_eq(od_find_object(od, 0x2000)->count, 4);
    ck_assert_uint_eq(default_of(od, "2000.00"), 16);
    ck_assert(fixture_entry(od, "2000.01")->plus_node_id && default_of(od, "2000.01") == 0x180);
    ck_assert_uint_eq(fixture_entry(od, "2000.10")->capacity, 4);
    ck_assert_mem_eq(fixture_entry(od, "2000.0F")->initial.bytes, "hi", 2);
}
END_TEST

START_TEST(a_default_outside_its_limits_gets_a_warning)
{
    const char *warnings;

    fixture_dictionary("{2000: {name: A, type: i8, count: 2, default: [-1, 4], range: [0, 4]}}");
    warnings = fixture_warnings();
    assert_contains(warnings, "test.yaml:1:58: the default of 2000.01, -1, is outside its limits");
    ck_assert_ptr_null(strstr(warnings, "2000.02"));
}
END_TEST

START_TEST(pdos_stand_for_two_records)
{
    const struct od_dictionary *od =
        &fixture_device("objects:\n"
                        "  2000: {name: A, type: i16, count: 2, pdo: both}\n"
                        "  1801: {subs: {01: {access: ro}, 03: }}\n"
                        "pdos:\n"
                        "  rpdo1: {id: 0x201, subs: 2, map: [0x00050008, 2000.01], used: 1}\n"
                        "  tpdo2: {id: 0x281, timer: 100, entries: 2, map: 2000.02}\n")
             ->dictionary;

    ck_assert(default_of(od, "1400.00") == 2 && default_of(od, "1400.02") == 255);
    ck_assert(default_of(od, "1600.00") == 1 && od_find_object(od, 0x1600)->count == 9);
    ck_assert(default_of(od, "1600.01") == 0x00050008 && default_of(od, "1600.02") == 0x20000110);
    ck_assert(default_of(od, "1801.02") == 254 && default_of(od, "1801.05") == 100);
    ck_assert(fixture_entry(od, "1801.01")->access == OD_RO);
    ck_assert(!od_find(od, 0x1801, 3) && !od_find(od, 0x1801, 4));
    ck_assert(default_of(od, "1A01.01") == 0x20000210 && !od_find(od, 0x1A01, 3));
}
END_TEST

START_TEST(pins_are_followed_by_supply_and_temperature)
{
    const struct device *device =
        fixture_device("pins: {a: {role: input, kinds: [current, digital], aliases: b}}\n"
                       "supply: {min: 7.5 V, max: 63 V}");
    const struct pin_spec *specs = device->pins.specs;

    ck_assert_uint_eq(device->pins.count, 3);
    ck_assert(specs[0].quantities == 1U << PIN_CURRENT && specs[0].digital);
    ck_assert_str_eq(specs[0].aliases[0], "b");
    ck_assert(specs[device->pins.supply].role == PIN_SUPPLY);
    ck_assert(specs[device->pins.temperature].role == PIN_AMBIENT);
    ck_assert(device->supply_min == 7.5 && device->supply_max == 63);
}
END_TEST

static const struct device *extend(const char *parent, const char *rest)
{
    return fixture_device(arena_printf(fixture_arena(), "extends: %s\n%s", parent, rest));
}

START_TEST(a_file_amends_and_removes_what_it_inherits)
{
    const char *base = fixture_file("base.yaml", "version: 1\nvendor: V\nobjects:\n"
                                                 "  2000: {name: A, type: u8, range: [0, 9]}\n"
                                                 "  200A: {name: B, type: u8, values: {0: a}}\n"
                                                 "  2002: {name: C, type: u8}\n");
    const struct device *device = extend(
        base, "objects: {2000: {values: [0, 2]}, 0x200a: {default: 1, values: {1: b}}, 2002: }");
    const struct od_dictionary *od = &device->dictionary;

    ck_assert_str_eq(device->vendor, "V");
    ck_assert_uint_eq(fixture_entry(od, "2000")->span_count, 2);
    ck_assert_str_eq(fixture_entry(od, "200A")->name, "B");
    ck_assert(fixture_entry(od, "200A")->span_count == 1 && default_of(od, "200A") == 1);
    ck_assert_ptr_null(od_find_object(od, 0x2002));
}
END_TEST

/* Each `constants` block offers one port, so the ports count the blocks. */
START_TEST(blocks_are_joined_and_a_shared_parent_counts_once)
{
    const char *left = fixture_file("left.yaml", "{version: 1, extends: root.yaml}");
    const char *right = fixture_file("right.yaml", "{version: 1, extends: ./root.yaml}");

    fixture_file("root.yaml", "{version: 1, blocks: [constants: {values: 1}]}");
    assert_contains(fixture_device_error(arena_printf(fixture_arena(),
                                                      "extends: [%s, %s]\n"
                                                      "blocks: [constants: {values: 2}]\n"
                                                      "sources: {1: {name: C, port: constant.3}}",
                                                      left, right)),
                    "the last port of that name is constant.2");
}
END_TEST

static const char *chain_error(unsigned depth, const char *last)
{
    struct device_library library = {.arena = fixture_arena()};
    const char *path = fixture_file("0.yaml", last);
    struct error error = {""};

    for (unsigned i = 1; i <= depth; i++)
        path = fixture_file(arena_printf(library.arena, "%u.yaml", i),
                            arena_printf(library.arena, "version: 1\nextends: %u.yaml", i - 1));
    return device_library_get(&library, path, NOWHERE, &error)
               ? ""
               : arena_text(library.arena, error.text);
}

START_TEST(extends_is_bounded)
{
    const char *deepest = chain_error(8, "version: 1");
    const char *too_deep = chain_error(9, "version: 1");
    const char *circle = chain_error(2, "version: 1\nextends: 2.yaml");

    ck_assert_str_eq(deepest, "");
    assert_contains(too_deep, "1.yaml:2:10: 'extends' goes more than 8 deep");
    assert_contains(circle, "0.yaml:2:10: 'extends' goes in a circle");
}
END_TEST

START_TEST(a_library_loads_a_device_once)
{
    struct device_library library = {.arena = fixture_arena()};
    struct error error;
    const struct device *device = device_library_get(&library, "generic-io", NOWHERE, &error);

    ck_assert_msg(device != NULL, "%s", error.text);
    ck_assert_str_eq(device->name, "generic-io");
    ck_assert_ptr_eq(device_library_get(&library, "Generic-IO", NOWHERE, &error), device);
}
END_TEST

#define OBJECT(keys) "objects: {2000: {name: A, " keys "}}"
#define PDO(keys) OBJECT("type: u32, count: 3, pdo: tx") "\npdos: {" keys "}"

static const struct {
    const char *yaml, *message;
} bad[] = {
    {"version: 2", "version"},
    {"objetcs: {}", "test.yaml:1:1: unknown key 'objetcs'; did you mean 'objects'?"},
    {"nodes: {}", "this is a bench file"},
    {"extends: generic-oi", "did you mean 'generic-io'?"},
    {"extends: missing.yaml", "test.yaml:1:10: cannot read the device file"},
    {"supply: {min: 9 V, max: 8 V}", "'max' must be above its 'min'"},
    {"objects: {2000.01: {name: A, type: u8}}", "single entries go under 'subs'"},
    {"objects: {2000: {name: A, type: u8}, 0x2000: {}}", "repeated key '2000'"},
    {"objects: {2000: }", "object 2000 is empty"},
    {OBJECT("default: 1"), "'type' is missing"},
    {OBJECT("type: u61"), "test.yaml:1:33: unknown type 'u61'"},
    {OBJECT("type: u8, default: 256"), "test.yaml:1:46:"},
    {OBJECT("type: u8, default: $NODEID-1"), "expected $NODEID"},
    {OBJECT("type: u8, range: [5, 1]"), "the lowest comes first"},
    {OBJECT("type: u8, range: 0..5"), "expected [lowest, highest]"},
    {OBJECT("type: u8, range: [0, 1], values: [0]"), "not both"},
    {OBJECT("type: u8, values: [0..5, 5]"), "the value 5 is listed twice"},
    {OBJECT("type: string, range: [0, 1]"), "only numbers have limits"},
    {OBJECT("type: string, size: 2, default: abc"), "the default has 3 bytes"},
    {OBJECT("type: u8, access: ro, pdo: rx"), "cannot have 'pdo: rx'"},
    {OBJECT("type: u8, count: 255"), "from 1 to 254"},
    {OBJECT("type: u8, count: 3, default: [1, 2]"), "2 defaults for 3 entries"},
    {OBJECT("type: u8, count: 3, subs: {04: {}}"), "beyond the object's count of 3"},
    {OBJECT("type: u8, subs: {1: {}}"), "two hexadecimal digits"},
    {PDO("tpdo0: {id: 1}"), "expected rpdoN or tpdoN"},
    {PDO("tpdo1: {}"), "'id' is missing"},
    {PDO("tpdo1: {id: 0x181, subs: 2, timer: 5}"), "'timer' is sub-index 5"},
    {PDO("rpdo1: {id: 0x201, map: [2000.01]}"), "lacks 'pdo: rx'"},
    {PDO("tpdo1: {id: 0x181, map: [2000.04]}"), "has no sub-index 04"},
    {PDO("tpdo1: {id: 0x181, map: [2000.01, 2000.02, 2000.03]}"), "maps 96 bits"},
    {PDO("tpdo1: {id: 0x181, entries: 1, map: [2000.01, 2000.02]}"), "room for 1"},
    {"pins: {a: {role: inptu, kinds: voltage}}", "did you mean 'input'?"},
    {"pins: {a: {role: input, kinds: []}}", "at least one kind"},
    {"pins: {supply: {role: input, kinds: voltage}}", "every node has 'supply' already"},
    {"pins: {a: {role: input, kinds: voltage, aliases: A}}", "already names pin a"},
    {"pins: {2000: {role: input, kinds: voltage}}", "starts with a letter"},
};

START_TEST(bad_files_are_refused_with_the_cause)
{
    const char *message = fixture_device_error(bad[_i].yaml);

    assert_contains(message, bad[_i].message);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_variable_has_the_documented_defaults);
    tcase_add_test(tests, subs_amend_the_entries_of_an_array);
    tcase_add_test(tests, a_record_has_only_the_entries_it_lists);
    tcase_add_test(tests, a_default_outside_its_limits_gets_a_warning);
    tcase_add_test(tests, pdos_stand_for_two_records);
    tcase_add_test(tests, pins_are_followed_by_supply_and_temperature);
    tcase_add_test(tests, a_file_amends_and_removes_what_it_inherits);
    tcase_add_test(tests, blocks_are_joined_and_a_shared_parent_counts_once);
    tcase_add_test(tests, extends_is_bounded);
    tcase_add_test(tests, a_library_loads_a_device_once);
    tcase_add_loop_test(tests, bad_files_are_refused_with_the_cause, 0, COUNT_OF(bad));
}
