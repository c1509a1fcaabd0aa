#include "csv_number.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "cohil/base/error.h"

/* The length of what stands between two groups of digits at the start of the text, or 0. */
static size_t group_mark_at(const char *text, char decimal_mark)
{
    static const char *const marks[] = {".", ",", " ", "'", "\u2019", "\u00A0", "\u202F"};

    for (size_t i = 0; i < COUNT_OF(marks) && *text != decimal_mark; i++) {
        size_t length = strlen(marks[i]);

        if (strncmp(text, marks[i], length) == 0 && strspn(text + length, "0123456789") == 3)
            return length;
    }
    return 0;
}

/* Copies the number with a decimal point. Of a point and a comma, the first groups the digits. */
static bool normalise(const char *text, char *plain, size_t size, char *mark)
{
    static const char minus_sign[] = "\u2212";
    const char *point = strrchr(text, '.'), *comma = strrchr(text, ',');
    size_t used = 0;

    *mark = '\0';
    if (point || comma)
        *mark = comma && (!point || comma > point) ? ',' : '.';
    if (strncmp(text, minus_sign, strlen(minus_sign)) == 0) {
        plain[used++] = '-';
        text += strlen(minus_sign);
    }
    for (; *text != '\0' && used + 1 < size; text++) {
        if (!isdigit((unsigned char)*text))
            text += group_mark_at(text, *mark);
        plain[used++] = (char)(*text == *mark ? '.' : *text);
    }
    plain[used] = '\0';
    return *text == '\0' && used > 0 && strspn(plain, "0123456789+-.eE:Z") == used;
}

/* Gives what follows an ISO date, or the whole text. */
static const char *take_date(const char *text, double *seconds)
{
    struct tm date = {0};
    const char *rest = strchr(text, ':') ? strptime(text, "%Y-%m-%d", &date) : NULL;

    *seconds = 0;
    if (!rest || (*rest != ' ' && *rest != 'T'))
        return text;
    *seconds = (double)timegm(&date);
    return rest + 1;
}

bool csv_number(const char *text, double *value, char *mark)
{
    char plain[48], *at = plain, *end;
    double midnight;

    if (!normalise(take_date(text, &midnight), plain, sizeof(plain), mark))
        return false;
    *value = strtod(at, &end);
    while (end != at && *end == ':') {
        at = end + 1;
        *value = 60 * *value + strtod(at, &end);
        *mark = '\0';
    }
    *value += midnight;
    return end != at && (*end == '\0' || (at != plain && strcmp(end, "Z") == 0)) &&
           isfinite(*value);
}
