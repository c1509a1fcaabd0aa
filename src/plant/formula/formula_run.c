/* Running a compiled formula. */
#include <string.h>

#include "cohil/canopen/canopen.h"
#include "operation.h"

/* It warns again only after it has had a value for this long. */
enum { QUIET_MS = 1000 };

static inline double truth(bool holds, double a, double b)
{
    return isunordered(a, b) ? NAN : (double)holds;
}

static inline double finite_or_nan(double value)
{
    return isfinite(value) ? value : NAN;
}

static inline double quotient(double a, double b)
{
    return b == 0 ? NAN : a / b;
}

static inline double chosen(bool first, double a, double b)
{
    return first || isnan(a) ? a : b;
}

static inline double conditional(double condition, double yes, double no)
{
    return isnan(condition) ? NAN : condition != 0 ? yes : no;
}

static inline double called(const struct operation *op, double a)
{
    return isnan(a) ? NAN : finite_or_nan(op->call(a));
}

static inline double called_2(const struct operation *op, double a, double b)
{
    return isunordered(a, b) ? NAN : finite_or_nan(op->call_2(a, b));
}

static inline double both(double a, double b)
{
    return a == 0 || b == 0 ? 0 : truth(true, a, b);
}

static inline double either(double a, double b)
{
    return islessgreater(a, 0) || islessgreater(b, 0) ? 1 : truth(false, a, b);
}

/* Each operation, and its result from the operands A, B and C. */
#define EACH_OPERATION(X)                                                                          \
    X(OP_OBJECT, finite_or_nan(od_number(op->tap->od, op->tap->entry)))                            \
    X(OP_STATE, op->tap->status->state)                                                            \
    X(OP_ADD, A + B)                                                                               \
    X(OP_SUBTRACT, A - B)                                                                          \
    X(OP_MULTIPLY, (A * B))                                                                        \
    X(OP_ADD_PRODUCT, C + A * B)                                                                   \
    X(OP_SUBTRACT_PRODUCT, C - A * B)                                                              \
    X(OP_DIVIDE, quotient(A, B))                                                                   \
    X(OP_NEGATE, -A)                                                                               \
    X(OP_ABS, fabs(A))                                                                             \
    X(OP_MIN, chosen(A < B, A, B))                                                                 \
    X(OP_MAX, chosen(A > B, A, B))                                                                 \
    X(OP_LESS, truth(A < B, A, B))                                                                 \
    X(OP_AT_MOST, truth(A <= B, A, B))                                                             \
    X(OP_EQUAL, truth(A == B, A, B))                                                               \
    X(OP_NOT, truth(A == 0, A, 0))                                                                 \
    X(OP_AND, both(A, B))                                                                          \
    X(OP_OR, either(A, B))                                                                         \
    X(OP_CHOOSE, conditional(A, B, C))                                                             \
    X(OP_CALL, called(op, A))                                                                      \
    X(OP_CALL_2, called_2(op, A, B))
#define A (*op->a)
#define B (*op->b)
#define C (*op->c)
#define ADDRESS(code, value) [code] = &&run_##code,
#define RUN(name, value)                                                                           \
    run_##name : op->result = (value);                                                             \
    goto *addresses[(++op)->code];

/* Each operation jumps straight to the next, which takes half the instructions of a switch. */
void operations_run(struct operation *first)
{
    static const void *const addresses[] = {[OP_END] = &&end, EACH_OPERATION(ADDRESS)};
    struct operation *op = first;

    goto *addresses[op->code];
    EACH_OPERATION(RUN)
end:
    return;
}

const char *operation_trouble(const struct operation *op)
{
    if (op->code == OP_DIVIDE && *op->b == 0)
        return "division by zero";
    return op->trouble ? op->trouble : "the result is too large";
}

static bool holds(const struct formula *formula, const void *pointer)
{
    return (uintptr_t)pointer - (uintptr_t)formula < formula->size;
}

/* The operation that gave an operand, if that has no value. */
static const struct operation *culprit_of(const struct formula *formula, const double *operand)
{
    if (!holds(formula, operand) || isfinite(*operand))
        return NULL;
    return formula->operations +
           ((uintptr_t)operand - (uintptr_t)formula->operations) / sizeof(struct operation);
}

static const struct operation *earlier_culprit(const struct formula *formula,
                                               const struct operation *op)
{
    const struct operation *first = culprit_of(formula, op->a);

    if (first)
        return first;
    if (op->code == OP_CHOOSE)
        return culprit_of(formula, *op->a != 0 ? op->b : op->c);
    return culprit_of(formula, op->b) ? culprit_of(formula, op->b) : culprit_of(formula, op->c);
}

static __attribute__((cold, noinline)) void complain(struct formula *formula, uint64_t age_ms)
{
    const struct operation *op = culprit_of(formula, formula->result);
    const bool quiet = age_ms < formula->quiet_until_ms;

    /* While a bench loads, its signals may not have their values yet. */
    if (age_ms == 0)
        return;
    formula->quiet_until_ms = age_ms + QUIET_MS;
    if (quiet)
        return;
    while (op && earlier_culprit(formula, op))
        op = earlier_culprit(formula, op);
    warn_at(formula->warner, (op ? op : formula->operations)->place,
            "%s; the formula keeps its last value meanwhile",
            op ? operation_trouble(op) : "the result is too large");
}

double formula_value(struct formula *formula, uint64_t age_ms)
{
    operations_run(formula->operations);
    if (fabs(*formula->result) <= PLANT_LARGEST)
        formula->value = *formula->result;
    else
        complain(formula, age_ms);
    return formula->value;
}

void formula_each_tap(const struct formula *formula, tap_visitor *visit, void *context)
{
    for (size_t i = 0; i < formula->tap_count; i++)
        visit(context, &formula->taps[i]);
}

size_t formula_size(const struct formula *formula)
{
    return formula->size;
}

static const void *moved(const struct formula *from, const struct formula *to, const void *pointer)
{
    return holds(from, pointer) ? (const char *)to + ((const char *)pointer - (const char *)from)
                                : pointer;
}

struct formula *formula_copy(const struct formula *formula, void *to)
{
    struct formula *copy = memcpy(to, formula, formula->size);
    struct operation *op = copy->operations;

    copy->result = moved(formula, copy, copy->result);
    if (copy->tap_count > 0)
        copy->taps = moved(formula, copy, copy->taps);
    do {
        op->a = moved(formula, copy, op->a);
        op->b = moved(formula, copy, op->b);
        op->c = moved(formula, copy, op->c);
        op->place.file = moved(formula, copy, op->place.file);
        if (op->code == OP_OBJECT || op->code == OP_STATE)
            op->tap = moved(formula, copy, op->tap);
    } while (op++->code != OP_END);
    return copy;
}
