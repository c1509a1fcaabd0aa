/* What the logic and math blocks do with two numbers. True is 1, and so is anything from 0.5 up. */
#pragma once

#include <stdbool.h>

enum operator_kind {
    OPERATOR_EQUAL,
    OPERATOR_NOT_EQUAL,
    OPERATOR_GREATER,
    OPERATOR_AT_LEAST,
    OPERATOR_LESS,
    OPERATOR_AT_MOST,
    COMPARISONS,
    OPERATOR_OR = COMPARISONS,
    OPERATOR_NOR,
    OPERATOR_AND,
    OPERATOR_NAND,
    OPERATOR_XOR,
    OPERATOR_XNOR,
    OPERATOR_PLUS,
    OPERATOR_MINUS,
    OPERATOR_TIMES,
    OPERATOR_DIVIDE,
    OPERATOR_MIN,
    OPERATOR_MAX,
    OPERATORS
};

extern const char *const operator_names[OPERATORS];

static inline bool is_true(double value)
{
    return value >= 0.5;
}

/* False for an operator that is no comparison. */
static inline bool operator_compare(enum operator_kind kind, double a, double b)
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
    default:
        return false;
    }
}

/* A negative difference is 0, and so is a division by 0. */
static inline double operator_apply(enum operator_kind kind, double a, double b)
{
    switch (kind) {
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
        return operator_compare(kind, a, b);
    }
}
