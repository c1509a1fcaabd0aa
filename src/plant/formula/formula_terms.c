/* What each operator asks of its operands' units, and what unit it gives. */
#include <string.h>

#include "compiler.h"

#define OPERATION(opcode) ((struct operation){.code = (opcode)})

bool term_of_signal(struct compiler *compiler, const char *at, const char *name, struct term *term)
{
    const struct doc doc = {.kind = DOC_TEXT, .place = compiler_place(compiler, at), .text = name};
    struct tap tap;

    if (!compiler->reader->find(compiler->reader, &doc, DIM_OWN, &tap))
        return false;
    emit_tap(compiler, at, tap, term);
    term->measure = measure_of(tap.dimension);
    return tap.dimension != DIM_PERCENT ||
           emit_binary(compiler, at, OPERATION(OP_DIVIDE), term, term_constant(100));
}

static bool is_bare_number(struct term term)
{
    return term.kind == TERM_CONSTANT && measure_is_plain(term.measure) &&
           !term.measure.powers[PERCENT];
}

/* In `level > 80`, the 80 would be 8000 %. */
static bool lacks_percent(struct term number, struct term other)
{
    return is_bare_number(number) && fabs(number.constant) > 1 && other.measure.powers[PERCENT];
}

bool terms_agree(const struct compiler *compiler, const char *at, const char *what, struct term *a,
                 struct term b)
{
    a->is_condition &= b.is_condition;
    /* Zero is the same in any unit. */
    if (is_bare_number(*a) && a->constant == 0)
        a->measure = b.measure;
    if (is_bare_number(b) && b.constant == 0)
        return true;
    if (lacks_percent(*a, b) || lacks_percent(b, *a))
        return compiler_fail(compiler, at, "'%s' has a percentage on one side; write %g %% for %g",
                             what, lacks_percent(b, *a) ? b.constant : a->constant,
                             lacks_percent(b, *a) ? b.constant : a->constant);
    if (!measures_agree(a->measure, b.measure))
        return compiler_fail(compiler, at, "the units of '%s' differ: %s and %s%s", what,
                             measure_describe(a->measure).text, measure_describe(b.measure).text,
                             measure_advice(a->measure, b.measure));
    if (b.measure.powers[PERCENT])
        a->measure = b.measure;
    return true;
}

bool term_need_plain(const struct compiler *compiler, const char *at, const char *what,
                     struct term term)
{
    return measure_is_plain(term.measure) ||
           compiler_fail(compiler, at, "'%s' takes a value without a unit, not %s", what,
                         measure_describe(term.measure).text);
}

static bool need_condition(const struct compiler *compiler, const char *at, struct term term)
{
    return measure_is_plain(term.measure) ||
           compiler_fail(compiler, at, "expected a condition, not %s; compare it with something",
                         measure_describe(term.measure).text);
}

static void make_condition(struct term *term)
{
    term->measure = measure_of(DIM_NONE);
    term->is_condition = true;
}

bool term_negate(struct compiler *compiler, const char *at, struct term *a)
{
    a->is_condition = false;
    return emit(compiler, at, OPERATION(OP_NEGATE), a, 1);
}

bool term_not(struct compiler *compiler, const char *at, struct term *a)
{
    if (!need_condition(compiler, at, *a))
        return false;
    make_condition(a);
    return emit(compiler, at, OPERATION(OP_NOT), a, 1);
}

bool term_raise(const struct compiler *compiler, const char *at, struct term *term, double power)
{
    const struct measure base = term->measure;

    term->measure = measure_of(DIM_NONE);
    return measure_combine(&term->measure, base, power) ||
           compiler_fail(compiler, at, "%s to the power of %g has no unit",
                         measure_describe(base).text, power);
}

static bool power(struct compiler *compiler, const char *at, struct term *a, struct term b)
{
    const struct operation general = {
        .code = OP_CALL_2, .call_2 = pow, .trouble = "this power has no finite value"};

    if (!term_need_plain(compiler, at, "^", b))
        return false;
    if (b.kind != TERM_CONSTANT && !measure_is_plain(a->measure))
        return compiler_fail(compiler, at, "a value with a unit needs a constant power");
    return term_raise(compiler, at, a, b.kind == TERM_CONSTANT ? b.constant : 1) &&
           emit_binary(compiler, at, general, a, b);
}

static bool product(struct compiler *compiler, const char *at, enum opcode code, struct term *a,
                    struct term b)
{
    if (code == OP_DIVIDE && b.kind == TERM_CONSTANT && b.constant == 0)
        return compiler_fail(compiler, at, "division by zero");
    if (!measure_combine(&a->measure, b.measure, code == OP_DIVIDE ? -1 : 1))
        return compiler_fail(compiler, at, "the unit's powers grow too high");
    return emit_binary(compiler, at, OPERATION(code), a, b);
}

static bool comparison(struct compiler *compiler, const char *at, const char *symbol,
                       struct term *a, struct term b)
{
    const bool ordered = *symbol == '<' || *symbol == '>';
    const enum opcode code = !ordered ? OP_EQUAL : symbol[1] == '=' ? OP_AT_MOST : OP_LESS;
    const struct term left = *a;

    if (!terms_agree(compiler, at, symbol, a, b))
        return false;
    if (*symbol == '>') {
        *a = b;
        b = left;
    }
    make_condition(a);
    return emit_binary(compiler, at, OPERATION(code), a, b) &&
           (*symbol != '!' || term_not(compiler, at, a));
}

static bool logic(struct compiler *compiler, const char *at, enum opcode code, struct term *a,
                  struct term b)
{
    if (!need_condition(compiler, at, *a) || !need_condition(compiler, at, b))
        return false;
    make_condition(a);
    return emit_binary(compiler, at, OPERATION(code), a, b);
}

static bool exclusive_or(struct compiler *compiler, const char *at, struct term *a, struct term b)
{
    return term_not(compiler, at, a) && term_not(compiler, at, &b) &&
           comparison(compiler, at, "!=", a, b);
}

bool term_binary(struct compiler *compiler, const char *at, const char *symbol, struct term *a,
                 struct term b)
{
    a->is_condition = false;
    if (strcmp(symbol, "and") == 0 || strcmp(symbol, "or") == 0)
        return logic(compiler, at, *symbol == 'a' ? OP_AND : OP_OR, a, b);
    if (strcmp(symbol, "xor") == 0)
        return exclusive_or(compiler, at, a, b);
    if (*symbol == '+' || *symbol == '-')
        return terms_agree(compiler, at, symbol, a, b) &&
               emit_binary(compiler, at, OPERATION(*symbol == '+' ? OP_ADD : OP_SUBTRACT), a, b);
    if (*symbol == '*' || *symbol == '/')
        return product(compiler, at, *symbol == '*' ? OP_MULTIPLY : OP_DIVIDE, a, b);
    return *symbol == '^' ? power(compiler, at, a, b) : comparison(compiler, at, symbol, a, b);
}

bool term_choose(struct compiler *compiler, const char *at, struct term *condition, struct term yes,
                 struct term no)
{
    struct term operands[] = {*condition, yes, no};

    if (!need_condition(compiler, at, *condition) || !terms_agree(compiler, at, "if", &yes, no) ||
        !emit(compiler, at, OPERATION(OP_CHOOSE), operands, COUNT_OF(operands)))
        return false;
    *condition = operands[0];
    condition->measure = yes.measure;
    condition->is_condition = yes.is_condition;
    return true;
}

static bool pick_dimension(const struct compiler *compiler, struct term term,
                           enum dimension *dimension)
{
    struct measure straight = term.measure;

    if (term.is_condition && compiler->reader->switches) {
        *dimension = DIM_LEVEL;
        return true;
    }
    if (measure_dimension(term.measure, dimension))
        return true;
    straight.powers[RADIAN] = 0;
    return compiler_fail(
        compiler, compiler->doc->text, "the result is %s, which no signal can be%s",
        measure_describe(term.measure).text,
        measure_dimension(straight, dimension) ? measure_advice(term.measure, straight) : "");
}

static bool check_dimension(const struct compiler *compiler, struct term term,
                            enum dimension dimension)
{
    const struct measure wanted = measure_of(dimension);

    if (measures_agree(term.measure, wanted) || (is_bare_number(term) && term.constant == 0))
        return true;
    return compiler_fail(compiler, compiler->doc->text, "expected %s, but the formula gives %s%s",
                         measure_describe(wanted).text, measure_describe(term.measure).text,
                         measure_advice(term.measure, wanted));
}

bool term_finish(struct compiler *compiler, struct term *term, enum dimension *dimension)
{
    if (!(*dimension == DIM_ANY ? pick_dimension(compiler, *term, dimension)
                                : check_dimension(compiler, *term, *dimension)))
        return false;
    if (*dimension == DIM_PERCENT && !emit_binary(compiler, compiler->doc->text,
                                                  OPERATION(OP_MULTIPLY), term, term_constant(100)))
        return false;
    return term->kind != TERM_CONSTANT || fabs(term->constant) <= PLANT_LARGEST ||
           compiler_fail(compiler, compiler->doc->text, "the result is too large");
}
