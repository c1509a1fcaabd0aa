/* A formula's grammar, by recursive descent. */
#include <ctype.h>
#include <string.h>

#include "cohil/base/name.h"
#include "cohil/canopen/canopen.h"
#include "compiler.h"

enum level { LEVEL_OR, LEVEL_AND, LEVEL_COMPARE, LEVEL_ADD, LEVEL_MULTIPLY, LEVELS };

static const char *const operators[LEVELS][7] = {
    [LEVEL_OR] = {"or", "xor"},
    [LEVEL_AND] = {"and"},
    [LEVEL_COMPARE] = {"<=", ">=", "==", "!=", "<", ">"},
    [LEVEL_ADD] = {"+", "-"},
    [LEVEL_MULTIPLY] = {"*", "/"},
};

typedef bool parser(struct compiler *compiler, struct term *term);

static parser parse_conditional, parse_signed;
static bool take_if(struct compiler *compiler);
static bool parse_branches(struct compiler *compiler, const char *at, struct term *term);

/* All recursion passes here, so the limit bounds the stack. */
static bool parse_nested(struct compiler *compiler, parser *parse, struct term *term)
{
    bool parsed;

    if (compiler->depth == FORMULA_MAX_DEPTH)
        return compiler_fail(compiler, compiler->at, "a formula nests at most %d deep",
                             FORMULA_MAX_DEPTH);
    compiler->depth++;
    parsed = parse(compiler, term);
    compiler->depth--;
    return parsed;
}

/* A whole formula inside this one, and the token that ends it. */
static bool parse_up_to(struct compiler *compiler, const char *token, struct term *term)
{
    return parse_nested(compiler, parse_conditional, term) &&
           (scan_take(compiler, token) ||
            fail_expected(compiler, arena_printf(&compiler->scratch, "'%s'", token)));
}

static bool parse_call(struct compiler *compiler, const char *at, const char *name,
                       struct term *term)
{
    struct term *arguments = ARENA_ARRAY(&compiler->scratch, struct term, MAX_ARGUMENTS);
    size_t count = 0;

    do {
        if (count == MAX_ARGUMENTS)
            return compiler_fail(compiler, at, "a function takes at most %d values", MAX_ARGUMENTS);
        if (!parse_nested(compiler, parse_conditional, &arguments[count++]))
            return false;
    } while (scan_take(compiler, ","));
    if (!scan_take(compiler, ")"))
        return fail_expected(compiler, "',' or ')'");
    if (!term_call(compiler, at, name, arguments, count))
        return false;
    *term = arguments[0];
    return true;
}

static bool find_constant(const char *name, struct term *term)
{
    enum switch_level level;

    *term = term_constant(M_PI);
    if (name_equal(name, "pi") || strcmp(name, "\u03C0") == 0)
        return true;
    if (level_parse(name, &level) && level != SWITCH_OPEN) {
        *term = term_constant(level);
        term->is_condition = true;
        return true;
    }
    for (enum nmt_state state = 0; state < NMT_STATES; state++) {
        *term = term_constant(state);
        if (name_equal(name, nmt_state_names[state]))
            return true;
    }
    return false;
}

static bool parse_value(struct compiler *compiler, struct term *term)
{
    const char *at = compiler->at, *name;
    bool known;

    if (scan_take(compiler, "("))
        return parse_up_to(compiler, ")", term);
    if (scan_at_number(compiler))
        return scan_number(compiler, term);
    if (take_if(compiler))
        return parse_branches(compiler, at, term);
    if (!scan_at_name(compiler))
        return fail_expected(compiler, "a value");
    name = scan_function(compiler);
    if (name)
        return parse_call(compiler, at, name, term);
    return scan_name(compiler, &name, &known) &&
           ((!known && find_constant(name, term)) || term_of_signal(compiler, at, name, term));
}

/* As on paper, -x^2 is -(x^2), and 2^3^2 is 2^(3^2). */
static bool parse_signed(struct compiler *compiler, struct term *term)
{
    const char *at = compiler->at;
    struct term exponent = {0};

    if (scan_take(compiler, "-"))
        return parse_nested(compiler, parse_signed, term) && term_negate(compiler, at, term);
    if (scan_take(compiler, "!") || scan_take(compiler, "not"))
        return parse_nested(compiler, parse_signed, term) && term_not(compiler, at, term);
    if (scan_take(compiler, "+"))
        return parse_nested(compiler, parse_signed, term);
    if (!parse_value(compiler, term))
        return false;
    at = compiler->at;
    return !scan_take(compiler, "^") || (parse_nested(compiler, parse_signed, &exponent) &&
                                         term_binary(compiler, at, "^", term, exponent));
}

static const char *take_operator(struct compiler *compiler, enum level level)
{
    const char *const *symbol = operators[level];

    while (*symbol && !scan_take(compiler, *symbol))
        symbol++;
    return *symbol;
}

static parser parse_comparison;

static bool parse_level(struct compiler *compiler, enum level level, struct term *term)
{
    const char *at = compiler->at, *symbol;
    struct term right = {0};

    if (level == LEVELS)
        return parse_signed(compiler, term);
    if (level == LEVEL_COMPARE && scan_take(compiler, "not"))
        return parse_nested(compiler, parse_comparison, term) && term_not(compiler, at, term);
    if (!parse_level(compiler, level + 1, term))
        return false;
    for (size_t count = 0; at = compiler->at, (symbol = take_operator(compiler, level)); count++) {
        if (level == LEVEL_COMPARE && count > 0)
            return compiler_fail(compiler, at, "join two comparisons with 'and'");
        if (!parse_level(compiler, level + 1, &right) ||
            !term_binary(compiler, at, symbol, term, right))
            return false;
    }
    return true;
}

static bool parse_comparison(struct compiler *compiler, struct term *term)
{
    return parse_level(compiler, LEVEL_COMPARE, term);
}

/* Tells `if(a, b, c)` from `if (a) then b else c`. */
static bool opens_list(const char *text)
{
    size_t open = 0;

    do {
        if (*text == ',' && open == 1)
            return true;
        open += *text == '(';
        open -= *text == ')' && open > 0;
    } while (open > 0 && *text++);
    return false;
}

static bool take_if(struct compiler *compiler)
{
    const char *at = compiler->at;

    if (scan_take(compiler, "if") && !opens_list(compiler->at))
        return true;
    compiler->at = at;
    return false;
}

static bool parse_elseif(struct compiler *compiler, struct term *term)
{
    return parse_branches(compiler, compiler->at, term);
}

/* What follows `if`. Its last branch reaches as far as it can. */
static bool parse_branches(struct compiler *compiler, const char *at, struct term *term)
{
    struct term yes = {0}, no = {0};
    bool chained;

    if (!parse_up_to(compiler, "then", term) || !parse_nested(compiler, parse_conditional, &yes))
        return false;
    chained = scan_take(compiler, "elseif") || scan_take(compiler, "elsif");
    if (!chained && !scan_take(compiler, "else"))
        return fail_expected(compiler, "'else'");
    return parse_nested(compiler, chained ? parse_elseif : parse_conditional, &no) &&
           term_choose(compiler, at, term, yes, no);
}

static bool parse_conditional(struct compiler *compiler, struct term *term)
{
    const char *at;
    struct term yes = {0}, no = {0};

    if (!parse_level(compiler, LEVEL_OR, term))
        return false;
    at = compiler->at;
    return !scan_take(compiler, "?") ||
           (parse_up_to(compiler, ":", &yes) && parse_nested(compiler, parse_conditional, &no) &&
            term_choose(compiler, at, term, yes, no));
}

/* Naming a model loads it. From deep in a formula, a chain of them would overflow the stack. */
static bool load_models(struct compiler *compiler)
{
    const char *name;
    bool known;

    while (*compiler->at) {
        if (!scan_at_name(compiler))
            compiler->at++;
        else if (!scan_name(compiler, &name, &known) ||
                 !compiler->reader->knows(compiler->reader, name, &known))
            return false;
    }
    compiler->at = compiler->doc->text;
    return true;
}

static bool parse(struct compiler *compiler, struct term *term)
{
    if (!doc_expect(compiler->doc, DOC_TEXT, compiler->reader->error))
        return false;
    if (strlen(compiler->at) > FORMULA_MAX_LENGTH)
        return compiler_fail(compiler, compiler->at, "a formula has at most %d bytes",
                             FORMULA_MAX_LENGTH);
    if (!load_models(compiler))
        return false;
    scan_space(compiler);
    return parse_conditional(compiler, term) &&
           (!*compiler->at || fail_expected(compiler, "an operator"));
}

struct formula *formula_read(const struct source_reader *reader, const struct doc *doc,
                             enum dimension *dimension)
{
    struct compiler compiler = {.reader = reader, .doc = doc, .at = doc->text};
    struct formula *formula = NULL;
    struct term term = {0};

    if (parse(&compiler, &term) && term_finish(&compiler, &term, dimension))
        formula = emit_formula(&compiler, term);
    arena_release(&compiler.scratch);
    return formula;
}

static bool starts_name(const char *text)
{
    return isalpha((unsigned char)*text) || *text == '_' || *text == '\'';
}

/* A slash may be part of a misspelt unit, and a hyphen of a misspelt name. */
bool formula_is_in(const char *text)
{
    const char *slash = strchr(text, '/');
    struct quantity quantity;

    if (quantity_try(text, &quantity))
        return false;
    return strpbrk(text, "+*(<>=?!&|") || strstr(text, " -") || strstr(text, " /") ||
           strncmp(text, "not ", 4) == 0 || strstr(text, " and ") || strstr(text, " or ") ||
           strstr(text, " xor ") || strstr(text, " then ") || *text == '\'' ||
           (*text == '-' && starts_name(text + 1)) || (starts_name(text) && strpbrk(text, "/^")) ||
           (slash && source_text_is_name(slash + 1));
}
