#include "cohil/base/quote.h"
#include "unit.h"

/* The text; for a terminal, JSON and CSV. */
static const char *const texts[][4] = {
    {"plain text, 20 °C", "plain text, 20 °C", "\"plain text, 20 °C\"", "\"plain text, 20 °C\""},
    {"a longer \033[2J\n\x7F\xC2\x9B\xFF", "a longer ?[2J????", "\"a longer ?[2J????\"",
     "a longer ?[2J????"},
    {"=\"a\\b\"", "=\"a\\b\"", "\"=\\\"a\\\\b\\\"\"", "\"'=\"\"a\\b\"\"\""},
    {"sixteen and more\\", "sixteen and more\\", "\"sixteen and more\\\\\"", "sixteen and more\\"},
    {"sixteen; and more", "sixteen; and more", "\"sixteen; and more\"", "\"sixteen; and more\""},
    {"sixteen and more, \"", "sixteen and more, \"", "\"sixteen and more, \\\"\"",
     "\"sixteen and more, \"\"\""},
    {"-1, 2", "-1, 2", "\"-1, 2\"", "\"'-1, 2\""},
    {"", "", "\"\"", ""},
};

START_TEST(text_stays_text)
{
    void (*const quotes[])(struct buffer *, const char *) = {quote_for_terminal, quote_for_json,
                                                             quote_for_csv};

    for (size_t i = 0; i < COUNT_OF(quotes); i++) {
        struct buffer out = {0};

        quotes[i](&out, texts[_i][0]);
        ck_assert_str_eq(buffer_text(&out), texts[_i][i + 1]);
        buffer_release(&out);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, text_stays_text, 0, COUNT_OF(texts));
}
