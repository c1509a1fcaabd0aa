#include <math.h>
#include <stdio.h>

#include "cohil/base/unit.h"
#include "cohil/formats/text_file.h"
#include "unit.h"

static const struct {
    const char *text;
    double value;
    enum dimension dimension;
} good[] = {
    {"2.5 V", 2.5, DIM_VOLTAGE},
    {"2.5v", 2.5, DIM_VOLTAGE},
    {"\u22125\u00A0V", -5, DIM_VOLTAGE},
    {"750mA", 0.75, DIM_CURRENT},
    {"750 MA", 0.75, DIM_CURRENT},
    {"20 \u00B5A", 20e-6, DIM_CURRENT},
    {"20 \u03BCA", 20e-6, DIM_CURRENT},
    {"4.7 kOhm", 4700, DIM_RESISTANCE},
    {"4.7 k\u03A9", 4700, DIM_RESISTANCE},
    {"7 ohms", 7, DIM_RESISTANCE},
    {"1 M\u2126", 1e6, DIM_RESISTANCE},
    {"1 mohm", 1e-3, DIM_RESISTANCE},
    {"1.2 kHz", 1200, DIM_FREQUENCY},
    {"1e3Hz", 1000, DIM_FREQUENCY},
    {"40 %", 40, DIM_PERCENT},
    {"-40 \u00B0C", -40, DIM_TEMPERATURE},
    {"2 h", 7200, DIM_TIME},
    {"2h", 7200, DIM_TIME},
    {"2 H", 2, DIM_INDUCTANCE},
    {"60 l/min", 1e-3, DIM_FLOW},
    {"2 bar", 2e5, DIM_PRESSURE},
    {"60 rpm", 2 * M_PI, DIM_ROTATION},
    {"180\u00B0", M_PI, DIM_ANGLE},
    {"90 deg/s", M_PI / 2, DIM_ROTATION},
    {"2 kN\u00B7m", 2000, DIM_TORQUE},
    {"9.81 m/s\u00B2", 9.81, DIM_ACCELERATION},
    {"9.81 m/s^2", 9.81, DIM_ACCELERATION},
    {"1 kWh", 3.6e6, DIM_ENERGY},
    {"4 t m", 4000, DIM_MASS_MOMENT},
    {"10Ah", 0x10A, DIM_NONE},
    {"0x10", 16, DIM_NONE},
    {"-2.5", -2.5, DIM_NONE},
};

START_TEST(reads_a_value_as_people_type_it)
{
    struct quantity quantity;
    struct error error;

    ck_assert_msg(quantity_parse(good[_i].text, NOWHERE, &quantity, &error), "%s", error.text);
    ck_assert_double_eq_tol(quantity.value, good[_i].value, 1e-12 * fabs(good[_i].value));
    ck_assert_int_eq(quantity.dimension, good[_i].dimension);
}
END_TEST

static const char *const bad_voltages[][2] = {
    {"2.5", "has no unit"},       {"2,5 V", "decimal comma"}, {"2 mA", "current"},
    {"2 Vv", "did you mean 'V'"}, {"", "such as 2.5 V"},      {"nan V", "such as 2.5 V"},
    {"inf V", "such as 2.5 V"},   {"1e999 V", "too large"},   {"0x2 V", "such as 2.5 V"},
};

START_TEST(never_guesses)
{
    double value;
    struct error error;

    ck_assert(!quantity_parse_as(bad_voltages[_i][0], DIM_VOLTAGE, (struct place){"a.yaml", 3, 7},
                                 &value, &error));
    assert_contains(error.text, "a.yaml:3:7: ");
    assert_contains(error.text, bad_voltages[_i][1]);
}
END_TEST

START_TEST(shows_the_handiest_unit)
{
    ck_assert_str_eq(quantity_format(0.75, DIM_CURRENT).text, "750 mA");
    ck_assert_str_eq(quantity_format(0.99999999, DIM_CURRENT).text, "1 A");
    ck_assert_str_eq(quantity_format(-4700, DIM_RESISTANCE).text, "-4.7 kOhm");
    ck_assert_str_eq(quantity_format(-0.0, DIM_VOLTAGE).text, "0 V");
    ck_assert_str_eq(quantity_format(1e-3, DIM_FLOW).text, "60 L/min");
    ck_assert_str_eq(quantity_format(4294967295, DIM_NONE).text, "4294967295");
}
END_TEST

static struct quantity one(const char *symbol)
{
    struct quantity quantity;
    struct error error;
    char text[32];

    snprintf(text, sizeof(text), "1 %s", symbol);
    ck_assert_msg(quantity_parse(text, NOWHERE, &quantity, &error), "%s", error.text);
    return quantity;
}

/* Adds each unit of "`V` `mV`" to `listed`, spelt as the code does. The first is the inner one. */
static void check_measure(char *measure, struct buffer *listed)
{
    struct quantity first = {0};

    for (char *symbol; strsep(&measure, "`") && (symbol = strsep(&measure, "`"));) {
        if (first.value == 0)
            first = one(symbol);
        ck_assert_double_eq(first.value, 1);
        ck_assert_int_eq(one(symbol).dimension, first.dimension);
        for (; *symbol; symbol++)
            buffer_add(listed, symbol, *symbol != ' ');
        buffer_add_char(listed, ' ');
    }
}

START_TEST(the_manual_lists_every_unit)
{
    struct buffer page = {0}, listed = {0};
    struct error error;
    char *table, word[32];

    ck_assert_msg(text_file_read("docs/signals.md", 1 << 20, &page, &error), "%s", error.text);
    table = strstr(page.data, "| measure | units |");
    *strstr(table, "\n\n") = '\0';
    buffer_add_char(&listed, ' ');
    while (table)
        check_measure(strsep(&table, ";\n"), &listed);
    for (size_t i = 0; unit_symbol(i); i++) {
        snprintf(word, sizeof(word), " %s ", unit_symbol(i));
        assert_contains(buffer_text(&listed), word);
    }
    buffer_release(&page);
    buffer_release(&listed);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, reads_a_value_as_people_type_it, 0, COUNT_OF(good));
    tcase_add_loop_test(tests, never_guesses, 0, COUNT_OF(bad_voltages));
    tcase_add_test(tests, shows_the_handiest_unit);
    tcase_add_test(tests, the_manual_lists_every_unit);
}
