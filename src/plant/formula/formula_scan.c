/* A formula's tokens: operators, numbers with their units, and names. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "compiler.h"

enum { LONGEST_NAME = 160, LONGEST_UNIT = 16 };

/* A longer one comes before any that it starts with. Some are what word processors make. */
static const struct spelling {
    const char *typed, *usual;
} spellings[] = {
    {"**", "^"},      {"<=", "<="},     {">=", ">="},     {"==", "=="},    {"!=", "!="},
    {"<>", "!="},     {"&&", "and"},    {"||", "or"},     {"=", "=="},     {"!", "not"},
    {"\u2212", "-"},  {"\u00D7", "*"},  {"\u00B7", "*"},  {"\u22C5", "*"}, {"\u00F7", "/"},
    {"\u2264", "<="}, {"\u2265", ">="}, {"\u2260", "!="}, {"\u00A0", " "}, {"\u2009", " "},
    {"\u202F", " "},
};

static const struct spelling *spelling_at(const char *text)
{
    for (size_t i = 0; i < COUNT_OF(spellings); i++)
        if (strncmp(text, spellings[i].typed, strlen(spellings[i].typed)) == 0)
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

bool scan_take(struct compiler *compiler, const char *token)
{
    const struct spelling *spelling = spelling_at(compiler->at);
    const size_t length = strlen(spelling ? spelling->typed : token);

    if (spelling ? strcmp(spelling->usual, token) != 0
                 : strncasecmp(compiler->at, token, length) != 0)
        return false;
    if (!spelling && is_letter(token) && after_word(compiler->at, ".") != compiler->at + length)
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

static bool parse_unit(struct compiler *compiler, double number, const char *start, const char *end,
                       struct quantity *quantity)
{
    const char *text =
        arena_printf(&compiler->scratch, "%.17g %s", number, copy_of(compiler, start, end));

    return quantity_parse(text, compiler_place(compiler, start), quantity, compiler->reader->error);
}

/* A second symbol belongs to the first if the two are a unit: "L/min", "kN m". */
static const char *after_unit(struct compiler *compiler, const char *start)
{
    const char *end = after_symbol(start), *next = after_space(end);
    const struct spelling *dot = spelling_at(end);
    struct quantity quantity;

    if (*end == '/')
        next = end + 1;
    else if (dot && *dot->usual == '*')
        next = end + strlen(dot->typed);
    return end > start && after_symbol(next) > next &&
                   parse_unit(compiler, 1, start, after_symbol(next), &quantity)
               ? after_symbol(next)
               : end;
}

static struct term term_of(struct quantity quantity)
{
    struct term term =
        term_constant(quantity.dimension == DIM_PERCENT ? quantity.value / 100 : quantity.value);

    term.measure = measure_of(quantity.dimension);
    return term;
}

/* Any units may follow, as in "5 V/m" or "2 kg/s2". Another word is a signal to divide by. */
static bool scan_divisors(struct compiler *compiler, struct term *term)
{
    while (*compiler->at == '/') {
        const char *slash = compiler->at, *end = after_symbol(slash + 1), *stem = end;
        struct quantity quantity;
        struct term divisor;

        if (end > slash + 1 && isdigit((unsigned char)end[-1]))
            stem = end - (end[-2] == '^' ? 2 : 1);
        if (stem <= slash + 1 || !parse_unit(compiler, 1, slash + 1, stem, &quantity))
            break;
        divisor = term_of(quantity);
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
           scan_take(&ahead, "else");
}

bool scan_at_number(const struct compiler *compiler)
{
    return isdigit((unsigned char)compiler->at[*compiler->at == '.']);
}

bool scan_number(struct compiler *compiler, struct term *term)
{
    const char *start = compiler->at, *end;
    char *after_digits;
    const double number = strtod(start, &after_digits);
    struct quantity quantity;

    if (!isfinite(number))
        return compiler_fail(compiler, start, "this number is too large");
    *term = term_constant(number);
    compiler->at = after_space(after_digits);
    end = at_keyword(compiler) ? compiler->at : after_unit(compiler, compiler->at);
    if (end == compiler->at)
        return true;
    if (!parse_unit(compiler, number, compiler->at, end, &quantity))
        return false;
    *term = term_of(quantity);
    compiler->at = end;
    return scan_divisors(compiler, term);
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
