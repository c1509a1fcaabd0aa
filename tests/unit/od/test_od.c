#include "cohil/od/od.h"
#include "unit.h"

static const struct od_span range[] = {{0xFFF6, 10, NULL}};
static const struct od_span choices[] = {{10, 10, "voltage"}, {20, 20, "current"}};

static struct od_entry label[] = {{.type = OD_STRING, .access = OD_RW, .capacity = 4}};
static struct od_entry cob_id[] = {
    {.type = OD_U32, .access = OD_RW, .initial = {.bits = 0x80}, .plus_node_id = true}};
static struct od_entry record[] = {
    {.sub = 0x00, .type = OD_U8, .access = OD_RO, .initial = {.bits = 0x10}},
    {.sub = 0x01, .type = OD_I16, .access = OD_RW, .spans = range, .span_count = 1},
    {.sub = 0x02, .type = OD_U8, .access = OD_RW, .spans = choices, .span_count = 2},
    {.sub = 0x05, .type = OD_U64, .access = OD_RW, .live = true},
    {.sub = 0x10, .type = OD_U8, .access = OD_RO, .computed = true, .live = true},
};
static struct od_object objects[] = {
    {0x1008, OD_VARIABLE, "Label", label, 1},
    {0x1014, OD_VARIABLE, "COB-ID", cob_id, 1},
    {0x2330, OD_RECORD, "Record", record, COUNT_OF(record)},
};
static struct od_dictionary dictionary = {.objects = objects, .count = COUNT_OF(objects)};
static struct arena arena;
static struct od od;
static struct error why;

static void set_up(void)
{
    od_dictionary_link(&dictionary);
    od_dictionary_lay_out(&dictionary, &arena);
    od_init(&od, &dictionary, 10);
}

static void tear_down(void)
{
    od_release(&od);
    arena_release(&arena);
}

static enum od_abort put(const struct od_entry *entry, uint64_t bits, enum od_origin origin)
{
    return od_write(&od, &(struct od_write){entry, {.bits = bits}, origin, .why = &why});
}

START_TEST(every_spelling_names_the_same_entry)
{
    static const char *const spellings[] = {"2330.01", "2330h:01", "2330sub1", "0x2330:1",
                                            "2330SUB01"};

    for (size_t i = 0; i < COUNT_OF(spellings); i++)
        ck_assert_ptr_eq(od_resolve(&dictionary, spellings[i], NOWHERE, &why), &record[1]);
    ck_assert_ptr_eq(od_resolve(&dictionary, "2330.10", NOWHERE, &why), &record[4]);
    ck_assert_ptr_eq(od_resolve(&dictionary, "0x1014", NOWHERE, &why), cob_id);
    ck_assert_str_eq(od_address_format(&record[4]).text, "2330.10");
    ck_assert_str_eq(od_address_format(cob_id).text, "1014");
}
END_TEST

START_TEST(a_wrong_address_gets_its_reason)
{
    ck_assert_ptr_null(od_resolve(&dictionary, "2330.1", NOWHERE, &why));
    assert_contains(why.text, "two digits");
    ck_assert_ptr_null(od_resolve(&dictionary, "2331", NOWHERE, &why));
    assert_contains(why.text, "nearest is 2330");
    ck_assert_ptr_null(od_resolve(&dictionary, "2330.06", NOWHERE, &why));
    assert_contains(why.text, "nearest is 2330.05");
}
END_TEST

START_TEST(a_refused_value_leaves_the_old_one)
{
    ck_assert_int_eq(put(&record[1], 0xFFF6, OD_FROM_SDO), OD_OK);
    ck_assert_int_eq(put(&record[1], 0xFFF5, OD_FROM_SDO), 0x06090032);
    ck_assert_int_eq(put(&record[1], 11, OD_FROM_SDO), 0x06090031);
    assert_contains(why.text, "-10 to 10");
    ck_assert_double_eq(od_ref_get(od_ref(&od, &record[1])), -10);
    ck_assert_int_eq(put(&record[2], 15, OD_FROM_SDO), 0x06090030);
    ck_assert_int_eq(put(&record[2], 30, OD_FROM_SDO), 0x06090030);
    assert_contains(why.text, "10 (voltage), 20 (current)");
    ck_assert_int_eq(od_write(&od, &(struct od_write){label,
                                                      {0, (const uint8_t *)"12345", 5},
                                                      .origin = OD_FROM_SDO}),
                     0x06070012);
}
END_TEST

START_TEST(only_users_reach_read_only_entries_and_only_a_bench_lastingly)
{
    ck_assert_int_eq(put(&record[0], 1, OD_FROM_SDO), 0x06010002);
    ck_assert_int_eq(put(&record[4], 1, OD_FROM_USER), 0x06010002);
    ck_assert_int_eq(put(&record[0], 1, OD_FROM_BENCH), OD_OK);
    ck_assert_int_eq(put(&record[0], 2, OD_FROM_USER), OD_OK);
    od_restore(&od, 0, 0xFFFF, NULL);
    ck_assert_uint_eq(od_bits(&od, &record[0]), 1);
}
END_TEST

START_TEST(saving_keeps_settings_but_neither_process_data_nor_default_identifiers)
{
    struct od_snapshot saved = {0};

    put(&record[1], 7, OD_FROM_SDO);
    put(&record[3], UINT64_MAX, OD_FROM_PDO);
    od_store(&od, label, (struct od_value){0, (const uint8_t *)"boom", 4});
    od_capture(&od, 0, 0xFFFF, false, &saved);
    put(&record[1], 8, OD_FROM_SDO);
    od.node_id = 11;
    od_restore(&od, 0x1000, 0x1FFF, &saved);
    ck_assert_uint_eq(od_bits(&od, cob_id), 0x8B);
    ck_assert_mem_eq(od_load(&od, label).bytes, "boom", 4);
    ck_assert_uint_eq(od_bits(&od, &record[1]), 8);
    ck_assert_uint_eq(od_bits(&od, &record[3]), UINT64_MAX);
    od_restore(&od, 0, 0xFFFF, &saved);
    ck_assert_uint_eq(od_bits(&od, &record[1]), 7);
    ck_assert_uint_eq(od_bits(&od, &record[3]), 0);
    od_snapshot_release(&saved);
}
END_TEST

START_TEST(the_revision_moves_only_with_settings)
{
    const uint32_t before = od.revision;

    put(&record[3], 1, OD_FROM_PDO);
    put(&record[1], 0, OD_FROM_SDO);
    ck_assert_uint_eq(od.revision, before);
    put(&record[1], 1, OD_FROM_SDO);
    ck_assert_uint_ne(od.revision, before);
}
END_TEST

START_TEST(nodes_share_defaults_but_no_change)
{
    struct od other;

    od_init(&other, &dictionary, 11);
    put(&record[1], 7, OD_FROM_SDO);
    put(&record[3], UINT64_MAX, OD_FROM_SDO);
    od_ref_set(od_ref(&od, &record[4]), 9);
    ck_assert_uint_eq(od_bits(&od, &record[0]), 0x10);
    ck_assert_uint_eq(od_bits(&od, &record[3]), UINT64_MAX);
    ck_assert_uint_eq(od_bits(&od, cob_id), 0x8A);
    ck_assert_uint_eq(od_bits(&other, cob_id), 0x8B);
    for (size_t i = 1; i < COUNT_OF(record); i++)
        ck_assert_uint_eq(od_bits(&other, &record[i]), 0);
    od_release(&other);
}
END_TEST

START_TEST(a_reference_outlasts_a_restore)
{
    const struct od_ref ref = od_ref(&od, &record[4]);

    od_ref_set(ref, 9);
    od_restore(&od, 0, UINT16_MAX, NULL);
    ck_assert_double_eq(od_ref_get(ref), 0);
    od_ref_set(ref, 5);
    ck_assert_uint_eq(od_bits(&od, &record[4]), 5);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, every_spelling_names_the_same_entry);
    tcase_add_test(tests, a_wrong_address_gets_its_reason);
    tcase_add_test(tests, a_refused_value_leaves_the_old_one);
    tcase_add_test(tests, only_users_reach_read_only_entries_and_only_a_bench_lastingly);
    tcase_add_test(tests, saving_keeps_settings_but_neither_process_data_nor_default_identifiers);
    tcase_add_test(tests, the_revision_moves_only_with_settings);
    tcase_add_test(tests, nodes_share_defaults_but_no_change);
    tcase_add_test(tests, a_reference_outlasts_a_restore);
}
