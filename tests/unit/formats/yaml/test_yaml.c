#include "cohil/base/buffer.h"
#include "cohil/formats/yaml.h"
#include "unit.h"

static struct arena arena;
static struct error error;

static void tear_down(void)
{
    arena_release(&arena);
}

static const struct doc *parse(const char *text)
{
    return yaml_read_text(&arena, "a.yaml", text, &error);
}

START_TEST(values_stay_text_and_know_their_place)
{
    const struct doc *root = parse("---\nA: [2330.10, off]\nb:\n---\n");
    const struct doc *list = doc_get(root, "a");

    ck_assert_str_eq(doc_one_of(list, 0)->text, "2330.10");
    ck_assert_uint_eq(doc_one_of(list, 1)->place.line, 2);
    ck_assert_uint_eq(doc_one_of(list, 1)->place.column, 14);
    ck_assert_int_eq(doc_get(root, "b")->kind, DOC_NULL);
}
END_TEST

START_TEST(standard_tags_are_taken)
{
    const struct doc *root = parse("a: !!str null\nb: !!int 5");

    ck_assert_int_eq(doc_get(root, "a")->kind, DOC_TEXT);
    ck_assert_str_eq(doc_get(root, "b")->text, "5");
}
END_TEST

START_TEST(own_keys_win_over_merged_ones)
{
    const struct doc *copy = doc_get(parse("a: &x {p: 1, q: 2}\nb: {q: 3, <<: *x}"), "b");

    ck_assert_uint_eq(doc_count(copy), 2);
    ck_assert_str_eq(doc_get(copy, "p")->text, "1");
    ck_assert_str_eq(doc_get(copy, "q")->text, "3");
}
END_TEST

static const char *const mistakes[][2] = {
    {"a: 1\nb: 2\nA: 3", "a.yaml:3:1: the key 'A' is repeated from line 1"},
    {"a:\n\tb: 1", "a.yaml:2:1: a tab"},
    {"a:\n  b: 1\n\tc: 2", "a.yaml:3:1: a tab"},
    {"a:\n\u00A0\u00A0b: 1", "a.yaml:2:1: a no-break space"},
    {"a: 1\nb:\u00A0x\nc: 2", "a.yaml:2:3: a no-break space follows"},
    {"```yaml\na: 1\n```", "a.yaml:1:1: this is a Markdown fence"},
    {"a: {in1: 2,5 V}", "a.yaml:1:12: a decimal comma"},
    {"a: [1, 2", "not valid YAML"},
    {"a: *nothing", "a.yaml:1:4: no complete &nothing"},
    {"a: &x [*x]", "no complete &x"},
    {"a: 1\n---\nb: 2", "a.yaml:3:1: a second document"},
    {"a: \"x\\0y\"", "NUL"},
    {"a: 1\nb: \x01", "a.yaml:2:4: "},
    {"[a]: 1", "a key must be"},
    {"a: != 5", "a.yaml:1:4: YAML takes '!=' for a tag"},
    {"a: ! on", "'!' for a tag"},
    {"a: !sine {min: 1 V}", "'!sine' for a tag"},
    {"a: !not [1]", "'!not' for a tag"},
    {"a: !!binary AAEC", "!!binary"},
};

START_TEST(a_mistake_is_named_at_its_place)
{
    ck_assert_ptr_null(parse(mistakes[_i][0]));
    assert_contains(error.text, mistakes[_i][1]);
}
END_TEST

START_TEST(nesting_and_aliases_are_bounded)
{
    struct buffer text = {0};

    for (int i = 0; i < 100000; i++)
        buffer_add_char(&text, '[');
    ck_assert_ptr_null(parse(text.data));
    assert_contains(error.text, "limit of 64 levels");

    buffer_clear(&text);
    buffer_add_text(&text, "- &a0 x\n");
    for (int i = 1; i < 40; i++)
        buffer_printf(&text, "- &a%d [*a%d, *a%d]\n", i, i - 1, i - 1);
    ck_assert_ptr_null(parse(text.data));
    assert_contains(error.text, "counting aliases in full");
    buffer_release(&text);
}
END_TEST

START_TEST(a_file_says_its_version)
{
    ck_assert(yaml_check_version(parse("version: 1"), "bench", 1, &error));
    ck_assert(!yaml_check_version(parse("version: 2"), "bench", 1, &error));
    assert_contains(error.text, "newer cohil");
    ck_assert(!yaml_check_version(parse("nodes:"), "bench", 1, &error));
    assert_contains(error.text, "'version: 1'");
    ck_assert(!yaml_check_version(parse("# nothing"), "bench", 1, &error));
    assert_contains(error.text, "a.yaml:1:1: the bench file is empty");
}
END_TEST

START_TEST(keys_and_durations_are_checked)
{
    uint64_t ms = 0;

    ck_assert(!doc_expect_keys(parse("{id: 1, devcie: x}"), "device! id! bus", &error));
    assert_contains(error.text, "a.yaml:1:9: unknown key 'devcie'; did you mean 'device'?");
    ck_assert(!doc_expect_keys(parse("{id: 1}"), "device! id! bus", &error));
    assert_contains(error.text, "'device' is missing");
    ck_assert(doc_duration(parse("1.1 s"), &ms, &error) && ms == 1100);
    ck_assert(!doc_duration(parse("1.5 ms"), &ms, &error));
    ck_assert(!doc_duration(parse("-1 ms"), &ms, &error));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, NULL, tear_down);
    tcase_add_test(tests, values_stay_text_and_know_their_place);
    tcase_add_test(tests, standard_tags_are_taken);
    tcase_add_test(tests, own_keys_win_over_merged_ones);
    tcase_add_loop_test(tests, a_mistake_is_named_at_its_place, 0, COUNT_OF(mistakes));
    tcase_add_test(tests, nesting_and_aliases_are_bounded);
    tcase_add_test(tests, a_file_says_its_version);
    tcase_add_test(tests, keys_and_durations_are_checked);
}
