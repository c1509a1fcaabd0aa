#include "cohil/base/name.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_NAME = sizeof(((struct name_hint *)NULL)->nearest) - 1 };

static const char more[] = ", ...";

bool name_equal(const char *a, const char *b)
{
    /* Loading compares many names, and most differ at once, in more than the bit of their case. */
    return ((*a ^ *b) & ~('a' ^ 'A')) == 0 && strcasecmp(a, b) == 0;
}

static bool same_letter(char a, char b)
{
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* As in "volts" and "voltage". */
static bool same_stem(const char *a, const char *b)
{
    enum { STEM = 4 };

    return strnlen(a, STEM) == STEM && strncasecmp(a, b, STEM) == 0;
}

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* How many letters must be added, removed, changed or swapped with their neighbour. */
static size_t edit_distance(const char *a, const char *b)
{
    const size_t a_length = strnlen(a, LONGEST_NAME);
    const size_t b_length = strnlen(b, LONGEST_NAME);
    size_t rows[3][LONGEST_NAME + 1] = {0};

    for (size_t j = 0; j <= b_length; j++)
        rows[0][j] = j;
    for (size_t i = 1; i <= a_length; i++) {
        size_t *row = rows[i % 3];
        const size_t *above = rows[(i + 2) % 3];
        const size_t *two_above = rows[(i + 1) % 3];

        row[0] = i;
        for (size_t j = 1; j <= b_length; j++) {
            row[j] = least(least(above[j], row[j - 1]) + 1,
                           above[j - 1] + (same_letter(a[i - 1], b[j - 1]) ? 0 : 1));
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1]))
                row[j] = least(row[j], two_above[j - 2] + 1);
        }
    }
    return rows[a_length % 3][b_length];
}

static void add_to_list(struct name_hint *hint, const char *valid)
{
    const size_t used = strlen(hint->all);
    const size_t room = sizeof(hint->all) - used;

    if (strstr(hint->all, more))
        return;
    if (strlen(", ") + strlen(valid) + sizeof(more) > room)
        snprintf(hint->all + used, room, "%s", more);
    else
        snprintf(hint->all + used, room, "%s%s", used > 0 ? ", " : "", valid);
}

/* In half letters, since a name cut short ("reset" for "reset-node") ranks between one and two. */
static size_t distance_between(const char *wrong, const char *valid)
{
    enum { SHORTEST_START = 3, CUT_SHORT = 3 };
    const size_t length = strnlen(wrong, LONGEST_NAME);
    const size_t distance = 2 * edit_distance(wrong, valid);

    if (length >= SHORTEST_START && strncasecmp(wrong, valid, length) == 0)
        return least(distance, CUT_SHORT);
    return distance;
}

void name_hint_offer(struct name_hint *hint, const char *valid)
{
    const size_t distance = distance_between(hint->wrong, valid);

    if (strlen(valid) > LONGEST_NAME)
        return;
    /* People seldom get the first letter wrong, so it settles a tie. */
    if (hint->offered++ == 0 || distance < hint->distance ||
        (distance == hint->distance && same_letter(*hint->wrong, *valid) &&
         !same_letter(*hint->wrong, *hint->nearest))) {
        hint->distance = distance;
        snprintf(hint->nearest, sizeof(hint->nearest), "%s", valid);
    }
    add_to_list(hint, valid);
}

void name_hint_error(const struct name_hint *hint, const char *what, struct place place,
                     struct error *error)
{
    /* One letter in three: two make another word of a short one, as "reload" is to "read". */
    const size_t close_enough = 2 * ((strnlen(hint->wrong, LONGEST_NAME) + 1) / 3) + 1;

    error_set(error, place, "unknown %s '%s'", what, hint->wrong);
    if (hint->offered == 0)
        return;
    if (hint->distance <= close_enough || same_stem(hint->wrong, hint->nearest))
        error_append(error, "; did you mean '%s'?", hint->nearest);
    else if (strstr(hint->all, more))
        error_append(error, "; the nearest is '%s', of: %s", hint->nearest, hint->all);
    else
        error_append(error, "; valid: %s", hint->all);
}
