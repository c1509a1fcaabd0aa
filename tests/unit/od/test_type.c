#include "cohil/base/random.h"
#include "cohil/od/type.h"
#include "unit.h"

static const struct {
    enum od_type type;
    const char *text;
    uint64_t bits;
} numbers[] = {
    {OD_BOOLEAN, "true", 1},
    {OD_I8, "-128", 0x80},
    {OD_I24, "-1", 0xFFFFFF},
    {OD_U16, "0xFFFF", 0xFFFF},
    {OD_U16, "100.0", 100},
    {OD_I64, "-9223372036854775808", 0x8000000000000000},
    {OD_U64, "18446744073709551615", UINT64_MAX},
    {OD_F32, "1.5", 0x3FC00000},
    {OD_F32, "3.4028235e38", 0x7F7FFFFF},
    {OD_F64, "-2", 0xC000000000000000},
};

START_TEST(reads_a_number_into_its_bits)
{
    struct od_value value;
    struct error error;

    ck_assert(od_value_parse(numbers[_i].type, numbers[_i].text, NOWHERE, NULL, &value, &error));
    ck_assert_uint_eq(value.bits, numbers[_i].bits);
}
END_TEST

static const struct {
    enum od_type type;
    const char *text;
} misfits[] = {{OD_BOOLEAN, "2"}, {OD_U8, "256"},   {OD_U8, "-1"},      {OD_I8, "128"},
               {OD_U16, "1.5"},   {OD_F32, "1e39"}, {OD_OCTETS, "ABC"}, {OD_U16, "2 V"}};

START_TEST(refuses_what_the_type_cannot_hold)
{
    struct arena arena = {0};
    struct od_value value;
    struct error error;

    ck_assert(!od_value_parse(misfits[_i].type, misfits[_i].text, NOWHERE, &arena, &value, &error));
    arena_release(&arena);
}
END_TEST

START_TEST(rounds_to_the_nearest_count_and_saturates)
{
    ck_assert_uint_eq(od_from_number(OD_I16, -2.5), 0xFFFD);
    ck_assert_uint_eq(od_from_number(OD_I16, 1e9), 0x7FFF);
    ck_assert_uint_eq(od_from_number(OD_U8, -3), 0);
    ck_assert_uint_eq(od_from_number(OD_U64, 1e30), UINT64_MAX);
    ck_assert_uint_eq(od_from_number(OD_I64, -1e30), 0x8000000000000000);
    ck_assert_int_lt(od_compare(OD_I64, UINT64_MAX, 0), 0);
    ck_assert_int_lt(od_compare(OD_U64, UINT64_MAX - 1, UINT64_MAX), 0);
}
END_TEST

static struct od_value random_value(enum od_type type, struct random *random, uint8_t bytes[8])
{
    static const uint8_t awkward[] = "\\x41\n\0\xC3\xA9\xFF ";
    const unsigned width = type == OD_BOOLEAN ? 1 : 8U * od_types[type].size;

    if (!od_is_bytes(type))
        return (struct od_value){.bits = random_next(random) >> (64 - width)};
    for (size_t i = 0; i < 8; i++)
        bytes[i] = awkward[random_next(random) % (sizeof(awkward) - 1)];
    return (struct od_value){.bytes = bytes, .size = random_next(random) % 9};
}

START_TEST(any_value_survives_being_text)
{
    struct random random = random_stream(1, "values");
    struct arena arena = {0};
    struct buffer text = {0};

    for (int i = 0; i < 100000; i++) {
        const enum od_type type = (enum od_type)(i % OD_TYPE_END);
        uint8_t bytes[8];
        struct od_value value, again;
        struct error error;

        if (!od_types[type].name)
            continue;
        value = random_value(type, &random, bytes);
        buffer_clear(&text);
        od_value_format(type, value, &text);
        if (!od_value_parse(type, text.data, NOWHERE, &arena, &again, &error) ||
            !od_value_equal(type, value, again))
            ck_abort_msg("%s '%s' came back changed", od_types[type].name, text.data);
    }
    buffer_release(&text);
    arena_release(&arena);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, reads_a_number_into_its_bits, 0, COUNT_OF(numbers));
    tcase_add_loop_test(tests, refuses_what_the_type_cannot_hold, 0, COUNT_OF(misfits));
    tcase_add_test(tests, rounds_to_the_nearest_count_and_saturates);
    tcase_add_test(tests, any_value_survives_being_text);
}
