#include "scenario/report/markup.h"
#include "unit.h"

#define LOST "\xEF\xBF\xBD"

static const char *const cases[][2] = {
    {"<a b=\"c\" d='e'>&", "&lt;a b=&quot;c&quot; d=&#39;e&#39;&gt;&amp;"},
    {"4.7 kΩ ± 5 °C 🚜\n\t", "4.7 kΩ ± 5 °C 🚜\n\t"},
    {"\x1B[2J", LOST "[2J"},
    {"cut \xE2\x84", "cut " LOST LOST},
    {"\xC0\xBC", LOST LOST},          /* an overlong '<' */
    {"\xED\xA0\x80", LOST LOST LOST}, /* a surrogate */
    {"\xEF\xBF\xBF", LOST LOST LOST}, /* U+FFFF, which XML forbids */
    {"\xF8\x88\x80\x80", LOST LOST LOST LOST},
};

START_TEST(any_bytes_become_valid_text)
{
    struct buffer out = {0};

    markup_add_element(&out, "", cases[_i][0], "");
    ck_assert_str_eq(buffer_text(&out), cases[_i][1]);
    buffer_release(&out);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, any_bytes_become_valid_text, 0, COUNT_OF(cases));
}
