#include "cohil/base/number.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const char decimal_digits[] = "0123456789";

static bool parse_digits(const char *text, size_t count, unsigned base, uint64_t *value)
{
    uint64_t sum = 0;

    for (size_t i = 0; i < count; i++) {
        const unsigned digit = number_digit(text[i]);

        if (digit >= base || __builtin_mul_overflow(sum, base, &sum) ||
            __builtin_add_overflow(sum, digit, &sum))
            return false;
    }
    if (count > 0)
        *value = sum;
    return count > 0;
}

bool number_parse_magnitude(const char *text, bool *negative, uint64_t *magnitude)
{
    size_t length;

    *negative = *text == '-';
    if (*text == '-' || *text == '+')
        text++;
    length = strlen(text);
    if (strncasecmp(text, "0x", 2) == 0)
        return parse_digits(text + 2, length - 2, 16, magnitude);
    if (length > 0 && tolower((unsigned char)text[length - 1]) == 'h')
        return parse_digits(text, length - 1, 16, magnitude);
    return parse_digits(text, length, 10, magnitude);
}

bool number_parse_integer(const char *text, int64_t *value)
{
    bool negative;
    uint64_t magnitude;

    if (!number_parse_magnitude(text, &negative, &magnitude) ||
        magnitude > (uint64_t)INT64_MAX + negative)
        return false;
    *value = (int64_t)(negative ? 0 - magnitude : magnitude);
    return true;
}

bool number_parse_real(const char *text, double *value)
{
    bool negative;
    uint64_t magnitude;
    char *end;
    double parsed;

    if (number_parse_magnitude(text, &negative, &magnitude)) {
        *value = negative ? -(double)magnitude : (double)magnitude;
        return true;
    }
    /* strtod() would also take blanks, "nan" and hexadecimal fractions. */
    if (text[strspn(text, "0123456789+-.eE")] != '\0')
        return false;
    parsed = strtod(text, &end);
    if (end == text || *end != '\0' || !isfinite(parsed))
        return false;
    *value = parsed;
    return true;
}

bool number_parse_hex(const char *text, size_t digits, uint32_t *value)
{
    uint64_t parsed;

    if (!parse_digits(text, digits, 16, &parsed) || parsed > UINT32_MAX)
        return false;
    *value = (uint32_t)parsed;
    return true;
}

bool number_has_decimal_comma(const char *text)
{
    const char *whole = text + strspn(text, " +-");
    const size_t digits = strspn(whole, decimal_digits);

    return digits > 0 && whole[digits] == ',' && strspn(whole + digits + 1, decimal_digits) > 0;
}
