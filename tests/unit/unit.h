/* Each test_*.c is a program of its own: it defines add_tests() and gets main() from unit.c. */
#pragma once

#include <check.h>
#include <string.h>

#undef fail /* Check's old name for ck_abort(); base/error.h has one of its own */

void add_tests(TCase *tests);

#define assert_contains(text, part)                                                                \
    ck_assert_msg(strstr(text, part) != NULL, "'%s' does not contain '%s'", text, part)
