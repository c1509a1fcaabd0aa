/* Running a compiled formula. */
#include <string.h>

#include "cohil/canopen/canopen.h"
#include "operation.h"

/* It warns again only after it has had a value for this long. */
enum { QUIET_MS = 1000 };

static inline double truth(bool holds, double a, double b)
{
    return isunordered(a, b) ? NAN : holds;
}

static inline double finite_or_nan(double value)
{
    return isfinite(value) ? value : NAN;
}

static inline double both(double a, double b)
{
    return a == 0 || b == 0 ? 0 : truth(true, a, b);
}

static inline double either(double a, double b)
{
    return islessgreater(a, 0) || islessgreater(b, 0) ? 1 : truth(false, a, b);
}

static __attribute__((noinline)) double rarer_result(const struct operation *op)
{
    switch (op->code) {
    case OP_OBJECT:
        return finite_or_nan(od_number(op->tap->od, op->tap->entry));
    case OP_STATE:
        return op->tap->status->state;
    case OP_AT_MOST:
        return truth(*op->a <= *op->b, *op->a, *op->b);
    case OP_EQUAL:
        return truth(*op->a == *op->b, *op->a, *op->b);
    case OP_NOT:
        return truth(*op->a == 0, *op->a, 0);
    case OP_AND:
        return both(*op->a, *op->b);
    case OP_OR:
        return either(*op->a, *op->b);
    case OP_CALL:
        return isnan(*op->a) ? NAN : finite_or_nan(op->call(*op->a));
    default:
        return isunordered(*op->a, *op->b) ? NAN : finite_or_nan(op->call_2(*op->a, *op->b));
    }
}

static inline double result_of(const struct operation *op)
{
    switch (op->code) {
    case OP_ADD:
        return *op->a + *op->b;
    case OP_SUBTRACT:
        return *op->a - *op->b;
    case OP_MULTIPLY:
        return *op->a * *op->b;
    case OP_ADD_PRODUCT:
        return *op->c + *op->a * *op->b;
    case OP_SUBTRACT_PRODUCT:
        return *op->c - *op->a * *op->b;
    case OP_DIVIDE:
        return *op->b == 0 ? NAN : *op->a / *op->b;
    case OP_NEGATE:
        return -*op->a;
    case OP_ABS:
        return fabs(*op->a);
    case OP_MIN:
        return *op->a < *op->b || isnan(*op->a) ? *op->a : *op->b;
    case OP_MAX:
        return *op->a > *op->b || isnan(*op->a) ? *op->a : *op->b;
    case OP_LESS:
        return truth(*op->a < *op->b, *op->a, *op->b);
    case OP_CHOOSE:
        return isnan(*op->a) ? NAN : *op->a != 0 ? *op->b : *op->c;
    default:
        return rarer_result(op);
    }
}

void operations_run(struct operation *first)
{
    for (struct operation *op = first; op->code != OP_END; op++)
        op->result = result_of(op);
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
