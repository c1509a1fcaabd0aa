/* Names as users type them: in any letter case, and sometimes misspelt. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "error.h"

bool name_equal(const char *a, const char *b);

/* Collects the valid names, to offer the one nearest to a wrong one. Start as {.wrong = name}. */
struct name_hint {
    const char *wrong;
    char nearest[64];
    size_t distance;
    size_t offered;
    char all[200];
};

void name_hint_offer(struct name_hint *hint, const char *valid);
/* "unknown WHAT 'wrong'; did you mean 'nearest'?", with every valid name if none is close. */
void name_hint_error(const struct name_hint *hint, const char *what, struct place place,
                     struct error *error);

#define fail_unknown(hint, what, place, error) (name_hint_error(hint, what, place, error), false)
