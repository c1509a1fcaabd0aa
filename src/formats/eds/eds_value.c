/* Values as vendors write them. */
#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "cohil/base/name.h"
#include "cohil/base/number.h"
#include "cohil/base/utf8.h"
#include "eds_parts.h"

/* Without blanks or quotes, and without a comment behind it. */
static char *bare_text(struct arena *arena, const char *text)
{
    char *bare = arena_text(arena, text), *end = bare;

    for (; *text != '\0' && *text != ';'; text++) {
        if (isspace((unsigned char)*text) && (text[1] == '#' || strncmp(text + 1, "//", 2) == 0))
            break;
        /* A blank between digits is no layout: "1 2" is not twelve. */
        if (!isspace((unsigned char)*text) ||
            (end > bare && isxdigit((unsigned char)end[-1]) && isxdigit((unsigned char)text[1])))
            *end++ = *text;
    }
    *end = '\0';
    if (end - bare < 2 || *bare != '"' || end[-1] != '"')
        return bare;
    end[-1] = '\0';
    return bare + 1;
}

static bool is_node_id(const char *term)
{
    term += *term == '$';
    return name_equal(term, "NODEID") || name_equal(term, "NODE-ID") || name_equal(term, "NODE_ID");
}

static bool has_leading_zero(const char *digits)
{
    return digits[0] == '0' && digits[strspn(digits, "0123456789")] == '\0' &&
           strlen(digits + strspn(digits, "0")) > 1;
}

/* CiA 306 makes 010 octal, but its writer may have meant ten. */
static uint64_t with_leading_zero(struct eds_reader *reader, const struct doc *doc,
                                  const char *digits, uint64_t decimal)
{
    const bool octal = !strpbrk(digits, "89");
    const uint64_t value = octal ? strtoull(digits, NULL, 8) : decimal;

    eds_repair(reader, doc->place, "'%s' has a leading zero; read it as %s, %llu", doc->text,
               octal ? "octal" : "decimal", (unsigned long long)value);
    return value;
}

/* Of 1.5f, 100UL or 20ms, the length without those letters. 0 for anything else. */
static size_t length_before_suffix(const char *text)
{
    char *end;

    if (!isdigit((unsigned char)text[strspn(text, "+-.")]))
        return 0;
    (void)strtod(text, &end);
    if (*end == '\0' || strpbrk(end, "0123456789+,") || (end == text + 1 && tolower(*end) == 'x'))
        return 0;
    return (size_t)(end - text);
}

static bool drop_suffix(struct eds_reader *reader, const struct doc *doc, char *text)
{
    const size_t length = length_before_suffix(text);

    if (length == 0)
        return false;
    eds_repair(reader, doc->place, "'%s' has a suffix; read it as %.*s", doc->text, (int)length,
               text);
    text[length] = '\0';
    return true;
}

static bool parse_real_text(struct eds_reader *reader, const struct doc *doc, char *text,
                            double *number)
{
    const bool comma = number_has_decimal_comma(text);

    /* 1,000 may as well be a thousand. */
    if (comma && strlen(strchr(text, ',')) == strlen(",000") && *text != '0')
        return false;
    if (comma)
        *strchr(text, ',') = '.';
    if (!number_parse_real(text, number) &&
        !(drop_suffix(reader, doc, text) && number_parse_real(text, number)))
        return false;
    if (comma)
        eds_repair(reader, doc->place, "'%s' has a decimal comma; read it as %s", doc->text, text);
    return true;
}

struct whole {
    bool negative, hexadecimal;
    uint64_t magnitude;
};

/* As PLCs write it, 16#FF, or with no sign of its base but its digits. */
static bool parse_other_hexadecimal(struct eds_reader *reader, const struct doc *doc,
                                    const char *term, struct whole *whole)
{
    const char *digits = term + (strncmp(term, "16#", 3) == 0 ? 3 : *term == '#');
    uint32_t value;
    double real;

    if ((digits == term && number_parse_real(term, &real)) ||
        !number_parse_hex(digits, strlen(digits), &value))
        return false;
    *whole = (struct whole){.hexadecimal = true, .magnitude = value};
    eds_repair(reader, doc->place, "'%s' lacks its 0x; read it as 0x%X", doc->text, value);
    return true;
}

/* 0b101, or 2#101 as PLCs write it. */
static bool parse_binary(struct eds_reader *reader, const struct doc *doc, const char *term,
                         struct whole *whole)
{
    const size_t digits =
        strncmp(term, "0b", 2) == 0 || strncmp(term, "2#", 2) == 0 ? strspn(term + 2, "01") : 0;

    if (digits == 0 || digits > 64 || term[2 + digits] != '\0')
        return false;
    *whole = (struct whole){.hexadecimal = true, .magnitude = strtoull(term + 2, NULL, 2)};
    eds_repair(reader, doc->place, "'%s' is binary; read it as %llu", doc->text,
               (unsigned long long)whole->magnitude);
    return true;
}

static bool parse_integer(struct eds_reader *reader, const struct doc *doc, const char *term,
                          struct whole *whole)
{
    const char *digits = term + (*term == '-');

    whole->hexadecimal = strpbrk(term, "xXhH") != NULL;
    if (!number_parse_magnitude(term, &whole->negative, &whole->magnitude))
        return parse_binary(reader, doc, term, whole) ||
               parse_other_hexadecimal(reader, doc, term, whole);
    if (has_leading_zero(digits))
        whole->magnitude = with_leading_zero(reader, doc, digits, whole->magnitude);
    return true;
}

static bool parse_term(struct eds_reader *reader, const struct doc *doc, char *term,
                       struct whole *whole)
{
    double number;

    if (parse_integer(reader, doc, term, whole) ||
        (drop_suffix(reader, doc, term) && parse_integer(reader, doc, term, whole)))
        return true;
    if (name_equal(term, "true") || name_equal(term, "false"))
        number = name_equal(term, "true");
    else if (!parse_real_text(reader, doc, term, &number) || fabs(number) >= 0x1p64)
        return false;
    whole->magnitude = (uint64_t)round(fabs(number));
    eds_repair(reader, doc->place, "'%s' is not written as an integer; took %.0f", doc->text,
               round(number));
    return true;
}

/* A number, or a sum of numbers and the node id in any order. */
static bool parse_sum(struct eds_reader *reader, const struct doc *doc, struct whole *sum,
                      bool *plus_node_id)
{
    char *rest = bare_text(reader->arena, doc->text);

    *sum = (struct whole){0};
    *plus_node_id = false;
    if (!strpbrk(rest, "$nN") && (!strchr(rest + (*rest != '\0'), '+') || !strpbrk(rest, "xX")))
        return parse_term(reader, doc, rest, sum);
    while (rest) {
        char *term = strsep(&rest, "+");
        struct whole part;

        if (is_node_id(term) && !*plus_node_id)
            *plus_node_id = true;
        else if (!parse_term(reader, doc, term, &part) || part.negative ||
                 __builtin_add_overflow(sum->magnitude, part.magnitude, &sum->magnitude))
            return false;
    }
    return true;
}

static bool fit_integer(struct eds_reader *reader, const struct doc *doc, enum od_type type,
                        struct whole whole, uint64_t *bits)
{
    const struct od_type_info *info = &od_types[type];
    const uint64_t all = UINT64_MAX >> (64 - 8 * info->size);
    const uint64_t sign = all / 2 + 1;
    const bool is_signed = info->class == OD_SIGNED;
    const uint64_t above = whole.magnitude | (sign - 1);
    const bool sign_extended = is_signed && (above == UINT32_MAX || above == UINT64_MAX ||
                                             (info->size == 1 && above == UINT16_MAX));

    if (whole.negative ? whole.magnitude > sign : whole.magnitude > all && !sign_extended)
        return false;
    *bits = (whole.negative ? 0 - whole.magnitude : whole.magnitude) & all;
    if (type == OD_BOOLEAN)
        return *bits <= 1;
    /* In hexadecimal, two's complement is how the standard writes a negative number. */
    if (is_signed
            ? !whole.negative && *bits >= sign && (!whole.hexadecimal || whole.magnitude > all)
            : whole.negative && *bits != 0)
        eds_repair(reader, doc->place, "'%s' does not fit %s; took its bits, which make %.0f",
                   doc->text, info->name, od_to_number(type, *bits));
    return true;
}

/* In hexadecimal it is the number's bits, unless these would make a denormal. */
static bool parse_real(struct eds_reader *reader, const struct doc *doc, enum od_type type,
                       uint64_t *bits)
{
    const uint64_t least_normal = UINT64_C(1) << (type == OD_F32 ? 23 : 52);
    char *text = bare_text(reader->arena, doc->text);
    bool negative;
    double number;

    if (strncasecmp(text, "0x", 2) == 0 && number_parse_magnitude(text, &negative, bits)) {
        if (*bits == 0 || *bits >= least_normal)
            return type == OD_F64 || *bits <= UINT32_MAX;
        eds_repair(reader, doc->place, "read '%s' as a number, not as a float's bits", doc->text);
    }
    /* Tools round the largest float up when they print it. */
    if (!parse_real_text(reader, doc, text, &number) || fabs(number) / 1.01 > od_types[type].high)
        return false;
    *bits = od_from_number(type, number);
    return true;
}

static struct od_value as_utf16(struct arena *arena, const char *text)
{
    uint8_t *bytes = arena_allocate(arena, strlen(text), 2);
    size_t size = 0, left = strlen(text);
    uint32_t code;

    for (size_t length; (length = utf8_take((const uint8_t *)text, left, &code)) > 0;
         text += length, left -= length, size += 2)
        little_endian_put(bytes + size, 2, code > UINT16_MAX ? UNICODE_REPLACEMENT : code);
    return (struct od_value){.bytes = bytes, .size = size};
}

static void parse_bytes(struct eds_reader *reader, const struct doc *doc, enum od_type type,
                        struct od_value *value)
{
    const bool prefixed = type != OD_STRING && strncasecmp(doc->text, "0x", 2) == 0;
    struct error ignored;

    if (od_value_parse(type, doc->text + (prefixed ? 2 : 0), NOWHERE, reader->arena, value,
                       &ignored))
        return;
    if (type == OD_UNICODE) {
        *value = as_utf16(reader->arena, doc->text);
    } else if (strcmp(doc->text + (prefixed ? 2 : 0), "0") == 0) {
        eds_repair(reader, doc->place, "'%s' is half a byte; took it as no bytes", doc->text);
    } else {
        *value = (struct od_value){0, (const uint8_t *)doc->text, strlen(doc->text)};
        eds_repair(reader, doc->place, "'%s' is not hexadecimal bytes; took it as text", doc->text);
    }
}

/* lely writes a time as its days and milliseconds: "365 43200000". */
static bool parse_days(const char *text, enum od_type type, uint64_t *bits)
{
    char *middle, *end;
    const unsigned long days = strtoul(text, &middle, 10), ms = strtoul(middle, &end, 10);

    if ((type != OD_TIME_OF_DAY && type != OD_TIME_DIFFERENCE) || middle == text ||
        *middle != ' ' || end == middle || *end != '\0' || days > UINT16_MAX || ms >= 1UL << 28)
        return false;
    *bits = (uint64_t)days << 32 | ms;
    return true;
}

bool eds_parse_value(struct eds_reader *reader, const struct doc *doc, enum od_type type,
                     struct eds_value *value)
{
    struct whole whole;

    *value = (struct eds_value){0};
    if (od_is_bytes(type)) {
        parse_bytes(reader, doc, type, &value->value);
        return true;
    }
    if (od_types[type].class == OD_REAL)
        return parse_real(reader, doc, type, &value->value.bits);
    return parse_days(doc->text, type, &value->value.bits) ||
           (parse_sum(reader, doc, &whole, &value->plus_node_id) &&
            fit_integer(reader, doc, type, whole, &value->value.bits));
}

/* The number that the text means, whatever the type. Its slips have been told already. */
static bool parse_any_number(struct eds_reader *reader, const struct doc *doc, double *number)
{
    struct eds_reader quiet = {.arena = reader->arena};
    struct whole whole;
    bool plus_node_id;

    if (!parse_sum(&quiet, doc, &whole, &plus_node_id))
        return parse_real_text(&quiet, doc, bare_text(reader->arena, doc->text), number);
    *number = whole.negative ? -(double)whole.magnitude : (double)whole.magnitude;
    return true;
}

bool eds_salvage_value(struct eds_reader *reader, const struct doc *doc, enum od_type type,
                       struct eds_value *value)
{
    double number;

    if (eds_parse_value(reader, doc, type, value))
        return true;
    *value = (struct eds_value){0};
    if (!parse_any_number(reader, doc, &number)) {
        eds_repair(reader, doc->place, "'%s' is not a value of type %s%s; took it as not given",
                   doc->text, od_types[type].name,
                   number_has_decimal_comma(doc->text)
                       ? " (is that a decimal comma, or does it part thousands?)"
                       : "");
        return false;
    }
    value->value.bits = od_from_number(type, number);
    eds_repair(reader, doc->place, "'%s' is not a value of type %s; took the nearest, %.10g",
               doc->text, od_types[type].name, od_to_number(type, value->value.bits));
    return true;
}

uint32_t eds_number(struct eds_reader *reader, const struct doc *doc, uint32_t absent)
{
    struct eds_value value;

    if (!doc)
        return absent;
    if (eds_parse_value(reader, doc, OD_U32, &value) && !value.plus_node_id)
        return (uint32_t)value.value.bits;
    eds_repair(reader, doc->place, "ignored '%s', which is no number", doc->text);
    return absent;
}
