#include "cohil/formats/text_file.h"
#include "unit.h"

#define BYTES(literal) literal, sizeof(literal) - 1

static const struct {
    const char *bytes;
    size_t size;
} savings[] = {
    {BYTES("a\xC2\xB5\n\xE2\x82\xAC\n")},
    {BYTES("\xEF\xBB\xBF"
           "a\xC2\xB5\r\n\xE2\x82\xAC\r\n")},
    {BYTES("a\xB5\r\x80\r")},
    {BYTES("a\xC2\xB5\r\r\n\x80\r\r\n\x1A")},
    {BYTES("\xFF\xFE"
           "a\0\xB5\0\r\0\n\0\xAC\x20\n\0")},
    {BYTES("a\0\xB5\0\n\0\xAC\x20\n\0")},
    {BYTES("\xFE\xFF\0a\0\xB5\0\n\x20\xAC\0\n")},
    {BYTES("\xFF\xFE\0\0a\0\0\0\xB5\0\0\0\n\0\0\0\xAC\x20\0\0\n\0\0\0")},
    {BYTES("\0\0\xFE\xFF\0\0\0a\0\0\0\xB5\0\0\0\n\0\0\x20\xAC\0\0\0\n")},
};

START_TEST(every_way_of_saving_gives_the_same_text)
{
    struct buffer text = {0};
    struct error error;

    ck_assert(text_decode("a", savings[_i].bytes, savings[_i].size, &text, &error));
    ck_assert_str_eq(text.data, "a\u00B5\n\u20AC\n");
    buffer_release(&text);
}
END_TEST

START_TEST(what_is_no_text_is_refused_at_its_place)
{
    struct buffer text = {0};
    struct error error;

    ck_assert(!text_decode("a", BYTES("one\ntw\0o"), &text, &error));
    assert_contains(error.text, "a:2:3: this is not a text file");
    ck_assert(!text_decode("a",
                           BYTES("\xFF\xFE"
                                 "a\0b"),
                           &text, &error));
    assert_contains(error.text, "UTF-16");
    ck_assert(!text_file_read("/dev/zero", 1 << 20, &text, &error));
    assert_contains(error.text, "limit of 1 MiB");
    ck_assert(!text_file_read("/", 1 << 20, &text, &error));
    assert_contains(error.text, "directory");
    buffer_release(&text);
}
END_TEST

START_TEST(a_path_is_relative_to_the_file_that_names_it)
{
    struct arena arena = {0};

    ck_assert_str_eq(path_beside(&arena, "a/b.yaml", "../c.eds"), "a/../c.eds");
    ck_assert_str_eq(path_beside(&arena, "a/b.yaml", "/c.eds"), "/c.eds");
    ck_assert_str_eq(path_beside(&arena, "b.yaml", "c.eds"), "c.eds");
    arena_release(&arena);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_way_of_saving_gives_the_same_text, 0, COUNT_OF(savings));
    tcase_add_test(tests, what_is_no_text_is_refused_at_its_place);
    tcase_add_test(tests, a_path_is_relative_to_the_file_that_names_it);
}
