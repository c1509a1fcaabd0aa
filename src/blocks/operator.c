#include "operator.h"

const char *const operator_names[OPERATORS] = {
    "equal", "not-equal", "greater", "at-least", "less",  "at-most", "or",     "nor", "and",
    "nand",  "xor",       "xnor",    "plus",     "minus", "times",   "divide", "min", "max",
};

static bool is_true(double value)
{
    return value >= 0.5;
}

double operator_apply(enum operator_kind kind, double a, double b)
{
    switch (kind) {
    case OPERATOR_EQUAL:
        return a == b;
    case OPERATOR_NOT_EQUAL:
        return a != b;
    case OPERATOR_GREATER:
        return a > b;
    case OPERATOR_AT_LEAST:
        return a >= b;
    case OPERATOR_LESS:
        return a < b;
    case OPERATOR_AT_MOST:
        return a <= b;
    case OPERATOR_OR:
        return is_true(a) || is_true(b);
    case OPERATOR_NOR:
        return !(is_true(a) || is_true(b));
    case OPERATOR_AND:
        return is_true(a) && is_true(b);
    case OPERATOR_NAND:
        return !(is_true(a) && is_true(b));
    case OPERATOR_XOR:
        return is_true(a) != is_true(b);
    case OPERATOR_XNOR:
        return is_true(a) == is_true(b);
    case OPERATOR_PLUS:
        return a + b;
    case OPERATOR_MINUS:
        return a > b ? a - b : 0;
    case OPERATOR_TIMES:
        return a * b;
    case OPERATOR_DIVIDE:
        return b != 0 ? a / b : 0;
    case OPERATOR_MIN:
        return a < b ? a : b;
    case OPERATOR_MAX:
        return a > b ? a : b;
    default:
        return 0;
    }
}
