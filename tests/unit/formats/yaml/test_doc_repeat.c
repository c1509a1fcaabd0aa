#include "fixture.h"
#include "formats/yaml/doc_repeat.h"

static void add_flow(const struct doc *doc, struct buffer *text)
{
    buffer_add_text(text, doc->kind == DOC_MAP ? "{" : doc->kind == DOC_LIST ? "[" : doc->text);
    for (size_t i = 0; i < doc->count; i++) {
        buffer_add_text(text, i > 0 ? ", " : "");
        if (doc->items[i].key)
            buffer_printf(text, "%s: ", doc->items[i].key->text);
        add_flow(doc->items[i].value, text);
    }
    buffer_add_text(text, doc->kind == DOC_MAP ? "}" : doc->kind == DOC_LIST ? "]" : "");
}

static const struct {
    const char *given, *expected;
} good[] = {
    {"a: 0\nfor n in 1..2: {k<n>: v<n>}\nz: 0", "{a: 0, k1: v1, k2: v2, z: 0}"},
    {"- 0\n- for n in 1..2: [<n>, <n+4>, <n-2>]", "[0, 1, 5, -1, 2, 6, 0]"},
    {"- for n in 08..10: [<n>, <n+1>]", "[08, 09, 09, 10, 10, 11]"},
    {"- for x in 4, A, 7..8: [<x>]", "[4, A, 7, 8]"},
    {"- for n x in 1 A, 2 B: [<x><n>]", "[A1, B2]"},
    {"- for a in 1..2:\n  - for b in 1..<a>: [<a><b>]", "[11, 21, 22]"},
    {"- FOR N IN 1..2: [<n>]", "[1, 2]"},
    {"- for n in 1..2: {k<n>: 0}", "[{k1: 0, k2: 0}]"},
    {"- for n in 1..1: [a < b, <m>, <n, <]", "[a < b, <m>, <n, <]"},
    {"for: 5 ms", "{for: 5 ms}"},
};

START_TEST(loops_are_written_out)
{
    struct error error;
    struct buffer text = {0};
    const struct doc *doc = doc_repeat(fixture_arena(), fixture_doc(good[_i].given), &error);

    ck_assert_msg(doc != NULL, "%s", error.text);
    add_flow(doc, &text);
    ck_assert_str_eq(text.data, good[_i].expected);
    buffer_release(&text);
}
END_TEST

static const struct {
    const char *given, *message;
} bad[] = {
    {"for n of 1..2: {}", "test.yaml:1:1: expected 'for NAME in VALUES'"},
    {"for n in 3..1: {}", "runs backwards"},
    {"for n in 1..F: {}", "not a run of decimal numbers"},
    {"for n x in 1 A, 2: {}", "each turn needs 2 values"},
    {"for n in A: {k: <n+1>}", "cannot count on from 'A'"},
    {"for n in 1..2: [a]", "expected a mapping"},
    {"k2: 0\nfor n in 1..2:\n  k<n>: 0", "test.yaml:3:3: repeated key 'k2'; it is also on line 1"},
    {"for a in 1..999999999:\n  for b in 1..999999999: {}", "repetition makes more than"},
};

START_TEST(bad_loops_are_refused)
{
    struct error error;

    ck_assert_ptr_null(doc_repeat(fixture_arena(), fixture_doc(bad[_i].given), &error));
    assert_contains(error.text, bad[_i].message);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, loops_are_written_out, 0, COUNT_OF(good));
    tcase_add_loop_test(tests, bad_loops_are_refused, 0, COUNT_OF(bad));
}
