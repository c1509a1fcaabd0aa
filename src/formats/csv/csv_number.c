#include "csv_number.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "cohil/base/error.h"
#include "cohil/base/name.h"

enum { CLOCK_FIELDS = 4 };

static const char minus_sign[] = "\u2212";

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
    return *text == '\0' && used > 0 && strspn(plain, "0123456789+-.eE") == used;
}

size_t csv_ambiguous_date(const char *text)
{
    const size_t first = strspn(text, "0123456789"), length = strspn(text, "0123456789/.-");
    const char mark = text[first], *year = memrchr(text, mark, length);
    const size_t gap = strspn(text + length, ", ");

    if (first == 0 || first > 2 || !year || gap == 0 || !strchr(text, ':'))
        return 0;
    /* 01.03.2024 starts with its day, and 24-03-01 with its year. */
    if (mark != '/' && (year == text + first || (text + length - year > 3) == (mark == '.')))
        return 0;
    return length + gap;
}

/* Gives what follows a date such as 2024-03-01, 2024/03/01 or 01.03.2024, or the whole text. */
static const char *take_date(const char *text, double *seconds)
{
    static const char *const formats[] = {"%Y-%m-%d", "%Y/%m/%d", "%d.%m.%Y",
                                          "%d %b %Y", "%d-%b-%Y", "%b %d, %Y"};

    *seconds = 0;
    for (size_t i = 0; i < COUNT_OF(formats) && strchr(text, ':'); i++) {
        struct tm date = {0};
        const char *rest = strptime(text, formats[i], &date);

        /* A year of two digits may as well be a day. */
        if (rest && (*rest == ' ' || *rest == 'T' || *rest == ',') &&
            (i == 0 || date.tm_year > 0)) {
            *seconds = (double)timegm(&date);
            return rest + strspn(rest, ", T");
        }
    }
    return text + csv_ambiguous_date(text);
}

/* The hours that AM or PM adds to these. */
static double half_day(const char *suffix, double hours)
{
    return (toupper((unsigned char)*suffix) == 'P' ? 12 : 0) - (hours == 12 ? 12 : 0);
}

/* What may follow a time of day: AM or PM, Z, or a zone such as +02:00. Adds it to `seconds`. */
static bool take_suffix(const char *text, double hours, double *seconds)
{
    struct tm zone = {0};
    const char *end;

    text += *text == ' ';
    if (name_equal(text, "AM") || name_equal(text, "PM")) {
        *seconds += 3600 * half_day(text, hours);
        return hours >= 1 && hours <= 12;
    }
    if (strncmp(text, "UTC", 3) == 0 || strncmp(text, "GMT", 3) == 0)
        text += 3;
    end = *text != '\0' ? strptime(text, "%z", &zone) : text;
    *seconds -= (double)zone.tm_gmtoff;
    return end && *end == '\0';
}

/* Up to four numbers with colons between them, the last perhaps with a fraction. */
static size_t take_fields(const char **text, double fields[CLOCK_FIELDS], size_t *last_digits)
{
    size_t count = 0;

    do {
        *text += count > 0;
        *last_digits = 0;
        for (fields[count] = 0; isdigit((unsigned char)**text); ++*last_digits)
            fields[count] = 10 * fields[count] + (*(*text)++ - '0');
        if (*last_digits == 0)
            return 0;
    } while (++count < CLOCK_FIELDS && **text == ':');
    if (**text == '.' || **text == ',') {
        double weight = 1;

        while (isdigit((unsigned char)*++*text)) {
            weight /= 10;
            fields[count - 1] += weight * (**text - '0');
        }
    }
    return count;
}

/* Minutes and seconds, perhaps behind hours, and with a sign for the whole. */
static bool parse_clock(const char *text, double *seconds)
{
    const size_t minus = *text == '-' ? 1 : strncmp(text, minus_sign, 3) == 0 ? 3 : 0;
    double midnight, fields[CLOCK_FIELDS];
    const char *rest = take_date(text + minus + (*text == '+'), &midnight);
    size_t digits, count = take_fields(&rest, fields, &digits);

    /* 12:00:01:500 ends in milliseconds. With two digits there, it might start with days. */
    if (count < 2 || (count == CLOCK_FIELDS && digits != 3))
        return false;
    if (count == CLOCK_FIELDS)
        fields[2] += fields[3] / 1000;
    *seconds = 60 * fields[0] + fields[1];
    /* A time of day starts with its hours, also if it has no seconds. */
    if (count > 2 || midnight != 0 || csv_ambiguous_date(text) || strpbrk(rest, "mM"))
        *seconds = 60 * *seconds + (count > 2 ? fields[2] : 0);
    *seconds = midnight + (minus ? -*seconds : *seconds);
    return take_suffix(rest, fields[0], seconds);
}

bool csv_number(const char *text, double *value, char *mark)
{
    char plain[48], *end;

    *mark = '\0';
    if (strchr(text, ':'))
        return parse_clock(text, value) && isfinite(*value);
    if (!normalise(text, plain, sizeof(plain), mark))
        return false;
    *value = strtod(plain, &end);
    return end != plain && *end == '\0' && isfinite(*value);
}
