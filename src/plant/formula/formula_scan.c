/* A formula's tokens: operators, numbers with their units, and names. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "cohil/base/name.h"
#include "compiler.h"

enum { LONGEST_NAME = 160, LONGEST_UNIT = 16 };

/* A longer one comes before any that it starts with. Some are what word processors make. */
static const struct spelling {
    const char *typed, *usual;
} spellings[] = {
    {"**", "^"},      {"<=", "<="},     {">=", ">="},     {"==", "=="},    {"!=", "!="},
    {"<>", "!="},     {"&&", "and"},    {"||", "or"},     {"=", "=="},     {"!", "!"},
    {"\u2212", "-"},  {"\u00D7", "*"},  {"\u00B7", "*"},  {"\u22C5", "*"}, {"\u00F7", "/"},
    {"\u2264", "<="}, {"\u2265", ">="}, {"\u2260", "!="}, {"\u00A0", " "}, {"\u2009", " "},
    {"\u202F", " "},
};

static const struct spelling *spelling_at(const char *text)
{
    /* This is asked at every byte, and most start none of them. */
    if (!*text || !strchr("*<>=!&|\xC2\xC3\xE2", *text))
        return NULL;
    for (size_t i = 0; i < COUNT_OF(spellings); i++)
        if (*text == *spellings[i].typed &&
            strncmp(text, spellings[i].typed, strlen(spellings[i].typed)) == 0)
            return &spellings[i];
    return NULL;
}

static bool is_continuation(char c)
{
    return ((unsigned char)c & 0xC0) == 0x80;
}

/* Of one that spans lines in its file, only the start is known. */
struct place compiler_place(const struct compiler *compiler, const char *at)
{
    const struct doc *doc = compiler->doc;
    struct place place = doc->place;

    if (doc->folded || place.column == 0)
        return place;
    place.column += doc->quoted;
    for (const char *c = doc->text; c < at; c++)
        place.column += !is_continuation(*c);
    return place;
}

static int excerpt_length(const char *at)
{
    size_t length = strcspn(at, "\n");

    for (length = length < 20 ? length : 20; length > 0 && is_continuation(at[length]);)
        length--;
    return (int)length;
}

void compiler_error(const struct compiler *compiler, const char *at, const char *format, ...)
{
    struct error *error = compiler->reader->error;
    va_list arguments;

    error_set(error, compiler_place(compiler, at), "%s", "");
    va_start(arguments, format);
    error_append_list(error, format, arguments);
    va_end(arguments);
    if (*at && (compiler->doc->folded || compiler->doc->place.column == 0))
        error_append(error, " (at '%.*s')", excerpt_length(at), at);
}

bool fail_expected(const struct compiler *compiler, const char *what)
{
    const char *at = compiler->at;

    if (!*at)
        return compiler_fail(compiler, at, "the formula ends where %s is expected", what);
    if (*at == ',' && at > compiler->doc->text && isdigit((unsigned char)at[-1]) &&
        isdigit((unsigned char)at[1]))
        return compiler_fail(compiler, at, "this is a decimal comma; write a point");
    if (*at == '%')
        return compiler_fail(compiler, at, "%% is a unit; a remainder is written mod(x, m)");
    return compiler_fail(compiler, at, "expected %s, found '%.*s'", what, excerpt_length(at), at);
}

static const char *after_space(const char *text)
{
    for (;;) {
        const struct spelling *spelling = spelling_at(text);

        if (spelling && *spelling->usual == ' ')
            text += strlen(spelling->typed);
        else if (isspace((unsigned char)*text))
            text++;
        else
            return text;
    }
}

void scan_space(struct compiler *compiler)
{
    compiler->at = after_space(compiler->at);
}

static bool is_letter(const char *text)
{
    const unsigned char c = (unsigned char)*text;

    return isalpha(c) || c == '_' || (c >= 0x80 && !spelling_at(text));
}

/* Over letters, digits and those of `others`. */
static const char *after_word(const char *text, const char *others)
{
    while (is_letter(text) || isdigit((unsigned char)*text) || (*text && strchr(others, *text)))
        text++;
    return text;
}

/* As in not-aus or or-gate.value. */
static bool word_goes_on(const char *text)
{
    return after_word(text, ".") > text || (*text == '-' && is_letter(text + 1));
}

bool scan_take(struct compiler *compiler, const char *token)
{
    const struct spelling *spelling = spelling_at(compiler->at);
    const size_t length = strlen(spelling ? spelling->typed : token);

    if (spelling ? strcmp(spelling->usual, token) != 0
                 : strncasecmp(compiler->at, token, length) != 0)
        return false;
    if (!spelling && is_letter(token) && word_goes_on(compiler->at + length))
        return false;
    compiler->at = after_space(compiler->at + length);
    return true;
}

static char *copy_of(struct compiler *compiler, const char *start, const char *end)
{
    return arena_copy(&compiler->scratch, start, (size_t)(end - start));
}

/* Over "kg", "m3", "s^2" or "%". It does not move over a signal's or a function's name. */
static const char *after_symbol(const char *text)
{
    const char *end = *text == '%' ? text + 1 : is_letter(text) ? after_word(text, "") : text;

    if (end > text && end[0] == '^' && isdigit((unsigned char)end[1]) &&
        after_word(end + 1, ".") == end + 2)
        end += 2;
    return *end == '.' || *end == '(' || end - text > LONGEST_UNIT ? text : end;
}

static bool is_unit(struct compiler *compiler, const char *symbol, struct quantity *one)
{
    return quantity_try(arena_printf(&compiler->scratch, "1 %s", symbol), one);
}

/* Whether a signal's name starts here. */
static bool names_signal(const struct compiler *compiler, const char *text)
{
    char name[LONGEST_NAME];
    bool known = false;

    snprintf(name, sizeof(name), "%.*s", (int)(after_word(text, ".-") - text), text);
    for (char *cut = strchr(name, '\0'); cut && !known; cut = strrchr(name, '-')) {
        *cut = '\0';
        if (!compiler->reader->knows(compiler->reader, name, &known))
            return true;
    }
    return known;
}

/* Where the second symbol of "kN m" or "N*m" would be; NULL if a signal is there. */
static const char *factor_after(const struct compiler *compiler, const char *end)
{
    const struct spelling *dot = spelling_at(end);

    if (*end == '*')
        return names_signal(compiler, end + 1) ? NULL : end + 1;
    return dot && *dot->usual == '*' ? end + strlen(dot->typed) : after_space(end);
}

/* The unit that comes next, or "". A second symbol belongs to it if the two are one: "L/min". */
static const char *scan_unit(struct compiler *compiler)
{
    const char *start = compiler->at, *end = after_symbol(start);
    const char *next = *end == '/' ? end + 1 : factor_after(compiler, end);
    const char *first = copy_of(compiler, start, end), *both;
    struct quantity one;

    compiler->at = end;
    if (end == start || !next || after_symbol(next) == next)
        return first;
    both = arena_printf(&compiler->scratch, "%s%s%s", first, *end == '/' ? "/" : "",
                        copy_of(compiler, next, after_symbol(next)));
    if (!is_unit(compiler, both, &one))
        return first;
    compiler->at = after_symbol(next);
    return both;
}

static struct term term_of(struct quantity quantity)
{
    struct term term =
        term_constant(quantity.dimension == DIM_PERCENT ? quantity.value / 100 : quantity.value);

    term.measure = measure_of(quantity.dimension);
    return term;
}

/* Below the line a temperature is a difference, and so may be in kelvin. */
static bool is_divisor(struct compiler *compiler, const char *start, const char *end,
                       struct quantity *one)
{
    const char *symbol = copy_of(compiler, start, end);

    return is_unit(compiler, strcmp(symbol, "K") == 0 ? "degC" : symbol, one);
}

/*
 * Any units may follow, as in "5 V/m", "2 kg / s2" or "50/s". A signal of the same name wins,
 * unless it is written as a part of a unit, without spaces.
 */
static bool scan_divisors(struct compiler *compiler, bool has_unit, struct term *term)
{
    for (const char *slash; *(slash = after_space(compiler->at)) == '/'; has_unit = true) {
        const char *start = after_space(slash + 1), *end = after_symbol(start), *stem = end;
        const bool attached = has_unit && start == compiler->at + 1 && *end != '-';
        struct quantity one;
        struct term divisor;

        if (end > start && isdigit((unsigned char)end[-1]))
            stem = end - (end[-2] == '^' ? 2 : 1);
        if (stem <= start || *after_space(end) == '(' || !is_divisor(compiler, start, stem, &one) ||
            (!attached && names_signal(compiler, start)))
            break;
        divisor = term_of(one);
        if ((stem < end &&
             !term_binary(compiler, slash, "^", &divisor, term_constant(end[-1] - '0'))) ||
            !term_binary(compiler, slash, "/", term, divisor))
            return false;
        compiler->at = end;
    }
    scan_space(compiler);
    return true;
}

static bool at_keyword(const struct compiler *compiler)
{
    struct compiler ahead = *compiler;

    return scan_take(&ahead, "and") || scan_take(&ahead, "or") || scan_take(&ahead, "then") ||
           scan_take(&ahead, "else") || scan_take(&ahead, "elseif") || scan_take(&ahead, "elsif") ||
           scan_take(&ahead, "xor");
}

bool scan_at_number(const struct compiler *compiler)
{
    return isdigit((unsigned char)compiler->at[*compiler->at == '.']);
}

static bool fail_unit(struct compiler *compiler, const char *at, const char *unit)
{
    struct quantity one;

    if (strcmp(unit, "K") == 0)
        return compiler_fail(compiler, at, "a temperature is in degC, and so is a difference");
    if (name_equal(unit, "pi") || names_signal(compiler, at))
        return compiler_fail(compiler, at, "'%s' is no unit; to multiply, write * before it", unit);
    if (name_equal(unit, "mod"))
        return compiler_fail(compiler, at, "a remainder is written mod(x, m)");
    (void)quantity_parse(arena_printf(&compiler->scratch, "1 %s", unit),
                         compiler_place(compiler, at), &one, compiler->reader->error);
    return false;
}

bool scan_number(struct compiler *compiler, struct term *term)
{
    const char *start = compiler->at, *unit = "", *at;
    char *after_digits;
    const double number = strtod(start, &after_digits);
    struct quantity quantity = {number, DIM_NONE};

    if (!isfinite(number))
        return compiler_fail(compiler, start, "this number is too large");
    at = compiler->at = after_space(after_digits);
    if (!at_keyword(compiler))
        unit = scan_unit(compiler);
    if (*unit && !is_unit(compiler, unit, &quantity))
        return fail_unit(compiler, at, unit);
    if (*unit && !quantity_parse(arena_printf(&compiler->scratch, "%.17g %s", number, unit),
                                 compiler_place(compiler, at), &quantity, compiler->reader->error))
        return false;
    *term = term_of(quantity);
    return scan_divisors(compiler, *unit, term);
}

bool scan_at_name(const struct compiler *compiler)
{
    return *compiler->at == '\'' || (is_letter(compiler->at) && !at_keyword(compiler));
}

const char *scan_function(struct compiler *compiler)
{
    const char *start = compiler->at, *end = after_word(start, ""), *next = after_space(end);

    if (end == start || *next != '(')
        return NULL;
    compiler->at = after_space(next + 1);
    return copy_of(compiler, start, end);
}

static bool scan_quoted(struct compiler *compiler, const char **name)
{
    const char *end = strchr(compiler->at + 1, '\'');

    if (!end)
        return compiler_fail(compiler, compiler->at, "this quote is not closed");
    *name = copy_of(compiler, compiler->at + 1, end);
    compiler->at = after_space(end + 1);
    return true;
}

/* What is to be reported if no run names a signal: up to the first hyphen after a dot. */
static const char *after_unknown(const char *start, const char *end)
{
    const char *dot = memchr(start, '.', (size_t)(end - start));

    if (strncasecmp(start, "pre-operational", strlen("pre-operational")) == 0)
        return start + strlen("pre-operational");
    return after_word(dot && strncasecmp(start, "pi-", 3) != 0 ? dot : start, ".");
}

bool scan_name(struct compiler *compiler, const char **name, bool *known)
{
    const char *start = compiler->at, *end = after_word(start, ".-");
    char *text = copy_of(compiler, start, end - start > LONGEST_NAME ? start + LONGEST_NAME : end);

    *known = *start == '\'';
    if (*known)
        return scan_quoted(compiler, name);
    for (char *cut = strchr(text, '\0'); cut && !*known; cut = strrchr(text, '-')) {
        *cut = '\0';
        if (!compiler->reader->knows(compiler->reader, text, known))
            return false;
    }
    *name = *known ? text : copy_of(compiler, start, after_unknown(start, end));
    compiler->at = after_space(start + strlen(*name));
    return true;
}
