/* The functions that a formula can call. */
#include "cohil/base/name.h"
#include "compiler.h"

enum takes { TAKES_ALIKE, TAKES_PLAIN, TAKES_ANGLE };
enum gives { GIVES_SAME, GIVES_PLAIN, GIVES_ANGLE, GIVES_ROOT, GIVES_CONDITION };

struct function {
    const char *name;
    size_t least, most; /* arguments */
    enum takes takes;
    enum gives gives;
    struct operation operation; /* of several arguments: on the result so far and the next */
};

static double sign(double x)
{
    return (x > 0) - (x < 0);
}

/* With the sign of the divisor, so that an angle wraps into 0 to 360 deg from below too. */
static double modulo(double x, double divisor)
{
    const double rest = fmod(x, divisor);

    return rest != 0 && (rest < 0) != (divisor < 0) ? rest + divisor : rest;
}

static double bit(double x, double number)
{
    return modulo(floor(x / exp2(floor(number))), 2);
}

#define CALL(function, why)                                                                        \
    {                                                                                              \
        .code = OP_CALL, .call = (function), .trouble = (why)                                      \
    }
#define CALL_2(function, why)                                                                      \
    {                                                                                              \
        .code = OP_CALL_2, .call_2 = (function), .trouble = (why)                                  \
    }

static const struct function functions[] = {
    {"min", 2, MAX_ARGUMENTS, TAKES_ALIKE, GIVES_SAME, {.code = OP_MIN}},
    {"max", 2, MAX_ARGUMENTS, TAKES_ALIKE, GIVES_SAME, {.code = OP_MAX}},
    {"clamp", 3, 3, TAKES_ALIKE, GIVES_SAME, {.code = OP_MAX}},
    {"abs", 1, 1, TAKES_ALIKE, GIVES_SAME, {.code = OP_ABS}},
    {"sign", 1, 1, TAKES_ALIKE, GIVES_PLAIN, CALL(sign, NULL)},
    {"mod", 2, 2, TAKES_ALIKE, GIVES_SAME, CALL_2(modulo, "division by zero")},
    {"hypot", 2, MAX_ARGUMENTS, TAKES_ALIKE, GIVES_SAME, CALL_2(hypot, NULL)},
    {"sqrt", 1, 1, TAKES_ALIKE, GIVES_ROOT, CALL(sqrt, "the square root of a negative value")},
    {"sin", 1, 1, TAKES_ANGLE, GIVES_PLAIN, CALL(sin, NULL)},
    {"cos", 1, 1, TAKES_ANGLE, GIVES_PLAIN, CALL(cos, NULL)},
    {"tan", 1, 1, TAKES_ANGLE, GIVES_PLAIN, CALL(tan, NULL)},
    {"asin", 1, 1, TAKES_PLAIN, GIVES_ANGLE, CALL(asin, "asin of a value beyond -1 to 1")},
    {"acos", 1, 1, TAKES_PLAIN, GIVES_ANGLE, CALL(acos, "acos of a value beyond -1 to 1")},
    {"atan", 1, 1, TAKES_PLAIN, GIVES_ANGLE, CALL(atan, NULL)},
    {"atan2", 2, 2, TAKES_ALIKE, GIVES_ANGLE, CALL_2(atan2, NULL)},
    {"exp", 1, 1, TAKES_PLAIN, GIVES_PLAIN, CALL(exp, NULL)},
    {"ln", 1, 1, TAKES_PLAIN, GIVES_PLAIN, CALL(log, "the logarithm of zero or less")},
    {"log", 1, 1, TAKES_PLAIN, GIVES_PLAIN, CALL(log, "the logarithm of zero or less")},
    {"log10", 1, 1, TAKES_PLAIN, GIVES_PLAIN, CALL(log10, "the logarithm of zero or less")},
    {"tanh", 1, 1, TAKES_PLAIN, GIVES_PLAIN, CALL(tanh, NULL)},
    {"round", 1, 1, TAKES_PLAIN, GIVES_PLAIN, CALL(round, NULL)},
    {"floor", 1, 1, TAKES_PLAIN, GIVES_PLAIN, CALL(floor, NULL)},
    {"ceil", 1, 1, TAKES_PLAIN, GIVES_PLAIN, CALL(ceil, NULL)},
    {"bit", 2, 2, TAKES_PLAIN, GIVES_CONDITION, CALL_2(bit, NULL)},
};

static const struct function *find_function(const struct compiler *compiler, const char *at,
                                            const char *name)
{
    struct name_hint hint = {.wrong = name};

    for (size_t i = 0; i < COUNT_OF(functions); i++) {
        if (name_equal(functions[i].name, name))
            return &functions[i];
        name_hint_offer(&hint, functions[i].name);
    }
    name_hint_error(&hint, "function", compiler_place(compiler, at), compiler->reader->error);
    return NULL;
}

static bool check_argument(const struct compiler *compiler, const char *at,
                           const struct function *function, struct term *first,
                           struct term argument)
{
    if (function->takes == TAKES_ALIKE)
        return terms_agree(compiler, at, function->name, first, argument);
    if (function->takes == TAKES_PLAIN)
        return term_need_plain(compiler, at, function->name, argument);
    return measure_is_plain(argument.measure) ||
           measures_agree(argument.measure, measure_of(DIM_ANGLE)) ||
           compiler_fail(compiler, at, "'%s' takes an angle, not %s", function->name,
                         measure_describe(argument.measure).text);
}

static bool check_arguments(const struct compiler *compiler, const char *at,
                            const struct function *function, struct term *arguments, size_t count)
{
    if (count < function->least || count > function->most)
        return compiler_fail(compiler, at, "'%s' takes %s%zu value%s, not %zu", function->name,
                             function->most > function->least ? "at least " : "", function->least,
                             function->least > 1 ? "s" : "", count);
    for (size_t i = 0; i < count; i++)
        if (!check_argument(compiler, at, function, arguments, arguments[i]))
            return false;
    return true;
}

static bool give_measure(const struct compiler *compiler, const char *at, enum gives gives,
                         struct term *result)
{
    result->is_condition = gives == GIVES_CONDITION;
    if (gives == GIVES_ROOT)
        return term_raise(compiler, at, result, 0.5);
    if (gives != GIVES_SAME)
        result->measure = measure_of(gives == GIVES_ANGLE ? DIM_ANGLE : DIM_NONE);
    return true;
}

static bool call(struct compiler *compiler, const char *at, const char *name,
                 struct term *arguments, size_t count)
{
    const struct function *function = find_function(compiler, at, name);

    if (!function || !check_arguments(compiler, at, function, arguments, count))
        return false;
    if (count == 1 && !emit(compiler, at, function->operation, arguments, 1))
        return false;
    for (size_t i = 1; i < count; i++) {
        const bool upper_limit = i == 2 && name_equal(name, "clamp");

        if (!emit_binary(compiler, at,
                         upper_limit ? (struct operation){.code = OP_MIN} : function->operation,
                         arguments, arguments[i]))
            return false;
    }
    return give_measure(compiler, at, function->gives, arguments);
}

bool term_call(struct compiler *compiler, const char *at, const char *name, struct term *arguments,
               size_t count)
{
    if (name_equal(name, "if"))
        return count == 3 ? term_choose(compiler, at, arguments, arguments[1], arguments[2])
                          : compiler_fail(compiler, at, "'if' takes 3 values, not %zu", count);
    if (name_equal(name, "pow"))
        return count == 2 ? term_binary(compiler, at, "^", arguments, arguments[1])
                          : compiler_fail(compiler, at, "'pow' takes 2 values, not %zu", count);
    if (name_equal(name, "clamp") && count == 3 && arguments[1].kind == TERM_CONSTANT &&
        arguments[2].kind == TERM_CONSTANT && arguments[1].constant > arguments[2].constant)
        return compiler_fail(compiler, at, "'clamp' takes the value, the low limit, the high one");
    return call(compiler, at, name, arguments, count);
}
