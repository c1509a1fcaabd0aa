/* Values as text. */
#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bits.h"
#include "cohil/base/name.h"
#include "cohil/base/number.h"
#include "cohil/base/utf8.h"

/* A master may write any bytes. Those that text cannot carry, or would blur, go as \xNN. */
static bool is_escape(const char *text, uint32_t *byte)
{
    return text[0] == '\\' && text[1] == 'x' && number_parse_hex(text + 2, 2, byte);
}

static struct od_value parse_string(const char *text, struct arena *arena)
{
    uint8_t *bytes = arena_allocate(arena, strlen(text) + 1, 1);
    size_t size = 0;

    while (*text != '\0') {
        uint32_t byte = (unsigned char)*text;

        text += is_escape(text, &byte) ? strlen("\\xNN") : 1;
        bytes[size++] = (uint8_t)byte;
    }
    return (struct od_value){.bytes = bytes, .size = size};
}

/* Not by printf, which would hold the clock for 100 ms over a domain of 1 MiB. */
static void add_hex(struct buffer *text, uint8_t byte)
{
    static const char digits[] = "0123456789ABCDEF";

    buffer_add(text, (const char[]){digits[byte >> 4], digits[byte & 15]}, 2);
}

static void format_string(struct od_value value, struct buffer *text)
{
    for (size_t at = 0; at < value.size;) {
        const uint8_t *next = value.bytes + at;
        uint32_t code = 0;
        const size_t length = utf8_take(next, value.size - at, &code);
        const bool like_escape = code == '\\' && at + 1 < value.size && next[1] == 'x';

        if (length > 0 && unicode_is_printable(code) && !like_escape) {
            buffer_add(text, next, length);
            at += length;
        } else {
            buffer_add_text(text, "\\x");
            add_hex(text, *next);
            at++;
        }
    }
}

static bool parse_hex_pairs(const char *text, struct arena *arena, struct od_value *value)
{
    uint8_t *bytes = arena_allocate(arena, strlen(text) / 2 + 1, 1);
    size_t size = 0;
    uint32_t byte;

    for (text += strspn(text, " \n"); number_parse_hex(text, 2, &byte);
         text += 2 + strspn(text + 2, " \n"))
        bytes[size++] = (uint8_t)byte;
    *value = (struct od_value){.bytes = bytes, .size = size};
    return *text == '\0';
}

/* What is no finite number travels as its bits: nan(0x7FC00000). */
static bool parse_real(enum od_type type, const char *text, uint64_t *bits)
{
    const double high = od_types[type].high;
    double number;
    char *end;

    if (strncmp(text, "nan(0x", strlen("nan(0x")) == 0) {
        *bits = strtoull(text + strlen("nan("), &end, 16);
        return strcmp(end, ")") == 0 && *bits <= all_bits(type);
    }
    /* The largest float's shortest text is a little above it. */
    if (!number_parse_real(text, &number) || fabs(number) - high > high * FLT_EPSILON / 4)
        return false;
    *bits = od_from_number(type, number);
    return true;
}

static void format_real(enum od_type type, uint64_t bits, struct buffer *text)
{
    const double number = od_to_number(type, bits);
    char shortest[32];
    uint64_t again;

    if (!isfinite(number)) {
        buffer_printf(text, "nan(0x%" PRIX64 ")", bits);
        return;
    }
    for (int digits = FLT_DIG; digits <= DBL_DECIMAL_DIG; digits++) {
        snprintf(shortest, sizeof(shortest), "%.*g", digits, number);
        if (parse_real(type, shortest, &again) && again == bits)
            break;
    }
    buffer_add_text(text, shortest);
}

/* Tools that know only one kind of number write 100 as 100.0 or 1e2. */
static bool parse_whole(const char *text, bool *negative, uint64_t *magnitude)
{
    double number;

    if (number_parse_magnitude(text, negative, magnitude))
        return true;
    if (!number_parse_real(text, &number) || number != floor(number) || fabs(number) >= 0x1p53)
        return false;
    *magnitude = (uint64_t)fabs(number);
    return true;
}

static bool parse_integer(enum od_type type, const char *text, uint64_t *bits)
{
    const uint64_t most_negative = od_types[type].class == OD_SIGNED ? highest_bits(type) + 1 : 0;
    bool negative;
    uint64_t magnitude;

    if (type == OD_BOOLEAN && (name_equal(text, "true") || name_equal(text, "false"))) {
        *bits = name_equal(text, "true");
        return true;
    }
    if (!parse_whole(text, &negative, &magnitude) ||
        magnitude > (negative ? most_negative : highest_bits(type)))
        return false;
    *bits = (negative ? 0 - magnitude : magnitude) & all_bits(type);
    return true;
}

static bool fail_value(enum od_type type, const char *text, struct place place, struct error *error)
{
    const struct od_type_info *info = &od_types[type];

    error_set(error, place, "'%s' is not a value of type %s: ", text, info->name);
    if (info->class == OD_BYTES)
        error_append(error, "write pairs of hexadecimal digits");
    else if (number_has_decimal_comma(text))
        error_append(error, "it has a decimal comma");
    else if (info->class == OD_REAL)
        error_append(error, "write a plain number up to %.2g", info->high);
    else
        error_append(error, "write a whole number from %.0f to %" PRIu64, info->low,
                     highest_bits(type));
    return false;
}

bool od_value_parse(enum od_type type, const char *text, struct place place, struct arena *arena,
                    struct od_value *value, struct error *error)
{
    struct od_value parsed = {0};
    bool valid = true;

    if (type == OD_STRING)
        parsed = parse_string(text, arena);
    else if (od_is_bytes(type))
        valid = parse_hex_pairs(text, arena, &parsed);
    else if (od_types[type].class == OD_REAL)
        valid = parse_real(type, text, &parsed.bits);
    else
        valid = parse_integer(type, text, &parsed.bits);
    if (!valid)
        return fail_value(type, text, place, error);
    *value = parsed;
    return true;
}

void od_value_format(enum od_type type, struct od_value value, struct buffer *text)
{
    buffer_add_text(text, "");
    if (type == OD_STRING) {
        format_string(value, text);
    } else if (od_is_bytes(type)) {
        for (size_t i = 0; i < value.size; i++)
            add_hex(text, value.bytes[i]);
    } else if (od_types[type].class == OD_REAL) {
        format_real(type, value.bits, text);
    } else if (od_types[type].class == OD_SIGNED) {
        buffer_printf(text, "%" PRId64, sign_extended(type, value.bits));
    } else {
        buffer_printf(text, "%" PRIu64, value.bits);
    }
}
