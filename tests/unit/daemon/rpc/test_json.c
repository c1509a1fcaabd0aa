#include "unit.h"

#include "cohil/daemon/json.h"

static const char *const scalars[][2] = {
    {"250", "250"},
    {"2.5e3", "2500"},
    {"-0.1", "-0.1"},
    {"0.30000000000000004", "0.30000000000000004"},
    {"4294967295", "4294967295"},
    {"9007199254740993", "9.0071992547409920e+15"},
    {"false", "false"},
    {"\"a\\\\u0000\"", "a\\u0000"},
};

START_TEST(scalars_become_text)
{
    struct arena arena = {0};
    struct error error;
    cJSON *json = json_parse(scalars[_i][0], strlen(scalars[_i][0]), &error);
    const struct doc *doc;

    ck_assert_msg(json, "%s", error.text);
    doc = json_to_doc(&arena, json, &error);
    ck_assert_str_eq(doc->text, scalars[_i][1]);
    cJSON_Delete(json);
    arena_release(&arena);
}
END_TEST

START_TEST(depth_is_bounded)
{
    size_t depth = JSON_MAX_DEPTH + _i;
    char text[2 * (JSON_MAX_DEPTH + 1)];
    struct arena arena = {0};
    struct error error;
    cJSON *json;

    memset(text, '[', depth);
    memset(text + depth, ']', depth);
    json = json_parse(text, 2 * depth, &error);
    ck_assert_int_eq(json_to_doc(&arena, json, &error) != NULL, depth == JSON_MAX_DEPTH);
    cJSON_Delete(json);
    arena_release(&arena);
}
END_TEST

static const char *const strings[][2] = {
    {"4.7 k\xCE\xA9 \xF0\x9F\x9A\x9C", "\"4.7 k\xCE\xA9 \xF0\x9F\x9A\x9C\""},
    {"two\nlines", "\"two\\nlines\""},
    {"cut \xE2\x82", "\"cut ??\""},
    {"\xC0\xAF \xED\xA0\x80 \xF4\x90\x80\x80 \xFF", "\"?? ??? ???? ?\""},
};

START_TEST(output_is_one_line_of_valid_utf8)
{
    struct buffer text = {0};
    cJSON *json = cJSON_CreateString(strings[_i][0]);

    json_print(&text, json);
    cJSON_Delete(json);
    ck_assert_str_eq(text.data, strings[_i][1]);
    buffer_release(&text);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, scalars_become_text, 0, COUNT_OF(scalars));
    tcase_add_loop_test(tests, depth_is_bounded, 0, 2);
    tcase_add_loop_test(tests, output_is_one_line_of_valid_utf8, 0, COUNT_OF(strings));
}
